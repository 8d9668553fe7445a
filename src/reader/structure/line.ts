import { graphemes, graphemeWidth, isAllNarrow } from '../../text/graphemes.js';
import { Columns } from '../columns.js';

/** Columns of the screen, from the first up to the second. */
export interface Extent {
  start: number;
  end: number;
}

/** A `figure` is digits and signs that make no amount, such as a date. A `code` has letters and digits. */
export type WordKind = 'number' | 'figure' | 'code' | 'word' | 'mark';

export interface Word extends Extent {
  text: string;
  kind: WordKind;
  /** It is the first, or stands after a bar or two spaces. */
  leads: boolean;
}

export const BAR = /[|│║┃]/;
/** An amount with a decimal comma may have spaces between its thousands, and any may have one after its currency. */
const WORDS = /-?\d{1,3}(?: \d{3})+,\d\d(?![\d,.])-?|[$€£] -?\d[\d,.]*(?![^ ])|[^ |│║┃]+/g;
const NUMBER = /^[-+−(]?(?:[$€£¥] ?)?\**[-+(]?(?:\d[\d,.'’ \xa0]*|[.,]\d+)(?:[eED][-+]\d+)?(?:[-+)%€]|CR|D[BR])?\**$/;
const DOTTED = /\.\d{1,2}\.|\.\d{3}\.\d{1,2}$|^0\d+$/;
/** A web page keeps columns apart with no-break spaces. One between thousands is part of its number. */
const NO_BREAK_GAP = /(?<!\d)\xa0|\xa0(?!\d{3}(?!\d))/g;
const RULE = /^[-=_*+|#~:.<> \xa0\u2500-\u257f]+$/;
const STROKES = /([-=_*+#~─━═┄┈╌]).?\1.?\1|\.{5}/;
const RULE_SEGMENTS = /[-=_*#~.:<>─━═┄┈╌]+/g;
/** A longer line is no part of a table, and is not taken apart. */
export const LONGEST_ROW = 4096;

export function kindOf(text: string): WordKind {
  if (!/\d/.test(text)) return /[A-Za-z\xc0-\u1fff\u3040-\ud7ff]/.test(text) ? 'word' : 'mark';
  if (NUMBER.test(text) && !DOTTED.test(text)) return 'number';
  return /[A-Za-z]/.test(text) ? 'code' : 'figure';
}

export const isNumeric = ({ kind }: Word): boolean => kind === 'number' || kind === 'figure';

export const overlap = (a: Extent, b: Extent): number => Math.min(a.end, b.end) - Math.max(a.start, b.start);

/** One line of a report, and what can be told from it alone. All of that is worked out at first use. */
export class Line {
  #flat: string | undefined;
  #words: Word[] | undefined;
  #phrases: Word[] | undefined;
  #shape: string | undefined;
  #heads: Word[] | undefined;
  #hasBar: boolean | undefined;
  #isRule: boolean | undefined;

  constructor(
    readonly text: string,
    /** The line of the file, from 1. */
    readonly number = 0,
    readonly page = 1,
    /** Where it is in its document. */
    readonly offset = 0,
    readonly row = 0,
    /** Its fields, if the file is delimited. */
    readonly values: string[] | undefined = undefined,
  ) {}

  /** The text with one character for each column of the screen. */
  get flat(): string {
    if (this.#flat !== undefined) return this.#flat;
    const text = this.text.includes('\xa0') ? this.text.replace(NO_BREAK_GAP, ' ') : this.text;
    if (!/[^\0-\u02ff]/.test(text) || isAllNarrow(text)) return (this.#flat = text);
    const standIn = (each: string): string => (each === '\u3000' ? ' ' : each[0]).repeat(graphemeWidth(each));
    return (this.#flat = graphemes(text).map(standIn).join(''));
  }

  slice(start: number, end: number): string {
    return this.flat === this.text ? this.text.slice(start, end) : new Columns(this.text).slice(start, end);
  }

  get words(): Word[] {
    if (this.#words) return this.#words;
    const { flat } = this;
    const words: Word[] = (this.#words = []);
    if (flat.length > LONGEST_ROW) return words;
    for (let found = WORDS.exec(flat); found; found = WORDS.exec(flat)) {
      const text = found[0];
      const start = found.index;
      const leads = words.length === 0 || start > words[words.length - 1].end + 1 || flat[start - 1] !== ' ';
      words.push({ text, start, end: start + text.length, kind: kindOf(text), leads });
    }
    return words;
  }

  /** Its runs of words that are one space apart. */
  get phrases(): Word[] {
    if (this.#phrases) return this.#phrases;
    const phrases: Word[] = (this.#phrases = []);
    for (const word of this.words) {
      const last = phrases[phrases.length - 1];
      if (word.leads) phrases.push({ ...word });
      else {
        last.end = word.end;
        last.text += ` ${word.text}`;
        if (word.kind === 'word' && word.text.length > 3) last.kind = 'word';
      }
    }
    return phrases;
  }

  /** The words at which a value may start. */
  get heads(): Word[] {
    return (this.#heads ??= this.words.filter(
      (word, i, all) => word.leads || isNumeric(word) || isNumeric(all[i - 1]),
    ));
  }

  get isBlank(): boolean {
    return !/\S/.test(this.text);
  }

  get hasBar(): boolean {
    return (this.#hasBar ??= BAR.test(this.text));
  }

  get indent(): number {
    return this.flat.search(/\S/);
  }

  get isRule(): boolean {
    return (this.#isRule ??= RULE.test(this.text) && STROKES.test(this.text.replace(/\s+/g, '')));
  }

  /** The strokes of a rule. */
  get segments(): Extent[] {
    return Array.from(this.flat.replace(/(?<=[=+])-(?==)/g, ' ').matchAll(RULE_SEGMENTS), ({ 0: text, index }) => ({
      start: index,
      end: index + text.length,
    }));
  }

  /** What it has in common with the same line on another page. */
  get shape(): string {
    return (this.#shape ??= this.text.replace(/[\s\d]+/g, ' ').trim());
  }

  /** The same line some columns further left, as far as its indent allows. */
  shifted(by: number): Line {
    if (by === 0) return this;
    const text = by < 0 ? ' '.repeat(-by) + this.text : this.text.slice(Math.min(by, Math.max(0, this.indent)));
    return new Line(text, this.number, this.page, this.offset, this.row);
  }
}

/** Whether two lines are parted by as many bars. */
export const hasSameBars = (a: Line, b: Line): boolean =>
  (a.hasBar || b.hasBar) &&
  [a, b].some(({ text }) => /[^\s|│║┃]\s*[|│║┃]/.test(text)) &&
  a.text.split(BAR).length === b.text.split(BAR).length &&
  // One bar among many columns is only a line between two of them.
  b.text.split(BAR).length > b.phrases.length * 0.6;

/** How many of one line's values have one of their kind in the same place in another. Overlapping counts half. */
function matches({ heads }: Line, { words }: Line): number {
  let count = 0;
  // With no iterators or calls, since the first screen waits for this while it is still being interpreted.
  for (let k = 0, at = 0; k < heads.length; k++) {
    const { start, end, kind, leads } = heads[k];
    while (at < words.length && words[at].end <= start) at++;
    let best = 0;
    for (let i = at; best < 1 && i < words.length && words[i].start < end; i++) {
      const word = words[i];
      if (kind !== word.kind && (kind === 'word' ? isNumeric(word) : word.kind === 'word' && isNumeric(heads[k])))
        continue;
      if (start === word.start || (end === word.end && kind !== 'word')) best = 1;
      else if (leads && word.leads) best = 0.5;
    }
    count += best;
  }
  return count;
}

/** Makes the test of whether a line is laid out as this one is. */
export const likenessTo =
  (line: Line): ((other: Line) => boolean) =>
  (other) => {
    const there = matches(line, other);
    const back = there < 1.5 ? 0 : matches(other, line);
    return back >= 1.5 && there + back >= 0.62 * (line.heads.length + other.heads.length);
  };

const SEEDS_TRIED = 12;
const LINES_COMPARED = 60;

/** Some items, evenly spread. */
export const spread = <Item>(items: Item[], most: number): Item[] =>
  items.length <= most ? items : Array.from({ length: most }, (_, i) => items[Math.floor((i * items.length) / most)]);

/** The lines that are laid out in the way that explains most of the text. */
export function largestFamily(lines: Line[]): Line[] {
  const sample = spread(lines, LINES_COMPARED);
  let [best, most] = [lines[0], 0];
  // Neighbours too, since an even spread may hit one line of each record.
  for (const seed of new Set([...spread(sample, SEEDS_TRIED / 2), ...lines.slice(0, SEEDS_TRIED / 2)])) {
    const family = sample.filter(likenessTo(seed));
    if (family.length === lines.length) return lines;
    const score = family.reduce((sum, line) => sum + Math.min(matches(line, seed), 12), 0);
    if (score > most) [best, most] = [seed, score];
  }
  const isLike = best && likenessTo(best);
  return lines.filter((line) => line === best || isLike(line));
}
