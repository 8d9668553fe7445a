import { iconvLite } from '../../on-demand.js';
import { loadPackage } from '../../load.js';
import { type Container, within } from './container.js';

/** UTF-32 is rare enough to be turned into UTF-8, which spares every other stage units of four bytes. */
export const opener = (encoding: 'utf-32le' | 'utf-32be'): Container =>
  async function* (packed) {
    yield {
      ...within(packed, encoding),
      isRecoded: true,
      async *bytes() {
        const decoder = loadPackage(iconvLite).getDecoder(encoding);
        let size = 0;
        for await (const chunk of packed.bytes()) {
          size += chunk.length;
          yield Buffer.from(decoder.write(chunk));
        }
        yield Buffer.from((decoder.end() ?? '') + (size % 4 === 0 ? '' : '\ufffd'));
      },
    };
  };
