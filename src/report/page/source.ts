import { compilePattern, parsePattern } from '../../text/wildcard.js';
import type { Column } from '../query/column.js';
import { type Queryable, refuseField } from '../query/filters.js';
import type { Selection } from '../query/selection.js';
import { foldName } from '../../tables/names.js';
import type { Fail, Mention } from '../syntax/script.js';
import type { Row } from '../../tables/table.js';
import type { Definition } from './definition.js';

function matcherOf(patterns: Mention[]): (name: string) => boolean {
  const tests = patterns.map(({ text }) => compilePattern(parsePattern(foldName(text))));
  return (name) => tests.some((test) => test(foldName(name)));
}

/** The data of one definition. Outside a loop of its own, it is at its first record. */
export class Source implements Queryable {
  readonly name: string;
  readonly isList: boolean;
  readonly fields: readonly string[];
  /** The same with every field of the table, for the script's own fixedfilter. */
  readonly unrestricted: Queryable;
  /** It has no records while any of these has none. */
  readonly needs: Source[] = [];
  /** False when nothing says which records it should have. */
  isAsked = true;
  private firstRow: Row | undefined;
  private readonly shows: (name: string) => boolean;

  /** `parent` is the earlier data that its filters take a value from. */
  constructor(
    readonly definition: Definition,
    readonly selection: Selection,
    readonly parent: Source | undefined,
  ) {
    const { named, type, includefields, excludefields, skipvirtualfields } = definition;
    const { fields, virtualFields } = selection.table;
    const skipped = new Set(fields.filter((_, field) => skipvirtualfields && virtualFields?.has(field)).map(foldName));
    const [includes, excludes] = [matcherOf(includefields), matcherOf(excludefields)];
    this.shows = (name) =>
      (includefields.length === 0 || includes(name)) && !excludes(name) && !skipped.has(foldName(name));
    this.name = named.text;
    this.isList = type === 'list';
    this.fields = fields.filter(this.shows);
    this.unrestricted = { name: this.name, parent, fields, find: (name, fail) => selection.column(name, fail) };
    // A slip in excludefields would leave the field open.
    for (const name of [...includefields, ...excludefields]) {
      const isKnown = /[*?]/.test(name.text) || fields.length === 0 || this.has(name.text);
      if (!isKnown) refuseField(name, [this.unrestricted]);
    }
  }

  /** Its ancestors, the outermost first, and then itself. */
  get line(): Source[] {
    return [...(this.parent?.line ?? []), this];
  }

  get isStopped(): boolean {
    return !this.isAsked || this.needs.some((source) => !source.selection.row);
  }

  offers(name: string): boolean {
    return this.shows(name) && (this.has(name) || this.selection.table.fields.length === 0);
  }

  hides(name: string): boolean {
    return this.has(name) && !this.shows(name);
  }

  find(name: string, fail: Fail): Column | undefined {
    return this.shows(name) ? this.selection.column(name, fail) : undefined;
  }

  /** Finds the first record, once the earlier data is at its own. */
  async load(): Promise<void> {
    if (!this.selection.isNested && !this.isStopped) this.firstRow = await this.selection.first();
    this.rewind();
  }

  rewind(): void {
    const { selection } = this;
    selection.row = this.isStopped ? undefined : selection.isNested ? selection.related().at(0) : this.firstRow;
  }

  private has(name: string): boolean {
    return this.selection.table.fields.some((field) => foldName(field) === foldName(name));
  }
}
