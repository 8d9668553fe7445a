import type { Column, Table } from './generated-table.js';
import type { Dice, Trait } from './generated-traits.js';

/** A printed line, with the row that it starts and the places of its amounts. */
export type Line = { text: string; row?: number; spans?: { start: number; end: number; column: Column }[] };

const NAME_WIDTH = 18;
const centred = (value: string, width: number) => value.padStart((width + value.length) >> 1).padEnd(width);

function wrapped(value: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of value.split(' ')) {
    if (lines.length && `${lines.at(-1)} ${word}`.length <= width) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** Gives each printed column its place, and sets headings, rows and totals in those places. */
export function layOut(dice: Dice, has: (trait: Trait) => boolean, table: Table, shown: Column[]) {
  const delimited = has('tabs') || has('bars');
  const tight = has('tightColumns');
  const stacked = shown.map(({ name }) => (has('multilineHeading') ? name.split(/ (?=\S+$)/) : [name]));
  if (has('multilineHeading') && stacked.every((parts) => parts.length === 1)) {
    const at = shown.findIndex(({ role }) => role === 'amount');
    stacked[at].push(table.cased(table.words.page === 'Page' ? 'Value' : 'EUR'));
    shown[at].name = stacked[at].join(' ');
  }
  const widths = shown.map((column, at) => {
    const below = table.second[at];
    const sizes = [...stacked[at], ...(below ? [below.name, ...below.cells.map((cell) => cell.printed)] : [])];
    const own = column.cells.map(({ printed }) => printed.length);
    const most = column.cells.reduce((sum, { units = 0 }) => sum + Math.abs(units) + 1, 0);
    const least = Math.max(...sizes.map(({ length }) => length), column.print?.(-most).length ?? 0);
    if (column.role === 'name' && Math.max(...own) > NAME_WIDTH) return Math.max(least, NAME_WIDTH);
    const label = has('cutLabels') && at === 0 ? 8 : 0;
    return Math.max(least, label, ...own) + (tight || label ? 0 : dice.between(0, column.role === 'name' ? 8 : 2));
  });
  const even = dice.oneIn(2) ? dice.between(2, 4) : 0;
  const bar = dice.pick([' | ', ' | ', '|', ' │ ']);
  const boxed = has('bars') && !dice.oneIn(3);
  const gaps = shown.map((_, at) => {
    if (has('bars')) return at ? bar : boxed ? bar.trimStart() : ' ';
    if (has('tabs')) return at ? '\t' : '';
    return ' '.repeat(at === 0 ? 0 : tight ? 1 : even || dice.between(2, 6));
  });
  const edge = boxed ? bar.trimEnd() : '';
  const starts = shown.map((_, at) => gaps.slice(0, at + 1).join('').length + widths.slice(0, at).reduce(add, 0));
  const width = starts[starts.length - 1] + widths[widths.length - 1] + edge.length;

  function set(values: string[], align = (at: number) => (shown[at].print ? 'right' : 'left') as string): Line {
    const line = { text: '', spans: [] as NonNullable<Line['spans']> };
    shown.forEach((column, at) => {
      const value = values[at] ?? '';
      const aligned = { left: value.padEnd(widths[at]), right: value.padStart(widths[at]) }[align(at)];
      const cell = has('tabs') ? value.trim() : (aligned ?? centred(value, widths[at]));
      const start = line.text.length + gaps[at].length + cell.search(/\S/);
      if (value.trim()) line.spans.push({ start, end: start + value.trim().length, column });
      line.text += gaps[at] + cell;
    });
    return { ...line, text: line.text + edge };
  }

  const dash = has('bars') && bar.includes('│') ? '─' : has('bars') ? '-' : dice.pick(['-', '-', '-', '=', '_']);
  const columnRule = set(widths.map((size) => dash.repeat(size))).text;
  const barRule = columnRule.replaceAll(' ', dash).replaceAll('|', '+').replaceAll('│', '┼');
  const fullRule = !has('tabs') && !has('flat') && dice.oneIn(2) ? [dash.repeat(width)] : [];
  const rule = has('bars') ? [barRule] : has('columnRules') ? [columnRule] : fullRule;
  const style = tight || delimited ? 'natural' : dice.pick(['natural', 'natural', 'natural', 'centre', 'left']);
  // A heading that is not over its values can be read only where a rule shows the column.
  const align = style === 'natural' || !has('columnRules') ? undefined : () => style;
  const depth = Math.max(...stacked.map(({ length }) => length));
  const fromTop = dice.oneIn(4);
  const names = Array.from({ length: depth }, (_, line) => {
    const parts = stacked.map((words) => words[fromTop ? line : line - depth + words.length]);
    return set(parts, align).text;
  });
  if (table.second.length) names.push(set(table.second.map(({ name }) => name)).text);
  const above = boxed || (!has('bars') && !has('columnRules') && dice.oneIn(3)) ? rule : [];
  const below = !delimited && !has('flat') && dice.oneIn(3) ? [''] : [];
  const pushesDown = dice.oneIn(2);
  const nameAt = shown.findIndex(({ role }) => role === 'name');

  return {
    width,
    heading: has('noHeading') ? [] : [...above, ...names, ...rule, ...below],
    closing: boxed ? [barRule] : [],
    set,

    record(row: number, values: string[]): Line[] {
      const only = (value: string) => ({ text: set(shown.map((_, at) => (at === nameAt ? value : ''))).text });
      if (has('wrappedValues')) {
        const [first, ...rest] = wrapped(values[nameAt], widths[nameAt]);
        return [{ ...set(values.map((value, at) => (at === nameAt ? first : value))), row }, ...rest.map(only)];
      }
      if (has('overflow') && pushesDown && values[nameAt].length > widths[nameAt]) {
        const rest = set(values.map((value, at) => (at > nameAt ? value : '')));
        return [{ text: set(values.slice(0, nameAt + 1)).text, row }, rest];
      }
      const second = table.second.map(({ cells }) => cells[row].printed);
      return [{ ...set(values), row }, ...(second.length ? [{ text: set(second).text }] : [])];
    },

    /** A line of figures, whose label takes the room left of the first one, or a line of its own. */
    labelled(label: string, values: string[], toRight: boolean): string[] {
      if (has('cutLabels')) return [set([label.slice(0, 8), ...values.slice(1)]).text];
      if (has('tabs') || (has('bars') && label.length <= widths[nameAt])) {
        return [set(values.map((value, at) => (at === nameAt ? label : value))).text];
      }
      const { text } = set(values);
      const room = starts[shown.findIndex(({ print }) => print)] - (has('bars') ? 3 : 2);
      if (label.length > room - starts[0]) return [label, text];
      const placed = toRight ? label.padStart(room - starts[0]) : label.padEnd(room - starts[0]);
      return [text.slice(0, starts[0]) + placed + text.slice(room)];
    },

    totalRule(mark: string): string[] {
      if (delimited) return has('bars') ? [barRule] : [];
      return [set(shown.map(({ summed }, at) => (summed ? mark.repeat(widths[at]) : ''))).text];
    },
  };
}

export function add(sum: number, value: number): number {
  return sum + value;
}
