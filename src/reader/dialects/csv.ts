import { readAnsi } from '../../cells/ansi.js';
import type { Style } from '../../cells/style.js';
import { appendText, runsOf, type SpannedText } from '../../cells/styled-text.js';
import { quoteDoubler, splitFields, titleShape, wellQuotedFields } from '../../text/delimited.js';
import { textWidth } from '../../text/graphemes.js';
import { markControls } from '../../text/marks.js';
import { literalSource } from '../../text/pattern-source.js';
import type { CsvLayout, Layout } from '../layout.js';
import type { Alphabet } from '../records/alphabet.js';
import type { Enclosures } from '../records/enclosures.js';
import { runAligner } from './csv-run.js';
import { type Dialect, lengthTaken, plainRun, stripped, withoutLineEnd } from './dialect.js';
import type { Row } from './row.js';

/** The cells between two columns. The middle one has the divider. */
export const GAP = 3;
/** On a screen a wider value is cut, and does not widen the column for all. */
export const WIDEST_COLUMN = 48;

/** A value on one line. */
function shown(value: string, strip: boolean): string {
  const line = value.replace(/\r\n|[\r\n\x85]/g, strip ? ' ' : '↵');
  return strip ? stripped(line) : markControls(line.replaceAll('\t', ' '));
}

/** Quoted fields. A quote that does not start a field, or is not properly closed, encloses nothing. */
function quotedFields({ delimiter, backslashes }: CsvLayout, layout: Layout, alphabet: Alphabet): Enclosures {
  const { unit } = alphabet;
  const quote = alphabet.code('"');
  const escape = backslashes ? alphabet.code('\\') : undefined;
  const edges = [delimiter, layout.newline, '\r', '\n'].map((character) => alphabet.code(character));
  const isEdge = (bytes: Buffer, index: number): boolean =>
    index < 0 || index >= bytes.length || edges.includes(alphabet.at(bytes, index));
  const lookAhead = layout.longLine + 4;
  return {
    opener: '"',
    lookAhead,
    pagesEndRecords: false,
    end(bytes, index) {
      const limit = isEdge(bytes, index - unit) ? Math.min(bytes.length, index + lookAhead - 2 * unit) : 0;
      for (let at = index + unit; at < limit; at += unit) {
        const code = alphabet.at(bytes, at);
        if (code === escape) at += unit;
        if (code !== quote) continue;
        if (isEdge(bytes, (at += unit))) return at;
        if (alphabet.at(bytes, at) !== quote) break;
      }
      return index + unit;
    },
  };
}

/** Whole values in their columns. After one that is too wide, each is as far left as it can be. */
export function alignedRow(cells: SpannedText[], columns: CsvLayout['columns']): Row {
  const dividers: number[] = [];
  const row: Row = { kind: 'text', text: '', dividers };
  let [written, used, start] = [0, 0, 0];
  for (let i = 0; i < Math.max(cells.length, columns.length); i++) {
    const { text, spans } = cells[i] ?? { text: '' };
    const width = textWidth(text);
    const { width: room = width, numeric = false } = columns.at(i) ?? {};
    const earliest = i === 0 ? 0 : Math.max(start, used + GAP);
    const col = numeric ? Math.max(earliest, start + room - width) : earliest;
    if (i > 0) dividers.push(earliest - 2);
    used = text === '' ? earliest : col + width;
    start += room + GAP;
    if (text === '') continue;
    row.text += ' '.repeat(col - written);
    written = used;
    if (spans) for (const run of runsOf(cells[i])) appendText(row, run.text, run.style);
    else row.text += text;
  }
  return row;
}

/** Whether a line among a table's rows is a page's title, a rule or a closing note, and so has no fields. */
export function isNote(line: string, fields: string[], { columns, titles }: CsvLayout): boolean {
  if (columns.length < 2) return false;
  if (titles?.includes(titleShape(line))) return true;
  if (fields.length > 1) return false;
  return (
    /^\s*$|^\(\d+ \p{L}+\)$|^[-=_]{4,}$/u.test(line) || (/\S\s+\S/.test(line) && textWidth(line) > columns[0].width)
  );
}

/** The fields of a record that has no colour codes. */
export function fieldsOf(line: string, { delimiter, backslashes }: CsvLayout): string[] {
  return splitFields(backslashes ? quoteDoubler()(line) : line, delimiter);
}

/** Gives each field the colours that its characters have in the line, where only quoting lies between them. */
function coloured(fields: string[], line: SpannedText, delimiter: string, strip: boolean): SpannedText[] {
  const styles = new Array<Style | undefined>(line.text.length);
  for (const { start, end, style } of line.spans ?? []) styles.fill(style, start, end);
  let at = 0;
  return fields.map((field) => {
    const cell: SpannedText = { text: '' };
    for (const character of field.replaceAll('\r\n', '\n')) {
      at = Math.max(at, line.text.indexOf(character, at));
      appendText(cell, shown(character, strip), styles[at]);
      at += character.length;
    }
    at = line.text.indexOf(delimiter, at) + 1;
    return cell;
  });
}

function titleRow(line: string, fields: string[], strip: boolean): Row {
  const isRow = line.startsWith('"') || line.includes('\t') || fields.slice(1).every((field) => field === '');
  const parts = isRow ? fields.filter(Boolean) : [line];
  return { kind: 'text', text: parts.map((part) => shown(part, strip)).join(' '.repeat(GAP)) };
}

/** Matches lines that have one value for each column, with no control character, escape or quote in any. */
function simpleRows({ delimiter, columns, titles }: CsvLayout): RegExp | undefined {
  if (columns.length < 2 || titles?.length) return undefined;
  const [between, odd] = [literalSource(delimiter), '"\\\\\\0-\\x1f\\x7f'];
  const value = `(?:"[^${odd}]*"|[^${between}${odd}]*)`;
  return new RegExp(`(?:${value}(?:${between}${value}){${columns.length - 1}}\\r?\\n)*`, 'y');
}

/** Comma-separated values and their kin, in aligned columns. */
export function csvDialect(layout: Layout, alphabet: Alphabet): Dialect {
  const { strip, csv = { delimiter: ',', tableStart: 0, headerRows: 0, columns: [] } } = layout;
  const tableRow = (
    values: string[],
    cells: SpannedText[] = values.map((value) => ({ text: shown(value, strip) })),
  ): Row => {
    // A delimiter that ends each row starts no column.
    while (cells.length > csv.columns.length && cells.at(-1)?.text === '') cells.pop();
    const row = alignedRow(cells, csv.columns);
    row.values = values;
    return row;
  };
  const { dividers = [] } = alignedRow([], csv.columns);
  const align = runAligner(csv, [0, ...dividers.map((divider) => divider + 2)], alphabet);
  const addFields = ({ kind, text }: Row, line: string): Row => {
    return { kind, text, dividers, values: wellQuotedFields(withoutLineEnd(line), csv.delimiter) };
  };
  const addValues = ({ kind, text }: Row): Row => ({ kind, text, values: wellQuotedFields(text, csv.delimiter) });
  const simple = simpleRows(csv);
  return {
    unalignedRun(lines) {
      const length = simple && lines.start >= csv.tableStart ? lengthTaken(simple, lines.raw) : 0;
      // A byte of a Japanese or Chinese character may look like a delimiter.
      const run = alphabet.encoding.family === 'multi-byte' ? undefined : plainRun(lines, length, alphabet.encoding);
      return run && { text: run.text, length, addFields: addValues };
    },
    renderRun({ bytes, start }) {
      const run = start < csv.tableStart ? undefined : align(bytes);
      return run && { text: run.text, length: run.length, addFields };
    },
    renderLine(ended, start) {
      const line = withoutLineEnd(ended);
      if (start < csv.tableStart || line === '' || /[\n\f\r\x1b\x85]/.test(line)) return undefined;
      const values = csv.backslashes && line.includes('\\') ? undefined : wellQuotedFields(line, csv.delimiter);
      return values && !isNote(line, values, csv) ? [tableRow(values)] : undefined;
    },
    codes: '\x1b',
    respaced: true,
    enclosures: quotedFields(csv, layout, alphabet),
    literalParts: (text) => text.split(csv.backslashes ? /["↵\\]/ : /["↵]/),
    render(bytes, { start, continuation, continued }, before) {
      const decoded = alphabet.encoding.decode(bytes);
      const styled: SpannedText = { text: '' };
      const hasCodes = before !== undefined || decoded.includes('\x1b');
      const style = hasCodes
        ? readAnsi(decoded, before, { text: (text, look) => appendText(styled, text, look) })
        : undefined;
      const whole = withoutLineEnd(hasCodes ? styled.text : decoded);
      if (continuation || continued) return { rows: [{ kind: 'text', text: shown(whole, strip) }], style };
      // An export in pages may start each with a form feed.
      const line = whole[0] === '\f' ? whole.slice(1) : whole;
      const values = fieldsOf(line, csv);
      // Excel's note of the delimiter is no part of the table.
      if (start < csv.tableStart && /^"?sep=."?$/i.test(line)) return { rows: [], style };
      if (start < csv.tableStart || line === '' || isNote(line, values, csv))
        return { rows: [titleRow(line, values, strip)], style };
      return { rows: [tableRow(values, styled.spans && coloured(values, styled, csv.delimiter, strip))], style };
    },
  };
}
