import { COLOR_BITS, contrastTo, PALETTE, reduceColor } from '../cells/color.js';
import { CLUSTER, glyphText, WIDE } from '../cells/glyph.js';
import { backgroundOf, linkOf } from '../cells/links.js';
import { ATTRIBUTES, DEFAULT_PEN, type Pen } from '../cells/style.js';
import { asciiFor } from './ascii.js';
import { ByteSink } from './byte-sink.js';
import type { Capabilities } from './capabilities.js';

const UNKNOWN = -1;

/** Terminals disagree on the width of sequences, and of emoji newer than themselves. */
function hasDoubtfulWidth(glyph: number): boolean {
  const code = glyph & ~WIDE;
  return code >= CLUSTER || (code >= 0x1f000 && code < 0x20000) || (code !== glyph && code < 0x2e80);
}

/** Knows where the terminal's cursor is and which pen it holds, and sends only what changes them. */
export class PrintHead {
  readonly sink = new ByteSink();
  row = 0;
  col = 0;
  /** The pen as cells hold it, before its colours are reduced. */
  fg = 0;
  bg = 0;
  #sent = DEFAULT_PEN;
  #link: string | undefined;

  /** An `inline` head counts rows from the line that the cursor was on, wherever on the screen that is. */
  constructor(
    private readonly terminal: Capabilities,
    private readonly unicode: boolean,
    private readonly inline: boolean,
  ) {}

  /** Blanks all that is ours, and leaves the cursor at its start. */
  clear(): void {
    this.#useLink(undefined);
    this.sink.sequence(this.terminal.resetPen);
    this.#sent = DEFAULT_PEN;
    this.fg = this.bg = 0;
    this.col = UNKNOWN;
    if (this.inline) this.moveTo(0, 0);
    // Line by line at the top, because tmux takes erasing from its first cell for a request to save the screen.
    this.sink.sequence(this.inline ? '\x1b[K\x1b[C\x1b[J\r' : this.terminal.clear);
    this.row = this.col = 0;
  }

  forgetPosition(): void {
    this.col = UNKNOWN;
  }

  moveTo(row: number, col: number): void {
    if (row === this.row && col === this.col) return;
    const { sink, terminal } = this;
    if (row === this.row && this.col !== UNKNOWN && col > this.col && terminal.moveRight) {
      sink.sequence(terminal.moveRight(col - this.col));
    } else if (this.inline) {
      // A line feed makes room at the bottom of the screen, and would fill that room with the pen's colour.
      if (row > this.row) this.usePen(0, 0);
      const vertical = row < this.row ? `\x1b[${this.row - row}A` : '\n'.repeat(row - this.row);
      sink.sequence(`${vertical}\r${col > 0 ? `\x1b[${col}C` : ''}`);
    } else {
      sink.sequence(terminal.moveTo(row, col));
    }
    this.row = row;
    this.col = col;
  }

  usePen(fg: number, bg: number): void {
    if (fg === this.fg && bg === this.bg) return;
    this.fg = fg;
    this.bg = bg;
    this.#useLink(linkOf(bg));
    const pen = this.#reduce(fg, backgroundOf(bg));
    this.sink.sequence(this.terminal.changePen(this.#sent, pen));
    this.#sent = pen;
  }

  #useLink(address: string | undefined): void {
    if (address !== this.#link) this.sink.sequence(this.terminal.link?.(address ?? '') ?? '');
    this.#link = address;
  }

  #reduce(fg: number, bg: number): Pen {
    const { colors } = this.terminal;
    const color = fg & COLOR_BITS;
    // With eight colours, bold is how a terminal shows the bright ones.
    const bright = colors === 8 && color >= (PALETTE | 8) && color < (PALETTE | 16) ? ATTRIBUTES.bold : 0;
    const paper = reduceColor(bg, colors);
    let ink = reduceColor(color, colors);
    // Two shades may become one colour, which would hide the text.
    if (ink === paper && ink !== 0 && color !== bg && colors <= 16 && !bright) ink = contrastTo(paper);
    // By the same rule, bold black would be grey.
    const unwanted = COLOR_BITS | (colors === 8 && ink === PALETTE ? ATTRIBUTES.bold : 0);
    return { fg: (fg & ~unwanted) | bright | ink, bg: paper };
  }

  /** Prints a glyph on a screen `width` columns wide. Returns how many cells after it may have been spoiled. */
  print(glyph: number, width: number): number {
    const { sink, row, col } = this;
    const cells = glyph & WIDE ? 2 : 1;
    this.col = col + cells < width ? col + cells : UNKNOWN;
    if (glyph >= 0x80 && !this.unicode) {
      sink.sequence(asciiFor(glyphText(glyph)).padEnd(cells));
    } else if (hasDoubtfulWidth(glyph)) {
      if (cells === 2) {
        // The second cell is blanked first, in case the terminal takes the glyph to be narrow.
        sink.sequence('  ');
        this.col = UNKNOWN;
        this.moveTo(row, col);
      }
      const codes = Array.from(glyphText(glyph), (character) => character.codePointAt(0) ?? 0);
      const widest = codes.reduce((sum, code) => sum + (code > 0xffff ? 2 : code >= 0x900 ? 1 : 0), 0);
      const mayWrap = col + widest > width && this.terminal.ansi;
      if (mayWrap) sink.sequence('\x1b[?7l');
      for (const code of codes) sink.codePoint(code);
      if (mayWrap) sink.sequence('\x1b[?7h');
      this.col = UNKNOWN;
      return Math.max(0, widest - cells);
    } else {
      sink.codePoint(glyph & ~WIDE);
    }
    return 0;
  }
}
