// Only reading a key shows that it is no part of an answer's word, and a terminal takes no key back.
// So it is left in a private file, for the next prompt of the script.
import { closeSync, constants, fstatSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import type { InputEvent } from './events.js';
import { hasTerminal, openScreen, standardTerminals } from './open-tty.js';
import { runOnKeys } from './rest-of-word.js';

/** A process that starts more milliseconds later than this is not the one that the keys were meant for. */
const FRESH = 1000;

const NOTICE = 'mullion: the next key came too soon, so only a prompt that follows gets it\n';

function notePath(): string | undefined {
  const [fd] = standardTerminals();
  if (fd === undefined || !process.getuid) return undefined;
  const { rdev, ctimeMs } = fstatSync(fd);
  // A new terminal soon gets the number of a closed one. Linux tells them apart by this time.
  const terminal = `${rdev}-${process.platform === 'linux' ? ctimeMs : 0}`;
  return `${process.env.XDG_RUNTIME_DIR || process.env.TMPDIR || '/tmp'}/mullion-keys-${process.getuid()}-${terminal}`;
}

/** Leaves keys for another process, and says so, since one that is not a prompt will miss them. */
export function leaveKeys(events: readonly InputEvent[]): void {
  if (events.length === 0 || !hasTerminal()) return;
  const screen = openScreen().on('error', () => {});
  screen.write(NOTICE);
  screen.destroy();
  const path = notePath();
  try {
    if (!path) return;
    rmSync(path, { force: true });
    writeFileSync(path, JSON.stringify({ pid: process.pid, events }), { flag: 'wx', mode: 0o600 });
  } catch {
    // The notice has said that the keys may be missed.
  }
}

/** The keys that the process before this one has left on this terminal. */
export function takeLeftKeys(): InputEvent[] {
  const path = notePath();
  let file: number | undefined;
  try {
    if (!path) return [];
    file = openSync(path, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
    const { uid, mtimeMs } = fstatSync(file);
    // Another user's file must not answer our questions.
    if (uid !== process.getuid?.()) return [];
    rmSync(path);
    const { pid, events } = JSON.parse(readFileSync(file, 'utf8')) as { pid: number; events: InputEvent[] };
    for (const event of events) runOnKeys.add(event);
    const started = Date.now() - process.uptime() * 1000;
    return pid !== process.pid && started - mtimeMs < FRESH ? [...events] : [];
  } catch {
    // There is hardly ever such a file.
    return [];
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
