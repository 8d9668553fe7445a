import { report } from '../../src/desktop/failures.js';
import type { Widget } from '../../src/desktop/widget/widget.js';
import { MullionError } from '../../src/errors.js';
import { isThenable, type Later } from '../later.js';
import type { InputOptions } from './options.js';

export const startsAs = (answer: string, text: string): boolean =>
  answer.slice(0, text.length).toLowerCase() === text.toLowerCase();

/** What is on offer for the text of a field. */
export class Suggestions {
  answers: readonly string[] = [];
  index = 0;
  /** Whether a person has stepped to the current one. */
  chosen = false;
  /** Counts the questions, so that a late reply to an earlier one is known. */
  #asked = 0;

  constructor(
    private readonly field: Widget,
    private readonly suggest: NonNullable<InputOptions['suggest']>,
  ) {}

  get current(): string | undefined {
    return this.answers[this.index];
  }

  clear(): void {
    this.#asked++;
    this.answers = [];
    this.index = 0;
    this.chosen = false;
  }

  /** Gives whether the reply was still wanted. A function that fails offers nothing, and costs nobody their typing. */
  ask(text: string): Later<boolean> {
    this.clear();
    const { suggest, field } = this;
    const asked = this.#asked;
    const take = (answers: readonly string[] | undefined): boolean => {
      if (asked !== this.#asked) return false;
      if (answers && !Array.isArray(answers))
        throw new MullionError('BAD_OPTION', 'suggest must give an array of strings');
      this.answers = [...new Set(answers?.map(String))];
      field.invalidate();
      return true;
    };
    const failed = (error: unknown): boolean => {
      if (asked === this.#asked) report(field.desktop, error);
      return false;
    };
    try {
      const reply = typeof suggest === 'function' ? suggest(text) : suggest.filter((answer) => startsAs(answer, text));
      return isThenable(reply) ? Promise.resolve(reply).then(take).catch(failed) : take(reply);
    } catch (error) {
      return failed(error);
    }
  }

  step(step: 1 | -1): void {
    this.index = (this.index + step + this.answers.length) % this.answers.length;
    this.chosen = true;
  }
}
