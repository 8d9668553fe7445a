import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import { alignedColumn, truncate } from '../../src/text/fit.js';
import { holds, marked } from '../block/block.js';
import { comparePlaces } from '../../src/reader/place.js';
import type { Range } from '../../src/reader/scan/query.js';
import { columnsOf } from '../../src/reader/columns.js';
import type { FileView } from './file-view.js';
import { columnsIn } from './table-grid.js';
import { shownRow } from './titles.js';
import type { ScreenRow } from './viewport.js';

/** Paints the columns of a row that start at `from`, across a canvas one row high. */
function paintColumns(
  canvas: Canvas,
  view: FileView,
  { row: whole, place, part, area }: ScreenRow,
  from: number,
  matches: Range[] = [],
): void {
  const { current, highlighting, query } = view.search;
  const isCurrent = current && highlighting && !query?.invert && comparePlaces(current, place) === 0;
  const fitted = view.viewport.fit(whole, isCurrent ? current : undefined);
  const { row } = fitted;
  const columns = columnsOf(row);
  const to = Math.min(from + canvas.width, part?.to ?? Infinity);
  // From a column earlier, so that a wide character which the edge cuts leaves a blank.
  const [first, last] = [columns.indexOf(from - 1), columns.indexOf(to)];
  canvas.write(0, columns.colOf(first) - from, row.text.slice(first, last));
  for (const col of row.dividers ?? []) if (col >= from && col < to) canvas.write(0, col - from, '│', 'frame');

  const stretch = (start: number, end: number): { col: number; width: number } => {
    const col = columns.colOf(start);
    return { col: col - from, width: Math.min(to, columns.colOf(end)) - col };
  };
  if (row.fill) canvas.highlight({ col: Math.max(0, Math.min(to, columns.width) - from) }, row.fill);
  for (const { start, end, style } of row.spans ?? [])
    if (end > first && start < last) canvas.highlight(stretch(start, end), style);

  const { block } = view.marking;
  const mark = block && area === 'body' ? marked(block) : undefined;
  if (mark && holds(mark, place)) {
    const { layout } = view.file.reading;
    const [left, end] = mark.columns ? columnsIn(layout, place.offset, row, mark.columns) : [from, from + canvas.width];
    const right = end === Infinity ? Math.max(columns.width, left + 1) : end;
    canvas.highlight({ col: left - from, width: right - left }, block?.head ? 'block' : 'inactiveSelection');
  }

  for (const { index, length } of matches.map((match) => fitted.locate(match))) {
    if (index + length >= first && index <= last) canvas.highlight(stretch(index, index + length), 'match');
  }
  const own = area === 'title' ? matches[0] : current && fitted.locate(current);
  if (!isCurrent || !own) return;
  const { col, width } = stretch(own.index, own.index + own.length);
  canvas.highlight({ col, width: own.length === 0 ? 1 : width }, 'currentMatch');
}

function paintRule(canvas: Canvas, page: number | undefined): void {
  canvas.fill({}, 'frame', '─');
  if (page !== undefined) canvas.write(0, 2, ` ${page} `, 'muted');
}

/** Paints the frozen and the scrolling rows of a report. */
export function paintRows(canvas: Canvas, view: FileView, screen: ScreenRow[]): void {
  const { viewport, search, file } = view;
  const { headingCols, pan } = viewport;
  const shown = screen.map((each) => ({ ...each, row: shownRow(each) }));
  const matches = search.rangesIn(shown.map(({ row }) => row));
  for (const [y, each] of shown.entries()) {
    const line = canvas.region(
      { row: y, height: 1 },
      each.area === 'body' ? undefined : each.area === 'title' ? 'reportTitle' : 'heading',
    );
    if (each.area !== 'body') line.fill();
    if (each.row.kind === 'break') {
      paintRule(line, file.pageAt(each.place));
    } else if (each.area === 'title') {
      const { width } = columnsOf(each.row);
      paintColumns(
        line.region({ col: Math.max(0, alignedColumn(width, line.width, 'center')) }),
        view,
        each,
        0,
        matches[y],
      );
      if (width > line.width) line.write(0, line.width - 1, '…');
    } else {
      const frozen = line.region({ width: headingCols }, each.area === 'body' ? 'rowHeading' : undefined);
      if (headingCols > 0) frozen.fill();
      if (headingCols > 0) paintColumns(frozen, view, each, 0, matches[y]);
      paintColumns(
        line.region({ col: headingCols }),
        view,
        each,
        each.part?.from ?? (viewport.wrap ? 0 : headingCols + pan),
        matches[y],
      );
    }
  }
}

/** Says why there are no rows, if there are none. */
export function paintEmptiness(canvas: Canvas, { search, file }: FileView, screen: ScreenRow[]): void {
  if (screen.some(({ area }) => area === 'body')) return;
  const empty = file.document.end <= file.document.start;
  const why =
    file.loading || search.filter?.running ? '' : search.filter ? 'No lines match' : empty ? 'The file is empty' : '';
  const col = Math.max(0, alignedColumn(why.length, canvas.width, 'center'));
  canvas.write((screen.length + canvas.height - 1) >> 1, col, truncate(why, canvas.width), 'muted');
}

/** Paints each line's number beside its first row. */
export function paintNumbers(canvas: Canvas, { file }: FileView, screen: ScreenRow[]): void {
  let previous: number | undefined;
  for (const [y, { area, place, row, part }] of screen.entries()) {
    if (area !== 'body') canvas.fill({ row: y, height: 1 }, area === 'title' ? 'reportTitle' : 'heading');
    if (area !== 'body' || row.kind !== 'text') continue;
    const line = file.lineAt(place);
    const label = line === undefined ? '?' : line === previous && part?.from ? '' : String(line);
    canvas.write(y, canvas.width - 1 - label.length, label, 'muted');
    previous = line;
  }
}
