// An input becomes parts here. recognise.ts knows each container by its first bytes, and loads its file. A container
// hands what it holds back to `partsIn`, so they nest. A part's bytes are unpacked only when a Source opens it.
import type { Readable } from 'node:stream';
import { isMullionError, MullionError } from '../../errors.js';
import { fileError } from '../../files/file-error.js';
import { chunksOf } from '../../files/stored.js';
import type { ReadOptions } from '../read-options.js';
import { bytesOfStream, HEAD, openPath } from '../source/open-path.js';
import { type Input, type Part, wholePart } from '../source/part.js';
import { ByteQueue } from './byte-queue.js';
import type { Opening, Packed } from './container.js';
import { containerOf, named, plainPart } from './recognise.js';
import { storeOf, storeOfFile } from './store.js';

export type { Part };

export interface PartsOptions extends ReadOptions {
  signal?: AbortSignal;
  /** Keeps every part readable until it is aborted. Without it, read each part before asking for the next. */
  keepUntil?: AbortSignal;
}

/** An archive can hold itself. */
const DEEPEST = 8;
/** How long a pipe that may be a container's start has to bring the rest of its head, in milliseconds. */
const PATIENCE = 500;
/** The starts of compressed data and of a zip, which are waited for however long they take. */
const MARKS = ['\x1f\x8b\x08', '\x28\xb5\x2f\xfd', '\xfd7zXZ\0', 'BZh91AY&SY', 'PK\x03\x04'];

/** The first bytes. A pipe's text is not held back for more of it. */
async function headOf(queue: ByteQueue, isLive: boolean | undefined): Promise<Buffer> {
  await queue.fill(isLive ? 1 : HEAD);
  const start = (): string => queue.held.toString('latin1', 0, HEAD).replace(/^BZh\d/, 'BZh9');
  const isCutMark = (): boolean => MARKS.some((mark) => mark.length > start().length && mark.startsWith(start()));
  while (isCutMark()) if (!(await queue.fill(queue.held.length + 1))) break;
  if (queue.held.length < HEAD && (/[\0-\x05]/.test(start()) || /^[^\n]{1,3}$/.test(start()))) {
    let timer: NodeJS.Timeout | undefined;
    await Promise.race([queue.fill(HEAD), new Promise((resolve) => (timer = setTimeout(resolve, PATIENCE)))]);
    clearTimeout(timer);
  }
  return queue.held.subarray(0, HEAD);
}

/** Stands for what could not be opened, so that the parts around it still are. */
function failedPart({ name, member, hasSiblings, input, kinds }: Part, cause: unknown): Part {
  const next = (): Promise<never> => Promise.reject(fileError('read', name, cause));
  return { name, member, hasSiblings, input, kinds, bytes: () => ({ [Symbol.asyncIterator]: () => ({ next }) }) };
}

function openingWith(options: PartsOptions): Opening {
  const { signal, keepUntil } = options;
  const kept: (() => void)[] = [];
  keepUntil?.addEventListener('abort', () => kept.splice(0).forEach((release) => release()));
  const opening: Opening = {
    options,
    whenDone: (release) => void (keepUntil?.aborted === false ? kept.push(release) : release()),

    async *partsIn(given) {
      const queue = new ByteQueue(given.bytes());
      const head = await headOf(queue, given.isLive);
      const packed = given.isLive ? { ...given, bytes: () => queue.rest() } : given;
      if (!given.isLive) queue.close();
      const load = containerOf(head, options);
      if (!load) return yield named(packed, head, options);
      try {
        if (packed.kinds.length >= DEEPEST)
          throw new MullionError('LIMIT_EXCEEDED', `${packed.name} has containers more than ${DEEPEST} deep`);
        yield* (await load()).open(packed, opening);
      } catch (cause) {
        yield failedPart(packed, cause);
      }
    },

    async *withStored(packed, use) {
      if (packed.stored) return yield* use(packed.stored, packed);
      const stored = await storeOf(packed.bytes(), packed.name, [signal, keepUntil]);
      try {
        yield* use(stored, { ...packed, stored, isLive: false, bytes: () => chunksOf(stored) });
      } finally {
        opening.whenDone(stored.close);
      }
    },
  };
  return opening;
}

function openInput(input: Input): [Packed, close: () => void] {
  const whole = wholePart(input);
  const piped = (stream: Readable): [Packed, () => void] => [
    { ...whole, isLive: true, bytes: () => bytesOfStream(stream, whole.name) },
    () => stream.destroy(),
  ];
  if (typeof input !== 'string') return piped(input);
  const { fd, stats, stream } = openPath(input);
  if (stream) return piped(stream);
  const stored = storeOfFile(fd, stats.size, input);
  return [{ ...whole, path: input, stored, bytes: () => chunksOf(stored) }, stored.close];
}

/**
 * The parts of a file or a stream, of which there is at least one. `OpenFile` and `readThrough` take each. It throws only
 * if the input cannot be opened: damage inside is the failure of the part that it is in.
 */
export async function* partsOf(input: Input, options: PartsOptions = {}): AsyncGenerator<Part, void> {
  const { signal, keepUntil } = options;
  const signals = [signal, keepUntil];
  for (const each of signals) each?.throwIfAborted();
  const plain = plainPart(input, options);
  if (plain) return yield plain;
  const [packed, close] = openInput(input);
  const opening = openingWith(options);
  for (const each of signals) each?.addEventListener('abort', close);
  try {
    for await (const part of opening.partsIn(packed)) {
      signal?.throwIfAborted();
      yield part;
    }
  } finally {
    for (const each of signals) each?.removeEventListener('abort', close);
    opening.whenDone(close);
  }
}

/** What `read` gives for each part in turn. The first failure is thrown at the end, and later ones are warnings. */
export async function* eachPart<Result>(
  input: Input,
  options: PartsOptions & { onWarning?: (message: string) => void },
  read: (part: Part) => AsyncIterable<Result>,
): AsyncGenerator<Result, void> {
  let failure: MullionError | undefined;
  for await (const part of partsOf(input, options)) {
    try {
      yield* read(part);
    } catch (error) {
      if (!isMullionError(error) || options.signal?.aborted) throw error;
      if (failure) options.onWarning?.(error.message);
      failure ??= error;
    }
  }
  if (failure) throw failure;
}
