import type { Dice, Trait } from './generated-traits.js';
import { ABBREVIATED, ENGLISH, ENGLISH_WORDS, FOREIGN, STREETS, TAILS, TOWNS } from './generated-words.js';

/** `units` counts the last decimal place. `exact` is what the program held before it rounded, in tenths of that. */
export type Cell = { printed: string; plain: string; units?: number; exact?: number };
export type Column = {
  name: string;
  role: 'key' | 'code' | 'name' | 'text' | 'count' | 'amount' | 'balance' | 'second';
  cells: Cell[];
  /** Prints a number as the column does, with room for a trailing sign. */
  print?: (units: number) => string;
  summed?: boolean;
};
export type Table = ReturnType<typeof inventTable>;

const text = (value: string): Cell => ({ printed: value, plain: value });
const digits = (value: number, width: number) => String(value).padStart(width, '0');

function plainNumber(units: number, decimals: number): string {
  const all = digits(Math.abs(units), decimals + 1);
  return (units < 0 ? '-' : '') + (decimals ? `${all.slice(0, -decimals)}.${all.slice(-decimals)}` : all);
}

type Edit = (figure: string, negative: boolean) => string;
const minus: Edit = (figure, negative) => (negative ? '-' : '') + figure;
const dollar: Edit = (figure, negative) => minus(`$${figure}`, negative);
const trailing: Edit = (figure, negative) => figure + (negative ? '-' : ' ');
const starred: Edit = (figure, negative) => trailing(`$${figure.padStart(12, '*')}`, negative);
const noZero: Edit = (figure, negative) => `$${figure.replace(/^0\./, '.')}${negative ? '-' : '+'}`;
const SIGNS: Edit[] = [
  trailing,
  (figure, negative) => figure + (negative ? ' -' : '  '),
  (figure, negative) => (negative ? `(${figure})` : `${figure} `),
  (figure, negative) => figure + (negative ? 'CR' : '  '),
];

/** Invents the columns and rows of a report, sorted by its keys. */
export function inventTable(dice: Dice, has: (trait: Trait) => boolean) {
  const foreign = has('foreignLabels');
  const words = foreign
    ? dice.pick(FOREIGN)
    : { ...dice.pick(ENGLISH), ...ENGLISH_WORDS, ...(has('abbreviatedLabels') ? ABBREVIATED : {}) };
  const capitals = !dice.oneIn(3);
  const cased = (value: string) => (capitals ? value.toUpperCase() : value);
  const grouped = (['subtotals', 'groupHeaders', 'suppressedKeys', 'pageKey', 'summaryLikeRows'] as const).some(has);
  const levels = has('twoLevels') || (has('groupHeaders') && has('suppressedKeys')) ? 2 : grouped ? 1 : 0;
  const keyWords = levels === 2 ? words.keys : levels ? [dice.pick(words.keys)] : [];

  let keys: string[][] = [[]];
  for (const [, ...values] of keyWords) {
    keys = keys.flatMap((outer) =>
      values.slice(0, dice.between(levels === 2 ? 2 : 3, 4)).map((key) => [...outer, key]),
    );
  }
  const groupSize = (at: number) => (at && dice.oneIn(8) ? 1 : dice.between(3, 9));
  keys = keys.flatMap((key, at) => Array(levels ? groupSize(at) : dice.between(has('pages') ? 25 : 8, 50)).fill(key));

  const column = (name: string, role: Column['role'], cell: (row: number) => Cell): Column => ({
    name: cased(name),
    role,
    cells: keys.map((_, row) => cell(row)),
  });
  const thousands = dice.oneIn(3) ? '' : words.marks[0];
  const numbers = (name: string, role: Column['role'], decimals: number, edit: Edit, of: (row: number) => number) => {
    const print = (units: number) => {
      const [whole, fraction] = plainNumber(Math.abs(units), decimals).split('.');
      const spaced = decimals || !foreign ? whole.replace(/\B(?=(\d{3})+$)/g, thousands) : whole;
      return edit(spaced + (fraction ? words.marks[1] + fraction : ''), units < 0);
    };
    const made = column(name, role, (row) => {
      const units = of(row);
      const lost = has('rounding') && role === 'amount' ? dice.between(1, 4) : 0;
      return { printed: print(units), plain: plainNumber(units, decimals), units, exact: units * 10 + lost };
    });
    return { ...made, print } as Column;
  };

  let serial = dice.between(1000, 4000);
  const codeOf = dice.pick([String, (n) => digits(n, 6), (n) => `A${n}`, (n) => `${digits(n % 37, 2)}-${n}`]);
  const code = column(dice.pick(words.code), 'code', () => text(codeOf((serial += dice.between(1, 60)))));
  const long = has('wrappedValues') || has('overflow');
  const name = column(dice.pick(words.name), 'name', (row) => {
    const tail = long && (row === 2 || (row > 2 && dice.oneIn(has('overflow') ? 9 : 3)));
    let value = dice.pick(words.names);
    while (tail && value.length < 22) value += ` ${dice.pick(TAILS)}`;
    return text(cased(value));
  });
  const front = dice.oneIn(4) ? [name, code] : [code, name];

  const dayOf = dice.pick<(month: string, day: string) => string>(
    has('alignedSpaces')
      ? [
          (month, day) => `${day} ${['Jan', 'Feb', 'Mar'][Number(month) % 3]} 2019`,
          (month, day) => `2019-${month}-${day} ${month}:${digits(dice.between(0, 59), 2)}`,
        ]
      : [(m, d) => (foreign ? `${d}.${m}.2019` : `${m}/${d}/19`), (m, d) => `2019-${m}-${d}`, (_, d) => `${d}-MAR-19`],
  );
  if (has('alignedSpaces') || dice.oneIn(2)) {
    const day = () => text(dayOf(digits(dice.between(1, 12), 2), digits(dice.between(1, 28), 2)));
    front.push(column(dice.pick(words.date), 'text', day));
  }
  if (has('blankCells')) {
    const note = (row: number) => text(row === 1 || (row !== 2 && dice.oneIn(2)) ? '' : cased(dice.pick(words.notes)));
    front.push(column(dice.pick(words.note), 'text', note));
  }

  const figures: Column[] = [];
  if (has('missingNumbers') || dice.oneIn(2)) {
    const count = numbers(dice.pick(words.count), 'count', 0, minus, () => dice.between(1, dice.pick([9, 60, 400])));
    const mark = dice.pick(['%%%%', '.', 'M', 'N/A', '*****', '1,612K']);
    if (has('missingNumbers')) count.cells = count.cells.map((cell, row) => (row % 7 === 3 ? text(mark) : cell));
    figures.push({ ...count, summed: !has('missingNumbers') && dice.oneIn(2) });
  }
  const odd = has('oddNumbers');
  const edit = dice.pick(odd ? [...SIGNS, ...(foreign ? [] : [starred, noZero])] : foreign ? [minus] : [minus, dollar]);
  const signed = odd || has('runningBalance') || dice.oneIn(4);
  const decimals = !foreign && dice.oneIn(6) ? 0 : 2;
  const amountNames = dice.shuffled(words.amounts).slice(0, has('runningBalance') ? 1 : dice.between(1, 3));
  amountNames.forEach((heading, at) => {
    const most = dice.pick([9_999, 99_999, 999_999]);
    const amount = (row: number) =>
      dice.between(20, dice.oneIn(4) ? 999 : most) * (signed && (row === 1 || dice.oneIn(6)) ? -1 : 1);
    const made = numbers(heading, 'amount', decimals, edit, amount);
    if (has('blankCells') && at) made.cells = made.cells.map((cell, row) => (row % 4 === at ? text('') : cell));
    figures.push({ ...made, summed: at === amountNames.length - 1 || !dice.oneIn(4) });
  });
  if (has('runningBalance')) {
    const changes = figures[figures.length - 1].cells;
    let balance = 0;
    figures.push(numbers(words.balance, 'balance', decimals, edit, (row) => (balance += changes[row].units ?? 0)));
  }
  const second = has('twoLineRecords')
    ? [
        column('Town', 'second', () => text(cased(dice.pick(TOWNS)))),
        column('Address', 'second', () => text(cased(dice.pick(STREETS)))),
      ]
    : [];
  const keyColumns = keyWords.map(([label], level) => column(label, 'key', (row) => text(cased(keys[row][level]))));
  const columns = [...keyColumns, ...front, ...figures, ...second];
  return { words, cased, columns, keyColumns, second, length: keys.length };
}
