import { appendFileSync } from 'node:fs';
import { fileError } from '../files/file-error.js';
import { markControls } from '../text/marks.js';
import type { LogName, Session } from './session.js';

function append(path: string, text: string): void {
  try {
    appendFileSync(path, text, { mode: 0o600 });
  } catch (cause) {
    throw fileError('write', path, cause);
  }
}

/** Starts a log, or stops it when there is no path. */
export function setLog(session: Session, name: LogName, path: string | undefined): void {
  if (path !== undefined) append(path, '');
  session.logs[name] = path;
}

/** Adds lines to a log that is on. A failure only sets `@error`: the mail may have gone, and must not go twice. */
export function log(session: Session, name: LogName, text: string | (() => string)): void {
  const path = session.logs[name];
  if (path === undefined) return;
  const lines = session.secrets.hide(typeof text === 'string' ? text : text());
  if (lines === '') return;
  try {
    // A log is read in a terminal, which a server's escape sequences must not reach.
    append(
      path,
      `${lines
        .replace(/\r?\n$/, '')
        .replaceAll('\r\n', '\n')
        .replace(/[^\t\n]+/g, (run) => markControls(run))}\n`,
    );
  } catch (error) {
    session.fail(error);
  }
}
