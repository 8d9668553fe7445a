import { Document } from '../../src/reader/document.js';
import { comparePlaces, type Place } from '../../src/reader/place.js';
import { START } from '../../src/reader/rows.js';
import { Line } from '../../src/reader/structure/line.js';
import { linesFrom } from '../../src/reader/structure/near-view.js';
import { DelimitedStructure } from '../../src/reader/structure/delimited-structure.js';
import { Structure } from '../../src/reader/structure/structure.js';
import type { Listener } from '../../src/reader/structure/table-layout.js';
import { hasPageNumber } from '../../src/reader/structure/vocabulary.js';
import type { Viewport } from '../view/viewport.js';
import { type BlockRow, type Marked, rowsOf } from './block.js';
import { Statistics } from './statistics.js';

const LINES_AT_ONCE = 256;
const LINES_AROUND = 30;
const BYTES_BEFORE = 3000;

/**
 * Adds up a rectangle, and yields each offset that it reaches. It leaves out totals, and the numbers in titles and
 * headings. A rectangle that has nothing but totals is taken to mean those.
 */
export function* addUp({ file, filter, headings, freezing }: Viewport, block: Marked): Generator<number, string> {
  const document = new Document(file.document.spec);
  const [amounts, totals] = [new Statistics(), new Statistics()];
  /** The rows of the rectangle that were given to the structure, in order, and how many of them it has judged. */
  const waiting: BlockRow[] = [];
  let judged = 0;
  const isFrozen = (place: Place): boolean => {
    const heading = freezing && headings.given ? headings.at(place) : undefined;
    return heading?.whole === true && comparePlaces(place, heading.body) < 0;
  };
  let headingEnd = START;
  const listener: Listener = (line, { role }, section) => {
    if (judged === waiting.length) return;
    const { place, text } = waiting[judged];
    if (line.offset !== place.offset || line.row !== place.row) return;
    judged++;
    const isOfPage =
      role === 'heading' ||
      (role !== 'row' &&
        role !== 'total' &&
        (section?.layout.furniture.has(line.shape) || (hasPageNumber(line.text) && !/\d[.,]\d/.test(line.text))));
    if (role === 'total') totals.add(text);
    else if (!(freezing && (isOfPage || role === 'group'))) amounts.add(text);
  };
  const { csv } = document.layout;
  const from = Math.max(document.start, block.first.offset);
  const structure = csv
    ? new DelimitedStructure(listener, csv)
    : new Structure(listener, {
        lookAhead: LINES_AROUND * 2,
        rolesOnly: true,
        section: headings.sectionAt({ offset: Math.max(0, from - BYTES_BEFORE), row: 0 }),
      });
  const before = csv
    ? linesFrom(document, document.start, Math.min(from, csv.tableStart + BYTES_BEFORE), 0)
    : linesFrom(document, from - BYTES_BEFORE, from, 0);
  let lines = before.lines.filter((line) => comparePlaces(line, block.first) < 0);
  let page = lines.at(-1)?.page ?? 0;
  if (isFrozen(block.first)) headingEnd = headings.at(block.first)?.body ?? START;
  for (const rows of rowsOf(document, block, filter, { unaligned: true })) {
    for (const row of rows) {
      const { kind, place, whole, values } = row;
      if (kind === 'break') page++;
      if (kind === 'break' && isFrozen(place)) headingEnd = headings.at(place)?.body ?? START;
      if (kind === 'break') continue;
      if (comparePlaces(place, headingEnd) >= 0) waiting.push(row);
      lines.push(new Line(whole, 0, page, place.offset, place.row, values));
    }
    if (lines.length < LINES_AT_ONCE) continue;
    structure.push(lines);
    waiting.splice(0, judged);
    judged = 0;
    yield lines[lines.length - 1].offset;
    lines = [];
  }
  const after =
    block.last.offset < document.end && !filter
      ? linesFrom(document, block.last.offset, block.last.offset, LINES_AROUND).lines
      : [];
  structure.push([
    ...lines,
    ...after
      .filter((line) => comparePlaces(line, block.last) > 0)
      .map((line) => new Line(line.text, 0, page + line.page, line.offset, line.row, line.values)),
  ]);
  structure.end();
  if (totals.count === 0) return amounts.toString();
  if (amounts.count === 0) return `${totals.toString()}  (of totals)`;
  return amounts.toString(totals.count === 1 ? '(a total left out)' : `(${totals.count} totals left out)`);
}
