import { type Bitmap, flatten } from './bitmap.js';

const [SHORT, LONG, FRACTION] = [3, 4, 5];
const [DEPTHS_AT, RESOLUTION_AT, TAGS_AT, PIXELS_AT] = [8, 16, 24, 176];

/** A baseline TIFF: RGB in one uncompressed strip. */
export function encodeTiff(image: Bitmap): Buffer {
  const pixels = flatten(image);
  const tags = {
    width: [256, LONG, 1, image.width],
    height: [257, LONG, 1, image.height],
    bitsPerSample: [258, SHORT, 3, DEPTHS_AT],
    uncompressed: [259, SHORT, 1, 1],
    rgb: [262, SHORT, 1, 2],
    stripOffsets: [273, LONG, 1, PIXELS_AT],
    samplesPerPixel: [277, SHORT, 1, 3],
    rowsPerStrip: [278, LONG, 1, image.height],
    stripByteCounts: [279, LONG, 1, pixels.length],
    xResolution: [282, FRACTION, 1, RESOLUTION_AT],
    yResolution: [283, FRACTION, 1, RESOLUTION_AT],
    noResolutionUnit: [296, SHORT, 1, 1],
  };
  const head = Buffer.alloc(PIXELS_AT);
  head.write('II*\0', 'latin1');
  head.writeUInt32LE(TAGS_AT, 4);
  head.set([8, 0, 8, 0, 8, 0], DEPTHS_AT);
  head.set([1, 0, 0, 0, 1, 0, 0, 0], RESOLUTION_AT);
  let at = head.writeUInt16LE(Object.keys(tags).length, TAGS_AT);
  for (const [tag, type, count, value] of Object.values(tags)) {
    at = head.writeUInt16LE(tag, at);
    at = head.writeUInt16LE(type, at);
    at = head.writeUInt32LE(count, at);
    at = head.writeUInt32LE(value, at);
  }
  return Buffer.concat([head, pixels]);
}
