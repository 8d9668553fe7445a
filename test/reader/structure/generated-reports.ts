// Printed reports whose truth is known. A table is invented, laid out in columns, broken into groups with their
// totals, and cut into pages.
import { add, layOut, type Line } from './generated-layout.js';
import { type Column, inventTable } from './generated-table.js';
import { chooseTraits, Dice, type Trait } from './generated-traits.js';
import { OTHER_TEXT } from './generated-words.js';

export { type Trait, TRAITS } from './generated-traits.js';

/** Lines count from 0 and end only at a line feed. `start` and `end` are indexes into such a line. */
export type GeneratedReport = {
  text: string;
  traits: Trait[];
  /** Keys first, and the fields of a record's second line last. A heading's lines are joined by a space. */
  columns: string[] | undefined;
  rows: string[][];
  plain: string[][];
  /** The printed sums, counts and running balances, less the first balance. Averages, highs and lows do not count. */
  totals: number;
  outcome: 'agree' | 'rounding' | 'differ' | 'nothing';
  amounts: { line: number; start: number; end: number }[];
  /** The first line of each row. */
  rowLines: number[];
};

/** Lines that stay on one page. */
type Block = { lines: Line[]; row?: number; opens?: boolean };

const lines = (...texts: string[]): Line[] => texts.map((text) => ({ text }));

/** Makes a report with the traits asked for and those that they need, or with two to five that the seed picks. */
export function generateReport(seed: number, asked?: readonly Trait[]): GeneratedReport {
  const dice = new Dice(seed);
  const traits = chooseTraits(dice, asked);
  const has = (trait: Trait) => traits.includes(trait);
  const table = inventTable(dice, has);
  const { words, cased, keyColumns } = table;
  const headed = has('groupHeaders') ? keyColumns.slice(0, has('suppressedKeys') ? 1 : 2) : [];
  const hidden = has('pageKey') ? keyColumns : headed;
  const shown = table.columns.filter((column) => column.role !== 'second' && !hidden.includes(column));
  const layout = layOut(dice, has, table, shown);
  const summed = shown.filter((column) => column.summed);
  const everyRow = Array.from({ length: table.length }, (_, row) => row);
  const keyOf = (row: number, level: number) => keyColumns[level].cells[row]?.printed;
  const path = (row: number, level: number) => keyColumns.slice(0, level + 1).map((_, at) => keyOf(row, at));
  const together = (one: number, other: number, level: number) => `${path(one, level)}` === `${path(other, level)}`;
  const keyForm = dice.pick(['#: @', '#: @', '# : @', '# @', '#=@', '** # @', '--- #: @ ---']);
  const filled = (form: string, row: number, level: number) =>
    cased(form).replace('#', keyColumns[level].name).replace('@', keyOf(row, level));

  let totals = has('runningBalance') ? table.length - 1 : 0;
  let rounded = false;
  function sumOf(column: Column, rows: number[], error = 0): string {
    const units = Math.round(rows.map((row) => column.cells[row].exact ?? 0).reduce(add) / 10);
    rounded ||= units !== rows.map((row) => column.cells[row].units ?? 0).reduce(add);
    totals += 1;
    return column.print!(units + error);
  }
  const sums = (rows: number[], error = 0) => shown.map((column) => (column.summed ? sumOf(column, rows, error) : ''));
  const toRight = dice.oneIn(3);
  const ruled = has('unlabelledTotals') || dice.oneIn(2);
  const totalLines = (label: string, values: string[], mark: string) => [
    ...(ruled ? layout.totalRule(mark) : dice.oneIn(2) && mark === '=' ? [''] : []),
    // dBASE prints a label between stars on the line above its figures.
    ...(/^\*\*.*\*$/.test(label) && !has('unlabelledTotals') && !has('bars') && !has('tabs')
      ? [label, layout.set(values).text]
      : layout.labelled(has('unlabelledTotals') ? '' : label, values, toRight)),
  ];

  const subtotalForm = dice.pick(words.subtotal);
  const countsGroups = has('counts') && !has('cutLabels') && !has('unlabelledTotals') && dice.oneIn(2);
  function subtotal(row: number, level: number): Line[] {
    const rows = everyRow.filter((other) => together(row, other, level));
    const form = has('cutLabels') ? '# total' : keyColumns.length > 1 ? `${words.total} # @` : subtotalForm;
    const label = filled(form, row, level);
    if (countsGroups) totals += 1;
    const count = countsGroups ? [cased(words.counted[0]).replace('@', String(rows.length))] : [];
    return lines(...totalLines(label, sums(rows), '-'), ...count, ...(has('bars') ? layout.totalRule('-') : ['']));
  }

  const blocks: Block[] = everyRow.flatMap((row) => {
    const starts = (level: number) => !together(row, row - 1, level);
    const headers = headed.flatMap((_, level) =>
      starts(level) ? ['  '.repeat(level) + filled(keyForm, row, level)] : [],
    );
    if (headers.length && row && !has('subtotals')) headers.unshift('');
    if (headers.length && has('repeatedHeading')) headers.push(...layout.heading);
    const values = shown.map((column) => {
      const repeats = column.role === 'key' && has('suppressedKeys') && !starts(keyColumns.indexOf(column));
      return repeats ? '' : column.cells[row].printed;
    });
    const record = [...lines(...headers), ...layout.record(row, values), ...(has('doubleSpaced') ? lines('') : [])];
    const ended = has('subtotals') ? [1, 0].filter((level) => keyColumns[level] && !together(row, row + 1, level)) : [];
    const opens = keyColumns.length > 0 && starts(hidden.length ? hidden.length - 1 : 0);
    return [{ lines: [...record, ...ended.flatMap((level) => subtotal(row, level))], row, opens }];
  });

  const end: string[] = [];
  const stated = (label: string, column: Column, error = 0) =>
    `${cased(label)} ${column.name}:`.padEnd(30) + sumOf(column, everyRow, error).trim().padStart(16);
  const error = has('wrongTotal') ? dice.between(500, 9000) : 0;
  if (has('totalOutsideColumn')) {
    end.push('', ...summed.map((column) => stated(words.total, column, error).replace(/: +/, ': ')));
  } else if (has('grandTotal')) {
    const label = has('cutLabels') ? 'Grand Total' : dice.pick(words.grand);
    end.push(...totalLines(cased(label), sums(everyRow, error), '='));
  }
  if (has('statistics')) {
    const mean = (...units: number[]) => Math.round(units.reduce(add) / units.length);
    [mean, Math.max, Math.min].forEach((statistic, at) => {
      const of = (column: Column) => column.print!(statistic(...column.cells.flatMap(({ units }) => units ?? [])));
      const values = shown.map((column) => (column.summed ? of(column) : ''));
      end.push(...layout.labelled(cased(words.statistics[at]), values, toRight));
    });
  }
  end.push(...layout.closing);
  if (has('summaryLikeRows')) {
    end.push('', `${cased(words.recap)} ${keyColumns[0].name}`, '');
    for (const first of everyRow.filter((row) => !together(row, row - 1, 0))) {
      const rows = everyRow.filter((row) => together(row, first, 0));
      end.push(...layout.labelled(keyOf(first, 0), sums(rows), false));
    }
  }
  if (has('summaryTotals')) end.push('', ...summed.map((column) => stated(words.total, column)));
  if (has('counts')) {
    end.push('', dice.pick(words.counted).replace('@', String(table.length)));
    totals += 1;
  }
  const other = has('otherTables') ? dice.pick(OTHER_TEXT) : { before: [], after: [] };
  const last = !has('flat') && !has('foreignLabels') && dice.oneIn(4) ? ['', '*** END OF REPORT ***'] : [];
  blocks.push({ lines: lines(...end, ...other.after, ...last) });

  const [company, title] = [cased(dice.pick(words.company)), cased(words.title)];
  const pageForm = cased(dice.pick([`${words.page} @`, `${words.page}: @`, `${words.page}    @`, '- @ -']));
  const inFooter = has('pages') && dice.oneIn(5);
  const stamp = dice.pick(['03/31/19', '2019-03-31  14:05', 'RPT410', 'Sun Mar 31']);
  const titled = has('pages') || (!has('flat') && !dice.oneIn(4));
  const continues = dice.oneIn(2);
  function pageHead(page: number, { row, opens }: Block): Line[] {
    const number = has('pages') && !inFooter ? pageForm.replace('@', String(page)) : '';
    const middle = (value: string) => value.padStart((layout.width + value.length) >> 1);
    const first = `${stamp}  `.padEnd((layout.width - company.length) >> 1) + company;
    const head = titled ? [`${first}  ${number.padStart(layout.width - first.length - 2)}`, middle(title), ''] : [];
    if (has('pageKey')) head.push(filled(keyForm, row ?? 0, 0), '');
    const again = row !== undefined && !opens && (continues || has('repeatedHeading'));
    const headers = again ? headed.map((_, level) => '  '.repeat(level) + filled(keyForm, row, level)) : [];
    if (!has('repeatedHeading')) return lines(...head, ...layout.heading, ...headers);
    return lines(...head, ...(again ? [...headers, ...layout.heading] : []));
  }

  const bodyLength = blocks.flatMap((block) => block.lines).length;
  const pageLength = has('pages') ? Math.min(dice.between(14, 50), Math.ceil(bodyLength / 3)) : Infinity;
  const pages: Line[][] = [];
  let used = 0;
  for (const block of blocks) {
    const full = block.row !== undefined && (used >= pageLength || (has('pageKey') && block.opens));
    if (!pages.length || full) {
      pages.push(pageHead(pages.length + 1, block));
      used = 0;
    }
    pages[pages.length - 1].push(...block.lines);
    used += block.lines.length;
  }

  const printed = lines(...other.before);
  const margin = has('tabs') || has('flat') ? 0 : dice.pick([0, 0, 1, 4]);
  const feedAlone = dice.oneIn(2);
  pages.forEach((page, at) => {
    if (inFooter) page.push(...lines('', pageForm.replace('@', String(at + 1)).padStart(layout.width >> 1)));
    const indent = margin + (has('shiftingColumns') && at % 2 ? dice.between(3, 12) : 0);
    const moved: Line[] = page.map(({ text, row, spans }) => ({
      text: (' '.repeat(indent) + text).replace(/ +$/, ''),
      row,
      spans: spans?.map((span) => ({ ...span, start: span.start + indent, end: span.end + indent })),
    }));
    if (at && has('midLineFormFeed')) {
      while (!printed[printed.length - 1].text) printed.pop();
      printed[printed.length - 1].text += `\f${moved.shift()!.text}`;
    } else if (at && has('formFeeds') && !feedAlone) moved[0].text = `\f${moved[0].text}`;
    else if (at) printed.push(...(has('formFeeds') ? lines('\f') : lines('', '')));
    printed.push(...moved);
  });

  const added = (['grandTotal', 'subtotals', 'summaryTotals'] as const).some(has);
  const covered = (column: Column) => (column.summed && added) || (column.role === 'amount' && has('runningBalance'));
  // With no opening balance to start from, a running balance proves nothing about the first amount.
  const provedFrom = added ? 0 : printed.findIndex(({ row }) => row === 1);
  const recordLength = !has('tabs') && dice.oneIn(4) ? layout.width + margin : 0;
  return {
    text: printed.map(({ text }) => `${text === '\f' ? text : text.padEnd(recordLength)}\n`).join(''),
    traits,
    columns: has('noHeading') ? undefined : table.columns.map(({ name }) => name),
    rows: everyRow.map((row) => table.columns.map(({ cells }) => cells[row].printed.trim())),
    plain: everyRow.map((row) => table.columns.map(({ cells }) => cells[row].plain)),
    totals,
    outcome: error ? 'differ' : rounded ? 'rounding' : totals ? 'agree' : 'nothing',
    amounts: printed.flatMap(({ spans = [] }, line) =>
      spans
        .filter(({ column }) => line >= provedFrom && covered(column))
        .map(({ start, end }) => ({ line, start, end })),
    ),
    rowLines: printed.flatMap(({ row }, line) => (row === undefined ? [] : [line])),
  };
}
