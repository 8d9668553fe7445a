import { restyled, type Style } from '../../cells/style.js';
import type { Layout, LineSettings } from '../layout.js';
import type { Alphabet } from '../records/alphabet.js';
import type { Dialect } from './dialect.js';
import { EPSON_SETS, isSign, SIGNS } from './national-sets.js';
import { ESC, plainPrinterLine, plainPrinterRun, Printer, PRINTER_CODES, settingsFor } from './printer.js';

/** The commands that have one, two and three bytes after their letter. */
const FIXED_ARGUMENTS = [' !%+-/3AIJNQRSUWaijklmpqrstwx\x19', '$\\?cef', 'X:'];

/** The index after ESC . and its rows of dots, which may be run-length coded. */
function rasterEnd(bytes: Buffer, index: number): number {
  let remaining = bytes[index + 5] * ((bytes[index + 6] + bytes[index + 7] * 256 + 7) >> 3);
  let at = index + 8;
  if (bytes[index + 2] !== 1) return at + remaining;
  while (remaining > 0 && at < bytes.length) {
    const counter = bytes[at];
    remaining -= counter < 128 ? counter + 1 : 257 - counter;
    at += counter < 128 ? counter + 2 : 2;
  }
  return at;
}

/** The most dots across a character of a 24-pin printer, or in the space beside it. */
const WIDEST_CHARACTER = 42;

/** The index after ESC & and the characters that it defines, whose size depends on a printer that is not named. */
function ownCharactersEnd(bytes: Buffer, index: number): number {
  const count = Math.max(0, bytes[index + 4] - bytes[index + 3] + 1);
  // On 24 pins each has a left space, a width and a right space, and then 3 bytes a column, or 2 as a superscript.
  const inColumns = (bytesPerColumn: number): number[] => {
    let at = index + 5;
    for (let i = 0; i < count && at < bytes.length; i++, at += 3 + bytes[at + 1] * bytesPerColumn) {
      const sizes = bytes.subarray(at, at + 3);
      if (sizes.some((size, k) => size > WIDEST_CHARACTER && (k === 1 || size < 256 - WIDEST_CHARACTER))) return [];
    }
    return [at];
  };
  // On 9 pins each has 12 bytes. A job goes on with another code, such as the one that selects them.
  const ends = [...inColumns(3), index + 5 + 12 * count, ...inColumns(2)];
  return ends.find((end) => bytes[end] === ESC) ?? ends[0];
}

/** The index after the ESC/P code that starts at `index`, with its data. */
export function escpCodeEnd(bytes: Buffer, index: number): number {
  const letter = String.fromCharCode(bytes[index + 1]);
  const counted = (at: number, each = 1): number => at + 2 + (bytes[at] + bytes[at + 1] * 256) * each;
  const untilNul = (from: number): number => {
    const length = bytes.subarray(from, from + 33).indexOf(0);
    return length < 0 ? from : from + length + 1;
  };
  const mode = bytes[index + 2];
  let end = index + 2 + (FIXED_ARGUMENTS.findIndex((letters) => letters.includes(letter)) + 1);
  if (letter === 'C') end = index + (mode === 0 ? 4 : 3);
  else if (letter === 'B' || letter === 'D') end = untilNul(index + 2);
  else if (letter === 'b') end = untilNul(index + 3);
  else if (letter === '(') end = counted(index + 3);
  else if ('KLYZ'.includes(letter)) end = counted(index + 2);
  else if (letter === '*') end = counted(index + 3, mode < 32 ? 1 : mode < 64 ? 3 : 6);
  else if (letter === '^') end = counted(index + 3, 2);
  else if (letter === '.') end = rasterEnd(bytes, index);
  else if (letter === '&') end = ownCharactersEnd(bytes, index);
  // A code that the end of the file cuts short.
  return Number.isNaN(end) ? bytes.length : end;
}

/** The unit that ESC ( U sets. Its long form gives one for each direction, as parts of an inch that it divides itself. */
function unitOf(bytes: Buffer, index: number): number | undefined {
  const long = bytes[index + 3] === 5;
  const unit = long ? (bytes[index + 7] * 3600) / (bytes[index + 8] + bytes[index + 9] * 256) : bytes[index + 5];
  return unit > 0 && unit < Infinity ? unit : undefined;
}

const [CONDENSE, EXPAND] = [0x0f, 0x12];
const PITCHES: Record<string, number> = { P: 10, M: 12, g: 15 };
/** What condensing makes of a pitch. Any other stays as it is. */
const CONDENSED: Record<number, number> = { 10: 120 / 7, 12: 20 };

const RESET: LineSettings = {
  national: SIGNS,
  tabStops: [],
  letterQuality: false,
  unit: undefined,
  pitch: 10,
  condensed: false,
};

const SETTERS = {
  national: '\\x1b[@R]',
  tabStops: '\\x1b[@D]',
  letterQuality: '\\x1b[@x]',
  unit: '\\x1b(?:@|\\(U)',
  pitch: '\\x1b[@!PMgXc]',
  condensed: '\\x1b[@!]|[\\x0f\\x12]',
};

/** What the control character at `index` changes of the settings that outlast a line. */
function escpSettings(bytes: Buffer, index: number): LineSettings | undefined {
  const byte = bytes[index];
  if (byte !== ESC) return byte === CONDENSE || byte === EXPAND ? { condensed: byte === CONDENSE } : undefined;
  const [letter, argument] = [String.fromCharCode(bytes[index + 1]), bytes[index + 2]];
  if (letter === '@') return RESET;
  if (bytes[index + 1] === CONDENSE) return { condensed: true };
  if (letter in PITCHES) return { pitch: PITCHES[letter] };
  if (letter === '!') return { pitch: argument & 1 ? 12 : 10, condensed: (argument & 4) !== 0 };
  // Both give a character's width in 360ths of an inch.
  const width = letter === 'X' ? argument : letter === 'c' ? argument + bytes[index + 3] * 256 : 0;
  if (width >= 5) return { pitch: 360 / width };
  if (letter === 'x') return { letterQuality: (bytes[index + 2] & 1) === 1 };
  if (letter === '(' && bytes[index + 2] === 0x55) return { unit: unitOf(bytes, index) };
  if (letter === 'D') return { tabStops: [...bytes.subarray(index + 2, escpCodeEnd(bytes, index) - 1)] };
  return letter === 'R' && bytes[index + 2] in EPSON_SETS ? { national: EPSON_SETS[bytes[index + 2]] } : undefined;
}

const STYLES: Record<string, (argument: number) => Style> = {
  E: () => ({ bold: true }),
  F: () => ({ bold: false }),
  G: () => ({ bold: true }),
  H: () => ({ bold: false }),
  4: () => ({ italic: true }),
  5: () => ({ italic: false }),
  '-': (on) => ({ underline: (on & 1) === 1 }),
  '!': (bits) => ({ bold: (bits & 0x18) !== 0, italic: (bits & 0x40) !== 0, underline: (bits & 0x80) !== 0 }),
  '@': () => ({ bold: false, italic: false, underline: false }),
};

/** What a national set may have put in the place of a sign, in either case. */
const NATIONAL_LETTER = new RegExp(`[${EPSON_SETS.join('').replace(/[ -~]/g, '')}]`, 'iu');

/** The steps of a move when no unit is set, in parts of an inch. */
const INCH = 3600;
const STEPS = { absolute: 60, draft: 30, letterQuality: 20 };

class EpsonPrinter extends Printer {
  /** The most characters to the inch on this line so far. A move that counted wider ones would land in its text. */
  #finest = 0;

  protected changeAt = escpSettings;

  get #pitch(): number {
    const { pitch = 10, condensed } = this.lineSettings;
    return Math.max(this.paper.width > 0 ? this.#finest : 0, (condensed && CONDENSED[pitch]) || pitch);
  }

  protected override text(bytes: Buffer): void {
    this.#finest = this.#pitch;
    super.text(bytes);
  }

  protected escape(bytes: Buffer, index: number): number {
    const end = escpCodeEnd(bytes, index);
    if (end > bytes.length) return end;
    const letter = String.fromCharCode(bytes[index + 1]);
    const { paper } = this;
    const column = INCH / this.#pitch;
    const { letterQuality, unit } = this.lineSettings;
    const relative = unit ?? (letterQuality ? STEPS.letterQuality : STEPS.draft);
    if (Object.hasOwn(STYLES, letter)) this.style = restyled(this.style, STYLES[letter](bytes[index + 2]));
    else if (letter === '$') paper.moveTo((bytes.readUInt16LE(index + 2) * (unit ?? STEPS.absolute)) / column);
    else if (letter === '\\') paper.moveTo(paper.col + (bytes.readInt16LE(index + 2) * relative) / column);
    else if (letter === 'f' && (bytes[index + 2] & 1) === 0) paper.moveTo(paper.col + bytes[index + 3]);
    // Less than half a line is a shift for a second strike.
    else if (letter === 'J' && bytes[index + 2] >= 15) this.endLine(false);
    return end;
  }
}

/** Epson's codes for dot-matrix printers. */
export function escpDialect(layout: Layout, { encoding }: Alphabet): Dialect {
  return {
    codes: PRINTER_CODES,
    carrying: { starters: '\x1b\x0f\x12', setters: SETTERS, changeAt: escpSettings },
    recodes: isSign,
    literalParts: (text) => text.split(NATIONAL_LETTER),
    enclosures: { opener: '\x1b', lookAhead: 16_384, end: escpCodeEnd, pagesEndRecords: true },
    movesBack: (bytes, index) => bytes[index + 1] === 0x24 || bytes[index + 1] === 0x5c,
    renderRun: (lines, settings) => plainPrinterRun(lines, layout, settings),
    renderLine: (line, _start, settings) => plainPrinterLine(line, layout, settings),
    render: (bytes, _record, style, _lines, settings) =>
      new EpsonPrinter(encoding, layout, settingsFor(bytes, settings), style).run(bytes, layout.newline.charCodeAt(0)),
  };
}
