import { MullionError } from '../../errors.js';
import { didYouMean } from '../../text/nearest.js';
import { asHeading } from './find-heading.js';
import { Line, LONGEST_ROW } from './line.js';
import type { StructureOptions } from './structure.js';
import type { TableLayout } from './table-layout.js';

/** A column of a template. Positions count from 1. */
export interface TemplateColumn {
  name: string;
  /** Where it starts in the line. It ends where the next starts. A delimited file's columns have none. */
  from?: number;
  /** The line of its record, where a record has several. */
  line?: number;
  /** Each value of a `code` has a digit. Default: guessed. */
  type?: 'number' | 'code' | 'text';
  /** A blank repeats the value above. */
  carry?: boolean;
  /** It starts just at `from`, even in the middle of a word. */
  tight?: boolean;
  hidden?: boolean;
}

/** A kind of line that names the group of the rows below it. */
export interface TemplateGroup {
  /** What such a line starts with. Without one, it is known by the position `from` at which it starts. */
  label?: string;
  from?: number;
  columns: string[];
  /** It stands above the column headings. */
  above?: boolean;
  hidden?: boolean;
}

/** The guesses about one table of a report, fixed for other reports of its kind. It is stored as JSON. */
export interface Template {
  version: 1;
  /** The lines of the table's heading, or a delimited file's column names. */
  heading?: string[];
  columns: TemplateColumn[];
  groups?: TemplateGroup[];
  decimalMark?: '.' | ',';
  /** Examples of lines that are rows, and that are not, with 9 for any digit. */
  rows?: string[];
  notRows?: string[];
}

const MOST_ITEMS = 1000;

type Test = [wanted: string, accepts: (value: unknown) => boolean];

const isText = (value: unknown): boolean => typeof value === 'string' && value.length <= LONGEST_ROW;
const listOf = (what: string, accepts: (value: unknown) => boolean): Test => [
  `a list of ${what}`,
  (value) => Array.isArray(value) && value.length <= MOST_ITEMS && value.every(accepts),
];
const upTo = (most: number): Test => [
  `a whole number from 1 to ${most}`,
  (value) => Number.isInteger(value) && Number(value) >= 1 && Number(value) <= most,
];
const oneOf = (...values: unknown[]): Test => [
  values.map((value) => JSON.stringify(value)).join(' or '),
  (value) => values.includes(value),
];
const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const [TEXT, TEXTS, OBJECTS, FLAG]: Test[] = [
  ['a text', isText],
  listOf('texts', isText),
  listOf('objects', isObject),
  oneOf(true, false),
];

const TEMPLATE = {
  version: oneOf(1),
  heading: TEXTS,
  columns: OBJECTS,
  groups: OBJECTS,
  decimalMark: oneOf('.', ','),
  rows: TEXTS,
  notRows: TEXTS,
};
const COLUMN = {
  name: TEXT,
  from: upTo(LONGEST_ROW),
  line: upTo(9),
  type: oneOf('number', 'code', 'text'),
  carry: FLAG,
  tight: FLAG,
  hidden: FLAG,
};
const GROUP = { label: TEXT, from: upTo(LONGEST_ROW), columns: TEXTS, above: FLAG, hidden: FLAG };

/** Checks that a value is a template. `name` is what messages call it. */
export function checkTemplate(value: unknown, name = 'the template'): Template {
  const fail = (problem: string): never => {
    throw new MullionError('BAD_TEMPLATE', `${name}: ${problem}`);
  };
  const check = (object: object, tests: Record<string, Test>, required: string[], place: string): void => {
    for (const key of required) if (Reflect.get(object, key) === undefined) fail(`${place}"${key}" is missing`);
    for (const [key, member] of Object.entries(object)) {
      if (!Object.hasOwn(tests, key)) fail(`${place}"${key}" is unknown${didYouMean(key, Object.keys(tests))}`);
      if (member !== undefined && !tests[key][1](member)) fail(`${place}"${key}" must be ${tests[key][0]}`);
    }
  };
  if (!isObject(value)) return fail('it must be a JSON object');
  if (Number(Reflect.get(value, 'version')) > 1) fail('it was written for a later version of Mullion');
  check(value, TEMPLATE, ['version', 'columns'], '');
  const template = value as Template;
  const { columns, groups = [], heading } = template;
  if (columns.every(({ hidden }) => hidden)) fail('it has no column to show');
  for (const [i, column] of columns.entries()) {
    check(column, COLUMN, ['name', ...(columns[0].from === undefined ? [] : ['from'])], `column ${i + 1}: `);
    const [before, { line = 1, from = Infinity }] = [columns[i - 1], column];
    const step = line - (before ? (before.line ?? 1) : 0);
    if (step < 0 || step > 1 || (step === 0 && from <= (before.from ?? 0)))
      fail(`column ${i + 1} does not come after the one before it`);
  }
  for (const [i, group] of groups.entries()) {
    check(group, GROUP, ['columns', ...(group.label ? [] : ['from'])], `group ${i + 1}: `);
    if (group.columns.length === 0) fail(`group ${i + 1} has no columns`);
  }
  if (columns[0].from !== undefined && heading?.every((text) => new Line(text).isRule || text.trim() === ''))
    fail('"heading" has no names; leave it out');
  return template;
}

/** What a template tells the structure. */
export function givenBy({
  heading,
  columns,
  groups = [],
  decimalMark,
  rows = [],
  notRows = [],
}: Template): NonNullable<StructureOptions['given']> & { header?: string[] } {
  const isDelimited = columns[0].from === undefined;
  const parts = [...new Set(columns.map(({ line = 1 }) => line))].map((part) =>
    columns.filter(({ line = 1 }) => line === part),
  );
  const examples = (texts: string[]): Line[] => texts.map((text) => new Line(text));
  return {
    heading: heading && !isDelimited ? asHeading(examples(heading).filter((line) => !line.isBlank)) : undefined,
    header: isDelimited ? (heading ?? []) : undefined,
    lines: parts.map((own) =>
      own.map(({ name, from = 1, type, carry, hidden }, i) => ({
        name,
        from: i === 0 ? 0 : from - 1,
        to: (own[i + 1]?.from ?? Infinity) - 1,
        cuts: own[i + 1]?.tight,
        carries: carry,
        isHidden: hidden,
        ...(type && { type }),
      })),
    ),
    groups: groups.map(({ label = '', from = 1, columns: names, above = false, hidden }) => ({
      label,
      indent: from - 1,
      names,
      isAbove: above,
      isHidden: hidden,
    })),
    decimalMark,
    rows: examples(rows),
    notRows: examples(notRows),
  };
}

const unlessEmpty = <Item>(items: Item[]): Item[] | undefined => (items.length > 0 ? items : undefined);

export function templateOf({ heading, header, lines, groups, decimalMark, rows, notRows }: TableLayout): Template {
  const columns = lines.flatMap((fields, part) =>
    fields.map(({ name, from, type, carries, isHidden }, i) => ({
      name,
      from: header ? undefined : from + 1,
      line: part > 0 ? part + 1 : undefined,
      type,
      carry: carries || undefined,
      tight: fields[i - 1]?.cuts || undefined,
      hidden: isHidden || undefined,
    })),
  );
  const texts = (some: Line[] = []): string[] | undefined => unlessEmpty(some.map(({ text }) => text.trimEnd()));
  const kinds = groups.map(({ label, indent, names, isAbove, isHidden }) => ({
    ...(label ? { label } : { from: indent + 1 }),
    columns: names,
    above: isAbove || undefined,
    hidden: isHidden,
  }));
  const template = {
    version: 1,
    heading: header ?? texts(heading?.lines),
    columns,
    groups: unlessEmpty(kinds),
    decimalMark,
    rows: texts(rows),
    notRows: texts(notRows),
  };
  return JSON.parse(JSON.stringify(template)) as Template;
}

/** A template as JSON for a person, with a column or a line of the report to a line. */
export function templateText(template: Template): string {
  const flat = (value: unknown): string =>
    isObject(value)
      ? `{ ${Object.entries(value)
          .map(([key, member]) => `"${key}": ${JSON.stringify(member)}`)
          .join(', ')} }`
      : JSON.stringify(value);
  const members = Object.entries(template).map(
    ([key, value]) =>
      `  "${key}": ${Array.isArray(value) ? `[\n    ${value.map(flat).join(',\n    ')}\n  ]` : flat(value)}`,
  );
  return `{\n${members.join(',\n')}\n}\n`;
}
