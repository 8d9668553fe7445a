import { closeSync, constants, openSync } from 'node:fs';
import type * as Tty from 'node:tty';
import { MullionError } from '../errors.js';
import { nodeModule } from '../load.js';
import { type Keys, PolledKeys } from './polled-keys.js';

const tty = (): typeof Tty => nodeModule('node:tty');

const isWindows = (): boolean => process.platform === 'win32';

function tryOpen(path: string, flags = 0): number | undefined {
  try {
    return openSync(path, constants.O_RDWR | (constants.O_NOCTTY ?? 0) | flags);
  } catch {
    return undefined;
  }
}

/** A standard stream, opened anew. On Windows this path would name an ordinary file. */
const reopen = (fd: number): number | undefined => (isWindows() ? undefined : tryOpen(`/dev/fd/${fd}`));

function openControlling(direction: 'CONIN$' | 'CONOUT$'): number | undefined {
  return tryOpen(isWindows() ? `\\\\.\\${direction}` : '/dev/tty');
}

/** Whether the process has a controlling terminal, and so belongs to one of a shell's jobs. */
export function hasControllingTerminal(): boolean {
  const fd = openControlling('CONIN$');
  if (fd !== undefined) closeSync(fd);
  return fd !== undefined;
}

/** Whether there is a terminal to draw on and to read keys from, wherever stdin and stdout lead. */
export function hasTerminal(): boolean {
  return (tty().isatty(0) && (tty().isatty(1) || tty().isatty(2))) || hasControllingTerminal();
}

export function noTerminal(): MullionError {
  return new MullionError(
    'NO_TERMINAL',
    'there is no terminal to draw on; run this from one, or pass input and output',
  );
}

/** libuv usually opens the terminal anew, and then leaves the descriptor that it was given for us to close. */
function closeSpare<Stream extends Tty.ReadStream | Tty.WriteStream>(fd: number, stream: Stream): Stream {
  const handle = Reflect.get(stream, '_handle') as { fd?: number } | undefined;
  if (fd <= 2 || isWindows() || handle?.fd === fd) return stream;
  // Bun goes on using it for the terminal's size.
  if (process.versions.bun) stream.once('close', () => closeSync(fd));
  else closeSync(fd);
  return stream;
}

/** The keyboard, for reads that do not wait. Only Linux opens a standard stream anew, with flags of its own. */
function openWithoutBlocking(onStdin: boolean): number | undefined {
  if (isWindows()) return undefined;
  const own = onStdin && process.platform === 'linux' ? tryOpen('/dev/fd/0', constants.O_NONBLOCK) : undefined;
  return own ?? tryOpen('/dev/tty', constants.O_NONBLOCK);
}

/** A stream of keys that shares no buffer with stdin. Each read fills the buffer that `nextBuffer` gives. */
export function openKeys(nextBuffer: () => Buffer, onData: (bytes: Buffer) => void): Keys {
  const onStdin = tty().isatty(0);
  const polled = process.versions.bun || process.versions.deno ? openWithoutBlocking(onStdin) : undefined;
  if (polled !== undefined) return new PolledKeys(polled, new (tty().ReadStream)(polled), nextBuffer, onData);
  const fd = (onStdin ? reopen(0) : undefined) ?? openControlling('CONIN$') ?? (onStdin ? 0 : undefined);
  if (fd === undefined) throw noTerminal();
  // Bun knows no `onread`.
  if (process.versions.bun) return new (tty().ReadStream)(fd).on('data', onData);
  const callback = (length: number, buffer: Uint8Array): boolean => {
    onData(Buffer.from(buffer.subarray(0, length)));
    return true;
  };
  const options = { allowHalfOpen: false, onread: { buffer: nextBuffer, callback } };
  return closeSpare(fd, new (tty().ReadStream)(fd, options));
}

/** Whichever of stdout and stderr lead to a terminal. */
export function streamsOnTerminal(): NodeJS.WriteStream[] {
  return [...(tty().isatty(1) ? [process.stdout] : []), ...(tty().isatty(2) ? [process.stderr] : [])];
}

/** The descriptors of those standard streams that are terminals. */
export function standardTerminals(): number[] {
  return [0, 1, 2].filter((fd) => tty().isatty(fd));
}

/** Points those that have hung up at /dev/null, because Node aborts on exit if it cannot reset their modes. */
export function dropHungUp(terminals: number[]): void {
  for (const fd of isWindows() ? [] : terminals) {
    if (tty().isatty(fd)) continue;
    closeSync(fd);
    // It gets the lowest free number, which is the one just closed.
    tryOpen('/dev/null');
  }
}

/** A stream to draw on, of our own, so that nothing that watches stdout sees the frames. */
export function openScreen(): Tty.WriteStream {
  const standard = [1, 2].find((fd) => tty().isatty(fd));
  const fd = (standard ? reopen(standard) : undefined) ?? openControlling('CONOUT$') ?? standard;
  if (fd === undefined) throw noTerminal();
  return closeSpare(fd, new (tty().WriteStream)(fd));
}
