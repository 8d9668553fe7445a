import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import { Picker } from '../../src/desktop/widget/picker.js';
import type { Widget } from '../../src/desktop/widget/widget.js';
import type { LineEditor } from '../../src/mask/line-editor.js';
import type { KeyEvent, MouseEvent } from '../../src/terminal/events.js';
import { truncate } from '../../src/text/fit.js';
import { textWidth } from '../../src/text/graphemes.js';
import { whenReady } from '../later.js';
import { LIST_ROWS, PopUp } from '../pop-up.js';
import { Calendar } from './calendar.js';
import { History } from './history.js';
import type { InputOptions } from './options.js';
import { startsAs, Suggestions } from './suggestions.js';

/** macOS sends Alt only if it is set to. */
const OPENING_KEYS = ['alt+down', 'ctrl+space'];
const TAKING_KEYS = ['tab', 'right', 'end'];
const STEPS = new Map<string, 1 | -1>([
  ['up', -1],
  ['down', 1],
]);

/** What spares a person typing in a field: suggestions, earlier answers and a calendar. A password has none. */
export class Aids {
  readonly #suggestions: Suggestions | undefined;
  readonly #history: History | undefined;
  readonly #hasCalendar: boolean;
  readonly #popUp: PopUp;
  /** As last drawn: whether a suggestion shows, and the column of the mark that opens the calendar. */
  #offering = false;
  #openerCol: number | undefined;

  constructor(
    private readonly field: Widget & { readonly text: string; readonly value: string },
    private readonly editor: LineEditor,
    private readonly options: InputOptions,
    private readonly replaceText: (text: string) => void,
  ) {
    const { suggest, history, mask }: InputOptions = options.password ? {} : options;
    this.#suggestions = suggest && new Suggestions(field, suggest);
    this.#history = history && new History(history);
    this.#hasCalendar = /^date:.*dd/i.test(mask ?? '');
    this.#popUp = new PopUp(field);
  }

  /** A person has changed the text. */
  typed(): void {
    this.forget();
    if (this.field.text !== '') void this.#suggestions?.ask(this.field.text);
  }

  forget(): void {
    this.#suggestions?.clear();
    this.#history?.stop();
  }

  remember(answer: string): void {
    this.#history?.add(answer);
    this.forget();
  }

  /** Returns whether it has used the key. */
  key({ name }: KeyEvent): boolean {
    const suggestions = this.#offering ? this.#suggestions : undefined;
    const [offered, step] = [suggestions?.current, STEPS.get(name)];
    if (OPENING_KEYS.includes(name)) return this.#open();
    // Enter takes what was typed, unless the person has stepped to a suggestion. It then goes on to submit.
    const takes = name === 'enter' ? suggestions?.chosen : TAKING_KEYS.includes(name) && offered !== this.field.text;
    if (offered !== undefined && takes) {
      this.#take(offered);
      return name !== 'enter';
    }
    if (!step) return false;
    if (suggestions && suggestions.answers.length > 1 && (step > 0 || suggestions.index > 0)) {
      suggestions.step(step);
      return true;
    }
    const earlier = this.#history?.step(step, this.field.value);
    if (earlier === undefined) return step < 0 && this.#history?.walking === true;
    this.#suggestions?.clear();
    this.replaceText(earlier);
    return true;
  }

  /** Returns whether the press has opened the calendar. */
  press({ action, col, clicks }: MouseEvent): boolean {
    return this.#hasCalendar && action === 'press' && (clicks === 2 || col === this.#openerCol) && this.#open();
  }

  /** Comes first in each drawing of the field. */
  drawOpener(box: Canvas, isBare: boolean): void {
    // The calendar's arrow needs a spare column. In a focused field, it may share that column with the cursor.
    const fits = !isBare && box.width - (this.editor.mask.width ?? Infinity) >= (this.field.focused ? 1 : 2);
    this.#offering = false;
    this.#openerCol = this.#hasCalendar && fits ? box.width - 1 : undefined;
    if (this.#openerCol !== undefined) box.write(0, this.#openerCol, '▾');
  }

  /** Shows the rest of a suggestion after the cursor, or all of one that starts differently. */
  drawSuggestion(rest: Canvas, isAtEnd: boolean): void {
    const { text, focused } = this.field;
    const offered = this.#suggestions?.current;
    if (offered === undefined || !isAtEnd || !focused || rest.width < 1) return;
    this.#offering = true;
    const shown = startsAs(offered, text) ? offered.slice(text.length) : ` → ${offered}`;
    rest.write(0, 0, truncate(shown, rest.width), 'muted');
  }

  #take(text: string | undefined): void {
    if (text === undefined) return;
    this.forget();
    this.replaceText(text);
  }

  #open(): boolean {
    const suggestions = this.#suggestions;
    if (this.#hasCalendar) void this.#pickDay();
    else if (suggestions) {
      const text = this.editor.display().selected ? '' : this.field.text;
      void whenReady(suggestions.ask(text), (wanted) => (wanted ? this.#pickFrom(suggestions.answers) : undefined));
    }
    return this.#hasCalendar || suggestions !== undefined;
  }

  async #pickFrom(answers: readonly string[]): Promise<void> {
    if (answers.length === 0 || !this.field.focused) return;
    const width = answers.reduce((most, answer) => Math.max(most, textWidth(answer)), 0) + 2;
    const size = { width, height: Math.min(answers.length, LIST_ROWS) };
    const index = await this.#popUp.open<number>(size, (close) => new Picker(answers, 0, close));
    this.#take(answers[index ?? -1]);
  }

  async #pickDay(): Promise<void> {
    const { mask } = this.editor;
    const answerFor = (day: unknown): string | undefined => {
      const result = day ? mask.answer(mask.start(String(day))) : undefined;
      return result?.ok ? result.value : undefined;
    };
    const starts = [this.field.value, Calendar.today(), this.options.min, this.options.max].map(answerFor);
    const start = starts.find(Boolean) ?? Calendar.today();
    const allows = (day: string): boolean => answerFor(day) === day;
    this.#take(await this.#popUp.open<string>(Calendar.SIZE, (close) => new Calendar(start, allows, close), true));
  }
}
