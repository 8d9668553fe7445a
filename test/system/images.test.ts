import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { flatten, spread } from '../../src/system/images/bitmap.js';
import { readImage, writeImage } from '../../src/system/index.js';
import { describeWith } from '../support/programs.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';
import { failure } from './fixtures.js';

const filter = (input, command) => execFileSync('sh', ['-c', command], { input, stdio: 'pipe', maxBuffer: 1 << 26 });
const picture = (width, height, colourAt) => {
  const colours = Array.from({ length: width * height }, (_, at) => colourAt(at % width, Math.floor(at / width)));
  return { width, height, data: spread(Buffer.from(colours.flat()), [0, 1, 2]) };
};
const ppm = (image) => Buffer.concat([Buffer.from(`P6\n${image.width} ${image.height}\n255\n`), flatten(image)]);
const worstDifference = (left, right) =>
  left.reduce((worst, byte, at) => Math.max(worst, Math.abs(byte - right[at])), 0);
const QUARTERS = picture(33, 17, (x, y) => [x < 16 ? 255 : 0, y < 8 ? 200 : 0, 30]);

async function written(image, extension) {
  const path = join(scratchFolder(), `picture.${extension}`);
  await writeImage(path, image);
  return readFileSync(path);
}

describeWith(['pngtopnm'], 'netpbm', () => {
  test.each([
    ['bmp', 'bmptopnm', 0],
    ['PNG', 'pngtopnm', 0],
    ['gif', 'giftopnm', 0],
    ['tif', 'tifftopnm', 0],
    ['jpeg', 'jpegtopnm', 8],
  ])('reads the %s that we write', async (extension, reader, tolerance) => {
    expect(worstDifference(ppm(QUARTERS), filter(await written(QUARTERS, extension), reader))).toBeLessThanOrEqual(
      tolerance,
    );
  });

  test.each([
    'ppmtobmp -bpp=24',
    'ppmtobmp -bpp=8',
    'ppmtobmp -bpp=4',
    'ppmtobmp -os2',
    'pnmtopng',
    'pnmtopng -interlace',
    'pamdepth 65535 | pamtopng',
  ])('writes what we read: %s', async (writer) => {
    expect(await readImage(scratchFile(filter(ppm(QUARTERS), writer)))).toEqual(QUARTERS);
  });

  test('reads a GIF that overflows its table of codes, and one of too many colours', async () => {
    const [noise] = fc.sample(fc.uint8Array({ minLength: 90_000, maxLength: 90_000 }), 1);
    const exact = picture(300, 300, (x, y) => [noise[300 * y + x], 0, 7]);
    expect(filter(await written(exact, 'gif'), 'giftopnm').equals(ppm(exact))).toBe(true);
    const rich = picture(100, 100, (x, y) => [2 * x, 2 * y, x + y]);
    expect(worstDifference(ppm(rich), filter(await written(rich, 'gif'), 'giftopnm'))).toBeLessThanOrEqual(26);
  });

  test.each([
    [1, '-null'],
    [2, '-lr'],
    [3, '-r180'],
    [4, '-tb'],
    [5, '-xy'],
    [6, '-cw'],
    [7, '-xform=transpose,leftright,topbottom'],
    [8, '-ccw'],
  ])('agrees on a photograph with Exif orientation %d', async (orientation, flip) => {
    const jpeg = filter(ppm(QUARTERS), 'pnmtojpeg -quality=100 -sample=1x1 -progressive');
    const exif = Buffer.from(
      `ffe100224578696600004d4d002a0000000800010112000300000001000${orientation}000000000000`,
      'hex',
    );
    const read = await readImage(scratchFile(Buffer.concat([jpeg.subarray(0, 2), exif, jpeg.subarray(2)])));
    expect(worstDifference(ppm(read), filter(ppm(QUARTERS), `pamflip ${flip}`))).toBeLessThanOrEqual(8);
  });
});

test('transparency stays in a PNG, and is white in a BMP', async () => {
  const clear = { width: 1, height: 1, data: Buffer.of(0, 0, 0, 0) };
  expect(await readImage(scratchFile(await written(clear, 'png')))).toEqual(clear);
  expect([...(await readImage(scratchFile(await written(clear, 'bmp')))).data]).toEqual([255, 255, 255, 255]);
});

test.each(['bmp', 'png', 'jpg'])('a %s that is cut short is an error', async (extension) => {
  const bytes = await written(QUARTERS, extension);
  await expect(readImage(scratchFile(bytes.subarray(0, bytes.length - 40)))).rejects.toEqual(failure('BAD_IMAGE'));
});

test('text is no picture, and an unknown extension no format', async () => {
  await expect(readImage(scratchFile('words'))).rejects.toThrow('not a BMP, JPG or PNG');
  await expect(written(QUARTERS, 'webp')).rejects.toEqual(failure('BAD_OPTION'));
});
