import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import { isTerminalKey } from '../../src/desktop/input/key-router.js';
import { Widget } from '../../src/desktop/widget/widget.js';
import type { KeyEvent, MouseEvent } from '../../src/terminal/events.js';
import { truncate } from '../../src/text/fit.js';
import { Input } from '../../widgets/input.js';
import { type Hint, paintHints, paintStatus, type StatusParts } from './status.js';

/** The first few hints are shown along the top if the status line has no room for them. */
const MAIN_HINTS = 3;

/** The browser's last row: where the reader is, or a question. */
export class StatusBar extends Widget {
  parts: StatusParts | undefined;
  hints: readonly Hint[] = [];
  /** What found no room here at the last drawing. */
  overflow: { guesses: boolean; hints: readonly Hint[] } = { guesses: false, hints: [] };
  #question: { text: string; input: Input } | undefined;
  #offer: { text: string; hints: readonly Hint[]; pressed(key: string, event: KeyEvent): void } | undefined;
  #clickable: ReturnType<typeof paintHints> = [];

  /** `press` acts as if a key was pressed, when its hint is clicked. */
  constructor(private readonly press: (key: string) => void) {
    super();
  }

  ask(text: string, answered: (text: string) => void, value?: string): void {
    const onSubmit = (answer: string): void => {
      this.#question = undefined;
      answered(answer);
    };
    this.#question = { text, input: Object.assign(new Input({ value, onSubmit }), { bare: true }) };
    this.#question.input.focus();
  }

  offer(text: string, hints: readonly Hint[], pressed: (key: string, event: KeyEvent) => void): void {
    this.#offer = { text, hints, pressed };
  }

  /** Takes a key if a question is open. */
  takes(key: KeyEvent): boolean {
    const offer = this.#offer;
    if (offer) {
      // Ctrl-K Ctrl-C copies, as in the editors that these keys come from.
      this.#offer = undefined;
      offer.pressed(key.name.toLowerCase(), key);
      return true;
    }
    if (!this.#question || isTerminalKey(key)) return false;
    if (key.name === 'escape') this.#question = undefined;
    return true;
  }

  draw(canvas: Canvas): void {
    const bar = canvas.region({}, 'bar');
    bar.fill();
    const asked = this.#question ?? this.#offer;
    this.#clickable = [];
    if (asked) {
      const kept = this.#offer ? Math.min(16, bar.width >> 1) : Math.min(10, bar.width >> 1);
      const text = (this.#question?.input.answerRefused && this.#question.input.error) || asked.text;
      const col = text === '' ? 1 : bar.write(0, 1, truncate(text, bar.width - kept - 2), { bold: true }) + 1;
      if (this.#question) bar.drawChild(this.#question.input, { col });
      else this.#clickable = paintHints(bar, col, bar.width, this.#offer?.hints ?? []);
    } else if (this.parts) {
      const { from, to, crowded } = paintStatus(bar, this.parts);
      this.#clickable = paintHints(bar, from, to, this.hints);
      this.overflow = { guesses: crowded, hints: this.hints.slice(this.#clickable.length, MAIN_HINTS) };
    }
  }

  override onMouse({ action, col }: MouseEvent): boolean {
    const hint = action === 'press' ? this.#clickable.find(({ from, to }) => col >= from && col < to) : undefined;
    if (hint) this.press(hint.key);
    return hint !== undefined;
  }
}
