import type { Chunks } from '../../files/gunzip.js';
import { damaged } from '../../files/stored.js';
import { type Container, within } from './container.js';

/** The container of a decoder, which holds one thing and is unpacked as it arrives. */
export function compression(kind: string, decode: (chunks: Chunks, name: string) => Chunks): Container {
  return (packed, { partsIn }) =>
    partsIn({
      ...within(packed, kind),
      isLive: packed.isLive,
      async *bytes() {
        try {
          yield* decode(packed.bytes(), packed.name);
        } catch (cause) {
          throw damaged(kind, packed.name, cause);
        }
      },
    });
}
