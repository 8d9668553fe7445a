import type { DecimalMark } from './amounts.js';
import type { Extent, Line } from './line.js';

/** Each value of a `code` has a digit, as dates and account numbers do. */
export type FieldType = 'number' | 'code' | 'text';

/** A column of a table, and where its values lie in a line. */
export interface Field {
  name: string;
  /** Its borders. Each field starts where the one before it ends. */
  from: number;
  to: number;
  type: FieldType;
  /** Where nearly all its values start, or end. */
  left?: number;
  right?: number;
  /** All that its values have covered. */
  extent: Extent;
  /** Every row has a value here. */
  isRequired: boolean;
  /** A blank repeats the value above. */
  carries?: boolean;
  /** Its right border goes through words, because values touch. */
  cuts?: boolean;
  /** The width at which its values are broken in the middle of a word. */
  brokenAt?: number;
  /** Its amounts have several currencies or units, which a plain number would lose. */
  hasUnits?: boolean;
  isHidden?: boolean;
}

/** The column headings of a table. */
export interface Heading {
  /** With its rules. */
  lines: Line[];
  /** The line that names most columns. */
  main: Line;
  /** The rule that shows the columns, if one does. */
  rule?: Line;
}

/** One kind of line that names the group of the rows below it. */
export interface GroupKind {
  /** What each such line starts with. Without a label, it is known by its indent. */
  label: string;
  indent: number;
  /** The columns that it gives. */
  names: string[];
  /** It stands above the column headings. */
  isAbove: boolean;
  isHidden?: boolean;
}

/** How a column of running balances follows from the others, by the places of fields among all. */
export interface Balance {
  field: number;
  terms: [field: number, sign: 1 | -1][];
  /** The newest row comes first. */
  isReversed: boolean;
}

/** All that is known of how one table is printed. */
export interface TableLayout {
  heading?: Heading;
  /** Of a delimited file: the names that it gives its columns, or empty ones. */
  header?: string[];
  /** The fields of each line of a record. */
  lines: Field[][];
  /** Outermost first. */
  groups: GroupKind[];
  /** The shapes of the lines that each page repeats. */
  furniture: Set<string>;
  decimalMark: DecimalMark;
  /** The pieces that bars split a row into, and the first of them that is a field. */
  bars?: { count: number; first: number };
  /** Its heading comes again, as on each page. */
  isHeadedAgain?: boolean;
  /** A number by itself is that of its page. */
  numbersPages?: boolean;
  /** A blank line follows each row. */
  isSpaced: boolean;
  /** How many fields of its first line a row usually fills. */
  usualFilled: number;
  /** Its first rows, among which a running balance is looked for when totals are to be checked. */
  sample: string[][];
  /** Examples that a person gave of lines that are rows, and that are not. */
  rows: Line[];
  notRows: Line[];
}

/** A table from one of its headings on. A page may have it some columns further right than its layout does. */
export interface Section {
  layout: TableLayout;
  shift: number;
}

/** A `title` is whatever belongs to the page and not to the table. */
export type Role = 'blank' | 'rule' | 'title' | 'heading' | 'group' | 'row' | 'continuation' | 'total' | 'other';

/** What a line is. */
export interface Finding {
  role: Role;
  /** Of a row or a continuation: its values. Of a group's header: those of its kind. */
  cells?: string[];
  /** Of a continuation: the line of the record whose fields it has. Of a header: the place of its kind. */
  part?: number;
  /** Of a total: the names that stand over its figures. */
  labels?: Line;
}

/** Gets each line in turn. The line is moved to where the section's layout expects it. */
export type Listener = (line: Line, finding: Finding, section: Section | undefined) => void;
