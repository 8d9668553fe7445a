import { fstatSync, readFileSync, type Stats, writeFileSync, writeSync } from 'node:fs';
import { errorMessage } from '../../src/errors.js';
import { Failure, type Request, STATUS } from './arguments.js';

function statOf(fd: number): Stats | undefined {
  try {
    return fstatSync(fd);
  } catch {
    return undefined;
  }
}

function isWritable(fd: number): boolean {
  try {
    return writeSync(fd, Buffer.alloc(0)) === 0;
  } catch {
    return false;
  }
}

/** A number that the caller left closed may have gone to one of Node's own pipes, whose reading end lies just before. */
function isGiven(fd: number): boolean {
  const [stats, before] = [statOf(fd), statOf(fd - 1)];
  if (!stats) return false;
  if (stats.isFIFO() && fd > 3 && before?.isFIFO() && before.ino === stats.ino && !isWritable(fd - 1)) return false;
  return stats.isSocket() || ((stats.isFIFO() || stats.isFile() || stats.isCharacterDevice()) && isWritable(fd));
}

/** Comes before the box, so that nobody answers in vain. */
export function checkOutput({ flags: { 'output-fd': fd = 2 } }: Request): void {
  if (fd !== 1 && fd !== 2 && !isGiven(fd))
    throw new Failure(STATUS.error, 'Cannot open output-fd\n: Bad file descriptor');
}

/** Node reads arguments as UTF-8. A tag in another encoding goes back as the bytes that it came as, which Linux keeps. */
function bytesOf(text: string): Buffer {
  if (!text.includes('\ufffd') || process.platform !== 'linux') return Buffer.from(text);
  const given = readFileSync('/proc/self/cmdline', 'latin1').split('\0');
  const matches = [...new Set(given)]
    .map((word) => Buffer.from(word, 'latin1'))
    .filter((word) => word.toString() === text);
  if (matches.length > 1)
    throw new Failure(STATUS.error, `${text} stands for several arguments; convert them to UTF-8`);
  return matches[0] ?? Buffer.from(text);
}

export function writeAnswer({ box, flags }: Request, texts: string[]): void {
  const { 'output-fd': fd = 2, 'separate-output': separate } = flags;
  const [before, after] = box !== 'checklist' ? ['', ''] : separate ? ['', '\n'] : ['"', '"'];
  const pieces = texts.flatMap((text, index) => [(index > 0 && !separate ? ' ' : '') + before, text, after]);
  const bytes = Buffer.concat(pieces.map(bytesOf));
  if (fd === 1 || fd === 2) return void (fd === 1 ? process.stdout : process.stderr).write(bytes);
  try {
    writeFileSync(fd, bytes);
  } catch (error) {
    throw new Failure(STATUS.error, `cannot write the answer to descriptor ${fd}: ${errorMessage(error)}`);
  }
}
