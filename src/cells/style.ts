import { type Color, COLOR_BITS, packColor, unpackColor } from './color.js';
import { backgroundOf, LINKED, linkedBackground, linkOf } from './links.js';

/** How text looks. What is left out is taken from the window. */
export interface Style {
  fg?: Color;
  bg?: Color;
  bold?: boolean;
  dim?: boolean;
  italic?: boolean;
  underline?: boolean;
  inverse?: boolean;
  strikethrough?: boolean;
  /** An address that a click opens, in terminals that have links: http, https, ftp, file, mailto or man. */
  link?: string;
}

/** A style as a cell holds it: two packed colours, with the attributes in the high bits of `fg`. */
export interface Pen {
  readonly fg: number;
  readonly bg: number;
}

export const ATTRIBUTES = {
  bold: 1 << 26,
  dim: 1 << 27,
  italic: 1 << 28,
  underline: 1 << 29,
  inverse: 1 << 30,
  strikethrough: 1 << 31,
} as const;

export type Attribute = keyof typeof ATTRIBUTES;

export const ATTRIBUTE_NAMES = Object.keys(ATTRIBUTES) as Attribute[];

/** The attributes that show even on a space. */
export const SHOWS_ON_SPACE = ATTRIBUTES.underline | ATTRIBUTES.inverse | ATTRIBUTES.strikethrough;

export const DEFAULT_PEN: Pen = { fg: 0, bg: 0 };

function switched(bits: number, attribute: number, on: boolean | undefined): number {
  if (on === undefined) return bits;
  return on ? bits | attribute : bits & ~attribute;
}

/** `style` laid over `base`. */
export function penFor(style: Style | undefined, base: Pen = DEFAULT_PEN): Pen {
  if (style === undefined) return base;
  let fg = style.fg === undefined ? base.fg : (base.fg & ~COLOR_BITS) | packColor(style.fg);
  fg = switched(fg, ATTRIBUTES.bold, style.bold);
  fg = switched(fg, ATTRIBUTES.dim, style.dim);
  fg = switched(fg, ATTRIBUTES.italic, style.italic);
  fg = switched(fg, ATTRIBUTES.underline, style.underline);
  fg = switched(fg, ATTRIBUTES.inverse, style.inverse);
  fg = switched(fg, ATTRIBUTES.strikethrough, style.strikethrough);
  const bg = style.bg === undefined ? base.bg : packColor(style.bg);
  if (style.link === undefined && !(base.bg & LINKED)) return { fg, bg };
  return { fg, bg: linkedBackground(backgroundOf(bg), style.link ?? linkOf(base.bg) ?? '') };
}

/** The style of a pen: both colours, and the attributes that are on. */
export function styleOf(pen: Pen): Style {
  const style: Style = { fg: unpackColor(pen.fg & COLOR_BITS), bg: unpackColor(backgroundOf(pen.bg)) };
  if (pen.bg & LINKED) style.link = linkOf(pen.bg);
  for (const name of ATTRIBUTE_NAMES) if (pen.fg & ATTRIBUTES[name]) style[name] = true;
  return style;
}

/** A style with one thing changed, or undefined when nothing is left on. */
export function restyled(style: Style | undefined, change: Style): Style | undefined {
  const kept = Object.entries({ ...style, ...change }).filter(([, value]) => value !== false && value !== undefined);
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}
