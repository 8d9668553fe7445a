import type { InputEvent, KeyEvent } from './events.js';

/** After this many milliseconds without a key, a person has finished their word. */
export const WORD_PAUSE = 800;

const OTHER_SPELLINGS = [
  ['yes', 'yeah', 'yep', 'yup'],
  ['no', 'nope', 'nah', 'nay'],
  ['ok', 'okay'],
];

/** Tells what a person may still type of a word whose first letter has answered, and its Enter, from their next keys. */
export class RestOfWord {
  readonly #endings: string[];
  readonly #held: KeyEvent[] = [];

  constructor(word: string) {
    const lower = word.toLowerCase();
    const spellings = OTHER_SPELLINGS.find(([usual]) => usual === lower) ?? [lower];
    this.#endings = spellings.map((spelling) => [...spelling].slice(1).join(''));
  }

  get #typed(): string {
    return this.#held
      .map(({ text }) => text?.toLowerCase())
      .join('')
      .trimEnd();
  }

  /** Undefined while the word may go on. Otherwise it is over, and these are the events for whatever comes next. */
  take(event: InputEvent): InputEvent[] | undefined {
    if (event.type === 'key' && event.name === 'enter') return [];
    if (event.type !== 'key' || !event.text) return [...this.end(), event];
    const key = { ...event };
    runOnKeys.add(key);
    this.#held.push(key);
    // After `y`, the keys `e` and `v` turn out to be the start of "eve".
    return this.#endings.some((ending) => ending.startsWith(this.#typed)) ? undefined : this.#held;
  }

  /** The keys that were held and never made up the word. */
  end(): InputEvent[] {
    return this.#typed === '' || this.#endings.includes(this.#typed) ? [] : this.#held;
  }
}

/** Keys of a macro, which holds no key too many. */
export const scriptedKeys = new WeakSet<InputEvent>();

/** Keys that followed a one-letter answer at once. They may be the next answer, or a slip in typing the last. */
export const runOnKeys = new WeakSet<InputEvent>();
