import { errorMessage, isMullionError, MullionError } from '../../errors.js';
import type { Chunks } from '../../files/gunzip.js';
import { piecesOf } from '../../files/web-stream.js';
import { loadPackage } from '../../load.js';
import { xzDecompress } from '../../on-demand.js';
import { ByteQueue } from './byte-queue.js';
import { compression } from './compression.js';

/** The last bytes of a stream. */
const END_MARK = 'YZ';
/** The decoder's results for a dictionary that is too large, and for a filter or a check that it lacks. */
const UNSUPPORTED = /code [2346]$/;
const OUT_OF_INPUT = /code 8$/;
const NO_LOCK = { acquire: async (): Promise<void> => {}, release: (): void => {} };

/** The decoder does not say how much it has used, so it is given nothing beyond what may be the end of its stream. */
function upToEachEnd(queue: ByteQueue): ReadableStream<Uint8Array> {
  const pull = async (stream: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    if (!(await queue.hasMore())) return stream.close();
    const mark = queue.held.indexOf(END_MARK);
    const maySplitMark = queue.held[0] === END_MARK.charCodeAt(1);
    stream.enqueue(queue.shift(maySplitMark ? 1 : mark < 0 ? Infinity : mark + END_MARK.length));
  };
  return new ReadableStream({ pull }, { highWaterMark: 0 });
}

async function* unxz(chunks: Chunks, name: string): Chunks {
  const { XzReadableStream } = loadPackage(xzDecompress);
  // It lets one stream run at a time, so a file that waits for its reader would stop the next for good.
  Object.assign(XzReadableStream, { _contextMutex: NO_LOCK });
  const queue = new ByteQueue(chunks);
  try {
    while (await queue.hasMoreThanPadding())
      for await (const chunk of piecesOf(new XzReadableStream(upToEachEnd(queue))))
        yield Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
  } catch (cause) {
    if (isMullionError(cause)) throw cause;
    if (UNSUPPORTED.test(errorMessage(cause)))
      throw new MullionError('UNSUPPORTED', `${name} has xz options that are not read; pipe it through xz -d`, {
        cause,
      });
    throw OUT_OF_INPUT.test(errorMessage(cause)) ? queue.cut : new Error('it cannot be decoded', { cause });
  } finally {
    queue.close();
  }
}

export const open = compression('xz', unxz);
