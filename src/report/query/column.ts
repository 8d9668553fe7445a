import { MullionError } from '../../errors.js';
import type { Decimal } from '../../text/decimal.js';
import { foldText } from '../../text/fold.js';
import { quote } from '../syntax/names.js';
import type { Row, Table } from '../tables/table.js';
import { EXPONENT_CODE, Interpreter, keyOf, type Meaning } from './meaning.js';
import type { DecimalMark, ValueSettings } from './settings.js';

/** A place in a table. */
export interface Cursor {
  readonly table: Table;
  row: Row | undefined;
}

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
    settings: ValueSettings,
  ) {
    this.isNumeric = cursor.table.numericFields.has(field);
    this.interpreter = new Interpreter(this.isNumeric ? { ...settings, decimalMark: '.' } : settings);
  }

  get text(): string {
    return this.cursor.row?.values[this.slot] ?? '';
  }

  get decimalMark(): DecimalMark {
    return this.interpreter.decimalMark ?? '.';
  }

  meaning(): Meaning {
    return this.interpreter.read(this.text, this.doubt);
  }

  /** The value as a number, or undefined for a blank. `purpose` says why it has to be one. */
  number(purpose: string): Decimal | undefined {
    const meaning = this.meaning();
    if (meaning.kind === 'number') return meaning.number;
    return meaning.kind === 'blank'
      ? undefined
      : this.fail('BAD_VALUE', `${quote(this.text)} is not a number, ${purpose}`);
  }

  /** What equal values have in common. With `zerosCount`, 007 is a code that differs from 7. */
  key(zerosCount: boolean): string {
    const text = this.text.trim();
    if (/^[1-9]\d*$/.test(text)) return `n${text}`;
    if (zerosCount && /^0\d+$/.test(text)) return `t${text}`;
    return !this.isNumeric && EXPONENT_CODE.test(text) ? `t${foldText(text)}` : keyOf(this.meaning());
  }

  fail(code: string, message: string): never {
    const { table, row } = this.cursor;
    throw new MullionError(code, `${table.label}${row ? `, row ${row.number}` : ''}, field ${this.name}: ${message}`);
  }

  private readonly doubt = (message: string): never => this.fail('AMBIGUOUS_VALUE', message);
}
