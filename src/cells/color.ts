import { MullionError } from '../errors.js';
import { didYouMean } from '../text/nearest.js';

/** In the order of the terminal's palette. */
const NAMES = [
  'black',
  'red',
  'green',
  'yellow',
  'blue',
  'magenta',
  'cyan',
  'white',
  'gray',
  'brightRed',
  'brightGreen',
  'brightYellow',
  'brightBlue',
  'brightMagenta',
  'brightCyan',
  'brightWhite',
] as const;

/** A name, a number of the 256-colour palette, or `#rrggbb`. `default` is the terminal's own colour. */
export type Color = (typeof NAMES)[number] | 'default' | number | `#${string}`;

/** How many colours a terminal has. */
export type ColorDepth = 0 | 8 | 16 | 256 | 0x1000000;

// A packed colour is 0 for the default, or one of these kinds with its value in the low 24 bits.
export const PALETTE = 0x1000000;
export const RGB = 0x2000000;
export const COLOR_BITS = 0x3ffffff;

const PACKED_NAMES = new Map<Color, number>([...NAMES.map((name, i) => [name, PALETTE | i] as const), ['default', 0]]);

export function packColor(color: Color): number {
  if (typeof color === 'number' && (color & 0xff) === color) return PALETTE | color;
  const named = PACKED_NAMES.get(color);
  if (named !== undefined) return named;
  const text = String(color);
  if (/^#[\da-f]{6}$/i.test(text)) return RGB | parseInt(text.slice(1), 16);
  if (/^#[\da-f]{3}$/i.test(text)) return RGB | parseInt(text.slice(1).replace(/./g, '$&$&'), 16);
  const cure = didYouMean(text, NAMES) || '; use a name, 0 to 255 or #rrggbb';
  throw new MullionError('BAD_OPTION', `"${text}" is not a colour${cure}`);
}

export function unpackColor(packed: number): Color {
  const value = packed & 0xffffff;
  if (packed & RGB) return `#${value.toString(16).padStart(6, '0')}`;
  return packed & PALETTE ? (NAMES[value] ?? value) : 'default';
}

// xterm's first 16 colours, and the levels of its colour cube.
const BASIC = [
  0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000ee, 0xcd00cd, 0x00cdcd, 0xe5e5e5, 0x7f7f7f, 0xff0000, 0x00ff00,
  0xffff00, 0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff,
];
const LEVELS = [0, 95, 135, 175, 215, 255];

/** A palette entry as 0xrrggbb. */
export function paletteRgb(index: number): number {
  if (index < 16) return BASIC[index];
  if (index >= 232) return (8 + (index - 232) * 10) * 0x010101;
  const cube = index - 16;
  return (LEVELS[Math.floor(cube / 36)] << 16) | (LEVELS[Math.floor(cube / 6) % 6] << 8) | LEVELS[cube % 6];
}

function distance(a: number, b: number): number {
  const red = (a >> 16) - (b >> 16);
  const green = ((a >> 8) & 0xff) - ((b >> 8) & 0xff);
  const blue = (a & 0xff) - (b & 0xff);
  return 3 * red * red + 4 * green * green + 2 * blue * blue;
}

function nearestOf(rgb: number, candidates: number[]): number {
  return candidates.reduce((a, b) => (distance(rgb, paletteRgb(b)) < distance(rgb, paletteRgb(a)) ? b : a));
}

function nearestOf256(rgb: number): number {
  const channels = [rgb >> 16, (rgb >> 8) & 0xff, rgb & 0xff];
  const [red, green, blue] = channels.map((value) => (value < 48 ? 0 : Math.max(1, Math.floor((value - 35) / 40))));
  const gray = Math.round(((channels[0] + channels[1] + channels[2]) / 3 - 8) / 10);
  return nearestOf(rgb, [16 + red * 36 + green * 6 + blue, 232 + Math.max(0, Math.min(23, gray))]);
}

/** Black or white, whichever shows better on a colour of the palette. */
export function contrastTo(packed: number): number {
  return PALETTE | (nearestOf(paletteRgb(packed & 0xff), [0, 7]) === 0 ? 7 : 0);
}

/** The nearest colour that a terminal of this depth can show. */
export function reduceColor(packed: number, depth: ColorDepth): number {
  if (packed === 0 || depth === 0) return 0;
  const value = packed & 0xffffff;
  if (depth > 256 || (packed & PALETTE && value < depth)) return packed;
  if (depth === 256) return PALETTE | nearestOf256(value);
  if (packed & PALETTE && value < 16) return PALETTE | (value - 8);
  return PALETTE | nearestOf(packed & RGB ? value : paletteRgb(value), [...BASIC.keys()].slice(0, depth));
}
