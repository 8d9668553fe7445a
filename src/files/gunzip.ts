import type * as Streams from 'node:stream';
import type * as Zlib from 'node:zlib';
import { nodeModule } from '../load.js';

/** Bytes in the pieces in which they come. */
export type Chunks = AsyncIterable<Buffer>;

/** What one of Node's decoders makes of some bytes. Unlike its own iterator, this gives all that came before a failure. */
export async function* decodedBy(decoder: Streams.Transform, chunks: Chunks): AsyncGenerator<Buffer> {
  const ready: Buffer[] = [];
  let failure: unknown;
  let wake = (): void => {};
  decoder.on('data', (chunk: Buffer) => (ready.push(chunk), decoder.pause(), wake()));
  decoder.on('error', (error) => (failure ??= error)).on('close', () => wake());
  async function* untilFailure(): Chunks {
    try {
      yield* chunks;
    } catch (error) {
      failure ??= error;
    }
  }
  nodeModule<typeof Streams>('node:stream').pipeline(untilFailure(), decoder, () => {});
  try {
    while (ready.length > 0 || !decoder.closed) {
      if (ready.length === 0) await new Promise<void>((resolve) => ((wake = resolve), decoder.resume()));
      yield* ready.splice(0);
    }
  } finally {
    decoder.destroy();
  }
  if (failure) throw failure;
}

export const gunzip = (chunks: Chunks, chunkSize = 1 << 18): Chunks =>
  decodedBy(nodeModule<typeof Zlib>('node:zlib').createGunzip({ chunkSize }), chunks);
