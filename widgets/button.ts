import { checkArgument, checkOptions, FLAG, FUNCTION, required, STYLED } from '../src/arguments.js';
import { contains, type Size } from '../src/cells/geometry.js';
import type { Canvas } from '../src/desktop/drawing/canvas.js';
import { overlaid, type StyledText } from '../src/desktop/drawing/styled.js';
import type { KeyEvent, MouseEvent } from '../src/terminal/events.js';
import { plainOf } from '../src/text/pieces.js';
import { Control } from './control.js';
import { drawLabel, isHotkey, parseLabel } from './hotkey.js';

/** Options of a `Button`. */
export interface ButtonOptions {
  /** `&` goes before the hotkey. */
  label: StyledText;
  /** Enter presses it from any widget of the window that has no use for that key. */
  default?: boolean;
  disabled?: boolean;
  onPress?(): unknown;
}

const NARROWEST = 8;
const FOCUS_STEPS = new Map<string, 1 | -1>([
  ['left', -1],
  ['right', 1],
]);

const BUTTON_OPTIONS = { label: required(STYLED), default: FLAG, disabled: FLAG, onPress: FUNCTION };

/** A button, pressed by Enter, Space, its hotkey or a click. */
export class Button extends Control {
  onPress: (() => unknown) | undefined;
  #label: StyledText;
  readonly #isDefault: boolean;

  constructor(options: ButtonOptions) {
    options = checkOptions(options, BUTTON_OPTIONS);
    super(options.disabled);
    this.#label = options.label;
    this.#isDefault = options.default ?? false;
    this.onPress = options.onPress;
  }

  get label(): string {
    return plainOf(this.#label);
  }

  set label(label: StyledText) {
    checkArgument('label', label, STYLED);
    this.#label = label;
    this.invalidate();
  }

  override measure(): Size {
    const { width } = parseLabel(this.#label);
    // The same room on both sides of the label.
    return { width: Math.max(width + 4, NARROWEST - (width % 2)), height: 1 };
  }

  draw(canvas: Canvas): void {
    const width = Math.min(canvas.width, this.measure().width);
    const state = this.disabled ? 'disabled' : this.#isDefault ? { bold: true } : undefined;
    const face = canvas.region({ width, height: 1 }, this.focused ? 'focusedButton' : ['button', state]);
    face.fill();
    // With no colour of its own, nothing else would show that it is a button.
    if (canvas.theme.styles.button.bg === undefined) {
      face.write(0, 0, '[');
      face.write(0, width - 1, ']');
    }
    const start = Math.max(0, (width - parseLabel(this.#label).width) >> 1);
    drawLabel(
      face,
      0,
      start,
      overlaid(this.#label, this.focused ? 'focusedButton' : this.disabled ? 'disabled' : undefined),
    );
    canvas.setCursor(0, start, { visible: false });
  }

  override onKey({ name }: KeyEvent): boolean {
    return (name === 'enter' || name === 'space') && this.#press();
  }

  override onHotkey(key: KeyEvent): boolean {
    const step = FOCUS_STEPS.get(key.name);
    if (step && this.focused) return this.placement?.tree.moveFocus(step) ?? false;
    if (!isHotkey(this.#label, key)) return this.#isDefault && key.name === 'enter' && this.#press();
    const { window } = this;
    const { text, parts } = parseLabel(this.#label);
    const pressed = this.#press();
    // A letter that ends a dialog may be only the start of what the person is typing.
    if (pressed && key.text && window?.closed) window.desktop.skipRestOf(plainOf(parts[0]) === '' ? text : '', key);
    return pressed;
  }

  override onMouse(mouse: MouseEvent): boolean {
    const onFace = contains({ row: 0, col: 0, ...this.measure() }, mouse);
    // It acts on the release, so that a press can be taken back by moving away.
    if (mouse.action === 'release') return onFace && this.#press();
    return onFace && this.isPressedBy(mouse);
  }

  #press(): boolean {
    if (this.disabled) return false;
    const run = (): unknown => this.onPress?.();
    if (this.desktop) this.desktop.runCommand({ run });
    else run();
    return true;
  }
}
