import type { Look } from '../../src/desktop/canvas.js';
import { MullionError } from '../../src/errors.js';
import { createMask, type Mask } from '../../src/mask/mask.js';
import type { Align } from '../../src/text/fit.js';
import { textWidth } from '../../src/text/graphemes.js';
import type { AnswerRules } from '../answer-rules.js';
import { fitted, plainText } from '../rows/cell-text.js';
import { answerFor, valueFor } from './cell-value.js';

/** A column of a table. Its mask shows its values, and checks them when they are edited. */
export interface TableColumn<Row> extends Omit<AnswerRules, 'password'> {
  /** Default: the key. */
  title?: string;
  /** The property of a row that it shows. */
  key?: keyof Row;
  /** Gives the value, in place of `key`. */
  value?(row: Row): unknown;
  /** What to show, where that is not the value that is sorted and edited. */
  text?(row: Row): string;
  style?(row: Row): Look | undefined;
  /** Default: it fits its title and the widest value that has been in view. */
  width?: number;
  /** Takes a share of the table's spare width. */
  grow?: boolean;
  /** Default: numbers to the right, and the rest to the left. */
  align?: Align;
  /** Default: true. */
  sortable?: boolean;
  /** Lets its cells be edited. The answer is stored in the row's `key`, if there is one, and goes to `onEdit`. */
  editable?: boolean;
}

const WIDEST_FITTED = 40;
const WIDEST = 1000;

const isNumeric = (value: unknown): boolean => typeof value === 'number' || typeof value === 'bigint';

/** A column as it is now: its width, and how it reads, shows and stores a row's value. */
export class Column<Row> {
  readonly title: string;
  readonly #mask: Mask | undefined;
  /** What the program or a person chose. */
  #chosenWidth: number | undefined;
  #widestSeen = 0;
  #numeric: boolean;
  #hasNulls = false;
  /** A value that has been seen, whose type an empty cell takes. */
  #example: unknown;

  constructor(readonly options: TableColumn<Row>) {
    const { title, key, value, text, mask, width } = options;
    this.title = title ?? plainText(key);
    if (key === undefined && !value && !text) {
      throw new MullionError('BAD_OPTION', `the column "${this.title}" needs a key, or a value or text function`);
    }
    if (width !== undefined && !(Number.isInteger(width) && width > 0)) {
      throw new MullionError('BAD_OPTION', `the width of the column "${this.title}" must be 1 or more, not ${width}`);
    }
    this.#mask = mask === undefined ? undefined : createMask(mask, options);
    this.#numeric = this.#mask?.editing.field.align === 'right';
    this.#chosenWidth = width;
  }

  get width(): number {
    return this.#chosenWidth ?? Math.max(1, textWidth(this.title), this.#widestSeen);
  }

  get align(): Align {
    return this.options.align ?? (this.#numeric ? 'right' : 'left');
  }

  get grows(): boolean {
    return this.options.grow === true && this.#chosenWidth === this.options.width;
  }

  /** With no width, it fits the rows that it sees from now on. */
  resize(width: number | undefined): void {
    this.#chosenWidth = width === undefined ? undefined : Math.max(1, Math.min(width, WIDEST));
    this.#widestSeen = 0;
  }

  /** Takes note of a row that is in view. */
  see(row: Row): void {
    const value = this.valueIn(row);
    this.#numeric ||= isNumeric(value);
    this.#hasNulls ||= value === null;
    this.#example ??= value;
    if (this.#chosenWidth !== undefined) return;
    this.#widestSeen = Math.max(this.#widestSeen, textWidth(fitted(this.textIn(row), WIDEST_FITTED)));
  }

  valueIn(row: Row): unknown {
    const { key, value, text } = this.options;
    if (value) return value(row);
    return key === undefined ? text?.(row) : row[key];
  }

  answerIn(row: Row): string {
    return answerFor(this.valueIn(row), this.options.mask);
  }

  /** A value that does not fit the mask shows as it is. */
  textIn(row: Row): string {
    if (this.options.text) return this.options.text(row);
    const text = this.answerIn(row);
    try {
      return this.#mask?.format(text).trim() ?? text;
    } catch (error) {
      if (error instanceof MullionError) return text;
      throw error;
    }
  }

  /** Stores an answer as the type that the row held. Returns why it cannot, if it cannot. */
  store(row: Row, answer: string): string | undefined {
    const { key, mask } = this.options;
    if (key === undefined || typeof row !== 'object' || row === null) return undefined;
    const like = row[key] ?? (this.#example instanceof Date ? new Date(0) : this.#example);
    const clears = answer === '' && this.#hasNulls;
    const stored = clears ? { value: null } : valueFor(answer, like, mask);
    if (typeof stored === 'string') return stored;
    return Reflect.set(row, key, stored.value) ? undefined : 'this row cannot be changed';
  }
}
