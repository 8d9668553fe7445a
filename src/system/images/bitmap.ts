import { fits, type Kind, NUMBER, required } from '../../arguments.js';
/** A picture: rows from the top, and four bytes for each pixel, red, green, blue and alpha. */
export interface Bitmap {
  width: number;
  height: number;
  data: Uint8Array;
}

/** Three bytes for each pixel, as it looks on white paper: for formats with no transparency. */
export function flatten({ width, height, data }: Bitmap): Buffer {
  const colours = Buffer.alloc(width * height * 3);
  for (let from = 0, to = 0; to < colours.length; from += 4) {
    const alpha = data[from + 3] / 255;
    for (let channel = 0; channel < 3; channel++)
      colours[to++] = Math.round(255 - (255 - data[from + channel]) * alpha);
  }
  return colours;
}

/** Spreads three bytes a pixel over four, each channel at the offset given. The fourth byte is 255. */
export function spread(colours: Buffer, [red, green, blue]: readonly number[]): Buffer {
  const data = Buffer.alloc((colours.length / 3) * 4, 255);
  for (let from = 0, to = 0; to < data.length; from += 3, to += 4) {
    data[to + red] = colours[from];
    data[to + green] = colours[from + 1];
    data[to + blue] = colours[from + 2];
  }
  return data;
}

export const BITMAP: Kind = {
  wanted: 'a bitmap, with a width, a height and data',
  accepts: (image) =>
    fits(image, { width: required(NUMBER), height: required(NUMBER) }) &&
    typeof Object(image).data?.length === 'number',
};
