import { extname } from 'node:path';
import { checkArgument, checkOptions, NUMBER, PATH, SIGNAL, STRING } from '../../arguments.js';
import { errorMessage, MullionError } from '../../errors.js';
import { replaceFile } from '../../files/replace-file.js';
import { loadUnbundled } from '../../load.js';
import { rowOf } from '../choice.js';
import { readWhole } from '../read-whole.js';
import type { AbortOptions } from '../waiting.js';
import { BITMAP, type Bitmap, flatten, spread } from './bitmap.js';
import { encodeGif } from './gif.js';
import { upright } from './orientation.js';
import { encodeTiff } from './tiff.js';

/** GIF and TIFF can be written but not read. */
export type ImageFormat = 'bmp' | 'jpg' | 'png' | 'gif' | 'tiff';

/** Options of `writeImage`. */
export interface WriteImageOptions extends AbortOptions {
  /** The default comes from the file's extension. */
  format?: ImageFormat;
  /** Of a JPG, from 1 to 100. The default is 90. */
  quality?: number;
}

const MAX_MEGAPIXELS = 100;
/** The decoders tell a refusal from damage only by their words. */
const TOO_LARGE = /megapixels|maxResolutionInMP/;

const bmp = (): typeof import('bmp-ts') => loadUnbundled('bmp-ts');
const jpeg = (): typeof import('jpeg-js') => loadUnbundled('jpeg-js');
const png = (): typeof import('pngjs') => loadUnbundled('pngjs');

/** The first kind of BMP has a header of 12 bytes and three for each colour, which bmp-ts does not read. */
function modernBmp(old: Buffer): Buffer {
  const start = old.readUInt32LE(10);
  const depth = old.readUInt16LE(24);
  const colours = depth > 8 ? 0 : Math.min(2 ** depth, Math.floor((start - 26) / 3));
  const header = Buffer.alloc(54);
  header.write('BM');
  header.writeUInt32LE(40, 14);
  header.writeUInt32LE(old.readUInt16LE(18), 18);
  header.writeUInt32LE(old.readUInt16LE(20), 22);
  header.writeUInt16LE(depth, 28);
  header.writeUInt32LE(colours, 46);
  return Buffer.concat([header, spread(old.subarray(26, 26 + 3 * colours), [0, 1, 2]), old.subarray(start)]);
}

function decodeBmp(file: Buffer): Bitmap {
  const bytes = file.readUInt32LE(14) === 12 ? modernBmp(file) : file;
  const { width, height, data, bitPP } = bmp().decode(bytes, { toRGBA: true, maxResolutionInMP: MAX_MEGAPIXELS });
  // Most BMP files have no alpha, or leave it zero.
  let hasAlpha = false;
  for (let at = 3; bitPP > 8 && !hasAlpha && at < data.length; at += 4) hasAlpha = data[at] !== 0;
  for (let at = 3; !hasAlpha && at < data.length; at += 4) data[at] = 255;
  return { width, height, data };
}

function decodePng(bytes: Buffer): Bitmap {
  if (bytes.readUInt32BE(16) * bytes.readUInt32BE(20) > MAX_MEGAPIXELS * 1e6) {
    throw new Error(`it has more than ${MAX_MEGAPIXELS} megapixels`);
  }
  // pngjs refuses what some programs leave after the last chunk.
  const last = bytes.lastIndexOf('IEND');
  const { width, height, data } = png().PNG.sync.read(last < 0 ? bytes : bytes.subarray(0, last + 8));
  return { width, height, data };
}

function decodeJpeg(bytes: Buffer): Bitmap {
  const { width, height, data } = jpeg().decode(bytes, { maxResolutionInMP: MAX_MEGAPIXELS, maxMemoryUsageInMB: 4096 });
  return upright({ width, height, data }, bytes);
}

const DECODERS: [signature: string, decode: (bytes: Buffer) => Bitmap][] = [
  ['BM', decodeBmp],
  ['\x89PNG', decodePng],
  ['\xff\xd8\xff', decodeJpeg],
];

const ENCODERS: Record<ImageFormat, (image: Bitmap, quality: number) => Buffer> = {
  bmp: (image) => bmp().encode({ ...image, data: spread(flatten(image), [3, 2, 1]), bitPP: 24 }).data,
  jpg: (image, quality) => jpeg().encode({ ...image, data: spread(flatten(image), [0, 1, 2]) }, quality).data,
  png: (image) => png().PNG.sync.write(Object.assign(new (png().PNG)(), image, { data: Buffer.from(image.data) })),
  gif: encodeGif,
  tiff: encodeTiff,
};

const SPELLINGS: Record<string, ImageFormat> = {
  bmp: 'bmp',
  jpg: 'jpg',
  jpeg: 'jpg',
  png: 'png',
  gif: 'gif',
  tif: 'tiff',
  tiff: 'tiff',
};

/** The format that an extension such as `.JPEG` stands for. */
export function formatNamed(extension: string): ImageFormat {
  return rowOf(SPELLINGS, extension.replace(/^\./, '').toLowerCase(), 'image format');
}

/** Reads a picture whose format is told by its first bytes. `source` names it in an error. */
export function decodeImage(bytes: Buffer, source: string): Bitmap {
  const decode = DECODERS.find(([signature]) => bytes.toString('latin1', 0, signature.length) === signature)?.[1];
  if (!decode) throw new MullionError('BAD_IMAGE', `cannot read ${source}: it is not a BMP, JPG or PNG picture`);
  try {
    return decode(bytes);
  } catch (cause) {
    if (TOO_LARGE.test(errorMessage(cause))) {
      throw new MullionError('LIMIT_EXCEEDED', `cannot read ${source}: it has more than ${MAX_MEGAPIXELS} megapixels`);
    }
    const reason = `the picture is damaged, or of a kind that is not read (${errorMessage(cause)})`;
    throw new MullionError('BAD_IMAGE', `cannot read ${source}: ${reason}`, { cause });
  }
}

/** The bytes of a picture's file. */
export function encodeImage({ width, height, data }: Bitmap, format: ImageFormat, quality = 90): Buffer {
  const isSide = (side: number): boolean => Number.isInteger(side) && side >= 1 && side <= 0xffff;
  if (!isSide(width) || !isSide(height) || data.length !== width * height * 4) {
    throw new MullionError('BAD_IMAGE', 'a picture needs sides of 1 to 65535 pixels, and four bytes for each pixel');
  }
  if (!(quality >= 1 && quality <= 100)) throw new MullionError('BAD_OPTION', 'the quality must be from 1 to 100');
  return ENCODERS[format]({ width, height, data }, quality);
}

/** Reads a BMP, JPG or PNG file, whatever it is called. */
export async function readImage(path: string, options: AbortOptions = {}): Promise<Bitmap> {
  checkArgument('path', path, PATH);
  const { signal } = checkOptions(options, { signal: SIGNAL });
  return decodeImage(await readWhole(path, signal), path);
}

/** Writes a picture. Where the format has no transparency, the background is white. */
export async function writeImage(path: string, image: Bitmap, options: WriteImageOptions = {}): Promise<void> {
  checkArgument('path', path, STRING);
  checkArgument('image', image, BITMAP);
  options = checkOptions(options, { format: STRING, quality: NUMBER, signal: SIGNAL });
  const bytes = encodeImage(image, formatNamed(options.format ?? extname(path)), options.quality);
  await replaceFile(path, async (append) => {
    options.signal?.throwIfAborted();
    await append(bytes);
    options.signal?.throwIfAborted();
  });
}
