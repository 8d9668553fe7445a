import { type Bitmap, flatten } from './bitmap.js';

const [CLEAR, END, MOST_CODES] = [256, 257, 4096];
/** The steps of red, green and blue for a picture of more than 256 colours. */
const LEVELS = [6, 7, 6];

/** The palette and each pixel's place in it, or nothing if the colours are too many. */
function indexColours(colours: Buffer): { palette: Buffer; indexes: Uint8Array } | undefined {
  const places = new Map<number, number>();
  const palette = Buffer.alloc(256 * 3);
  const indexes = new Uint8Array(colours.length / 3);
  for (let pixel = 0; pixel < indexes.length; pixel++) {
    const colour = colours.readUIntBE(pixel * 3, 3);
    const place = places.get(colour) ?? places.size;
    if (place === 256) return undefined;
    if (place === places.size) palette.writeUIntBE(colour, place * 3, 3);
    places.set(colour, place);
    indexes[pixel] = place;
  }
  return { palette, indexes };
}

function coarsen(colours: Buffer): Buffer {
  for (let at = 0; at < colours.length; at++) {
    const step = 255 / (LEVELS[at % 3] - 1);
    colours[at] = Math.round(Math.round(colours[at] / step) * step);
  }
  return colours;
}

function compress(indexes: Uint8Array): Buffer {
  const bytes = Buffer.alloc(2 * indexes.length + 8);
  const codes = new Map<number, number>();
  let [length, pending, pendingBits, width] = [0, 0, 0, 9];
  const put = (code: number): void => {
    pending |= code << pendingBits;
    for (pendingBits += width; pendingBits >= 8; pendingBits -= 8, pending >>= 8) bytes[length++] = pending;
    if (code === CLEAR) width = 9;
    else if (END + 1 + codes.size >= 1 << width && width < 12) width++;
  };
  put(CLEAR);
  let run = indexes[0];
  for (const index of indexes.subarray(1)) {
    const known = codes.get((run << 8) | index);
    if (known === undefined) {
      put(run);
      if (END + 1 + codes.size < MOST_CODES) codes.set((run << 8) | index, END + 1 + codes.size);
      else {
        put(CLEAR);
        codes.clear();
      }
    }
    run = known ?? index;
  }
  put(run);
  put(END);
  if (pendingBits > 0) bytes[length++] = pending;
  return bytes.subarray(0, length);
}

/** A GIF, exact if the picture has at most 256 colours. */
export function encodeGif(image: Bitmap): Buffer {
  const colours = flatten(image);
  let indexed = indexColours(colours);
  while (!indexed) indexed = indexColours(coarsen(colours));
  const size = Buffer.alloc(4);
  size.writeUInt16LE(image.height, size.writeUInt16LE(image.width));
  const screen = [Buffer.from('GIF87a'), size, Buffer.of(0xf7, 0, 0), indexed.palette];
  const parts = [...screen, Buffer.of(0x2c, 0, 0, 0, 0), size, Buffer.of(0, 8)];
  const data = compress(indexed.indexes);
  for (let at = 0; at < data.length; at += 255) {
    const block = data.subarray(at, at + 255);
    parts.push(Buffer.of(block.length), block);
  }
  return Buffer.concat([...parts, Buffer.of(0, 0x3b)]);
}
