import type { Color } from './color.js';
import { restyled, type Style } from './style.js';

const SWITCHES: Record<number, Style> = {
  1: { bold: true },
  2: { dim: true },
  3: { italic: true },
  4: { underline: true },
  7: { inverse: true },
  9: { strikethrough: true },
  21: { underline: true },
  22: { bold: false, dim: false },
  23: { italic: false },
  24: { underline: false },
  27: { inverse: false },
  29: { strikethrough: false },
  39: { fg: undefined },
  49: { bg: undefined },
};

/** Takes a palette number or an RGB colour from the front of `values`. */
function extendedColor(values: number[]): Color | undefined {
  const kind = values.shift();
  const bytes = values.splice(0, kind === 5 ? 1 : 3).map((value) => Math.min(255, value));
  if (kind === 5) return bytes[0];
  return kind === 2 && bytes.length === 3 ? `#${Buffer.from(bytes).toString('hex')}` : undefined;
}

/** The style after `ESC [ parameters m`. */
function afterSgr(before: Style | undefined, parameters: string): Style | undefined {
  // The forms with colons, as the ones with semicolons.
  const plain = parameters
    .replace(/8:2:\d*:(\d*:\d*:)/g, '8:2:$1')
    .replace(/\b4:(\d)\b(?!:)/g, (_, kind) => (kind === '0' ? '24' : '4'));
  const values = plain.split(/[;:]/).map(Number);
  let style = before;
  for (let code = values.shift(); code !== undefined; code = values.shift()) {
    const bright = code >= 90 ? 8 : 0;
    const basic = bright ? code - 60 : code;
    // A reset ends the colours, but not a link.
    if (code === 0) style = restyled(undefined, { link: style?.link });
    else if (code === 58) extendedColor(values);
    else if (code === 38 || code === 48)
      style = restyled(style, { [code === 38 ? 'fg' : 'bg']: extendedColor(values) });
    else if (basic >= 30 && basic <= 37) style = restyled(style, { fg: basic - 30 + bright });
    else if (basic >= 40 && basic <= 47) style = restyled(style, { bg: basic - 40 + bright });
    else if (code in SWITCHES) style = restyled(style, SWITCHES[code]);
  }
  return style;
}

// Colours, with the SI that tput adds; erasing to the end of the line; tput's choice of ASCII; a link.
const CODES = /\x1b\[([\d;:]*)m\x0f?|\x1b\[0?(K)|\x1b\(B|\x1b\]8;[^;\x07\x1b]*;([^\x07\x1b]*)(?:\x07|\x1b\\)/g;

/** Hears what a program's output holds, in order. */
export interface AnsiListener {
  /** Text that starts at `index`. A sequence that is not known is text too, so that it shows with its ESC as a mark. */
  text(text: string, style: Style | undefined, index: number): void;
  /** The rest of the line is to be erased, in the background of a style. */
  eraseToEnd?(style: Style | undefined): void;
}

/** Reads the ANSI codes in some text, starting in a style. Returns the style that the text leaves on. */
export function readAnsi(text: string, before: Style | undefined, listener: AnsiListener): Style | undefined {
  let style = before;
  let at = 0;
  for (const { 0: code, 1: sgr, 2: erase, 3: link, index } of text.matchAll(CODES)) {
    if (index > at) listener.text(text.slice(at, index), style, at);
    at = index + code.length;
    if (sgr !== undefined) style = afterSgr(style, sgr);
    else if (link !== undefined) style = restyled(style, { link: link || undefined });
    else if (erase) listener.eraseToEnd?.(style);
  }
  if (at < text.length) listener.text(text.slice(at), style, at);
  return style;
}

/** Some text without the codes that `readAnsi` knows. */
export function withoutAnsi(text: string): string {
  return text.includes('\x1b') ? text.replace(CODES, '') : text;
}
