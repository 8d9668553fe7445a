import type { Writable } from 'node:stream';
import { checkArgument, FUNCTION, OBJECT, SIGNAL } from '../arguments.js';
import { MullionError } from '../errors.js';
import { getEncoding } from '../text/encoding/encoding.js';
import { FORMATS, type ReportFormat } from './layout/format.js';
import type { ValueSettings } from './query/settings.js';
import type { ReportTable } from '../tables/objects.js';
import type { FileSettings } from '../tables/table.js';

/** How far a report has come. */
export interface ReportProgress {
  /** The rows read from all tables. */
  rowsRead: number;
  /** How many times an `.items` section was printed. */
  records: number;
}

/** Where a report's data is, and how to read it. */
export interface ReportOptions extends ValueSettings, FileSettings {
  /** A folder of CSV, TSV, JSON, JSON Lines or DBF files, one such file, or an SQLite file. */
  data?: string;
  /** Tables by name. They hide those of the same name in `data`. */
  tables?: Record<string, ReportTable>;
  /** Narrows the records, as in `City=Oslo&Total>100`. */
  query?: string;
  /** What LiveText such as `[{user.username}]` finds, besides the data. */
  values?: object;
  /** How values are made safe. By default it follows the name of the output. */
  format?: ReportFormat;
  signal?: AbortSignal;
  onProgress?: (progress: ReportProgress) => void;
  /** Told of what does not stop the report but may spoil it, such as a doubtful encoding. */
  onWarning?: (message: string) => void;
}

/** The options of a report that is written somewhere. */
export interface RunReportOptions extends ReportOptions {
  /** A file, or a stream, which is left open. It takes the place of the script's `export to`. */
  output?: string | Writable;
}

const isText = (value: unknown): boolean => typeof value === 'string';
const isGroup = (value: unknown): boolean => Object.prototype.toString.call(value) === '[object Object]';
const oneOf = (choices: readonly string[]): Rule => [
  choices.map((choice) => `"${choice}"`).join(' or '),
  (value) => choices.some((choice) => choice === value),
];

type Rule = [wanted: string, accepts: (value: unknown) => boolean];

const RULES: { [Name in keyof RunReportOptions]: Rule } = {
  data: ['a path; pass records as tables', isText],
  tables: ['an object of tables by name', isGroup],
  query: ['text', isText],
  values: ['an object', isGroup],
  format: oneOf(FORMATS),
  decimalMark: oneOf(['.', ',']),
  dateOrder: oneOf(['dmy', 'mdy', 'ymd']),
  firstYear: ['a year of four digits', (value) => typeof value === 'number' && /^\d{4}$/.test(String(value))],
  delimiter: ['one character other than a quote', (value) => typeof value === 'string' && /^[^"\r\n]$/u.test(value)],
  encoding: ['the name of an encoding', (value) => typeof value === 'string' && Boolean(getEncoding(value))],
  output: ['a path or a stream', (value) => (isText(value) ? value !== '' : 'write' in Object(value))],
};

/** Refuses an option that is not what its type says. */
export function checkOptions(options: RunReportOptions): void {
  checkArgument('the options', options, OBJECT);
  if (options.signal) checkArgument('signal', options.signal, SIGNAL);
  for (const name of ['onProgress', 'onWarning'] as const)
    if (options[name]) checkArgument(name, options[name], FUNCTION);
  for (const [name, [wanted, accepts]] of Object.entries(RULES)) {
    const value: unknown = Reflect.get(options, name);
    if (value !== undefined && !accepts(value)) throw new MullionError('BAD_OPTION', `${name} must be ${wanted}`);
  }
}
