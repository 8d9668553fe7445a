import type { Bitmap } from './bitmap.js';

const ORIENTATION_TAG = 0x112;

/** Cameras store pixels as the sensor saw them, and note in Exif which way is up, from 1 to 8. */
function exifOrientation(jpeg: Buffer): number {
  for (let at = 2; jpeg[at] === 0xff && jpeg[at + 1] !== 0xda; at += 2 + jpeg.readUInt16BE(at + 2)) {
    if (jpeg[at + 1] !== 0xe1 || jpeg.toString('latin1', at + 4, at + 10) !== 'Exif\0\0') continue;
    const exif = jpeg.subarray(at + 10, at + 2 + jpeg.readUInt16BE(at + 2));
    const read = (offset: number, size: number): number => {
      if (offset + size > exif.length) return 0;
      return exif[0] === 0x49 ? exif.readUIntLE(offset, size) : exif.readUIntBE(offset, size);
    };
    const tags = read(4, 4);
    for (let index = 0; index < read(tags, 2); index++) {
      if (read(tags + 2 + 12 * index, 2) === ORIENTATION_TAG) return read(tags + 10 + 12 * index, 2);
    }
  }
  return 1;
}

/** The picture of a JPEG file, turned the way that viewers show it. */
export function upright(image: Bitmap, jpeg: Buffer): Bitmap {
  const orientation = exifOrientation(jpeg);
  if (orientation < 2 || orientation > 8) return image;
  const transposed = orientation >= 5;
  const [flipAcross, flipDown] = [[2, 3, 7, 8].includes(orientation), [3, 4, 6, 7].includes(orientation)];
  const [width, height] = transposed ? [image.height, image.width] : [image.width, image.height];
  const data = Buffer.alloc(image.data.length);
  for (let y = 0, from = 0; y < image.height; y++) {
    const down = flipDown ? image.height - 1 - y : y;
    for (let x = 0; x < image.width; x++) {
      const across = flipAcross ? image.width - 1 - x : x;
      const to = 4 * (transposed ? across * width + down : down * width + across);
      for (let channel = 0; channel < 4; channel++) data[to + channel] = image.data[from++];
    }
  }
  return { width, height, data };
}
