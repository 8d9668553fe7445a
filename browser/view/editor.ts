import type * as ChildProcess from 'node:child_process';
import { closeSync, openSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type * as Tty from 'node:tty';
import { errorCode, errorMessage } from '../../src/errors.js';
import { nodeModule } from '../../src/load.js';
import { END } from '../../src/reader/rows.js';
import { refuseIfSecure } from '../secure.js';
import type { Controls } from './controls.js';

/** The words of a setting such as `code --wait`. Quotes group them, and nothing is expanded. */
function wordsOf(setting: string): string[] {
  const escapes = process.platform !== 'win32';
  const words = setting.match(escapes ? /(?:"[^"]*"|'[^']*'|\\.|\S)+/g : /(?:"[^"]*"|\S)+/g) ?? [];
  return words.map((word) =>
    escapes ? word.replace(/"([^"]*)"|'([^']*)'|\\(.)/g, '$1$2$3') : word.replaceAll('"', ''),
  );
}

/** Resolves to what went wrong, if anything did. No shell is involved, and the path cannot be taken for a flag. */
async function runEditor(path: string, line: number): Promise<string | undefined> {
  const [program, ...words] = wordsOf(process.env.VISUAL?.trim() || process.env.EDITOR?.trim() || 'vi');
  const { spawn } = nodeModule<typeof ChildProcess>('node:child_process');
  const piped = !nodeModule<typeof Tty>('node:tty').isatty(0) && process.platform !== 'win32';
  const keys = piped ? openSync('/dev/tty', 'r+') : 0;
  try {
    const editor = spawn(program, [...words, `+${line}`, resolve(path)], { stdio: [keys, 1, 2] });
    return await new Promise((done) => {
      editor.on('error', (error) => {
        const reason = errorCode(error) === 'ENOENT' ? 'it is not installed; set VISUAL or EDITOR' : error.message;
        done(`Cannot start ${program}: ${reason}`);
      });
      editor.on('exit', (status, signal) =>
        done(status === 0 ? undefined : `The editor ended with ${signal ?? `status ${status}`}`),
      );
    });
  } finally {
    if (piped) closeSync(keys);
  }
}

/** Opens the file in the user's editor at the top line, or at the match that is in view, and reads it again afterwards. */
export function edit({ view, desktop, options }: Controls): void {
  const { file, viewport, search } = view;
  const path = file.source.name;
  refuseIfSecure('the editor');
  // An editor can start a shell, which a program's own users may not be meant to have.
  if (!options.standalone || !desktop) return view.tell('There is no editor here');
  if (file.source.part.bytes || !file.source.isAt(path) || !statSync(path).isFile())
    return view.tell('Only a file can be edited: save this first');
  const place = search.landed ?? viewport.top;
  const line = place === END ? 1 : file.lineAt(place);
  if (line === undefined) return view.tell('The lines are still being counted');
  void desktop.suspend(async () => {
    const trouble = await runEditor(path, line).catch(errorMessage);
    view.guard(() => file.poll(true));
    view.notice = undefined;
    if (trouble) view.tell(trouble);
  });
}
