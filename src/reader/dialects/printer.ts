import type { Style } from '../../cells/style.js';
import { type Encoding, getEncoding } from '../../text/encoding/encoding.js';
import type { Layout, LineSettings } from '../layout.js';
import type { SettingsLookUp } from './carried-settings.js';
import {
  lengthTaken,
  type RawLines,
  type Rendered,
  type Run,
  stripped,
  withoutEnd,
  withoutReturns,
} from './dialect.js';
import { hasSigns, inNationalSet } from './national-sets.js';
import { Paper } from './paper.js';
import { PAGE_BREAK, type Row } from './row.js';

export const ESC = 0x1b;

/** Every control character but the line ends, the form feed and the tab. A printer prints none of them. */
export const PRINTER_CODES = Array.from({ length: 32 }, (_, code) => String.fromCharCode(code))
  .join('')
  .replace(/[\t\n\f\r]/g, '');

const inChosenSet = (text: string, { characterSets }: Layout, settings: SettingsLookUp): string =>
  characterSets && hasSigns(text) ? inNationalSet(text, settings().national) : text;

/** The settings for a record, if it has anything that they could change. ESC/P's moves have a sign for their letter. */
export function settingsFor(bytes: Buffer, settings: SettingsLookUp | undefined): LineSettings {
  const text = bytes.toString('latin1');
  return settings && (hasSigns(text) || /[\t\x80-\xff]/.test(text)) ? settings() : {};
}

/** The row of a line that has nothing but ASCII text and its end. */
export function plainPrinterLine(line: string, layout: Layout, settings: SettingsLookUp): Row[] | undefined {
  const text = withoutEnd(line);
  if (layout.recordLength || line[line.length - 1] !== '\n' || /[^ -~]/.test(text)) return undefined;
  const shown = inChosenSet(text, layout, settings);
  return [{ kind: 'text', text: layout.strip ? stripped(shown) : shown }];
}

/** An at sign may start a line of job control. */
const ORDINARY_LINES = /(?:(?!@)[ -~]*\r?\n)*/y;

/** Those that read the same in every national set. */
const SIGNLESS_LINES = /(?:[ -"%-?A-Z_a-z]*\r?\n)*/y;

/** The same for as many lines as are like that. */
export function plainPrinterRun({ raw }: RawLines, layout: Layout, settings: SettingsLookUp): Run {
  const signless = lengthTaken(SIGNLESS_LINES, raw);
  const length = signless + lengthTaken(ORDINARY_LINES, raw.slice(signless));
  const text = withoutReturns(raw.slice(0, length));
  return { text: length > signless ? inChosenSet(text, layout, settings) : text, length };
}

/** What PCL and ESC/P printers have in common, for the length of one record. */
export abstract class Printer {
  protected paper: Paper;
  protected readonly rows: Row[] = [];
  protected readonly strip: boolean;
  protected readonly characterSets: boolean;

  constructor(
    protected encoding: Pick<Encoding, 'decode'>,
    layout: Layout,
    protected lineSettings: LineSettings,
    protected style: Style | undefined,
  ) {
    this.characterSets = layout.characterSets ?? false;
    if (this.characterSets && lineSettings.symbolSet) this.encoding = getEncoding(lineSettings.symbolSet);
    this.strip = layout.strip;
    this.paper = new Paper(this.strip);
  }

  /** Carries out the code that starts at `index`, and returns the index after it. */
  protected abstract escape(bytes: Buffer, index: number): number;

  /** What the control character at `index` changes of the settings. */
  protected abstract changeAt(bytes: Buffer, index: number): LineSettings | undefined;

  protected text(bytes: Buffer): void {
    const national = this.characterSets ? this.lineSettings.national : undefined;
    this.paper.print(inNationalSet(this.encoding.decode(bytes), national), this.style);
  }

  /** Moves on to a new line. One with nothing on it counts only if it is `fed`. */
  protected endLine(fed: boolean): void {
    if (fed || this.paper.width > 0) this.rows.push(this.paper.toRow());
    this.paper = new Paper(this.strip);
  }

  run(bytes: Buffer, newline: number): Rendered {
    for (let index = 0; index < bytes.length;) {
      const byte = bytes[index];
      const change = byte < 0x20 && this.changeAt(bytes, index);
      if (change) this.lineSettings = { ...this.lineSettings, ...change };
      if (byte === ESC) {
        index = this.escape(bytes, index);
      } else if (byte >= 0x20) {
        const start = index;
        while (bytes[index] >= 0x20) index++;
        this.text(bytes.subarray(start, index));
      } else {
        if (byte === newline || byte === 0x0c) this.endLine(byte === newline);
        if (byte === 0x0c) this.rows.push(PAGE_BREAK);
        else if (byte === 0x0d) this.paper.col = 0;
        else if (byte === 0x08) this.paper.backspace();
        else if (byte === 0x09) this.paper.tab(this.lineSettings.tabStops);
        index++;
      }
    }
    this.endLine(false);
    return { rows: this.rows, style: this.style };
  }
}
