import { FRAMES } from '../../src/cells/frames.js';
import { clamp, type Size } from '../../src/cells/geometry.js';
import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import { Widget } from '../../src/desktop/widget/widget.js';
import type { KeyEvent } from '../../src/terminal/events.js';
import { textWidth } from '../../src/text/graphemes.js';
import type { Button } from '../../widgets/button.js';
import type { Request } from './arguments.js';
import type { BoxText } from './box-text.js';

export interface BoxParts {
  text: BoxText;
  body?: Widget;
  buttons: Button[];
  /** What F12 and Esc do. */
  accept?(): void;
  escape?(): void;
}

const FRAME = 2;
const MARGINS = 2;
const BUTTON_GAP = 3;
/** The arrows stop at the ends, where Tab goes round. */
const FOCUS_STEPS: Partial<Record<string, number>> = { left: -1, up: -1, pageup: -1, right: 1, down: 1, pagedown: 1 };
/** newt's own spellings of keys. */
const EMACS_KEYS: Partial<Record<string, string>> = {
  'ctrl+p': 'up',
  'ctrl+n': 'down',
  'ctrl+b': 'left',
  'ctrl+f': 'right',
  'ctrl+v': 'pagedown',
  'alt+v': 'pageup',
};

export const newtName = ({ name }: KeyEvent): string => EMACS_KEYS[name] ?? name;

/** The inside of a box: text, then a field, a list or a bar, then buttons. It follows newt's keys. */
export class Box extends Widget {
  /** The cells that a full button's frame adds on each side. */
  readonly #border: number;

  constructor(
    private readonly request: Request,
    private readonly parts: BoxParts,
  ) {
    super();
    this.#border = request.flags.fb || request.flags.fullbuttons ? 1 : 0;
  }

  /** The size that was asked for, unless the screen is smaller, or a button or the list would not show in it. */
  override measure(room: Size): Size {
    const { text, body } = this.parts;
    const bodySize = body?.measure(room) ?? { width: 0, height: 0 };
    const widest = (): number =>
      text.lines(room.width - MARGINS).reduce((most, line) => Math.max(most, textWidth(line)), 0);
    const inner = this.request.width ? this.request.width - FRAME - MARGINS : Math.max(widest(), bodySize.width);
    const width = Math.min(room.width, Math.max(inner, this.#buttonsWidth, 1) + MARGINS);
    const textRows = text.lines(width - MARGINS).length;
    const fitting = textRows + (body ? bodySize.height + 1 : 0) + (this.#buttonRows && this.#buttonRows + 1);
    const least = Math.min(textRows, 1) + Math.min(bodySize.height, 3) + this.#buttonRows;
    const height = this.request.height ? Math.max(this.request.height - FRAME, least) : fitting;
    return { width, height: Math.min(room.height, Math.max(1, height)) };
  }

  draw(canvas: Canvas): void {
    const { text, body } = this.parts;
    const width = Math.max(0, canvas.width - MARGINS);
    const room = canvas.height - this.#buttonRows;
    const [textWanted, bodyWanted] = [text.lines(width).length, body?.measure(canvas).height ?? 0];
    // Each gets what it can use. Where both cannot, they share the rows, and both scroll.
    const bodyRows = Math.min(bodyWanted, Math.max(1, room - Math.min(textWanted, room >> 1)));
    const spare = room - bodyRows - textWanted;
    const gap = body && textWanted > 0 && spare > 0 ? 1 : 0;
    const textRows = clamp(
      textWanted,
      0,
      room - bodyRows - (spare < 0 && !body && room > 3 && this.#buttonRows ? 1 : 0),
    );
    canvas.drawChild(text, { col: 1, width: width + 1, height: textRows });
    if (body) canvas.drawChild(body, { row: textRows + gap, col: 1, width, height: bodyRows });
    this.#drawButtons(canvas.region({ row: Math.max(0, room) }));
  }

  override onKey(key: KeyEvent): boolean {
    const { text, body, buttons, accept, escape } = this.parts;
    const name = newtName(key);
    const stops = [text, body, ...buttons].filter((widget) => widget?.focusable);
    const step = FOCUS_STEPS[name];
    // whiptail cuts a text that is too tall. Here the keys that would only move among the buttons scroll it.
    const scrolls = text.overflows && (name.startsWith('page') || (!body && buttons.length < 2));
    if (name === 'f12') accept?.();
    else if (name === 'escape') escape?.();
    else if (scrolls && text.onKey({ ...key, name })) return true;
    else if (step) stops[stops.findIndex((widget) => widget?.containsFocus) + step]?.focus();
    else return name === 'ctrl+c';
    return true;
  }

  get #buttonRows(): number {
    return this.parts.buttons.length > 0 ? 1 + 2 * this.#border : 0;
  }

  get #buttonsWidth(): number {
    return this.parts.buttons.reduce(
      (sum, button) => sum + BUTTON_GAP + button.measure().width + 2 * this.#border,
      -BUTTON_GAP,
    );
  }

  #drawButtons(canvas: Canvas): void {
    const { buttons } = this.parts;
    const border = this.#border;
    const [topLeft, topRight, bottomLeft, bottomRight, across, down] = FRAMES.single;
    const isTight = this.#buttonsWidth > canvas.width;
    let col = Math.max(0, (canvas.width - this.#buttonsWidth) >> 1);
    for (const button of buttons) {
      const share = isTight ? Math.floor(canvas.width / buttons.length) - 2 * border : Infinity;
      const width = clamp(button.measure().width, 0, Math.max(0, share));
      const line = across.repeat(width);
      const frame = [topLeft + line + topRight, down + ' '.repeat(width) + down, bottomLeft + line + bottomRight];
      if (border) for (const [row, part] of frame.entries()) canvas.write(row, col, part);
      canvas.drawChild(button, { row: border, col: col + border, width, height: 1 });
      col += width + 2 * border + (isTight ? 0 : BUTTON_GAP);
    }
  }
}
