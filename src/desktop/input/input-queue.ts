import { type Clock, systemClock } from '../../terminal/clock.js';
import type { InputEvent } from '../../terminal/events.js';
import { type RestOfWord, WORD_PAUSE } from '../../terminal/rest-of-word.js';
import { isTerminalKey } from './key-router.js';

/** Keys that a terminal may type ahead while nothing listens. What a program sends has no limit. */
const TYPE_AHEAD = 10_000;

/** Keeps input in order, and keeps keys that were typed ahead until something listens. */
export class InputQueue {
  /** The next event is the last of `front`. */
  #front: InputEvent[] = [];
  #back: InputEvent[] = [];
  #cancelPause: (() => void) | undefined;
  #draining = false;
  #word: RestOfWord | undefined;
  #cancelWord: (() => void) | undefined;

  /** `dispatch` returns false to be given the same event again. */
  constructor(
    private readonly clock: Clock,
    private readonly listening: () => boolean,
    private readonly dispatch: (event: InputEvent) => boolean,
  ) {}

  /** Whether it has nothing more to hand out for now. */
  get idle(): boolean {
    return this.#cancelPause === undefined;
  }

  fromTerminal(event: InputEvent): void {
    for (const other of this.#pastWord(event)) this.#add(other);
  }

  /** Keeps the rest of a word from whatever listens next. */
  skip(word: RestOfWord): void {
    const waiting = this.takeAll();
    this.#word = word;
    this.#awaitPause();
    this.#back = waiting.flatMap((event) => this.#pastWord(event));
  }

  /** Stops skipping a word, and returns it if it was not over. */
  takeWord(): RestOfWord | undefined {
    const word = this.#word;
    this.#word = undefined;
    this.#cancelWord?.();
    return word;
  }

  #pastWord(event: InputEvent): InputEvent[] {
    if (!this.#word || event.type === 'mouse') return [event];
    const others = this.#word.take(event);
    if (others) this.takeWord();
    else this.#awaitPause();
    return others ?? [];
  }

  #awaitPause(): void {
    const end = (): void => this.fromProgram(this.takeWord()?.end() ?? []);
    this.#cancelWord?.();
    // One more turn of the loop, because after a busy spell the timer fires before waiting bytes are read.
    this.#cancelWord = this.clock.after(WORD_PAUSE, () => (this.#cancelWord = this.clock.after(0, end)), true);
  }

  #add(event: InputEvent): void {
    if (this.idle && !this.listening() && (event.type === 'mouse' || (event.type === 'key' && isTerminalKey(event)))) {
      this.dispatch(event);
    } else if (this.#back.length < TYPE_AHEAD || this.listening()) {
      this.#back.push(event);
      this.#drain();
    }
  }

  fromProgram(events: readonly InputEvent[]): void {
    for (const event of events) this.#back.push(event);
    this.wake();
  }

  /** Something has begun to listen. It gets what is waiting once its caller has finished setting it up. */
  wake(): void {
    if (!this.#draining && this.#front.length + this.#back.length > 0) this.pause();
  }

  /** Waits for a turn of the event loop, in which code that awaited a window can open the next one. */
  pause(): void {
    this.#cancelPause?.();
    this.#cancelPause = systemClock.after(0, () => {
      this.#cancelPause = undefined;
      this.#drain();
    });
  }

  /** Empties the queue, and returns what was in it. */
  takeAll(): InputEvent[] {
    const events = this.#front.reverse().concat(this.#back);
    this.#front = [];
    this.#back = [];
    return events;
  }

  #drain(): void {
    if (this.#draining) return;
    this.#draining = true;
    try {
      while (this.idle && this.listening()) {
        if (this.#front.length === 0) [this.#front, this.#back] = [this.#back.reverse(), this.#front];
        const event = this.#front.pop();
        if (!event) break;
        if (!this.dispatch(event)) this.#front.push(event);
      }
    } finally {
      this.#draining = false;
    }
  }
}
