import { checkOptions, FLAG, STYLED } from '../src/arguments.js';
import type { Size } from '../src/cells/geometry.js';
import type { Canvas } from '../src/desktop/drawing/canvas.js';
import type { StyledText } from '../src/desktop/drawing/styled.js';
import { Widget } from '../src/desktop/widget/widget.js';
import { truncate } from '../src/text/fit.js';
import { textWidth } from '../src/text/graphemes.js';
import { plainOf } from '../src/text/pieces.js';

/** Options of a `Spinner`. */
export interface SpinnerOptions {
  /** What is being waited for. */
  text?: StyledText;
  /** Default true. */
  spinning?: boolean;
}

const FRAMES = '⠋⠙⠹⠸⢰⣰⣠⣄⣆⡆⠇⠏';
const FRAME_MS = 80;

/** Shows that work of unknown length is going on. */
export class Spinner extends Widget {
  #text: StyledText;
  #spinning: boolean;
  #frame = 0;
  #stopTimer: (() => void) | undefined;

  constructor(options: SpinnerOptions = {}) {
    const { text = '', spinning = true } = checkOptions(options, { text: STYLED, spinning: FLAG });
    super();
    this.#text = text;
    this.#spinning = spinning;
  }

  get text(): string {
    return plainOf(this.#text);
  }

  set text(text: StyledText) {
    this.#text = text;
    this.invalidate();
  }

  /** While it is false only the text shows, and no timer runs. */
  get spinning(): boolean {
    return this.#spinning;
  }

  set spinning(spinning: boolean) {
    if (spinning === this.#spinning) return;
    this.#spinning = spinning;
    this.#setTimer();
    this.invalidate();
  }

  override measure(): Size {
    return { width: this.text === '' ? 1 : textWidth(this.#text) + 2, height: 1 };
  }

  draw(canvas: Canvas): void {
    if (this.#spinning) canvas.write(0, 0, FRAMES[this.#frame], 'accent');
    canvas.write(0, 2, truncate(this.#text, canvas.width - 2));
  }

  override onMount(): () => void {
    this.#setTimer();
    return () => this.#setTimer();
  }

  /** A timer runs only while it spins on a desktop. */
  #setTimer(): void {
    this.#stopTimer?.();
    this.#stopTimer = this.#spinning ? this.desktop?.every(FRAME_MS, () => this.#turn()) : undefined;
  }

  #turn(): void {
    this.#frame = (this.#frame + 1) % FRAMES.length;
    this.invalidate();
  }
}
