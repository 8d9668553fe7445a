import { readSync } from 'node:fs';
import type * as Net from 'node:net';
import type { Readable } from 'node:stream';
import { errorCode } from '../../errors.js';
import { nodeModule } from '../../load.js';

const PROBE_MS = 200;

/** Ends a stream when its pipe has had a writer and has none now. `fd` does not block. */
export function endWithLastWriter(fd: number, stream: Readable & { bytesRead?: number }): void {
  const buffer = Buffer.alloc(4096);
  let hadWriter = false;
  const probe = setInterval(() => {
    if (stream.destroyed) return clearInterval(probe);
    if (stream.readableLength > 0) return;
    try {
      const length = readSync(fd, buffer);
      hadWriter ||= length > 0 || Boolean(stream.bytesRead);
      if (length > 0) stream.push(Buffer.from(buffer.subarray(0, length)));
      else if (hadWriter) stream.push(null);
    } catch (error) {
      // A pipe with no writer reads as empty, and one with a silent writer says to try again.
      if (errorCode(error) === 'EAGAIN') hadWriter = true;
      else stream.destroy(error as Error);
    }
  }, PROBE_MS).unref();
}

/** The bytes of a named pipe that was opened without blocking. */
export function namedPipeStream(fd: number): Readable {
  const stream = new (nodeModule<typeof Net>('node:net').Socket)({ fd, readable: true, writable: false });
  // macOS gives no event when the last writer closes.
  if (process.platform === 'darwin') endWithLastWriter(fd, stream);
  return stream;
}
