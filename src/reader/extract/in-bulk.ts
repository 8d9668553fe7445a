import type { Stretch } from '../batches.js';
import { type BulkRows, cutInBulk, SEPARATOR } from '../structure/bulk-rows.js';
import { hasBars } from '../structure/cut-row.js';
import { MAY_BE_NO_ROW } from '../structure/roles.js';
import type { Structure } from '../structure/structure.js';
import type { TableReader } from '../structure/table-reader.js';

/**
 * Cuts a stretch in bulk, if all its lines are plain rows of the table being read. Its last line is left, from `rest`
 * on, since more of that row may follow.
 */
export function rowsInBulk(
  { document, from, to }: Stretch,
  structure: Structure,
  reader: TableReader,
  printed: boolean,
): (BulkRows & { rest: number }) | undefined {
  const { format, newline, recordLength } = document.layout;
  const layout = structure.plainLayout;
  const isText =
    format === 'text' &&
    newline === '\n' &&
    !recordLength &&
    !document.framed &&
    /^(utf-8|single-byte)$/.test(document.alphabet.encoding.family);
  if (!layout || !isText || hasBars(layout) || layout.notRows.length > 0 || layout.decimalMark !== '.')
    return undefined;
  const [fields] = layout.lines;
  const keys = reader.prefixFor(layout);
  if (!keys || fields.some(({ hasUnits }) => hasUnits) || document.recordAt(from).continuation) return undefined;
  const bytes = document.reader.bytes(from, to);
  const text = bytes.toString('latin1');
  const has = (type: string): boolean => fields.some((field) => field.type === type && field.isRequired);
  // As for one line, a row without a code in front must be seen to be no total.
  const isKeyed = has('code') && fields[0].type !== 'text';
  if (!isKeyed && (!(has('code') || (has('number') && has('text'))) || MAY_BE_NO_ROW.test(text))) return undefined;
  if (layout.heading && text.includes(layout.heading.main.text)) return undefined;
  const last = bytes.lastIndexOf(0x0a, -2) + 1;
  const prefix = Buffer.from(keys.map((key) => key + SEPARATOR).join(''));
  const rows =
    cutInBulk(bytes.subarray(last), fields, prefix, printed) &&
    cutInBulk(bytes.subarray(0, last), fields, prefix, printed);
  return rows && structure.inPlainRows() ? { ...rows, rest: from + last } : undefined;
}
