import { checkArgument, checkOptions, FLAG, FUNCTION, STYLED } from '../src/arguments.js';
import type { Size } from '../src/cells/geometry.js';
import type { Canvas } from '../src/desktop/drawing/canvas.js';
import { overlaid, type StyledText } from '../src/desktop/drawing/styled.js';
import { attempt } from '../src/desktop/failures.js';
import type { KeyEvent, MouseEvent } from '../src/terminal/events.js';
import { plainOf } from '../src/text/pieces.js';
import { Control } from './control.js';
import { drawLabel, isHotkey, parseLabel } from './hotkey.js';

/** Options of a `Checkbox`. */
export interface CheckboxOptions {
  /** `&` goes before the hotkey. */
  label?: StyledText;
  value?: boolean;
  disabled?: boolean;
  onChange?(value: boolean): unknown;
}

/** The columns of `[✓] ` or `(•) `. */
export const MARK_WIDTH = 4;

/** Draws one line of a checkbox or a radio group. */
export function drawMarked(
  canvas: Canvas,
  mark: string,
  label: StyledText,
  state: 'focused' | 'disabled' | 'idle',
): void {
  const look = ({ focused: 'selection', disabled: 'disabled', idle: undefined } as const)[state];
  canvas.write(0, 0, mark, look);
  drawLabel(
    canvas,
    0,
    MARK_WIDTH,
    overlaid(label, state === 'disabled' ? state : undefined),
    state === 'focused' ? 'accent' : look,
  );
}

const CHECKBOX_OPTIONS = { label: STYLED, value: FLAG, disabled: FLAG, onChange: FUNCTION };

/** A box that Space, its hotkey or a click ticks and clears. */
export class Checkbox extends Control {
  onChange: ((value: boolean) => unknown) | undefined;
  #label: StyledText;
  #value: boolean;

  constructor(options: CheckboxOptions = {}) {
    const { label = '', value = false, disabled, onChange } = checkOptions(options, CHECKBOX_OPTIONS);
    super(disabled);
    this.#label = label;
    this.#value = value;
    this.onChange = onChange;
  }

  get label(): string {
    return plainOf(this.#label);
  }

  set label(label: StyledText) {
    checkArgument('label', label, STYLED);
    this.#label = label;
    this.invalidate();
  }

  get value(): boolean {
    return this.#value;
  }

  set value(value: boolean) {
    this.#value = value;
    this.invalidate();
  }

  override measure(): Size {
    return { width: this.label === '' ? MARK_WIDTH - 1 : MARK_WIDTH + parseLabel(this.#label).width, height: 1 };
  }

  draw(canvas: Canvas): void {
    const state = this.focused ? 'focused' : this.disabled ? 'disabled' : 'idle';
    drawMarked(canvas, this.#value ? '[✓]' : '[ ]', this.#label, state);
    canvas.setCursor(0, 1, { visible: false });
  }

  override onKey({ name }: KeyEvent): boolean {
    return name === 'space' && this.#toggle();
  }

  override onHotkey(key: KeyEvent): boolean {
    return !this.disabled && isHotkey(this.#label, key) && this.#toggle();
  }

  override onMouse(mouse: MouseEvent): boolean {
    return this.isPressedBy(mouse) && this.#toggle();
  }

  #toggle(): true {
    this.focus();
    this.value = !this.#value;
    attempt(this.desktop, () => this.onChange?.(this.#value));
    return true;
  }
}
