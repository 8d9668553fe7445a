import { restyled, type Style } from '../../cells/style.js';
import { type Encoding, getEncoding } from '../../text/encoding/encoding.js';
import type { Layout, LineSettings, PrinterLayout } from '../layout.js';
import type { Alphabet } from '../records/alphabet.js';
import type { Dialect } from './dialect.js';
import { isSign } from './national-sets.js';
import { Paper } from './paper.js';
import { pclCodeEnd, pclSettings, symbolSet } from './pcl-codes.js';
import { plainPrinterLine, plainPrinterRun, Printer, PRINTER_CODES, settingsFor } from './printer.js';
import { SPACING } from './row.js';

const STYLES: Record<string, (value: number) => Style> = {
  '(sB': (weight) => ({ bold: weight > 0 }),
  '(sS': (posture) => ({ italic: (posture & 3) !== 0 }),
  '&dD': () => ({ underline: true }),
  '&d@': () => ({ underline: false }),
  E: () => ({ bold: false, italic: false, underline: false }),
};

/** Each cursor move: whether it is vertical, and its units to the inch. */
const MOVES: Record<string, [vertical: boolean, perInch: (printer: PrinterLayout) => number]> = {
  '&aC': [false, (printer) => printer.pitch],
  '&aH': [false, () => 720],
  '*pX': [false, (printer) => printer.units],
  '&aR': [true, (printer) => printer.lineSpacing],
  '&aV': [true, () => 720],
  '*pY': [true, (printer) => printer.units],
};

/** The signs from A1 on in HP's Desktop symbol set, which word processors switch to for one character. */
const DESKTOP_SET: Pick<Encoding, 'decode'> = {
  decode: (bytes) =>
    Array.from(bytes, (byte) =>
      byte < 0x80 ? String.fromCharCode(byte) : ('¶§†‡©®™‰¢–—…'[byte - 0xa1] ?? '\ufffd'),
    ).join(''),
};

/** Proportional type has about this many characters to the inch. */
const PROPORTIONAL_PITCH = 14;
const MOST_BLANK_ROWS = 60;
const DEFAULTS: PrinterLayout = { pitch: 10, lineSpacing: 6, units: 300, proportional: false };

class LaserPrinter extends Printer {
  /** Where the cursor is down the page, in lines. Unknown until a code says, and then counted from there. */
  #y = 0;
  #placed = false;
  /** Where the text of `paper` is. */
  #paperY = 0;
  /** Lines of a fixed-pitch page that the cursor has left, and may come back to. */
  #sheet: [y: number, paper: Paper][] = [];
  /** Where a code last put the cursor across the page, in inches, and how many characters it has printed since. */
  #x: number | undefined;
  #printed = 0;
  #moved = false;
  #jobControl = false;

  private readonly settings: PrinterLayout;

  constructor(encoding: Encoding, layout: Layout, settings: LineSettings, style: Style | undefined) {
    super(encoding, layout, settings, style);
    this.settings = layout.printer ?? DEFAULTS;
  }

  protected changeAt = pclSettings;

  protected escape(bytes: Buffer, index: number): number {
    return pclCodeEnd(bytes, index, (command, written, next) => {
      const value = Number(written) || 0;
      const chosen = this.characterSets ? symbolSet(command, written) : undefined;
      if (written + command === '7(J') this.encoding = DESKTOP_SET;
      else if (chosen) this.encoding = getEncoding(chosen);
      else if (command === '&pX') this.text(bytes.subarray(next, next + value));
      else if (Object.hasOwn(STYLES, command)) this.style = restyled(this.style, STYLES[command](value));
      else if (Object.hasOwn(MOVES, command)) {
        const [vertical, perInch] = MOVES[command];
        const relative = /^[-+]/.test(written);
        if (vertical) this.#moveDown((value / perInch(this.settings)) * this.settings.lineSpacing, relative);
        else this.#moveAcross(value / perInch(this.settings), relative);
      }
    });
  }

  #moveDown(lines: number, relative: boolean): void {
    // Text printed before the first absolute move is somewhere unknown, so it is a line by itself.
    if (!relative && !this.#placed) {
      const { col } = this.paper;
      this.endLine(false);
      this.paper.col = col;
      this.#placed = true;
      this.#paperY = lines;
    }
    this.#y = relative ? this.#y + lines : lines;
  }

  #moveAcross(inches: number, relative: boolean): void {
    const { pitch, proportional } = this.settings;
    if (!proportional) return this.paper.moveTo((relative ? this.paper.col : 0) + inches * pitch);
    // Letter widths are unknown, so a move means a space, unless it is far too short or far too long for one.
    const from = this.#x ?? 0;
    const to = relative ? from + this.#printed / PROPORTIONAL_PITCH + inches : inches;
    const gap = (to - from) * PROPORTIONAL_PITCH - this.#printed;
    if (gap > 4 + this.#printed / 3) this.paper.moveTo(Math.max(this.paper.width + 2, to * PROPORTIONAL_PITCH));
    else if (this.#printed > 0 && (relative ? gap > 0.3 : to > from)) this.#moved = true;
    if (this.paper.width === 0) this.paper.moveTo(to * PROPORTIONAL_PITCH);
    [this.#x, this.#printed] = [to, 0];
  }

  protected override text(bytes: Buffer): void {
    this.#jobControl ||= this.paper.col === 0 && bytes.toString('latin1', 0, 4) === '@PJL';
    if (this.#jobControl) return;
    // Less than half a line is a superscript or a subscript.
    if (Math.abs(this.#y - this.#paperY) > 0.55) this.#changeLine();
    else if (this.settings.proportional && this.paper.width > 0) {
      this.paper.col = Math.max(this.paper.col, this.paper.width + (this.#moved ? 1 : 0));
    }
    this.#moved = false;
    this.#printed += bytes.length;
    super.text(bytes);
  }

  #changeLine(): void {
    const { col } = this.paper;
    if (this.paper.width > 0 && !this.#sheet.some(([, paper]) => paper === this.paper))
      this.#sheet.push([this.#paperY, this.paper]);
    // Proportional columns side by side would run into each other, so they stay in the order that they were printed.
    const known = this.settings.proportional ? undefined : this.#sheet.find(([y]) => Math.abs(y - this.#y) <= 0.55);
    [this.#paperY, this.paper] = known ?? [this.#y, new Paper(this.strip)];
    const placed = this.#printed === 0 ? this.#x : undefined;
    this.paper.moveTo(placed === undefined ? col : placed * PROPORTIONAL_PITCH);
  }

  protected override endLine(fed: boolean): void {
    const sheet = this.#sheet;
    if (sheet.length === 0) return super.endLine(fed && !this.#jobControl);
    this.#changeLine();
    if (!this.settings.proportional) sheet.sort((a, b) => a[0] - b[0]);
    for (const [i, [y, paper]] of sheet.entries()) {
      const gap = i === 0 ? 0 : Math.round(y - sheet[i - 1][0]) - 1;
      const blanks = this.settings.proportional ? Math.min(1, Math.abs(gap)) : Math.min(MOST_BLANK_ROWS, gap);
      for (let blank = 0; blank < blanks; blank++) this.rows.push(SPACING);
      this.rows.push(paper.toRow());
    }
    this.#sheet = [];
    this.paper = new Paper(this.strip);
  }
}

const startsRow = (bytes: Buffer, index: number): boolean =>
  /^.(\*p([\d.]+x)?[\d.]+[yY]|&a([\d.]+[ch])?[\d.]+[rvRV])/.test(bytes.toString('latin1', index, index + 24));

/** Codes for type, underlining and the page's format. They have no data, and change no text. */
const TYPE_CODES = /\x1b(?:\(s|&[dkl])(?:[-+.\d]{0,9}[a-v]){0,9}[-+.\d]{0,9}[@A-V]/g;

const SET_CODES = '\\x1b(?:E|\\([^s])';

/** HP's codes for laser printers, with the job control lines around them. */
export function pclDialect(layout: Layout, { encoding }: Alphabet): Dialect {
  return {
    codes: PRINTER_CODES,
    carrying: { starters: '\x1b', setters: { national: SET_CODES, symbolSet: SET_CODES }, changeAt: pclSettings },
    recodes: (byte) => byte >= 0x80 || isSign(byte),
    enclosures: { opener: '\x1b', lookAhead: 2048, end: pclCodeEnd, startsRow, pagesEndRecords: true },
    // A symbol set may change what a byte above ASCII stands for.
    literalParts: (text) => text.split(/[^ -~]/),
    movesBack: (bytes, index) => /&a|\*p/.test(String.fromCharCode(bytes[index + 1], bytes[index + 2])),
    renderRun: (lines, settings) => plainPrinterRun(lines, layout, settings),
    renderLine(line, _start, settings) {
      const text = line.includes('\x1b') ? line.replace(TYPE_CODES, '') : line;
      return text[0] === '@' ? undefined : plainPrinterLine(text, layout, settings);
    },
    render: (bytes, _record, style, _lines, settings) =>
      new LaserPrinter(encoding, layout, settingsFor(bytes, settings), style).run(bytes, layout.newline.charCodeAt(0)),
  };
}
