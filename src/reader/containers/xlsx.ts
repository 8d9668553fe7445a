import type { ZipListing } from '../../files/zip-members.js';
import { sheetText } from '../../tables/xlsx-text.js';
import { openWorkbook, type Sheet } from '../../tables/xlsx-workbook.js';
import type { Part } from '../source/part.js';
import { type Packed, within } from './container.js';

const leftOut = (what: string, names: string[]): string[] =>
  names.length === 0
    ? []
    : [`the ${what}${names.length > 1 ? 's' : ''} ${names.join(', ')} ${names.length > 1 ? 'are' : 'is'} left out`];

/** The sheets that a workbook shows and that hold something, each as a table. */
export async function* sheetsOf(packed: Packed, listing: ZipListing): AsyncIterable<Part> {
  const workbook = await openWorkbook(listing, packed.name);
  const filled: Sheet[] = [];
  for (const sheet of workbook.sheets) if (!(await sheet.isEmpty())) filled.push(sheet);
  const shown = filled.filter(({ isHidden }) => !isHidden);
  const hidden = filled.filter(({ isHidden }) => isHidden).map(({ name }) => name);
  const notes = [...(packed.notes ?? []), ...leftOut('hidden sheet', hidden), ...leftOut('chart', workbook.charts)];
  if (shown.length === 0)
    yield { ...within(packed, 'xlsx'), notes: [...notes, 'the workbook has no values to show'], async *bytes() {} };
  for (const sheet of shown) {
    yield {
      ...within(packed, 'xlsx', sheet.name, shown.length > 1),
      notes: sheet === shown[0] ? notes : [],
      table: {},
      async *bytes(note) {
        for await (const text of sheetText(sheet.rows({ spelling: 'shown', note }))) yield Buffer.from(text);
        if (listing.damage && sheet === shown.at(-1)) throw listing.damage;
      },
    };
  }
}
