import { snapshot } from './snapshot.js';
import { badTable, BATCH_ROWS, FieldList, type FileContext, type Row, type Table } from './table.js';
import { isPlainObject, valueText } from './value-text.js';

/** A table that a program passes: its records, as objects. */
export type ReportTable = Iterable<object> | AsyncIterable<object>;

const RECORDS_SAMPLED = 10_000;
const MAX_DEPTH = 8;

/** The keys that lead to a value. */
type Path = string[];

/** An object's own properties, and the getters of its class. */
function propertiesOf(record: object): [string, PropertyDescriptor][] {
  const properties = Object.entries(Object.getOwnPropertyDescriptors(record)).filter(([, own]) => own.enumerable);
  for (let type = record; !isPlainObject(type);) {
    type = Object.getPrototypeOf(type);
    properties.push(...Object.entries(Object.getOwnPropertyDescriptors(type)).filter(([, inherited]) => inherited.get));
  }
  return properties;
}

function valueAt(record: object, path: Path): unknown {
  let value: unknown = record;
  for (const key of path) {
    if (typeof value !== 'object' || value === null) return undefined;
    // A record that lacks a field called `constructor` must not get the one that every object inherits.
    value = key in Object.prototype && !Object.hasOwn(value, key) ? undefined : Reflect.get(value, key);
  }
  return value;
}

/** Records are read later than they arrive, and a cursor may fill one object again for each row. */
function preserver(label: string, warn: FileContext['warn']): (record: object) => object {
  let previous: object | undefined;
  let isCopyable = true;
  return (record) => {
    const isReused = record === previous;
    // The first record is copied before anything shows whether the rest need to be.
    const copy = isCopyable ? snapshot(record, isReused || !previous ? MAX_DEPTH : 1) : undefined;
    isCopyable = copy !== undefined;
    if (isReused && !copy)
      warn(
        `${label} gives one object with getters for several rows, which may all show its last values; give a new one for each`,
      );
    previous = record;
    return copy ?? record;
  };
}

async function* inBatches(label: string, records: ReportTable, warn: FileContext['warn']): AsyncGenerator<object[]> {
  const preserve = Array.isArray(records) ? undefined : preserver(label, warn);
  const batch: object[] = [];
  let count = 0;
  const isFullWith = (record: object): boolean => {
    count++;
    if (typeof record === 'object' && record !== null && !Array.isArray(record))
      return batch.push(preserve?.(record) ?? record) === BATCH_ROWS;
    throw badTable(`${label}, row ${count}`, 'a record must be an object, such as { name: "Ann" }');
  };
  if (Symbol.asyncIterator in records) {
    for await (const record of records) if (isFullWith(record)) yield batch.splice(0);
  } else {
    for (const record of records) if (isFullWith(record)) yield batch.splice(0);
  }
  yield batch;
}

class ObjectTable implements Table {
  private readonly list = new FieldList();
  readonly fields = this.list.names;
  readonly numericFields = this.list.numeric;
  readonly virtualFields = new Set<number>();
  /** For each field, each way in which records spell it. */
  private readonly paths: Path[][] = [];
  private readonly seen = new Set<string>();
  private readonly held: object[][] = [];
  private readonly rest: AsyncGenerator<object[]>;
  private isKept: boolean;

  constructor(
    readonly label: string,
    records: ReportTable,
    private readonly signal: AbortSignal | undefined,
    warn: FileContext['warn'],
  ) {
    this.rest = inBatches(label, records, warn);
    // An array is in memory anyway.
    this.isKept = Array.isArray(records);
  }

  /** Reads ahead, and learns the fields from what it reads. */
  async hold(mostRecords: number): Promise<void> {
    while (this.held.length * BATCH_ROWS < mostRecords) {
      const { done, value } = await this.nextBatch();
      if (done) return;
      this.held.push(value);
      for (const record of value) this.learn(record, []);
    }
  }

  keep(): void {
    this.isKept = true;
  }

  findAllFields(): Promise<void> {
    return this.hold(this.isKept ? Infinity : 0);
  }

  async *read(fields: number[]): AsyncGenerator<Row[]> {
    let number = 0;
    const textOf = (record: object, field: number): string => {
      let value: unknown;
      for (const path of this.paths[field] ?? []) value ??= valueAt(record, path);
      return valueText(value);
    };
    for (let index = 0; ; index++) {
      const batch = this.isKept ? this.held.at(index) : this.held.shift();
      const next = batch ? { done: false, value: batch } : await this.nextBatch();
      if (next.done) return;
      const records: object[] = next.value;
      if (!batch && this.isKept) this.held.push(records);
      yield records.map((record) => ({ number: ++number, values: fields.map((field) => textOf(record, field)) }));
    }
  }

  async close(): Promise<void> {
    const closing = this.rest.return(undefined);
    // A source that hangs cannot close, and must not hold up a cancelled report.
    if (this.signal?.aborted) closing.catch(() => undefined);
    else await closing;
  }

  private nextBatch(): Promise<IteratorResult<object[]>> {
    const { signal } = this;
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const onAbort = (): void => reject(signal?.reason);
      signal?.addEventListener('abort', onAbort);
      void this.rest
        .next()
        .then(resolve, reject)
        .finally(() => signal?.removeEventListener('abort', onAbort));
    });
  }

  private learn(record: object, parents: Path): void {
    for (const [key, { value, get }] of propertiesOf(record)) {
      const path = [...parents, key];
      if (isPlainObject(value)) {
        if (path.length < MAX_DEPTH) this.learn(value, path);
        continue;
      }
      const field = this.list.placeOf(path.join('.'));
      const spelling = path.join('\0');
      if (!this.seen.has(spelling)) (this.paths[field] ??= []).push(path);
      this.seen.add(spelling);
      if (get) this.virtualFields.add(field);
      if (typeof value === 'number' || typeof value === 'bigint') this.numericFields.add(field);
    }
  }
}

/** A table over a program's records. */
export async function openObjects(name: string, records: ReportTable, context: FileContext): Promise<Table> {
  const label = `table ${name}`;
  const isIterable =
    typeof records === 'object' && records !== null && (Symbol.iterator in records || Symbol.asyncIterator in records);
  if (!isIterable) throw badTable(label, 'a table must be an array or another iterable of objects');
  const table = new ObjectTable(label, records, context.signal, context.warn);
  await table.hold(RECORDS_SAMPLED);
  return table;
}
