import { setImmediate } from 'node:timers/promises';
import { errorMessage, isMullionError, MullionError } from '../errors.js';

/** Bytes that can be read at any offset. */
export interface Stored {
  readonly size: number;
  /** Gives fewer at the end. */
  read(offset: number, length: number): Buffer;
  /** Why there are no more of them, if there should have been. */
  readonly failure?: MullionError;
}

const CHUNK = 65_535;

/** A stretch of the bytes, with a turn for the keyboard after each piece. */
export async function* chunksOf(stored: Stored, from = 0, to = stored.size): AsyncGenerator<Buffer> {
  for (let at = from; at < Math.min(to, stored.size); at += CHUNK) {
    yield stored.read(at, Math.min(CHUNK, to - at));
    await setImmediate();
  }
  if (stored.failure && to >= stored.size) throw stored.failure;
}

/** The error for data that a decoder gave up on. A failure of whatever held the data is passed on as it is. */
export function damaged(kind: string, name: string, cause: unknown): MullionError {
  if (isMullionError(cause)) return cause;
  const reason = `the ${kind} data of ${name} is damaged or cut short (${errorMessage(cause)})`;
  return new MullionError('BAD_DATA', reason, { cause });
}
