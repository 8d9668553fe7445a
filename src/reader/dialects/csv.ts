import { splitFields } from '../../text/delimited.js';
import { textWidth } from '../../text/graphemes.js';
import { markControls } from '../../text/marks.js';
import type { CsvLayout, Layout } from '../layout.js';
import type { Alphabet } from '../records/alphabet.js';
import type { Enclosures } from '../records/enclosures.js';
import { type Dialect, stripped, withoutLineEnd } from './dialect.js';
import type { Row } from './row.js';

const GAP = 3;

/** A value on one line. */
function shown(value: string, strip: boolean): string {
  const line = value.replace(/\r\n|[\r\n\x85]/g, strip ? ' ' : '↵');
  return strip ? stripped(line) : markControls(line.replaceAll('\t', ' '));
}

/** Quoted fields. A quote that does not start a field, or is not properly closed, encloses nothing. */
function quotedFields(delimiter: string, layout: Layout, alphabet: Alphabet): Enclosures {
  const { unit } = alphabet;
  const quote = alphabet.code('"');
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
        if (alphabet.at(bytes, at) !== quote) continue;
        if (isEdge(bytes, (at += unit))) return at;
        if (alphabet.at(bytes, at) !== quote) break;
      }
      return index + unit;
    },
  };
}

function tableRow(values: string[], { columns }: CsvLayout): Row {
  const dividers: number[] = [];
  let text = '';
  let written = 0;
  let used = 0;
  let start = 0;
  let pushed = false;
  for (let i = 0; i < Math.max(values.length, columns.length); i++) {
    const value = values[i] ?? '';
    const width = textWidth(value);
    const { width: room = width, numeric = false } = columns.at(i) ?? {};
    // After a value that overflowed, each is as far left as it can be, until the columns line up again.
    const earliest = i === 0 ? 0 : Math.max(start, used + GAP);
    const col = numeric ? Math.max(earliest, start + room - width) : earliest;
    if (i > 0) dividers.push(earliest - 2);
    used = value === '' ? earliest : col + width;
    if (value !== '') [text, written] = [text + ' '.repeat(col - written) + value, used];
    pushed ||= width > room;
    start += room + GAP;
  }
  return pushed ? { kind: 'text', text, dividers, pushedFrom: columns } : { kind: 'text', text, dividers };
}

/** Where a row has what belongs in some columns: in a row that was pushed along, the whole values of those fields. */
export function columnsIn(
  { text, dividers = [], pushedFrom = [] }: Row,
  [from, to]: [number, number],
): [number, number] {
  let start = 0;
  const fields = pushedFrom.flatMap(({ width }, i) => {
    start += width + GAP;
    return start - GAP > from && start - GAP - width < to ? [i] : [];
  });
  const [first, last] = [fields[0], fields[fields.length - 1]];
  if (fields.length === 0) return [from, to];
  return [first === 0 ? 0 : dividers[first - 1] + 2, last < dividers.length ? dividers[last] - 1 : textWidth(text)];
}

/** Comma-separated values and their kin, in aligned columns. */
export function csvDialect(layout: Layout, alphabet: Alphabet): Dialect {
  const { strip, csv = { delimiter: ',', tableStart: 0, headerRows: 0, columns: [] } } = layout;
  return {
    codes: '',
    respaced: true,
    enclosures: quotedFields(csv.delimiter, layout, alphabet),
    literalParts: (text) => text.split(/["↵]/),
    render(bytes, { start, continuation, continued }) {
      const line = withoutLineEnd(alphabet.encoding.decode(bytes));
      if (continuation || continued || line === '') return { rows: [{ kind: 'text', text: shown(line, strip) }] };
      const fields = splitFields(line, csv.delimiter);
      const values = fields.map((value) => shown(value, strip));
      if (start >= csv.tableStart) return { rows: [{ ...tableRow(values, csv), values: fields }] };
      // Excel's note of the delimiter is no part of the table.
      if (/^"?sep=."?$/i.test(line)) return { rows: [] };
      const isRow = line.startsWith('"') || values.slice(1).every((value) => value === '');
      const title = isRow ? values.filter(Boolean).join(' '.repeat(GAP)) : shown(line, strip);
      return { rows: [{ kind: 'text', text: title }] };
    },
  };
}
