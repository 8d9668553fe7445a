import { TextFilter } from '../../widgets/text-filter.js';
import type { Offer } from './offer.js';

/** The rows that a query leaves of an offer: items by their index, with the headings of their groups between them. */
export class Listing {
  readonly filter: TextFilter;
  /** What a search found, in place of the filter's matches. */
  #found: number[] | undefined;
  /** Only a list with groups has its rows written out. */
  #rows: (number | string)[] | undefined;

  constructor(private readonly offer: Offer) {
    this.filter = new TextFilter(offer.catalog.labels, offer.fuzzy);
    this.#found = offer.search && (offer.found ?? []);
    this.query = offer.query ?? '';
  }

  set query(query: string) {
    this.filter.query = query;
    this.#arrange();
  }

  set found(indexes: number[]) {
    this.#found = indexes;
    this.#arrange();
  }

  /** How many items match. */
  get count(): number {
    return this.#found?.length ?? this.filter.count;
  }

  get rowCount(): number {
    return this.#rows?.length ?? this.count;
  }

  /** An item's index, or a heading. */
  row(position: number): number | string {
    return this.#rows?.[position] ?? this.#match(position);
  }

  /** The index of the item in a row, if that is one that can be chosen. */
  choosable(position: number): number | undefined {
    const row = position >= 0 && position < this.rowCount ? this.row(position) : undefined;
    return typeof row === 'number' && !this.offer.catalog.isDisabled(row) ? row : undefined;
  }

  /** Every match that can be chosen. */
  *choosables(): Generator<number> {
    for (let position = 0; position < this.rowCount; position++) {
      const index = this.choosable(position);
      if (index !== undefined) yield index;
    }
  }

  /** -1 for an item that does not match. */
  positionOf(index: number): number {
    return (this.#rows ?? this.#found)?.indexOf(index) ?? this.filter.positionOf(index);
  }

  takeNewItems(): void {
    if (this.filter.total === this.offer.catalog.labels.length) return;
    this.filter.takeNewTexts();
    this.#arrange();
  }

  #match(position: number): number {
    return this.#found?.[position] ?? this.filter.at(position);
  }

  /** The group of the best match comes first. Items in no group get a blank heading, unless they lead. */
  #arrange(): void {
    const { catalog } = this.offer;
    if (!catalog.hasGroups) return;
    const groups = new Map<string, number[]>();
    for (let position = 0; position < this.count; position++) {
      const index = this.#match(position);
      const name = catalog.group(index) ?? '';
      const members = groups.get(name) ?? [];
      if (members.push(index) === 1) groups.set(name, members);
    }
    this.#rows = [...groups].flatMap(([name, members], at) => (name === '' && at === 0 ? members : [name, ...members]));
  }
}
