import { MullionError } from '../errors.js';
import { foldName } from './names.js';

/** A record, with the values that were asked for. `number` counts from 1, as the user would find it in the source. */
export interface Row {
  number: number;
  values: string[];
  /** Its table warns that it looks like a total. */
  isDoubted?: boolean;
}

/** A source of records. A field is known by its place in `fields`. */
export interface Table {
  /** What messages call it. */
  readonly label: string;
  readonly fields: readonly string[];
  /** The fields whose values are stored as numbers, which are written with a point whatever the settings say. */
  readonly numericFields: { has(field: number): boolean };
  /** The fields that are worked out each time that they are read. */
  readonly virtualFields?: ReadonlySet<number>;
  read(fields: number[]): AsyncIterable<Row[]>;
  /** For a table that learnt its fields from its first records: looks through the rest too. */
  findAllFields?(): Promise<void>;
  /** For a table that can be read only once: holds its records, because the report reads it again. */
  keep?(): void;
  close?(): Promise<void>;
}

/** How to read the files. */
export interface FileSettings {
  /** The encoding of text and DBF files, such as `cp850`. It is detected by default. */
  encoding?: string;
  /** The character between the values of a CSV file. It is detected by default. */
  delimiter?: string;
}

/** The settings, and where to tell of a doubtful guess. */
export interface FileContext extends FileSettings {
  warn(message: string): void;
  signal: AbortSignal | undefined;
}

export const BATCH_ROWS = 1000;

/** The most characters in one record of a text file. */
export const MAX_RECORD_LENGTH = 16 * 1024 * 1024;

/** The error for a file that is not the table that it claims to be. */
export function badTable(place: string, problem: string, cause?: unknown): MullionError {
  return new MullionError('BAD_TABLE', `${place}: ${problem}`, { cause });
}

/** Names fields in the order in which records show them. */
export class FieldList {
  readonly names: string[] = [];
  readonly numeric = new Set<number>();
  private readonly places = new Map<string, number>();

  /** Records may spell one name in several ways. */
  placeOf(name: string): number {
    const known = this.places.get(name) ?? this.places.get(foldName(name));
    const place = known ?? this.names.push(name) - 1;
    if (!this.places.has(name)) this.places.set(name, place).set(foldName(name), place);
    return place;
  }
}
