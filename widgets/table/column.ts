import { ALIGN, checkOptions, FLAG, FUNCTION, NUMBER, STYLED } from '../../src/arguments.js';
import type { Look } from '../../src/desktop/drawing/canvas.js';
import { type StyledText, valueText } from '../../src/desktop/drawing/styled.js';
import { MullionError } from '../../src/errors.js';
import { createMask, type Mask } from '../../src/mask/mask.js';
import type { Align } from '../../src/text/fit.js';
import { textWidth } from '../../src/text/graphemes.js';
import { plainOf } from '../../src/text/pieces.js';
import type { AnswerRules } from '../answer-rules.js';
import { ANSWER_RULES } from '../answer-rules.js';
import { fitted, plainText } from '../rows/cell-text.js';
import { isArray, type RowSource } from '../rows/source.js';
import { answerFor, type CellFormat, isUtcDay, valueFor } from './cell-value.js';
import type { TableSort } from './options.js';
import { comparedIndexes, sortedIndexes } from './sorting.js';

/** A column of a table. Its mask shows its values, and checks them when they are edited. */
export interface TableColumn<Row, Text extends StyledText = string> extends Omit<AnswerRules, 'password'> {
  /** Default: the key. */
  title?: Text;
  /** The property of a row that it shows. */
  key?: keyof Row;
  /** Gives the value, in place of `key`. */
  value?(row: Row): unknown;
  /** What to show, where that is not the value that is sorted and edited. */
  text?(row: Row): Text;
  style?(row: Row): Look | undefined;
  /** Default: it fits its title and the widest value that has been in view. */
  width?: number;
  /** Takes a share of the table's spare width. With no `width`, it also gives way when there is too little. */
  grow?: boolean;
  /** Default: numbers to the right, and the rest to the left. */
  align?: Align;
  /** Default: true. */
  sortable?: boolean;
  /** Orders two rows of an array, ascending, in place of the order of their values. */
  compare?(a: Row, b: Row): number;
  /** Lets its cells be edited. The answer is stored in the row's `key`, if there is one, and goes to `onEdit`. */
  editable?: boolean;
}

const WIDEST_FITTED = 40;
const WIDEST = 1000;
const DATES_COMPARED = 1000;
const TICK = '✓';
/** Not a blank, which stands for no value. */
const NO_TICK = '·';

const isNumeric = (value: unknown): boolean => typeof value === 'number' || typeof value === 'bigint';

const COLUMN_OPTIONS = {
  ...ANSWER_RULES,
  title: STYLED,
  width: NUMBER,
  grow: FLAG,
  align: ALIGN,
  sortable: FLAG,
  editable: FLAG,
  compare: FUNCTION,
  value: FUNCTION,
  text: FUNCTION,
  style: FUNCTION,
};

/** A column as it is now: its width, and how it reads, shows and stores a row's value. */
export class Column<Row> {
  readonly title: StyledText;
  readonly #mask: Mask | undefined;
  /** What the program or a person chose. */
  #chosenWidth: number | undefined;
  #widestSeen = 0;
  #numeric: boolean;
  /** The rows that tell what it holds: all those of an array, or one of each kind from a source. */
  #known: readonly Row[] = [];
  #utc: boolean | undefined;
  readonly #format: CellFormat;

  constructor(readonly options: TableColumn<Row, StyledText>) {
    options = checkOptions(options, COLUMN_OPTIONS);
    const { title, key, value, text, mask, width } = options;
    this.title = title ?? plainText(key);
    if (key === undefined && !value && !text) {
      throw new MullionError(
        'BAD_OPTION',
        `the column "${plainOf(this.title)}" needs a key, or a value or text function`,
      );
    }
    if (width !== undefined && !(Number.isInteger(width) && width > 0)) {
      throw new MullionError(
        'BAD_OPTION',
        `the width of the column "${plainOf(this.title)}" must be 1 or more, not ${width}`,
      );
    }
    this.#mask = mask === undefined ? undefined : createMask(mask, options);
    this.#numeric = this.#mask?.editing.field.align === 'right';
    this.#chosenWidth = width;
    this.#format = { mask: mask ?? '', inUtc: () => (this.#utc ??= this.#holdsUtcDays()) };
  }

  get width(): number {
    return this.#chosenWidth ?? Math.max(1, textWidth(this.title), this.#widestSeen);
  }

  /** Its options as a getter gives them, with plain text. */
  get plainOptions(): TableColumn<Row> {
    const { title, text, ...rest } = this.options;
    const plain = { title: title && plainOf(title), text: text && ((row: Row) => plainOf(text(row))) };
    return { ...rest, ...(title !== undefined && { title: plain.title }), ...(text && { text: plain.text }) };
  }

  get align(): Align {
    return this.options.align ?? (this.#numeric ? 'right' : 'left');
  }

  get grows(): boolean {
    return this.options.grow === true && this.#chosenWidth === this.options.width;
  }

  get shrinks(): boolean {
    return this.grows && this.#chosenWidth === undefined;
  }

  /** With no width, it fits the rows that it sees from now on. */
  resize(width: number | undefined): void {
    this.#chosenWidth = width === undefined ? undefined : Math.max(1, Math.min(width, WIDEST));
    this.#widestSeen = 0;
  }

  /** Takes note of a row that is in view. */
  see(row: Row, rows: RowSource<Row>): void {
    const value = this.valueIn(row);
    this.#numeric ||= isNumeric(value);
    if (isArray(rows)) this.#known = rows;
    else if (
      !this.#known.some((other) => typeof this.valueIn(other) === typeof value && !this.valueIn(other) === !value)
    )
      this.#known = [...this.#known, row];
    if (this.#chosenWidth !== undefined) return;
    this.#widestSeen = Math.max(this.#widestSeen, textWidth(fitted(this.textIn(row), WIDEST_FITTED)));
  }

  valueIn(row: Row): unknown {
    const { key, value, text } = this.options;
    if (value) return value(row);
    return key === undefined ? text && plainOf(text(row)) : row[key];
  }

  /** The indexes of the rows, in this column's order. */
  sortedIndexes(rows: readonly Row[], descending: boolean): number[] {
    const { compare } = this.options;
    if (compare) return comparedIndexes(rows, compare, descending);
    const values = Array.from(rows, (row) => (row === undefined ? row : this.valueIn(row)));
    return sortedIndexes(values, descending);
  }

  /** An order by this column, with its key. That is not enumerable, so a program that stores orders sees no change. */
  keyed(order: TableSort): TableSort {
    return Object.defineProperty({ ...order }, 'key', { value: this.options.key, enumerable: false });
  }

  answerIn(row: Row): string {
    return this.answerFor(this.valueIn(row));
  }

  answerFor(value: unknown): string {
    return answerFor(value, this.#format);
  }

  /** A value that does not fit the mask shows as it is. */
  textIn(row: Row): StyledText {
    if (this.options.text) return this.options.text(row);
    const value = this.valueIn(row);
    if (typeof value === 'boolean' && !this.#mask) return value ? TICK : NO_TICK;
    if (Array.isArray(value) && Array.isArray(valueText(value))) return valueText(value);
    const text = this.answerFor(value);
    try {
      return this.#mask?.format(text).trim() ?? text;
    } catch (error) {
      if (error instanceof MullionError) return text;
      throw error;
    }
  }

  #holdsUtcDays(): boolean {
    const values = this.#known
      .slice(0, DATES_COMPARED)
      .flatMap((row) => (row === undefined ? [] : [this.valueIn(row)]));
    return values.every((value) => !(value instanceof Date) || isUtcDay(value));
  }

  /** Stores an answer as the type that the row held. Returns why it cannot, if it cannot. */
  store(row: Row, answer: string): string | undefined {
    const { key } = this.options;
    if (key === undefined || typeof row !== 'object' || row === null) return undefined;
    const example = row[key] ?? this.#known.find((other) => (other?.[key] ?? null) !== null)?.[key];
    const like = example instanceof Date && example !== row[key] ? new Date(NaN) : example;
    const clears = answer === '' && this.#known.some((other) => other?.[key] === null);
    const stored = clears ? { value: null } : valueFor(answer, like, this.#format);
    if (typeof stored === 'string') return stored;
    return Reflect.set(row, key, stored.value) ? undefined : 'this row cannot be changed';
  }
}
