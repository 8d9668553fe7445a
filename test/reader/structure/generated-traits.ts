/** Seeded choices: the same seed gives the same report on every machine. */
export class Dice {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed + 1, 0x9e3779b1);
  }

  /** A whole number from `low` to `high`, both included. */
  between(low: number, high: number): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.#state ^ (this.#state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return low + (((mixed ^ (mixed >>> 16)) >>> 0) % (high - low + 1));
  }

  oneIn(times: number): boolean {
    return this.between(1, times) === 1;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.between(0, items.length - 1)];
  }

  shuffled<T>(items: readonly T[]): T[] {
    const left = [...items];
    return items.map(() => left.splice(this.between(0, left.length - 1), 1)[0]);
  }
}

export const TRAITS = [
  'flat', // A heading and rows, and nothing else.
  'grandTotal',
  'subtotals',
  'counts', // How many rows were printed.
  'pages',
  'formFeeds',
  'midLineFormFeed', // The next page starts on the last line of this one.
  'otherTables', // Smaller tables and other text around the largest table.
  'multilineHeading',
  'columnRules',
  'noHeading',
  'oddNumbers', // Such as `400 -`, `(12.00)`, `12.00CR`, `$.00+` and `$***750`.
  'missingNumbers', // `%%%%`, `1,612K` or a letter, in a column that has no total.
  'groupHeaders',
  'suppressedKeys', // A key is printed only when it changes.
  'pageKey', // A key stands in the page header.
  'twoLevels', // Groups within groups.
  'wrappedValues', // A long text goes on in its column on the next line.
  'twoLineRecords', // Each record has a second line of fields, with a heading of its own.
  'overflow', // A long value pushes the rest of its row to the right, or down a line.
  'shiftingColumns', // The table moves sideways between pages.
  'tabs',
  'bars',
  'tightColumns', // One space apart.
  'alignedSpaces', // A value has a space at the same place in every row.
  'repeatedHeading', // For each group.
  'summaryLikeRows', // A recap by group, printed in the columns of the rows.
  'blankCells', // Really blank, and no repeated key.
  'doubleSpaced',
  'totalOutsideColumn',
  'summaryTotals', // `label: value` at the end.
  'cutLabels',
  'abbreviatedLabels',
  'foreignLabels',
  'unlabelledTotals', // Only a rule marks them.
  'statistics', // Averages, highs and lows among the totals.
  'runningBalance',
  'rounding', // The totals are sums of figures that had more decimals.
  'wrongTotal', // Never picked by a seed: ask for it.
] as const;

export type Trait = (typeof TRAITS)[number];

const KEYS: Trait[] = ['groupHeaders', 'suppressedKeys', 'pageKey'];

const NEEDS: Partial<Record<Trait, Trait[]>> = {
  formFeeds: ['pages'],
  midLineFormFeed: ['formFeeds', 'pages'],
  pageKey: ['pages'],
  shiftingColumns: ['pages'],
  twoLevels: ['groupHeaders', 'subtotals'],
  repeatedHeading: ['groupHeaders'],
  summaryLikeRows: ['grandTotal'],
  totalOutsideColumn: ['grandTotal'],
  cutLabels: ['subtotals', 'grandTotal'],
  abbreviatedLabels: ['grandTotal'],
  foreignLabels: ['grandTotal'],
  unlabelledTotals: ['grandTotal'],
  statistics: ['grandTotal'],
  rounding: ['grandTotal'],
  wrongTotal: ['grandTotal'],
};

/** What no program prints together, or no person could read with certainty. */
const UNDELIMITED: Trait[] = ['overflow', 'tightColumns', 'twoLineRecords', 'totalOutsideColumn', 'shiftingColumns'];
const CLASHES: Partial<Record<Trait, readonly Trait[]>> = {
  flat: TRAITS.filter((trait) => trait !== 'flat'),
  noHeading: [
    ...(['multilineHeading', 'columnRules', 'repeatedHeading', 'tightColumns', 'twoLineRecords'] as const),
    ...(['alignedSpaces', 'shiftingColumns', 'summaryTotals', 'totalOutsideColumn', 'overflow'] as const),
  ],
  tabs: [...UNDELIMITED, 'bars', 'wrappedValues', 'columnRules', 'multilineHeading', 'unlabelledTotals', 'cutLabels'],
  bars: [...UNDELIMITED, 'doubleSpaced', 'cutLabels'],
  groupHeaders: ['pageKey'],
  suppressedKeys: ['pageKey'],
  twoLineRecords: ['wrappedValues', 'overflow', 'multilineHeading', 'columnRules', 'summaryLikeRows'],
  overflow: ['wrappedValues', 'tightColumns', 'blankCells'],
  unlabelledTotals: ['cutLabels', 'abbreviatedLabels', 'totalOutsideColumn', 'statistics'],
  cutLabels: ['abbreviatedLabels', 'totalOutsideColumn', 'foreignLabels'],
  abbreviatedLabels: ['foreignLabels'],
  rounding: ['runningBalance', 'wrongTotal'],
};

const withNeeds = (traits: readonly Trait[]): Trait[] => [
  ...new Set(traits.flatMap((trait) => [trait, ...(NEEDS[trait] ?? [])])),
];

function clashIn(traits: Trait[]): string | undefined {
  for (const trait of traits) {
    const other = CLASHES[trait]?.find((candidate) => traits.includes(candidate));
    if (other) return `${trait} and ${other}`;
  }
  return undefined;
}

/** The traits asked for with those that they need, or else two to five that go together. */
export function chooseTraits(dice: Dice, asked?: readonly Trait[]): Trait[] {
  if (asked) {
    const unknown = asked.find((trait) => !TRAITS.includes(trait));
    if (unknown) throw new Error(`There is no trait ${unknown}.`);
    const clash = clashIn(withNeeds(asked));
    if (clash) throw new Error(`${clash} do not go together.`);
    return withNeeds(asked);
  }
  // The traits that real reports have most often come up most often.
  const common: Trait[] = ['grandTotal', 'subtotals', 'pages', 'counts', 'columnRules', 'multilineHeading', ...KEYS];
  const rare = TRAITS.filter((trait) => trait !== 'flat' && trait !== 'wrongTotal');
  const wanted = dice.between(2, 5);
  let traits: Trait[] = [];
  while (traits.length < wanted) {
    const more = withNeeds([...traits, dice.pick(dice.oneIn(3) ? common : rare)]);
    if (more.length <= 5 && !clashIn(more)) traits = more;
  }
  return traits;
}
