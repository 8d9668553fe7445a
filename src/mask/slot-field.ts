import { graphemes, textWidth } from '../text/graphemes.js';
import { EMPTY_SLOT, FULL, isRefusal, offsets, typeAll } from './field.js';
import type { Edit, Field, FieldCell, Finished, Form, MaskState, Refusal } from './field.js';
import { isWordCharacter, type Letter } from './letters.js';
import { plainCharacters } from './plain-characters.js';
import type { Scale } from './scale.js';

/** A run of like slots. It fills from the left, and editing it never shifts another. */
export interface Part {
  /** The literals before it. */
  lead: string[];
  size: number;
  letter: Letter;
  placeholder: string;
  /** A separator fills it out with leading zeros. */
  padded?: boolean;
  /** It is set and erased as one, like AM. */
  indivisible?: boolean;
}

/** The graphemes in each part. */
export type Contents = string[][];

/** A place in a field: a part's index, and a slot within it. */
type Place = readonly [part: number, slot: number];

/** The editing that pictures, dates and times share: fixed slots between literals. */
export abstract class SlotField implements Field {
  abstract readonly hint: string;
  abstract readonly scale: Scale | undefined;
  readonly align = 'left';
  readonly width: number;
  readonly blank: MaskState;
  readonly takesSpaces: boolean;
  /** The cell at which each part starts. */
  private readonly starts: number[];

  constructor(
    protected readonly parts: Part[],
    protected readonly trail: string[],
  ) {
    let cell = 0;
    this.starts = parts.map(({ lead, size }) => (cell += lead.length + size) - size);
    const nothing = parts.map(() => []);
    this.blank = this.stateAt(nothing, [0, 0]);
    this.width = textWidth(this.blank.text);
    this.takesSpaces = parts.some(({ letter }) => letter.accepts(' '));
  }

  abstract read(text: string, form: Form): Edit;
  abstract finish(text: string): Finished | Refusal;

  /** Whether a key stands for any separator, besides the picture's own. */
  protected abstract separates(key: string): boolean;

  plain(text: string): string {
    const isText = (character: string): boolean =>
      this.parts.some(({ letter }) => !letter.numeric && letter.accepts(character));
    return plainCharacters(text, (character) => this.blank.text.includes(character) || isText(character));
  }

  keysFor(text: string): string | undefined {
    const keys = text.slice(0, this.end(text));
    return keys.includes(EMPTY_SLOT) ? undefined : keys;
  }

  holds(text: string): boolean {
    const contents = this.contents(text);
    const accepted = contents.every((content, index) => content.every((slot) => this.accepts(index, slot)));
    return accepted && this.layOut(this.forced(contents)).join('') === text;
  }

  type(state: MaskState, key: string, overwrite: boolean): Edit {
    const contents = this.contents(state.text);
    const place = this.placeOf(state);
    const edit =
      this.accent(contents, place, key) ??
      this.retypeLiteral(state, place, key) ??
      this.separate(contents, place, key) ??
      this.fill(contents, place, key, overwrite);
    // Neighbours that merge into one grapheme, as two halves of a flag do, would lose a slot.
    return isRefusal(edit) || this.holds(edit.text) ? edit : 'that character does not fit here';
  }

  paste(state: MaskState, text: string): Edit {
    const [index, slot] = this.placeOf(state);
    const keys = graphemes(text.trim());
    const atStart = index === 0 && slot === 0;
    if (atStart || keys.length > this.parts[index].size - slot) {
      const whole = this.read(text, 'shown');
      if (atStart && state.text === this.blank.text) return whole;
      if (!isRefusal(whole) && !isRefusal(this.finish(whole.text))) return whole;
    }
    return keys.length > 2 * this.blank.text.length ? `too long; expected ${this.hint}` : typeAll(this, state, keys);
  }

  erase({ text }: MaskState, from: number, to: number): MaskState {
    const indexes = offsets(graphemes(text));
    const kept = this.contents(text).map((content, part) =>
      content.filter((_, slot) => {
        const index = indexes[this.starts[part] + slot];
        return index < from || index >= to;
      }),
    );
    return this.stateAt(this.forced(kept), this.placeOf({ text, cursor: from }));
  }

  stops(text: string): number[] {
    const indexes = offsets(graphemes(text));
    return this.contents(text).flatMap((content, index) => {
      const { size, indivisible } = this.parts[index];
      const slots = Array.from({ length: content.length + 1 }, (_, slot) => slot);
      return slots
        .filter((slot) => (slot === size ? index === this.parts.length - 1 : slot === 0 || !indivisible))
        .map((slot) => indexes[this.starts[index] + slot]);
    });
  }

  wordStarts(text: string): number[] {
    const indexes = offsets(graphemes(text));
    return this.starts.filter((_, index) => this.startsWord(index)).map((cell) => indexes[cell]);
  }

  end(text: string): number {
    return this.stateAtEnd(this.contents(text)).cursor;
  }

  cells(text: string): FieldCell[] {
    const cells = graphemes(text).map((literal): FieldCell => ({ text: literal, kind: 'literal' }));
    this.parts.forEach(({ size, placeholder }, index) => {
      for (const cell of cells.slice(this.starts[index], this.starts[index] + size)) {
        cell.kind = cell.text === EMPTY_SLOT ? 'placeholder' : 'typed';
        if (cell.kind === 'placeholder') cell.text = placeholder;
      }
    });
    return cells;
  }

  /** Whether the picture sets a part off from the one before. */
  protected startsWord(index: number): boolean {
    return index === 0 || this.parts[index].lead.length > 0;
  }

  protected accepts(index: number, key: string): boolean {
    return !key.includes(EMPTY_SLOT) && this.parts[index].letter.accepts(key);
  }

  protected contents(text: string): Contents {
    const cells = graphemes(text);
    return this.parts.map(({ size }, index) =>
      cells.slice(this.starts[index], this.starts[index] + size).filter((cell) => cell !== EMPTY_SLOT),
    );
  }

  /** The field's cells: literals, what was typed, and empty slots. */
  protected layOut(contents: Contents): string[] {
    const cells = this.parts.flatMap(({ lead, size }, index) => [
      ...lead,
      ...Array.from({ length: size }, (_, slot) => contents[index][slot] ?? EMPTY_SLOT),
    ]);
    return [...cells, ...this.trail];
  }

  /** The state with the cursor after the last filled slot. */
  protected stateAtEnd(contents: Contents): MaskState {
    const last = contents.findLastIndex((content) => content.length > 0);
    return last < 0 ? this.blank : this.stateAfter(contents, [last, contents[last].length]);
  }

  /** The slots that a key takes in a part: two for ß in capitals. */
  protected slotsFor(index: number, key: string): string[] {
    return graphemes(this.forceInWord(index, key));
  }

  /** The contents in each part's case. A part that this would overfill stays as it is. */
  protected forced(contents: Contents): Contents {
    return contents.map((content, index) => {
      const text = content.join('');
      const { letter, size } = this.parts[index];
      const forced = graphemes(this.startsWord(index) ? letter.force(text) : this.forceInWord(index, text));
      return forced.length > size ? content : forced;
    });
  }

  /** A part's content, filled out with zeros if it is begun and takes them. */
  protected padded(index: number, content: string[]): string[] {
    const { padded, size } = this.parts[index];
    return padded && content.length > 0 ? [...content.join('').padStart(size, '0')] : content;
  }

  private forceInWord(index: number, text: string): string {
    return this.parts[index].letter.force(`A${text}`).slice(1);
  }

  private placeOf({ text, cursor }: MaskState): Place {
    const cell = Math.max(graphemes(text.slice(0, cursor)).length, this.starts[0]);
    const index = this.starts.findLastIndex((start) => start <= cell);
    return [index, cell - this.starts[index]];
  }

  private stateAt(contents: Contents, [index, slot]: Place): MaskState {
    const cells = this.layOut(contents);
    return { text: cells.join(''), cursor: offsets(cells)[this.starts[index] + slot] };
  }

  /** Like `stateAt`, but from the end of a part the cursor skips to the next. */
  private stateAfter(contents: Contents, [index, slot]: Place): MaskState {
    if (slot < this.parts[index].size) return this.stateAt(contents, [index, slot]);
    const next = this.parts.at(index + 1);
    const state = this.stateAt(contents, next ? [index + 1, 0] : [index, slot]);
    return next || this.trail.length > 0 ? { ...state, skipped: (next?.lead ?? this.trail).join('') } : state;
  }

  /** An accent or vowel sign that arrives as a key of its own joins the slot before the cursor. */
  private accent(contents: Contents, [index, slot]: Place, key: string): Edit | undefined {
    const part = slot > 0 ? index : index - 1;
    if (part < 0) return undefined;
    const at = (slot > 0 ? slot : contents[part].length) - 1;
    if (at < 0 || graphemes(contents[part][at] + key).length > 1) return undefined;
    const joined = contents[part][at] + key;
    if (!this.accepts(part, joined)) return this.parts[part].letter.refusal;
    return this.stateAfter(this.forced(contents.with(part, contents[part].with(at, joined))), [part, at + 1]);
  }

  /** People type what they read, so a literal that the cursor has skipped is taken and changes nothing. */
  private retypeLiteral(state: MaskState, [index, slot]: Place, key: string): MaskState | undefined {
    const lead = this.parts[index].lead.join('');
    const skipped = state.skipped ?? (index === 0 && slot === 0 && lead !== '' ? lead : undefined);
    if (skipped === undefined) return undefined;
    const literals = graphemes(skipped);
    const at = literals.findIndex((literal) => literal.toLowerCase() === key.toLowerCase());
    if (at < 0) {
      // Any separator passes a literal. Otherwise the first - of 555-123-4567 would skip a part of (999) 999-9999.
      const standsIn = this.separates(key) || (/^[./:-]$/.test(key) && index > 0 && !this.accepts(index, key));
      return standsIn && (skipped !== '' || lead === '') ? { ...state, skipped: '' } : undefined;
    }
    // A digit or letter that the slot takes is data, unless the literal is being spelled out, as in +1.
    const isData = at > 0 || (isWordCharacter(key) && skipped === lead);
    if (isData && slot === 0 && this.accepts(index, key)) return undefined;
    return { ...state, skipped: literals.slice(at + 1).join('') };
  }

  /** A separator moves to the next part and erases nothing. */
  private separate(contents: Contents, [index, slot]: Place, key: string): MaskState | undefined {
    if (this.accepts(index, key)) return undefined;
    const next = this.parts.at(index + 1);
    const literals = next?.lead ?? this.trail;
    const own = key === literals[0] || key === literals.find((literal) => literal !== ' ');
    if (!own && !(next && this.separates(key))) return undefined;
    // The space of "1. 2. 2024" is not a second separator.
    if (key === ' ' && contents[index].length === 0) return this.stateAt(contents, [index, slot]);
    const padded = contents.with(index, this.padded(index, contents[index]));
    const state = this.stateAt(padded, next ? [index + 1, 0] : [index, padded[index].length]);
    const skipped = own ? literals.slice(literals.indexOf(key) + 1).join('') : '';
    return skipped === '' ? state : { ...state, skipped };
  }

  private fill(contents: Contents, [index, slot]: Place, key: string, overwrite: boolean): Edit {
    const { size, letter } = this.parts[index];
    if (slot === size) return FULL;
    if (!this.accepts(index, key)) return letter.refusal;
    const [first, ...more] = this.slotsFor(index, key);
    const content = contents[index];
    const filled = content.toSpliced(slot, overwrite || content.length === size ? 1 : 0, first);
    const state = this.stateAfter(this.forced(contents.with(index, filled)), [index, slot + 1]);
    return typeAll(this, state, more, overwrite);
  }
}
