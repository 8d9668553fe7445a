import { graphemeWidth } from '../text/graphemes.js';
import type { Editing, Motion } from './editing.js';
import { isRefusal } from './field.js';
import type { FieldCell, MaskState } from './field.js';
import type { Mask, MaskResult } from './mask.js';
import { Omissions } from './omissions.js';

export type { FieldCell } from './field.js';

const ERASURES = {
  eraseBack: 'left',
  eraseForward: 'right',
  eraseWordBack: 'wordLeft',
  eraseWordForward: 'wordRight',
  eraseToStart: 'start',
  eraseToEnd: 'end',
} as const satisfies Record<string, Motion>;

type Erasure = keyof typeof ERASURES;

/** What an editing key does. */
export type EditAction = Motion | Erasure | 'toggleOverwrite' | 'undo' | 'redo';

/** A field as it is to be drawn. */
export interface FieldDisplay {
  /** One for each grapheme. */
  cells: FieldCell[];
  /** An index into `cells`, or their length. */
  cursor: number;
  /** The default is untouched, and the next printable key replaces it. */
  selected: boolean;
  overwrite: boolean;
  align: 'left' | 'right';
}

const UNDO_STEPS = 200;

const withoutRun = (state: MaskState): MaskState => ({ ...state, run: undefined });

const isErasure = (action: EditAction): action is Erasure => Object.hasOwn(ERASURES, action);

/** A masked line being edited: its state, the selected default, overwriting and undo. */
export class LineEditor {
  /** Why the last key or paste was refused; undefined when it was not. */
  refusal: string | undefined;
  private readonly editing: Editing;
  private readonly omissions: Omissions;
  private state: MaskState;
  private selected: boolean;
  private overwrite = false;
  private past: MaskState[] = [];
  private future: MaskState[] = [];
  /** The kind of edit that is going on: a run of them is undone as one. */
  private streak: string | undefined;

  constructor(
    readonly mask: Mask,
    value = '',
  ) {
    this.editing = mask.editing;
    this.omissions = new Omissions(mask.editing.field);
    this.state = mask.start(value);
    this.selected = !this.isEmpty;
  }

  /** Whether the field holds nothing but its literals. */
  get isEmpty(): boolean {
    return this.state.text === this.editing.field.blank.text;
  }

  /** Why Enter should stop, though the mask takes the answer: something was left out that could have changed it. */
  get warning(): string | undefined {
    const warning = this.omissions.warning(this.state, this.selected);
    return warning !== undefined && (this.selected || this.answer().ok) ? warning : undefined;
  }

  /** Notes that Enter has stopped for the warning, so that the next one goes on. */
  heedWarning(): void {
    this.state = withoutRun(this.state);
    this.omissions.reset();
  }

  /** Types a character. False when it is refused, which leaves a selected default as it is. */
  type(character: string): boolean {
    const { state, refusal } = this.editing.type(this.base(), character, this.overwrite);
    this.refusal = refusal;
    if (refusal !== undefined) {
      this.state = { ...this.state, run: state.run };
      if (!state.run) this.omissions.dropKey(character, refusal);
      return false;
    }
    this.omissions.takeKey();
    this.enter(state, 'type');
    // Undo goes back a word at a time.
    if (character === ' ') this.streak = undefined;
    return true;
  }

  /** Pastes text, all or nothing. False when it is refused. */
  paste(text: string): boolean {
    // A bare line end is nothing to replace the default with.
    if (/^[\r\n]*$/.test(text)) return true;
    const edit = this.editing.paste(this.base(), text);
    const lost = this.state.run?.unread;
    this.refusal = isRefusal(edit) ? edit : undefined;
    this.state = withoutRun(this.state);
    if (isRefusal(edit)) {
      this.omissions.dropPaste(edit);
      return false;
    }
    this.omissions.takeKey();
    // A key that was refused before a paste, such as a minus sign, is still missing after it, so its warning stays.
    if (lost !== undefined && !edit.run) this.omissions.dropKey('', lost);
    this.enter(edit);
    return true;
  }

  /** Does what an editing key does. False when that changes nothing, as with Left at the start. */
  run(action: EditAction): boolean {
    if (action !== 'toggleOverwrite') this.endRun();
    const { state, selected } = this;
    this.refusal = undefined;
    this.selected = false;
    if (isErasure(action)) {
      // The cursor is at the end of a selected default, so erasing forwards would do nothing. It clears the default.
      const clears = selected && ['right', 'wordRight', 'end'].includes(ERASURES[action]);
      this.change(clears ? this.mask.start() : this.editing.erase(state, ERASURES[action]), action);
    } else {
      this.streak = undefined;
      if (action === 'toggleOverwrite') this.overwrite = !this.overwrite;
      else if (action === 'undo') this.travel(this.past, this.future);
      else if (action === 'redo') this.travel(this.future, this.past);
      else this.state = this.editing.move(state, action);
    }
    if (this.state.text !== state.text) this.omissions.reset();
    const moved = this.state.text !== state.text || this.state.cursor !== state.cursor;
    return moved || selected || action === 'toggleOverwrite';
  }

  /** Puts the cursor at a screen column, counted from the first cell of `display()`. */
  clickAt(column: number): void {
    this.endRun();
    const { cells } = this.editing.view(this.state);
    let right = 0;
    const hit = cells.findIndex((cell) => (right += graphemeWidth(cell.text)) > column);
    this.state = this.editing.moveToCell(this.state, hit < 0 ? cells.length : hit);
    this.selected = false;
    this.refusal = this.streak = undefined;
  }

  /** Starts again from a new default, which is selected and has no history. */
  setValue(value: string): void {
    this.state = this.mask.start(value);
    this.selected = !this.isEmpty;
    this.omissions.reset();
    this.past = [];
    this.future = [];
    this.refusal = this.streak = undefined;
  }

  /** The checks of Enter. The text stays as it is. */
  answer(): MaskResult {
    return this.mask.answer(withoutRun(this.state));
  }

  /** What to draw. */
  display(): FieldDisplay {
    const { selected, overwrite } = this;
    return { ...this.editing.view(this.state), selected, overwrite, align: this.editing.field.align };
  }

  /** The state that a key or a paste goes into. */
  private base(): MaskState {
    return this.selected ? { ...this.mask.start(), run: this.state.run } : this.state;
  }

  /** Typing has stopped. What it left out stands until the text is changed. */
  private endRun(): void {
    this.omissions.reset(this.omissions.warning(this.state, this.selected));
    this.state = withoutRun(this.state);
  }

  private enter(next: MaskState, streak?: string): void {
    this.selected = false;
    this.change(next, streak);
  }

  private change(next: MaskState, streak: string | undefined): void {
    if (next.text !== this.state.text) {
      const continues = streak !== undefined && streak === this.streak;
      if (!continues && this.past.push(withoutRun(this.state)) > UNDO_STEPS) this.past.shift();
      this.future = [];
      this.streak = streak;
    }
    this.state = next;
  }

  private travel(from: MaskState[], to: MaskState[]): void {
    const state = from.pop();
    if (!state) return;
    to.push(this.state);
    this.state = state;
  }
}
