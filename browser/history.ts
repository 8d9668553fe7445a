// The file has one JSON object on each line, oldest first: {"v":1,"topic":"search","text":"total"}.
// A line is appended in one write, so several processes can share the file. One that cannot be read is passed over.
import {
  closeSync,
  constants,
  existsSync,
  fchmodSync,
  fstatSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { isSecure } from './secure.js';

interface Entry {
  v: number;
  topic: string;
  text: string;
}

const VERSION = 1;
/** A file of more bytes is cut down to its newer half. */
export const LARGEST_HISTORY = 65_536;
/** A longer answer is kept only until the browser closes. */
const LONGEST_ANSWER = 1000;
/** A process that began cutting the file down this many milliseconds ago has died. */
const STALE_MS = 10_000;

/** Where this user's history is, unless it is switched off. */
export function historyPath(env = process.env): string | undefined {
  if (isSecure() || ['-', '/dev/null'].includes(env.LESSHISTFILE ?? '')) return undefined;
  const folders = [env.XDG_STATE_HOME, env.LOCALAPPDATA, env.HOME && join(env.HOME, '.local', 'state')];
  const folder = folders.find((path) => path && isAbsolute(path));
  return folder && join(folder, 'mullion', 'history');
}

/** Uses the file if it is a plain one of this user's own. */
function withFile<Result>(path: string, flags: number, use: (fd: number) => Result): Result | undefined {
  const fd = openSync(path, flags | constants.O_NOFOLLOW | constants.O_NONBLOCK, 0o600);
  try {
    const stats = fstatSync(fd);
    return stats.isFile() && stats.uid === (process.getuid?.() ?? stats.uid) ? use(fd) : undefined;
  } finally {
    closeSync(fd);
  }
}

function bytesOf(fd: number, from: number, to = fstatSync(fd).size): Buffer {
  const start = Math.max(0, from);
  const bytes = Buffer.alloc(Math.max(0, to - start));
  return bytes.subarray(0, readSync(fd, bytes, 0, bytes.length, start));
}

function entryOf(line: string): Entry[] {
  try {
    const { v, topic, text } = JSON.parse(line) as Record<keyof Entry, unknown>;
    return v === VERSION && typeof topic === 'string' && typeof text === 'string' ? [{ v, topic, text }] : [];
  } catch {
    return [];
  }
}

/** Under sudo, HOME may be someone else's, who could not use a folder that root made there. */
function makeFolder(folder: string): void {
  let existing = folder;
  while (!existsSync(existing) && existing !== dirname(existing)) existing = dirname(existing);
  if (process.getuid?.() === 0 && statSync(existing).uid !== 0) throw new Error(`${existing} is not root's`);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
}

function append(path: string, lines: string): number {
  const write = (fd: number): number => {
    const { size, mode, ino } = fstatSync(fd);
    if (mode & 0o077) fchmodSync(fd, 0o600);
    const torn = size > 0 && bytesOf(fd, size - 1, size)[0] !== 0x0a;
    writeFileSync(fd, (torn ? '\n' : '') + lines);
    // Another process may have put a shorter file in its place meanwhile.
    return statSync(path).ino === ino ? size : append(path, lines);
  };
  return withFile(path, constants.O_RDWR | constants.O_APPEND | constants.O_CREAT, write) ?? 0;
}

function cutDown(path: string): void {
  // Only one process can create it, so it is also the lock.
  const next = `${path}.new`;
  if (Date.now() - (statSync(next, { throwIfNoEntry: false })?.mtimeMs ?? Infinity) > STALE_MS) rmSync(next);
  writeFileSync(next, '', { flag: 'wx', mode: 0o600 });
  withFile(path, constants.O_RDONLY, (fd) => {
    const { size } = fstatSync(fd);
    if (size <= LARGEST_HISTORY) return rmSync(next);
    const newer = bytesOf(fd, size - LARGEST_HISTORY / 2, size);
    const whole = newer.lastIndexOf(0x0a) + 1;
    writeFileSync(next, newer.subarray(newer.indexOf(0x0a) + 1, whole));
    renameSync(next, path);
    const late = bytesOf(fd, size - newer.length + whole);
    if (late.length > 0) append(path, late.toString());
  });
}

/** Earlier answers to the browser's questions. Trouble with the file costs only their keeping. */
export class History {
  readonly #own: Entry[] = [];

  constructor(private readonly path: string | undefined) {}

  /** Each answer once, oldest first. This reader's own come last, after those of others. */
  recall(topic: string): string[] {
    const texts = [...this.#stored(), ...this.#own].filter((entry) => entry.topic === topic).map(({ text }) => text);
    return [...new Set(texts.reverse())].reverse();
  }

  #stored(): Entry[] {
    const read = (fd: number): string => bytesOf(fd, fstatSync(fd).size - 2 * LARGEST_HISTORY).toString();
    try {
      return this.path ? (withFile(this.path, constants.O_RDONLY, read) ?? '').split('\n').flatMap(entryOf) : [];
    } catch {
      return [];
    }
  }

  add(topic: string, text: string): void {
    const { path } = this;
    const last = this.#own.at(-1);
    if (text === '' || (last?.topic === topic && last.text === text)) return;
    const entry = { v: VERSION, topic, text };
    this.#own.push(entry);
    if (!path || text.length > LONGEST_ANSWER) return;
    try {
      makeFolder(dirname(path));
      if (append(path, `${JSON.stringify(entry)}\n`) > LARGEST_HISTORY) cutDown(path);
    } catch {
      // A full disk or a read-only home must not stop a search.
    }
  }
}
