import { columnNames } from '../../text/delimited.js';
import type { CsvLayout } from '../layout.js';
import { markOf, plainNumber } from './amounts.js';
import { ROWS_TRIED } from './balance.js';
import { type Given, hasSeveralUnits, typeOf } from './learn-layout.js';
import type { Line } from './line.js';
import { isLabelledTotal } from './roles.js';
import { share } from './spans.js';
import type { Field, Finding, Listener, Section, TableLayout } from './table-layout.js';
import { hasPageNumber, STATISTIC, TOTAL } from './vocabulary.js';

const ROWS_SAMPLED = 1000;
const LABEL_ALONE = /^\W*(?:(?:grand|sub)\W*)?\p{L}+\W*$/iu;

const trimmed = ({ values = [] }: Line): string[] => values.map((value) => value.trim());

/** A row's first text, by which a total is known. */
export const labelOf = (cells: string[], { lines: [fields], decimalMark }: TableLayout): string =>
  cells.find(
    (cell, k) => cell !== '' && (fields[k]?.type !== 'number' || plainNumber(cell, decimalMark) === undefined),
  ) ?? '';

/** The structure of a file that has its fields already: one table, in which only the totals must be told apart. */
export class DelimitedStructure {
  /** The layout that the template gave, or why it did not fit. */
  givenLayout: TableLayout | undefined;
  misfit: string | undefined;
  #waiting: Line[] = [];
  #section: Section | undefined;
  #header: string[][] = [];
  #headerLines: Line[] = [];
  /** The fields that are no numbers, and that a row has and a total may lack. */
  #keys: number[] = [];

  constructor(
    private readonly listener: Listener,
    private readonly csv: CsvLayout,
    private readonly given?: Given & { header?: string[] },
  ) {}

  push(lines: Line[]): void {
    this.#waiting = this.#waiting.concat(lines);
    if (this.#section || this.#waiting.length >= ROWS_SAMPLED) this.end();
  }

  end(): void {
    const lines = this.#waiting.splice(0);
    const section = (this.#section ??= this.#learn(lines));
    for (const line of lines) this.listener(line, this.#roleOf(line, section), section);
  }

  #learn(lines: Line[]): Section {
    const filled = lines.filter((line) => trimmed(line).some(Boolean));
    this.#headerLines = filled.splice(0, this.csv.headerRows);
    this.#header = this.#headerLines.map(trimmed);
    const names = columnNames(this.#header, true);
    const rows = filled.map(trimmed).filter((cells) => !this.#repeatsHeader(cells));
    const width = rows.reduce(
      (most, cells) => Math.max(most, cells.findLastIndex(Boolean) + 1),
      names.findLastIndex(Boolean) + 1,
    );
    const plain = rows.filter((cells) => !cells.some((cell) => TOTAL.test(cell) || STATISTIC.test(cell)));
    const decimalMark = this.given?.decimalMark ?? markOf(rows.slice(0, 200).flat());
    const fields = Array.from({ length: Math.max(1, width) }, (_, k): Field => {
      const values = (plain.length > 0 ? plain : rows).flatMap((cells) => cells[k] || []);
      const isHidden = !names[k] && !rows.some((cells) => cells[k]) && width > 1;
      const found = { name: names[k] ?? '', type: typeOf(values, decimalMark), isHidden };
      const place = { from: k, to: k + 1, extent: { start: k, end: k + 1 } };
      return {
        ...found,
        ...this.given?.lines[0][k],
        ...place,
        isRequired: values.length >= 0.9 * plain.length,
        hasUnits: hasSeveralUnits(values),
      };
    });
    this.#keys = [...fields.keys()].filter((k) => fields[k].type !== 'number' && fields[k].isRequired);
    const [main] = this.#headerLines;
    const heading = main && { lines: this.#headerLines, main };
    const { rows: examples = [], notRows = [] } = this.given ?? {};
    const layout: TableLayout = {
      heading,
      lines: [fields],
      header: fields.map((_, k) => names[k] ?? ''),
      groups: [],
      furniture: new Set(),
      decimalMark,
      isSpaced: false,
      usualFilled: width,
      sample: plain.slice(0, ROWS_TRIED),
      rows: examples,
      notRows,
    };
    const wanted = this.given?.header;
    const other = wanted?.findIndex((name, k) => name !== (names[k] ?? '')) ?? -1;
    if (this.given && (!wanted || this.given.lines[0].length !== fields.length))
      this.misfit = `the file has ${fields.length} separated columns`;
    else if (wanted && other >= 0)
      this.misfit = `column ${other + 1} is headed "${names[other] ?? ''}", not "${wanted[other]}"`;
    else if (this.given) this.givenLayout = layout;
    return { shift: 0, layout };
  }

  #repeatsHeader(cells: string[]): boolean {
    return (
      cells.length > 1 && this.#header.some((names) => names[0] === cells[0] && names.join('\0') === cells.join('\0'))
    );
  }

  /** Whether a row has all its keys, and some beside any label, so that it is no total whatever it says. */
  #hasKeys(cells: string[]): boolean {
    const keys = this.#keys;
    for (let i = 0; i < keys.length; i++) if (cells[keys[i]] === '') return false;
    return keys.length > 1 && cells[keys[0]] !== cells[keys[1]];
  }

  #roleOf(line: Line, { layout }: Section): Finding {
    const [fields] = layout.lines;
    const cells = trimmed(line);
    if (!line.values && !line.isBlank) {
      if (line.offset < this.csv.tableStart || hasPageNumber(line.text) || this.csv.titles?.includes(line.shape))
        return { role: 'title' };
      return { role: line.isRule ? 'rule' : isLabelledTotal(line) ? 'total' : 'other' };
    }
    if (!cells.some(Boolean)) return { role: 'blank' };
    if (this.#headerLines.includes(line) || this.#repeatsHeader(cells)) return { role: 'heading' };
    if (cells.length === fields.length && layout.notRows.length === 0 && this.#hasKeys(cells))
      return { role: 'row', cells };
    const label = labelOf(cells, layout);
    const isLike = ({ text }: Line): boolean => text === label.replace(/\d/g, '9');
    if (layout.notRows.some(isLike)) return { role: 'title' };
    // Values beyond the last column are kept with it, since nothing may be lost.
    while (cells.length > fields.length && cells.at(-1) === '') cells.pop();
    if (cells.length > fields.length) cells.push(cells.splice(fields.length - 1).join(this.csv.delimiter));
    while (cells.length < fields.length) cells.push('');
    if (layout.rows.some(isLike) || !(TOTAL.test(label) || STATISTIC.test(label) || /^\*+$/.test(label)))
      return { role: 'row', cells };
    const keys = this.#keys.filter((k) => cells[k] !== label);
    const isTotal =
      keys.length > 0
        ? share(keys, (k) => cells[k] === '') >= 0.5
        : TOTAL.test(label) && (LABEL_ALONE.test(label) || /total:?$/i.test(label));
    return isTotal && cells.some((cell, k) => fields[k].type === 'number' && cell !== '' && cell !== label)
      ? { role: 'total' }
      : { role: 'row', cells };
  }
}
