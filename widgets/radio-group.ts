import { checkOptions, FLAG, FUNCTION, STRING, TEXT } from '../src/arguments.js';
import { clamp, type Size } from '../src/cells/geometry.js';
import type { Canvas } from '../src/desktop/drawing/canvas.js';
import type { StyledText } from '../src/desktop/drawing/styled.js';
import type { KeyEvent, MouseEvent } from '../src/terminal/events.js';
import { drawMarked, MARK_WIDTH } from './checkbox.js';
import { checkOrientation, type Orientation } from './axis.js';
import { type Choice, indexOfChoice } from './choice.js';
import { ChoiceControl } from './choice-control.js';
import { isHotkey, literalLabel, parseLabel } from './hotkey.js';

/** Options of a `RadioGroup`. */
export interface RadioGroupOptions {
  /** In a `label`, `&` goes before the hotkey. */
  choices: readonly Choice<StyledText>[];
  /** Default: the first choice. */
  value?: string;
  /** Default `vertical`. */
  orientation?: Orientation;
  disabled?: boolean;
  onChange?(value: string): unknown;
}

const GAP = 2;

const STEPS: Record<Orientation, Partial<Record<string, number>>> = {
  vertical: { up: -1, down: 1, left: -1, right: 1, home: -Infinity, end: Infinity },
  horizontal: { left: -1, right: 1, home: -Infinity, end: Infinity },
};

const RADIO_GROUP_OPTIONS = { value: TEXT, orientation: STRING, disabled: FLAG, onChange: FUNCTION };

/** A few choices, of which one is picked by the arrows, Space, a hotkey or a click. */
export class RadioGroup extends ChoiceControl {
  readonly #orientation: Orientation;
  /** The rows or columns that are scrolled out of sight. */
  #scroll = 0;

  constructor(options: RadioGroupOptions) {
    const { choices, value, orientation = 'vertical', disabled, onChange } = checkOptions(options, RADIO_GROUP_OPTIONS);
    super(disabled);
    this.choices = choices;
    this.#orientation = checkOrientation(orientation);
    this.index = value === undefined ? 0 : indexOfChoice(choices, value);
    this.onChange = onChange;
  }

  override measure(): Size {
    const widths = this.#widths();
    if (this.#orientation === 'vertical') return { width: Math.max(0, ...widths), height: widths.length };
    return { width: Math.max(0, widths.reduce((sum, width) => sum + width + GAP, 0) - GAP), height: 1 };
  }

  draw(canvas: Canvas): void {
    const vertical = this.#orientation === 'vertical';
    const spans = this.#spans();
    const current = Math.max(0, this.index);
    const [start, end] = spans[current] ?? [0, 0];
    const room = vertical ? canvas.height : canvas.width;
    const hidden = Math.max(0, (spans.at(-1)?.[1] ?? 0) - room);
    this.#scroll = Math.min(Math.max(this.#scroll, end - room), start, hidden);
    for (const [index, label] of this.#labels.entries()) {
      const line = canvas.region({ [vertical ? 'row' : 'col']: spans[index][0] - this.#scroll, height: 1 });
      const state = this.disabled ? 'disabled' : this.focused && index === current ? 'focused' : 'idle';
      drawMarked(line, index === this.index ? '(•)' : '( )', label, state);
      if (index === current) line.setCursor(0, 1, { visible: false });
    }
  }

  override onKey({ name }: KeyEvent): boolean {
    if (name === 'space') return this.#pick((this.index + 1) % this.shownChoices.length);
    const step = STEPS[this.#orientation][name];
    return step !== undefined && this.#pick(clamp(this.index + step, 0, this.shownChoices.length - 1));
  }

  override onHotkey(key: KeyEvent): boolean {
    return !this.disabled && this.#pick(this.#labels.findIndex((label) => isHotkey(label, key)));
  }

  override onMouse(mouse: MouseEvent): boolean {
    const at = this.#scroll + (this.#orientation === 'vertical' ? mouse.row : mouse.col);
    return this.isPressedBy(mouse) && this.#pick(this.#spans().findIndex(([start, end]) => at >= start && at < end));
  }

  get #labels(): StyledText[] {
    return this.shownChoices.map((choice) => (typeof choice === 'string' ? literalLabel(choice) : choice.label));
  }

  #widths(): number[] {
    return this.#labels.map((label) => MARK_WIDTH + parseLabel(label).width);
  }

  /** Where each choice starts and ends, along the group. */
  #spans(): [start: number, end: number][] {
    if (this.#orientation === 'vertical') return this.#labels.map((_, row) => [row, row + 1]);
    let end = -GAP;
    return this.#widths().map((width) => [end + GAP, (end += GAP + width)]);
  }

  #pick(index: number): boolean {
    if (index in this.shownChoices) this.focus();
    return this.pick(index);
  }
}
