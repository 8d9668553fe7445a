import { fstatSync, readSync } from 'node:fs';
import type * as Net from 'node:net';
import { MullionError } from '../../src/errors.js';
import { fileError } from '../../src/files/file-error.js';
import { onProcessEnd, raise } from '../../src/files/process-end.js';
import { nodeModule } from '../../src/load.js';
import { hasControllingTerminal, openKeys } from '../../src/terminal/open-tty.js';

/** A stream whose bytes are being passed on, and how to close it. */
type Opened = [
  { on(event: 'end' | 'error', listener: (cause?: unknown) => void): unknown; resume(): unknown },
  () => void,
];

// A line is read a byte at a time, so that what follows the line is left for whoever reads next.

const LONGEST_LINE = 1 << 16;
const LONGEST_TEXT = 16 << 20;
const [CTRL_C, CTRL_D, BACKSPACE, LF, CR, CTRL_U, DELETE] = [3, 4, 8, 10, 13, 21, 127];

/** Takes the next byte of a line, and says when the line is over. */
type Collector = (line: number[], byte: number) => 'line' | 'cancel' | 'interrupt' | undefined;

const collectLine: Collector = (line, byte) => {
  if (byte === LF) return 'line';
  if (line.push(byte) <= LONGEST_LINE) return undefined;
  throw new MullionError('LIMIT_EXCEEDED', `the answer is longer than ${LONGEST_LINE} bytes`);
};

/** With echo off the terminal does no editing either, so this does the little that it would. */
const collectSecret: Collector = (line, byte) => {
  if (byte === CTRL_C) return 'interrupt';
  if (byte === CTRL_D) return line.length === 0 ? 'cancel' : undefined;
  if (byte === CTRL_U) line.length = 0;
  else if (byte === BACKSPACE || byte === DELETE) while ((line.pop() ?? 0) >> 6 === 2);
  else return collectLine(line, byte === CR ? LF : byte);
  return undefined;
};

const oneByte = (): Buffer => Buffer.allocUnsafe(1);

/** `open` starts the reading, and returns the stream and the function that closes it. */
function readFrom(
  open: (onByte: (byte: number) => void) => Opened,
  collect: Collector,
  signal: AbortSignal,
): Promise<Buffer | undefined> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const line: number[] = [];
    const end = (settle: () => void): void => {
      signal.removeEventListener('abort', abort);
      close();
      settle();
    };
    const abort = (): void => end(() => reject(signal.reason));
    const [stream, close] = open((byte) => {
      try {
        const outcome = collect(line, byte);
        if (outcome) end(() => resolve(outcome === 'line' ? Buffer.from(line) : undefined));
        if (outcome === 'interrupt') raise('SIGINT', hasControllingTerminal() ? 'job' : 'self');
      } catch (error) {
        end(() => reject(error));
      }
    });
    signal.addEventListener('abort', abort);
    stream.on('end', () => end(() => resolve(line.length > 0 ? Buffer.from(line) : undefined)));
    stream.on('error', (cause) => end(() => reject(fileError('read', 'the answer', cause))));
    stream.resume();
  });
}

/** A line from the terminal, or undefined for Ctrl-D. `ready` is called once a secret can be typed unseen. */
export function readTerminalLine(secret: boolean, signal: AbortSignal, ready: () => void): Promise<Buffer | undefined> {
  const open = (onByte: (byte: number) => void): Opened => {
    const keys = openKeys(oneByte, (bytes) => onByte(bytes[0]));
    const close = (): void => {
      cancelRestore();
      if (secret && !keys.destroyed) keys.setRawMode(false);
      keys.destroy();
    };
    const cancelRestore = secret ? onProcessEnd(close) : (): void => {};
    if (secret) keys.setRawMode(true);
    ready();
    return [keys, close];
  };
  return readFrom(open, secret ? collectSecret : collectLine, signal);
}

function readFileLine(): Buffer | undefined {
  const line: number[] = [];
  const byte = oneByte();
  while (readSync(0, byte) > 0) if (collectLine(line, byte[0])) return Buffer.from(line);
  return line.length > 0 ? Buffer.from(line) : undefined;
}

function openPipe(onByte: (byte: number) => void): Opened {
  const callback = (_: number, buffer: Uint8Array): boolean => {
    onByte(buffer[0]);
    return true;
  };
  const options = {
    fd: 0,
    readable: true,
    writable: false,
    allowHalfOpen: true,
    onread: { buffer: oneByte, callback },
  };
  const socket = new (nodeModule<typeof Net>('node:net').Socket)(options);
  return [socket, (): void => void socket.destroy()];
}

/** A line of stdin, or undefined at its end. */
export async function readStdinLine(signal: AbortSignal): Promise<Buffer | undefined> {
  try {
    const stats = fstatSync(0);
    return stats.isFIFO() || stats.isSocket() ? await readFrom(openPipe, collectLine, signal) : readFileLine();
  } catch (cause) {
    throw signal.aborted ? signal.reason : fileError('read', 'stdin', cause);
  }
}

/** All that is left of stdin. */
export async function readStdin(signal: AbortSignal): Promise<Buffer> {
  const chunks: Buffer[] = [];
  const abort = (): void => void process.stdin.destroy();
  signal.addEventListener('abort', abort);
  try {
    let size = 0;
    for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
      if ((size += chunk.length) > LONGEST_TEXT) throw new MullionError('LIMIT_EXCEEDED', 'the answer is over 16 MiB');
      chunks.push(chunk);
    }
    signal.throwIfAborted();
    return Buffer.concat(chunks);
  } catch (cause) {
    throw signal.aborted ? signal.reason : fileError('read', 'stdin', cause);
  } finally {
    signal.removeEventListener('abort', abort);
  }
}
