import type { Style } from '../../cells/style.js';
import { type Encoding, getEncoding } from '../../text/encoding/encoding.js';
import type { Layout, LineSettings } from '../layout.js';
import type { Rendered } from './dialect.js';
import { inNationalSet } from './national-sets.js';
import { Paper } from './paper.js';
import { PAGE_BREAK, type Row } from './row.js';

export const ESC = 0x1b;

/** Every control character but the line ends, the form feed and the tab. A printer prints none of them. */
export const PRINTER_CODES = Array.from({ length: 32 }, (_, code) => String.fromCharCode(code))
  .join('')
  .replace(/[\t\n\f\r]/g, '');

function settingsAt({ carried }: Layout, offset: number): LineSettings {
  const change = carried && offset < carried.until ? carried.changes.findLast(([from]) => from <= offset) : undefined;
  return change?.[1] ?? carried?.usual ?? {};
}

/** What PCL and ESC/P printers have in common, for the length of one record. */
export abstract class Printer {
  protected paper: Paper;
  protected readonly rows: Row[] = [];
  protected lineSettings: LineSettings;
  protected readonly strip: boolean;
  #national: string | undefined;

  constructor(
    protected encoding: Pick<Encoding, 'decode'>,
    layout: Layout,
    offset: number,
    protected style: Style | undefined,
  ) {
    const { national, symbolSet } = (this.lineSettings = settingsAt(layout, offset));
    if (symbolSet) this.encoding = getEncoding(symbolSet);
    this.strip = layout.strip;
    this.#national = national;
    this.paper = new Paper(this.strip);
  }

  /** Carries out the code that starts at `index`, and returns the index after it. */
  protected abstract escape(bytes: Buffer, index: number): number;

  protected chooseNational(set: string | undefined): void {
    this.#national &&= set ?? this.#national;
  }

  protected text(bytes: Buffer): void {
    this.paper.print(inNationalSet(this.encoding.decode(bytes), this.#national), this.style);
  }

  /** Moves on to a new line. One with nothing on it counts only if it is `fed`. */
  protected endLine(fed: boolean): void {
    if (fed || this.paper.width > 0) this.rows.push(this.paper.toRow());
    this.paper = new Paper(this.strip);
  }

  run(bytes: Buffer, newline: number): Rendered {
    for (let index = 0; index < bytes.length;) {
      const byte = bytes[index];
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
