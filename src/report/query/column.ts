import { MullionError } from '../../errors.js';
import type { Decimal } from '../../text/decimal.js';
import { foldText } from '../../text/fold.js';
import { quote } from '../../tables/names.js';
import type { Row, Table } from '../../tables/table.js';
import { roughNumber } from '../../tables/numbers.js';
import { EXPONENT_CODE, Interpreter, keyOf, type Meaning } from './meaning.js';
import type { DecimalMark, ValueSettings } from './settings.js';

/** A place in a table. */
export interface Cursor {
  readonly table: Table;
  readonly isNested?: boolean;
  row: Row | undefined;
}

/** What all the columns of one report share. */
export interface ColumnContext {
  settings: ValueSettings;
  /** The decimal marks that the report's fields have been seen to use. */
  decimalMarks: Set<DecimalMark>;
  /** Says each message once. */
  warn(message: string): void;
}

/** Zero in a spreadsheet's Accounting format, when that shows no currency. */
const PADDED_DASH = /^ *- {2,}$/;

/** A field that the script uses. It gives the value in the row that its cursor is at, or a blank. */
export class Column {
  /** Set when the script compares, sorts or sums it. Values that are only printed are never ambiguous. */
  isInterpreted = false;
  /** The source stores its values as numbers, so their spelling is not the user's. */
  readonly isNumeric: boolean;
  readonly interpreter: Interpreter;

  constructor(
    readonly cursor: Cursor,
    readonly name: string,
    readonly field: number,
    readonly slot: number,
    private readonly context: ColumnContext,
  ) {
    const { settings } = context;
    this.isNumeric = cursor.table.numericFields.has(field);
    this.interpreter = new Interpreter(this.isNumeric ? { ...settings, decimalMark: '.' } : settings);
  }

  get text(): string {
    return this.cursor.row?.values[this.slot] ?? '';
  }

  /** The mark for its statistics. A field of whole numbers has none of its own, and follows the rest of the report. */
  get decimalMark(): DecimalMark {
    const { decimalMarks } = this.context;
    return this.interpreter.decimalMark ?? (decimalMarks.has(',') && !decimalMarks.has('.') ? ',' : '.');
  }

  /** What its value, or another text among its values, stands for. */
  meaning(text = this.text): Meaning {
    return this.interpreter.read(text, this.doubt, this.warn);
  }

  /** The value as a number, or undefined for a blank. `purpose` says why it has to be one. */
  number(purpose: string): Decimal | undefined {
    const meaning = this.meaning();
    if (meaning.kind === 'number') return meaning.number;
    if (PADDED_DASH.test(this.text)) return { units: 0n, scale: 0 };
    return meaning.kind === 'blank'
      ? undefined
      : this.fail('BAD_VALUE', `${quote(this.text)} is not a number, ${purpose}`);
  }

  /**
   * What equal values have in common. With `zerosCount`, 007 is a code that differs from 7. With `isSpelt`, the caller
   * goes on to compare the spelling of numbers, so none is ambiguous.
   */
  key(zerosCount: boolean, isSpelt: boolean): string {
    const text = this.text.trim();
    if (/^[1-9]\d*$/.test(text)) return `n${text}`;
    if (zerosCount && /^0\d+$/.test(text)) return `t${text}`;
    if (!this.isNumeric && EXPONENT_CODE.test(text)) return `t${foldText(text)}`;
    const number = isSpelt ? roughNumber(text) : undefined;
    return keyOf(number ? { kind: 'number', number } : this.interpreter.read(text, this.doubt));
  }

  fail(code: string, message: string): never {
    const { table, row } = this.cursor;
    throw new MullionError(code, `${table.label}${row ? `, row ${row.number}` : ''}, field ${this.name}: ${message}`);
  }

  readonly warn = (message: string): void =>
    this.context.warn(`${this.cursor.table.label}, field ${this.name}: ${message}`);

  private readonly doubt = (message: string): never => this.fail('AMBIGUOUS_VALUE', message);
}
