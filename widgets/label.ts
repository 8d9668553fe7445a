import { ALIGN, checkArgument, checkOptions, LOOK, STYLED, WIDGET } from '../src/arguments.js';
import type { Size } from '../src/cells/geometry.js';
import type { Canvas, Look } from '../src/desktop/drawing/canvas.js';
import type { StyledText } from '../src/desktop/drawing/styled.js';
import { Widget } from '../src/desktop/widget/widget.js';
import type { KeyEvent, MouseEvent } from '../src/terminal/events.js';
import { type Align, alignedColumn, wrap } from '../src/text/fit.js';
import { textWidth } from '../src/text/graphemes.js';
import { plainOf } from '../src/text/pieces.js';
import { drawLabel, isHotkey, parseLabel } from './hotkey.js';

/** Options of a `Label`. */
export interface LabelOptions {
  text?: StyledText;
  /** Default `left`. */
  align?: Align;
  /** A style, or a role such as `muted`. */
  style?: Look;
  /** The widget that it names. The text is then one line, `&` marks a hotkey, and that key or a click focuses it. */
  target?: Widget;
}

/** Text that wraps to its width. */
export class Label extends Widget {
  #text: StyledText;
  #style: Look | undefined;
  readonly #align: Align;
  readonly #target: Widget | undefined;

  constructor(options: LabelOptions = {}) {
    const {
      text = '',
      align = 'left',
      style,
      target,
    } = checkOptions(options, { text: STYLED, align: ALIGN, style: LOOK, target: WIDGET });
    super();
    this.#text = text;
    this.#style = style;
    this.#align = align;
    this.#target = target;
  }

  get text(): string {
    return plainOf(this.#text);
  }

  set text(text: StyledText) {
    checkArgument('text', text, STYLED);
    this.#text = text;
    this.invalidate();
  }

  get style(): Look | undefined {
    return this.#style;
  }

  set style(style: Look | undefined) {
    this.#style = style;
    this.invalidate();
  }

  override measure(room: Size): Size {
    if (this.#target) return { width: parseLabel(this.#text).width, height: 1 };
    const lines = wrap(this.#text, room.width);
    return { width: lines.reduce((most: number, line) => Math.max(most, textWidth(line)), 0), height: lines.length };
  }

  draw(canvas: Canvas): void {
    const start = (width: number): number => Math.max(0, alignedColumn(width, canvas.width, this.#align));
    if (this.#target) {
      const look = this.#target.containsFocus ? 'accent' : this.#style;
      drawLabel(canvas, 0, start(parseLabel(this.#text).width), this.#text, look);
      return;
    }
    for (const [row, line] of wrap(this.#text, canvas.width).slice(0, canvas.height).entries()) {
      canvas.write(row, start(textWidth(line)), line, this.#style);
    }
  }

  override onHotkey(key: KeyEvent): boolean {
    return isHotkey(this.#text, key) && this.#focusTarget();
  }

  override onMouse({ action }: MouseEvent): boolean {
    return action === 'press' && this.#focusTarget();
  }

  #focusTarget(): boolean {
    this.#target?.focus();
    return this.#target?.containsFocus ?? false;
  }
}
