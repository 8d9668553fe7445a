import { graphemes } from '../text/graphemes.js';
import { markControls } from '../text/marks.js';
import { atMost, isRefusal, offsets } from './field.js';
import type { Edit, Field, FieldCell, Finished, MaskState, Refusal } from './field.js';
import { isLetter, isWordCharacter, type Letter } from './letters.js';
import { PICTURE_LIMIT } from './picture-syntax.js';
import type { Scale } from './scale.js';

/** A field in which one letter rules every character. */
export class TextField implements Field {
  readonly width: number | undefined;
  readonly hint: string;
  readonly align = 'left';
  readonly takesSpaces = true;
  readonly scale: Scale | undefined;
  readonly blank = { text: '', cursor: 0 };

  constructor(
    private readonly letter: Letter,
    length?: number,
  ) {
    this.width = length ?? (letter.oneKey ? 1 : undefined);
    this.hint = letter.hint;
    this.scale = letter.scale;
  }

  holds(text: string): boolean {
    const state = this.read(text);
    return !isRefusal(state) && state.text === text;
  }

  read(text: string): Edit {
    return this.join(text, '');
  }

  type({ text, cursor }: MaskState, key: string, overwrite: boolean): Edit {
    if (this.letter.oneKey && this.width === 1) return this.join(key, '');
    const [before, after] = [text.slice(0, cursor), text.slice(cursor)];
    // An accent typed after its letter adds no character, so it replaces none.
    const replaced = overwrite ? graphemes(before + key).length - graphemes(before).length : 0;
    return this.join(before + key, replaced > 0 ? graphemes(after).slice(replaced).join('') : after);
  }

  paste(state: MaskState, text: string): Edit {
    return this.type(state, this.accepts(' ') ? text : text.trim(), false);
  }

  erase({ text }: MaskState, from: number, to: number): MaskState {
    return this.forced(text.slice(0, from), text.slice(to));
  }

  stops(text: string): number[] {
    return offsets(graphemes(text));
  }

  wordStarts(text: string): number[] {
    const characters = graphemes(text);
    const inWord = characters.map(isWordCharacter);
    return offsets(characters).filter((_, i) => inWord[i] && !inWord[i - 1]);
  }

  end(text: string): number {
    return text.length;
  }

  cells(text: string): FieldCell[] {
    const cells = graphemes(text).map((typed): FieldCell => ({ text: markControls(typed), kind: 'typed' }));
    const slots = this.width !== undefined && this.width <= PICTURE_LIMIT ? this.width : 0;
    while (cells.length < slots) cells.push({ text: '_', kind: 'placeholder' });
    return cells;
  }

  finish(text: string): Finished | Refusal {
    return { value: text, shown: text };
  }

  filters(key: string, text: string): boolean {
    // If the mask accepts the key, it was refused because the field is full, and that deserves a warning.
    if (this.accepts(key)) return false;
    return isLetter(key) || (!this.letter.numeric && text.trim() !== '');
  }

  private accepts(grapheme: string): boolean {
    return this.letter.accepts(grapheme) || (grapheme === ' ' && this.letter.spacesAlone === true);
  }

  private join(before: string, after: string): Edit {
    if (!graphemes(before + after).every((grapheme) => this.accepts(grapheme))) return this.letter.refusal;
    const state = this.forced(before, after);
    return this.overflow(state.text) ?? state;
  }

  private overflow(text: string): Refusal | undefined {
    if (this.width === undefined || graphemes(text).length <= this.width) return undefined;
    return this.letter.oneKey && this.width === 1 ? this.letter.refusal : atMost(this.width, 'character');
  }

  private forced(before: string, after: string): MaskState {
    const text = this.letter.force(before + after);
    const cursor = this.letter.force(before).length;
    // The two sides may have merged into one grapheme.
    return { text, cursor: this.stops(text).find((stop) => stop >= cursor) ?? text.length };
  }
}
