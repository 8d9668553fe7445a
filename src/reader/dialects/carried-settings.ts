import type { LineSettings } from '../layout.js';
import { enclosureEnd, type Enclosures } from '../records/enclosures.js';
import type { Extent, Splitter } from '../records/record.js';

type Setting = keyof LineSettings;

/** The settings that outlast a line in a printer's language. */
export interface Carrying {
  /** The control characters that such a code may start with. */
  starters: string;
  /** For each, a regular expression on Latin-1 that finds at least every code that changes it. */
  setters: Partial<Record<Setting, string>>;
  /** What the control character at an index changes. */
  changeAt(bytes: Buffer, index: number): LineSettings | undefined;
}

/** Gives the settings at the start of a line. Finding them may mean reading all that is before it, so ask only in need. */
export type SettingsLookUp = () => LineSettings;

type Change = [offset: number, change: LineSettings];

/** The most bytes that a setter's expression needs to see. */
const LONGEST_SETTER = 4;
const CACHED_BLOCKS = 16;

/** Finds a printer's settings at any offset. It goes back to the last code for each, and reads only blocks that may hold one. */
export class CarriedSettings {
  /** The settings at the start of each block that was asked about. */
  readonly #starts: Map<number, LineSettings>;
  /** Of some blocks, the offsets from which other settings hold. */
  readonly #timelines = new Map<number, Change[]>();

  /** `shorter` are those of the same file before it grew. */
  constructor(
    private readonly extent: Extent,
    private readonly carrying: Carrying,
    private readonly enclosures: Enclosures,
    private readonly recordAt: Splitter,
    shorter?: CarriedSettings,
  ) {
    this.#starts = shorter ? shorter.#starts : new Map<number, LineSettings>();
  }

  at(offset: number): LineSettings {
    const { start, longLine } = this.extent.layout;
    const block = Math.floor((offset - start) / longLine);
    const timeline = this.#timelines.get(block) ?? this.#timelineOf(block);
    let low = 0;
    for (let high = timeline.length; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (timeline[middle][0] <= offset) low = middle;
      else high = middle;
    }
    return timeline[low][1];
  }

  #offsetOf(block: number): number {
    const { layout, end } = this.extent;
    return Math.min(end, layout.start + block * layout.longLine);
  }

  #timelineOf(block: number): Change[] {
    let settings = this.#starts.get(block) ?? this.#lookBack(block);
    // Near the end of a growing file, a code may be only half written.
    if (this.#offsetOf(block) + this.enclosures.lookAhead < this.extent.end) this.#starts.set(block, settings);
    const timeline: Change[] = [[0, settings]];
    for (const [offset, change] of this.#changesIn(block, this.#settersOf(this.#settings)))
      timeline.push([offset + 1, (settings = { ...settings, ...change })]);
    if (this.#timelines.size >= CACHED_BLOCKS) this.#timelines.clear();
    this.#timelines.set(block, timeline);
    return timeline;
  }

  get #settings(): Setting[] {
    return Object.keys(this.carrying.setters) as Setting[];
  }

  #settersOf(settings: Setting[]): RegExp {
    return new RegExp([...new Set(settings.map((setting) => this.carrying.setters[setting]))].join('|'), 'y');
  }

  #lookBack(block: number): LineSettings {
    let found: LineSettings = {};
    let setters = this.#settersOf(this.#settings);
    for (let earlier = block - 1; earlier >= 0; earlier--) {
      const known = this.#timelines.get(earlier)?.at(-1)?.[1] ?? this.#starts.get(earlier + 1);
      if (known) return { ...known, ...found };
      const changes = this.#changesIn(earlier, setters);
      if (changes.length === 0) continue;
      found = { ...changes.reduce<LineSettings>((all, [, change]) => Object.assign(all, change), {}), ...found };
      const missing = this.#settings.filter((setting) => !(setting in found));
      if (missing.length === 0) break;
      setters = this.#settersOf(missing);
    }
    return found;
  }

  /** From one starter to the next, which is several times as quick as letting the expression search. */
  #holds(text: string, setters: RegExp): boolean {
    for (const starter of this.carrying.starters) {
      for (let at = text.indexOf(starter); at >= 0; at = text.indexOf(starter, at + 1)) {
        setters.lastIndex = at;
        if (setters.test(text)) return true;
      }
    }
    return false;
  }

  /** The changes by the codes that start in a block, or none if it has nothing like one of the setters. */
  #changesIn(block: number, setters: RegExp): Change[] {
    const { extent, enclosures } = this;
    const { reader, alphabet, layout, end } = extent;
    const [from, to] = [this.#offsetOf(block), this.#offsetOf(block + 1)];
    if (!this.#holds(reader.bytes(from, Math.min(end, to + LONGEST_SETTER)).toString('latin1'), setters)) return [];
    const opener = alphabet.code(enclosures.opener);
    const changes: Change[] = [];
    // From the start of a record, since the data of a picture holds every code by chance.
    for (let base = this.recordAt(from).start; base < to;) {
      const length = Math.min(to - base, layout.longLine);
      const bytes = reader.bytes(base, Math.min(end, base + length + enclosures.lookAhead));
      let index = 0;
      while (index < length) {
        const change = bytes[index] < 0x20 && base + index >= from && this.carrying.changeAt(bytes, index);
        if (change) changes.push([base + index, change]);
        index = bytes[index] === opener ? enclosureEnd(extent, enclosures, bytes, base, index) - base : index + 1;
      }
      base += index;
    }
    return changes;
  }
}
