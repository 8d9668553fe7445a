import { accessSync, constants, statSync } from 'node:fs';
import { fileError } from '../src/files/file-error.js';
import { partsOf } from '../src/reader/containers/parts.js';
import { plainPart } from '../src/reader/containers/recognise.js';
import type { ReadOptions } from '../src/reader/read-options.js';
import type { Input, Openable, Part } from '../src/reader/source/part.js';

/** An input, or one of the parts of an archive or a workbook. */
interface Entry {
  input: Input;
  /** Undefined until the input has had its turn. */
  opened?: Openable;
  /** The parts after this one that are not listed yet. */
  rest?: AsyncIterator<Part, void>;
  last?: Part;
}

/** Parts are listed this far beyond the one in view. A tar's must be copied to be listed, so only one of those is. */
const LISTED_AHEAD = 200;

/** Why an input could not be read when its turn came, if it could not. */
export function unreadable(input: Input): Error | undefined {
  try {
    if (typeof input !== 'string') return undefined;
    accessSync(input, constants.R_OK);
    if (statSync(input).isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
    return undefined;
  } catch (cause) {
    return fileError('read', String(input), cause);
  }
}

/** What the browser shows in turn. An input's further parts join the list once it has been opened. */
export class FileList<Shown> {
  /** The inputs that were left out, with the reasons. */
  readonly failures: Error[] = [];
  readonly #entries: Entry[] = [];
  readonly #shown = new Map<Entry, Shown>();
  readonly #closing = new AbortController();
  readonly #listing = new Set<Entry>();
  #current: Entry;

  /** It throws if none of the inputs can be read. */
  constructor(
    inputs: readonly Input[],
    private readonly options: ReadOptions,
    private readonly show: (opened: Openable) => Shown,
    private readonly grew: () => void,
  ) {
    for (const input of inputs) {
      const failure = unreadable(input);
      if (failure) this.failures.push(failure);
      else this.#entries.push({ input });
    }
    if (this.#entries.length === 0) throw this.failures[0];
    this.#current = this.#entries[0];
  }

  /** Which is in view, from 0, how many are listed, and whether more may come. */
  get turn(): [index: number, of: number, more: boolean] {
    const entries = this.#entries;
    return [
      entries.indexOf(this.#current),
      entries.length,
      entries.some(({ rest, last }) => rest && last?.hasSiblings),
    ];
  }

  get current(): Shown {
    return this.#open(this.#current);
  }

  /** Those that have had their turn. */
  get all(): Shown[] {
    return [...this.#shown.values()];
  }

  indexOf(isIt: (shown: Shown) => boolean): number {
    return this.#entries.findIndex((entry) => [this.#shown.get(entry)].some((shown) => shown && isIt(shown)));
  }

  /** Nothing changes if it cannot be opened. */
  turnTo(index: number): void {
    this.#open(this.#entries[index]);
    this.#current = this.#entries[index];
    for (const entry of this.#entries) this.#listAfter(entry);
  }

  #open(entry: Entry): Shown {
    const shown = this.#shown.get(entry) ?? this.show((entry.opened ??= this.#firstPart(entry)));
    this.#shown.set(entry, shown);
    return shown;
  }

  #firstPart(entry: Entry): Openable {
    const { input } = entry;
    const plain = plainPart(input, this.options);
    if (plain) return plain;
    const rest = partsOf(input, { ...this.options, keepUntil: this.#closing.signal });
    const coming = rest.next().then(({ value }) => {
      if (!value) throw new Error('it has no parts');
      Object.assign(entry, { rest, last: value });
      this.#listAfter(entry);
      return value;
    });
    return { input, coming };
  }

  #listAfter(entry: Entry): void {
    const { input, rest, last } = entry;
    const ahead = this.#entries.indexOf(entry) - this.#entries.indexOf(this.#current);
    if (!rest || this.#listing.has(entry) || ahead >= (last?.kinds.includes('tar') ? 1 : LISTED_AHEAD)) return;
    this.#listing.add(entry);
    const add = (part: Part | void): void => {
      this.#listing.delete(entry);
      entry.rest = undefined;
      if (this.#closing.signal.aborted) return;
      this.grew();
      if (!part) return;
      const next = { input, opened: part, rest, last: part };
      this.#entries.splice(this.#entries.indexOf(entry) + 1, 0, next);
      this.#listAfter(next);
    };
    // Damage is the failure of a part, so this fails only when the list is closed.
    rest.next().then(
      ({ value }) => add(value),
      () => add(),
    );
  }

  close(): void {
    this.#closing.abort();
    for (const { rest } of this.#entries) rest?.return?.().catch(() => {});
  }
}
