import { checkOptions, FLAG, FUNCTION, NUMBER, STRING, TEXT } from '../src/arguments.js';
import { clamp, type Size } from '../src/cells/geometry.js';
import type { Canvas } from '../src/desktop/drawing/canvas.js';
import { overlaid, type StyledText } from '../src/desktop/drawing/styled.js';
import { Picker } from '../src/desktop/widget/picker.js';
import { TypeAhead } from '../src/desktop/widget/type-ahead.js';
import type { KeyEvent, MouseEvent } from '../src/terminal/events.js';
import { truncate } from '../src/text/fit.js';
import { textWidth } from '../src/text/graphemes.js';
import { type Choice, choiceLabel, indexOfChoice, shownLabel } from './choice.js';
import { ChoiceControl } from './choice-control.js';
import { checkWidth } from './layout-sizes.js';
import { LIST_ROWS, PopUp } from './pop-up.js';

/** Options of a `DropDown`. */
export interface DropDownOptions {
  choices: readonly Choice<StyledText>[];
  /** Default: none if there is a placeholder, and otherwise the first choice. */
  value?: string;
  /** Shown while nothing is picked. */
  placeholder?: string;
  /** Default: that of the widest choice. */
  width?: number;
  disabled?: boolean;
  onChange?(value: string): unknown;
}

const ARROW = ' ▾';
const OPENING_KEYS = ['space', 'alt+down'];
const STEPS: Partial<Record<string, number>> = { left: -1, right: 1, home: -Infinity, end: Infinity };

const DROP_DOWN_OPTIONS = { value: TEXT, placeholder: STRING, width: NUMBER, disabled: FLAG, onChange: FUNCTION };

/** One choice of many. Space or a click opens the list; Left, Right and typing pick without it. */
export class DropDown extends ChoiceControl {
  readonly #list = new PopUp(this);
  readonly #typeAhead = new TypeAhead();
  readonly #placeholder: string;
  readonly #width: number | undefined;

  constructor(options: DropDownOptions) {
    const { choices, value, placeholder, width, disabled, onChange } = checkOptions(options, DROP_DOWN_OPTIONS);
    super(disabled);
    this.choices = choices;
    this.index = value === undefined && placeholder === undefined ? 0 : indexOfChoice(choices, value);
    this.#placeholder = placeholder ?? '';
    this.#width = checkWidth(width);
    this.onChange = onChange;
  }

  override measure(): Size {
    return { width: this.#width ?? Math.max(this.#widest(), textWidth(this.#placeholder)) + ARROW.length, height: 1 };
  }

  draw(canvas: Canvas): void {
    const look = this.focused ? 'selection' : (['field', this.disabled ? 'disabled' : undefined] as const);
    const field = canvas.region({ width: Math.min(canvas.width, this.#width ?? Infinity), height: 1 }, look);
    const picked = this.index in this.shownChoices;
    const text = picked ? shownLabel(this.shownChoices[this.index]) : this.#placeholder;
    field.fill();
    field.write(
      0,
      0,
      truncate(overlaid(text, this.focused ? 'selection' : undefined), field.width - ARROW.length),
      picked || this.focused ? undefined : 'muted',
    );
    field.write(0, field.width - ARROW.length, ARROW);
    canvas.setCursor(0, 0, { visible: false });
  }

  override onMount(): () => void {
    return () => this.#list.close();
  }

  override onKey({ name, text }: KeyEvent): boolean {
    if (text !== undefined && this.#find(text)) return true;
    this.#typeAhead.typed = '';
    const step = STEPS[name];
    if (OPENING_KEYS.includes(name)) void this.#open();
    else if (step !== undefined) this.pick(clamp(this.index + step, 0, this.shownChoices.length - 1));
    else return false;
    return true;
  }

  override onMouse(mouse: MouseEvent): boolean {
    if (!this.isPressedBy(mouse)) return false;
    void this.#open();
    return true;
  }

  #widest(): number {
    return this.shownChoices.reduce((most: number, choice) => Math.max(most, textWidth(choiceLabel(choice))), 0);
  }

  #find(letter: string): boolean {
    const found = this.#typeAhead.among(this.shownChoices.map(choiceLabel), letter, this.index, this.desktop);
    if (found !== undefined) this.pick(found);
    return found !== undefined;
  }

  async #open(): Promise<void> {
    const choices = this.shownChoices;
    if (choices.length === 0) return;
    const width = Math.max(this.#widest(), this.measure().width - ARROW.length) + 2;
    const index = await this.#list.open<number>(
      { width, height: Math.min(choices.length, LIST_ROWS) },
      (close) => new Picker(choices.map(shownLabel), Math.max(0, this.index), close),
    );
    if (index !== undefined && choices === this.shownChoices) this.pick(index);
  }
}
