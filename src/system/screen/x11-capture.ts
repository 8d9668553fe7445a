import { MullionError } from '../../errors.js';
import { viewMemory } from '../../native/koffi.js';
import { Layout } from '../../native/layout.js';
import { x11 } from '../../native/platform/x11.js';
import type { Bitmap } from '../images/bitmap.js';
import type { PixelArea } from './window-system.js';
import type { X11Connection } from './x11-connection.js';

const IMAGE = new Layout({
  width: 'int',
  height: 'int',
  xOffset: 'int',
  format: 'int',
  data: 'pointer',
  byteOrder: 'int',
  bitmapUnit: 'int',
  bitOrder: 'int',
  bitmapPad: 'int',
  depth: 'int',
  bytesPerLine: 'int',
  bitsPerPixel: 'int',
  redMask: 'word',
  greenMask: 'word',
  blueMask: 'word',
});

function toBitmap(image: bigint, width: number, height: number): Bitmap {
  const masks = (['redMask', 'greenMask', 'blueMask'] as const).map((field) => IMAGE.number(image, field));
  if (masks.includes(0)) throw new MullionError('UNSUPPORTED', 'a screen with a colour palette cannot be captured');
  const [stride, size] = [IMAGE.number(image, 'bytesPerLine'), IMAGE.number(image, 'bitsPerPixel') / 8];
  const isBigEndian = IMAGE.number(image, 'byteOrder') === 1;
  const pixels = viewMemory(IMAGE.pointer(image, 'data'), stride * height);
  const data = Buffer.alloc(width * height * 4, 255);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0, from = y * stride; x < width; x++, from += size, to += 4) {
      const pixel = isBigEndian ? pixels.readUIntBE(from, size) : pixels.readUIntLE(from, size);
      for (let channel = 0; channel < 3; channel++) {
        data[to + channel] = Math.round(((pixel & masks[channel]) / masks[channel]) * 255);
      }
    }
  }
  return { width, height, data };
}

/** The pixels of an area that lies within the screen. */
export function captureX11({ display, root }: X11Connection, { x, y, width, height }: PixelArea): Bitmap {
  const [ALL_PLANES, Z_PIXMAP] = [-1, 2];
  const image = x11.getImage(display, root, x, y, width, height, ALL_PLANES, Z_PIXMAP);
  if (!image) throw new MullionError('UNSUPPORTED', 'this display does not let its screen be read, as under Wayland');
  try {
    return toBitmap(image, width, height);
  } finally {
    x11.destroyImage(image);
  }
}
