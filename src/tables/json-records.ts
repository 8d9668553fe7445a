import { type JsonNode, JsonReader } from '../text/json.js';
import { badTable, MAX_RECORD_LENGTH } from './table.js';

/** A record of a JSON file, and the text that its offsets point into. */
export interface JsonRecord {
  node: JsonNode & { kind: 'object' };
  text: string;
}

/** The object around a list of records: the key of that list, and its other keys. */
export interface Wrapper {
  list?: string;
  others: Set<string>;
}

/** Thrown when the text that has been read so far ends within a value. */
const NEEDS_MORE = new Error('the value goes on');
// A value that is cut off can also go wrong a little before the end, as `fals` and `1e+` do.
const LONGEST_CUT_TOKEN = 5;

/** Where the reading is: between top-level values, in the array of records, or in the object around that array. */
type Place = 'start' | 'top' | 'records' | 'wrapper' | 'end';

/** Takes records out of JSON text as it arrives: an array, an object around an array, or one object after another. */
class RecordSplitter {
  private text = '';
  private at = 0;
  private isComplete = false;
  private linesBefore = 0;
  private place: Place = 'start';
  private isWrapped = false;

  constructor(
    private readonly path: string,
    private readonly isLines: boolean,
    private readonly wrapper: Wrapper,
  ) {}

  /** The length of the text that has not become records yet. */
  get heldLength(): number {
    return this.text.length - this.at;
  }

  push(more: string, isComplete: boolean): JsonRecord[] {
    this.linesBefore = this.lineAt(this.at) - 1;
    this.text = this.text.slice(this.at) + more;
    this.at = 0;
    this.isComplete = isComplete;
    const reader = new JsonReader(this.text, 0, (at, message) => this.fail(at, message));
    const records: JsonRecord[] = [];
    try {
      while (reader.peek() !== '' || this.place === 'records' || this.place === 'wrapper') {
        const node = this.step(reader);
        if (node?.kind === 'object') records.push({ node, text: this.text });
        else if (node && node.kind !== 'null')
          this.refuse(node.at, 'a record must be an object, such as {"Name": "Ann"}');
        this.at = reader.at;
      }
    } catch (error) {
      if (error !== NEEDS_MORE) throw error;
    }
    if (this.heldLength > MAX_RECORD_LENGTH) this.refuse(this.at, 'the record is longer than 16 MiB');
    return records;
  }

  /** Reads one record or one bracket. It changes `place` only once nothing more can be missing. */
  private step(reader: JsonReader): JsonNode | undefined {
    if (this.place === 'end')
      return this.refuse(reader.at, 'more follows the list of records; if each line is a record, name the file .jsonl');
    if (this.place === 'wrapper') return void this.passWrapperEnd(reader);
    if (this.place === 'records') {
      if (reader.take(']')) return void (this.place = this.isWrapped ? 'wrapper' : 'end');
      const node = reader.value();
      return reader.take(',') || reader.peek() === ']' ? node : reader.expected('"," or "]"');
    }
    if (this.place === 'start') {
      const isArray = reader.take('[');
      this.isWrapped = !isArray && !this.isLines && this.passWrapperStart(reader);
      this.place = isArray || this.isWrapped ? 'records' : 'top';
      return undefined;
    }
    return reader.value();
  }

  /** Passes all of `{"count": 2, "rows": [` and says so, or else passes nothing that is a record. */
  private passWrapperStart(reader: JsonReader): boolean {
    const start = reader.at;
    let emptyList: string | undefined;
    for (let goesOn = reader.take('{'); goesOn && reader.peek() !== '}'; goesOn = reader.take(',')) {
      const key = reader.key();
      const valueAt = reader.at;
      if (reader.take('[') && reader.peek() === '{') {
        this.wrapper.list = key;
        return true;
      }
      reader.at = valueAt;
      const value = reader.value();
      if (value.kind === 'array' && value.items.length === 0) emptyList ??= key;
      else this.wrapper.others.add(key);
    }
    if (reader.at > start && !reader.take('}')) reader.expected('"," or "}"');
    if (reader.peek() === '' && !this.isComplete) throw NEEDS_MORE;
    // A lone object whose list is empty is a table with no records.
    if (emptyList === undefined || reader.peek() !== '') reader.at = start;
    else this.wrapper.list = emptyList;
    return false;
  }

  private passWrapperEnd(reader: JsonReader): void {
    while (reader.take(',') && reader.peek() !== '}') {
      const key = reader.key();
      const value = reader.value();
      this.wrapper.others.add(key);
      if (value.kind === 'array' && value.items[0]?.kind === 'object') {
        this.refuse(value.at, `"${key}" is a second list of records; put each table in a file of its own`);
      }
    }
    if (!reader.take('}')) reader.expected('"," or "}"');
    this.place = 'end';
  }

  private lineAt(at: number): number {
    let line = this.linesBefore + 1;
    for (let end = this.text.indexOf('\n'); end >= 0 && end < at; end = this.text.indexOf('\n', end + 1)) line++;
    return line;
  }

  private fail(at: number, message: string): never {
    if (!this.isComplete && at + LONGEST_CUT_TOKEN >= this.text.length) throw NEEDS_MORE;
    return this.refuse(at, message);
  }

  private refuse(at: number, message: string): never {
    throw badTable(`${this.path}, line ${this.lineAt(at)}`, message);
  }
}

/**
 * The records of a JSON file, without holding the file. With `isLines`, each top-level object is a record.
 * `wrapper` is filled in as the file is read.
 */
export async function* readJsonRecords(
  path: string,
  texts: AsyncIterable<string>,
  isLines: boolean,
  wrapper: Wrapper = { others: new Set() },
): AsyncGenerator<JsonRecord[]> {
  const splitter = new RecordSplitter(path, isLines, wrapper);
  let waiting = '';
  for await (const text of texts) {
    waiting += text;
    // A long record is read again from its start, so its text is left to double first.
    if (waiting.length < splitter.heldLength) continue;
    yield splitter.push(waiting, false);
    waiting = '';
  }
  yield splitter.push(waiting, true);
}
