import { clamp } from '../../src/cells/geometry.js';
import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import { isTerminalKey } from '../../src/desktop/input/key-router.js';
import { Widget } from '../../src/desktop/widget/widget.js';
import type { KeyEvent, MouseEvent } from '../../src/terminal/events.js';
import { truncate } from '../../src/text/fit.js';
import { Input } from '../../widgets/input.js';
import type { History } from '../history.js';
import type { FileView } from './file-view.js';
import { type Hint, paintHints, paintStatus, type StatusParts } from './status.js';

/** The first few hints are shown along the top if the status line has no room for them. */
const MAIN_HINTS = 3;

/** How a question differs from the usual. */
export interface Manner {
  /** Questions with one topic share their history. Default: the question's own text. */
  topic?: string;
  /** Gets each key first. For one that it takes, it returns the question's new text. */
  onKey?(key: string): string | undefined;
}

/** The ways in which a command asks on the status line. */
export interface Questions {
  /** Esc and Ctrl-C drop the question. */
  ask(question: string, answered: (text: string) => void, value?: string, manner?: Manner): void;
  /** Shows some text, and passes on the next key as it is. Esc and Ctrl-C drop it. */
  readKey(prompt: string, pressed: (key: string) => void): void;
  /** Shows some keys, and passes on the next one that is pressed, in lower case. */
  offer(question: string, hints: readonly Hint[], pressed: (key: string) => void): void;
}

export const isCancel = ({ name }: KeyEvent): boolean => name === 'escape' || name === 'ctrl+c';

/** Makes the function that steps through the earlier answers which begin as the text did when it was last edited. */
function recaller(input: Input, earlier: () => string[]): (step: number) => void {
  let [choices, at] = [[input.value], 0];
  let fresh = true;
  return (step) => {
    const typed = input.value;
    if (fresh || typed !== choices[at]) {
      // A value that was only offered is no beginning.
      const start = fresh && typed === choices[0] ? '' : typed;
      choices = [...earlier().filter((text) => text.startsWith(start) && text !== typed), typed];
      [at, fresh] = [choices.length - 1, false];
    }
    at = clamp(at + step, 0, choices.length - 1);
    input.value = choices[at];
    input.deselect();
  };
}

/** The browser's last row: where the reader is, or a question. */
export class StatusBar extends Widget {
  parts: StatusParts | undefined;
  hints: readonly Hint[] = [];
  /** A count, or the start of a command of several keys. */
  typed = '';
  /** Paints the line while nothing is asked. With it, the line has the colours of the text. */
  prompt: ((canvas: Canvas) => void) | undefined;
  /** What found no room here at the last drawing. */
  overflow: { guesses: boolean; hints: readonly Hint[] } = { guesses: false, hints: [] };
  #question: { text: string; input: Input } | undefined;
  #offer: { text: string; hints: readonly Hint[]; pressed(key: string, event: KeyEvent): void } | undefined;
  #clickable: ReturnType<typeof paintHints> = [];

  /** `press` acts as if a key was pressed, when its hint is clicked. */
  constructor(
    private readonly press: (key: string) => void,
    private readonly history: History,
  ) {
    super();
  }

  #ask(text: string, answered: (text: string) => void, value?: string, manner: Manner = {}): void {
    const { topic = text } = manner;
    const onSubmit = (answer: string): void => {
      this.#question = undefined;
      this.history.add(topic, answer);
      answered(answer);
    };
    const input = Object.assign(new Input({ value, onSubmit }), { bare: true, typesInPlace: true });
    const question = (this.#question = { text, input });
    const recall = recaller(input, () => this.history.recall(topic));
    input.intercept = ({ name }): boolean => {
      const changed = manner.onKey?.(name);
      if (changed !== undefined) question.text = changed;
      else if (name === 'up' || name === 'down') recall(name === 'up' ? -1 : 1);
      // Rubbing out the sign that began a pattern takes the command back.
      else if (name === 'backspace' && input.value === '' && text.length === 1) this.#question = undefined;
      else return false;
      return true;
    };
    input.focus();
  }

  /** Its questions as commands put them. A failure of what follows an answer is told by `view`. */
  questionsFor(view: FileView): Questions {
    return {
      ask: (question, answered, value, manner) =>
        this.#ask(question, (text) => view.guard(() => answered(text)), value, manner),
      readKey: (text, pressed) =>
        (this.#offer = { text, hints: [], pressed: (_, key) => isCancel(key) || pressed(key.name) }),
      offer: (text, hints, onKey) => {
        const pressed = (key: string, event: KeyEvent): void => {
          // The rest of a "yes" would be read as commands.
          const word = text && hints.find(([letter]) => letter.toLowerCase() === key)?.[1];
          if (word) this.desktop?.skipRestOf(word, event);
          onKey(key);
        };
        this.#offer = { text, hints, pressed };
      },
    };
  }

  /** Gives a key to the open question, if there is one. */
  types(key: KeyEvent): boolean {
    return this.#question?.input.onKey(key) ?? false;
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
    if (!this.#question || (isTerminalKey(key) && !isCancel(key))) return false;
    if (isCancel(key)) this.#question = undefined;
    return true;
  }

  draw(canvas: Canvas): void {
    const bar = canvas.region({}, this.prompt ? undefined : 'bar');
    const margin = this.prompt ? 0 : 1;
    bar.fill();
    const asked = this.#question ?? this.#offer;
    this.#clickable = [];
    if (asked) {
      const kept = this.#offer ? Math.min(16, bar.width >> 1) : Math.min(10, bar.width >> 1);
      const text = (this.#question?.input.answerRefused && this.#question.input.error) || asked.text;
      const end = bar.write(0, margin, truncate(text, bar.width - kept - 2), { bold: !this.prompt });
      const col = /(^|[/?&-])$/.test(text) && !(this.#offer && text) ? end : end + 1;
      if (this.prompt) bar.setCursor(0, col);
      if (this.#question) bar.drawChild(this.#question.input, { col });
      else this.#clickable = paintHints(bar, col, bar.width, this.#offer?.hints ?? []);
    } else if (this.typed) {
      bar.setCursor(0, bar.write(0, margin, this.typed));
    } else if (this.prompt) {
      this.prompt(bar);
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
