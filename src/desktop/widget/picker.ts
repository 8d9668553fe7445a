import { clamp, type Size } from '../../cells/geometry.js';
import type { KeyEvent, MouseEvent } from '../../terminal/events.js';
import { truncate } from '../../text/fit.js';
import { textWidth } from '../../text/graphemes.js';
import { plainOf } from '../../text/pieces.js';
import type { Canvas } from '../drawing/canvas.js';
import type { StyledText } from '../drawing/styled.js';
import { TypeAhead } from './type-ahead.js';
import { Widget } from './widget.js';

/** A plain list to pick one line from, for the desktop's own needs. Typing goes to the line that starts so. */
export class Picker extends Widget {
  override focusable = true;
  #top = 0;
  readonly #typeAhead = new TypeAhead();

  constructor(
    private readonly lines: readonly StyledText[],
    private current: number,
    private readonly pick: (index: number) => void,
  ) {
    super();
  }

  override measure(): Size {
    return {
      width: this.lines.reduce((most: number, line) => Math.max(most, textWidth(line)), 16) + 2,
      height: this.lines.length,
    };
  }

  draw(canvas: Canvas): void {
    this.#top = clamp(this.#top, Math.max(0, this.current - canvas.height + 1), this.current);
    for (const [row, line] of this.lines.slice(this.#top, this.#top + canvas.height).entries()) {
      canvas.write(row, 1, truncate(line, canvas.width - 2));
    }
    canvas.highlight({ row: this.current - this.#top, height: 1 }, 'selection');
    canvas.setCursor(this.current - this.#top, 0, { visible: false });
  }

  override onKey({ name, text }: KeyEvent): boolean {
    const steps: Record<string, number> = {
      up: -1,
      down: 1,
      pageup: -10,
      pagedown: 10,
      home: -Infinity,
      end: Infinity,
    };
    if (text !== undefined && this.#find(text)) return true;
    this.#typeAhead.typed = '';
    if (name === 'enter' || name === 'space') this.pick(this.current);
    else if (Object.hasOwn(steps, name)) this.#move(steps[name]);
    else return false;
    return true;
  }

  override onMouse({ action, button, row, col }: MouseEvent): boolean {
    if (col < 0 || col >= (this.bounds?.width ?? 0) || (action !== 'wheel' && button !== 'left')) return false;
    if (action === 'wheel') this.#move(button === 'wheelUp' ? -1 : 1);
    else this.#move(this.#top + row - this.current);
    if (action === 'release' && this.current === this.#top + row) this.pick(this.current);
    return true;
  }

  #find(letter: string): boolean {
    const found = this.#typeAhead.among(this.lines.map(plainOf), letter, this.current, this.desktop);
    if (found !== undefined) this.current = found;
    return found !== undefined;
  }

  #move(step: number): void {
    this.current = clamp(this.current + step, 0, this.lines.length - 1);
  }
}
