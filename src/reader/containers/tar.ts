import type { Chunks } from '../../files/gunzip.js';
import { damaged } from '../../files/stored.js';
import { piecesOf } from '../../files/web-stream.js';
import { loadPackage } from '../../load.js';
import { modernTar } from '../../on-demand.js';
import { ByteQueue } from './byte-queue.js';
import { type Container, isMacAttributes, within } from './container.js';

/** A tar has no list of its members, so each is copied out as it goes by. Folders and links have no text of their own. */
export const open: Container = async function* (packed, { partsIn, withStored }) {
  const decoder = loadPackage(modernTar).createTarDecoder({ strict: true });
  const queue = new ByteQueue(packed.bytes());
  const feeding = new AbortController();
  let failure: unknown;
  const pull = async (stream: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    const hasMore = await queue.hasMore().catch((error: unknown) => void (failure = error));
    if (hasMore) stream.enqueue(queue.shift(Infinity));
    else stream.close();
  };
  new ReadableStream({ pull }).pipeTo(decoder.writable, { signal: feeding.signal }).catch(() => {});
  let [isEmpty, isTold] = [true, false];
  try {
    for await (const { header, body } of piecesOf(decoder.readable)) {
      if (header.type !== 'file' || isMacAttributes(header.name)) {
        await body.cancel();
        continue;
      }
      isEmpty = false;
      const member = within(packed, 'tar', header.name, true);
      const bytes = async function* (): Chunks {
        try {
          for await (const chunk of piecesOf(body)) yield Buffer.from(chunk);
        } catch (cause) {
          isTold = true;
          throw damaged('tar', member.name, failure ?? cause);
        }
      };
      yield* withStored({ ...member, bytes }, (_, kept) => partsIn(kept));
    }
    if (failure) throw failure;
  } catch (cause) {
    if (!isTold) throw damaged('tar', packed.name, failure ?? cause);
  } finally {
    feeding.abort();
    queue.close();
  }
  if (isEmpty) yield { ...within(packed, 'tar'), notes: ['the archive holds no files'], async *bytes() {} };
};
