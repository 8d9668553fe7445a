import { checkOptions } from '../src/arguments.js';
import { clamp, type Size } from '../src/cells/geometry.js';
import type { Canvas } from '../src/desktop/drawing/canvas.js';
import { attempt } from '../src/desktop/failures.js';
import { offsets } from '../src/mask/field.js';
import { type FieldCell, LineEditor } from '../src/mask/line-editor.js';
import { createMask, type MaskResult } from '../src/mask/mask.js';
import type { KeyEvent, MouseEvent } from '../src/terminal/events.js';
import { truncate } from '../src/text/fit.js';
import { graphemeWidth, textWidth } from '../src/text/graphemes.js';
import { PASSWORD_DOT, validated } from './answer-rules.js';
import { Control } from './control.js';
import { mayBeHotkey } from './hotkey.js';
import { Aids } from './input/aids.js';
import { actionFor } from './input/keys.js';
import { INPUT_OPTIONS, type InputOptions } from './input/options.js';
import { type Later, whenReady } from './later.js';
import { checkWidth } from './layout-sizes.js';
import { VerdictWait } from './verdict-wait.js';

export type { InputOptions };

const USUAL_WIDTH = 24;
const WIDEST = 60;
/** A narrower field has no columns to spare for the marks that say there is more. */
const NARROWEST_MARKED = 6;

/** The column at which each cell starts, and then their width. */
const columnsOf = (cells: FieldCell[]): number[] => offsets(cells.map(({ text }) => ' '.repeat(graphemeWidth(text))));

/** One line of text, typed through a mask. */
export class Input extends Control {
  onChange: ((value: string) => unknown) | undefined;
  onSubmit: ((value: string) => unknown) | undefined;
  /** @internal Drawn as running text, with no field behind it. */
  bare = false;
  /** @internal Gets each key first, and returns true for those that the field is not to have. */
  intercept: ((key: KeyEvent) => boolean) | undefined;
  readonly #options: InputOptions;
  readonly #editor: LineEditor;
  readonly #aids: Aids;
  readonly #wait = new VerdictWait(this);
  /** A slow check of the text as it stands, while it runs, and once it has passed until the answer is used. */
  #slowCheck: Later<string | undefined>;
  #error: string | undefined;
  #answerRefused = false;
  /** The text has passed its checks since it was last changed. */
  #passed = false;
  /** The column of the text that is at the left edge. Below 0 when the text is set to the right. */
  #scroll = 0;

  constructor(options: InputOptions = {}) {
    options = checkOptions(options, INPUT_OPTIONS);
    super(options.disabled);
    this.#options = { ...options, width: checkWidth(options.width) };
    this.#editor = new LineEditor(createMask(options.mask, options), options.value);
    this.#aids = new Aids(this, this.#editor, options, (text) =>
      this.#edit(() => {
        this.#editor.setValue(text);
        this.deselect();
      }, false),
    );
    this.onChange = options.onChange;
    this.onSubmit = options.onSubmit;
  }

  /** The answer if the mask accepts it, and otherwise the text as it stands. Setting it starts afresh, selected. */
  get value(): string {
    const result = this.#editor.answer();
    return result.ok ? result.value : this.#textOf(this.#editor.display().cells);
  }

  set value(value: string) {
    this.#editor.setValue(value);
    this.#aids.forget();
    this.#forgetChecks();
    this.error = undefined;
  }

  /** What the field shows, without the marks of its empty slots. */
  get text(): string {
    return this.#textOf(this.#cells());
  }

  /** Why the last key or answer was refused, until the next edit. The field's holder shows it. */
  get error(): string | undefined {
    return this.#error;
  }

  set error(reason: string | undefined) {
    this.#error = reason;
    this.#answerRefused = reason !== undefined;
    if (!this.checking) this.#slowCheck = undefined;
    this.invalidate();
  }

  /** Makes the checks of Enter. If they pass, calls `onSubmit` and resolves to the answer; if not, sets `error`. */
  async submit(): Promise<string | undefined> {
    return this.#submit();
  }

  /** @internal Whether an async `validate` is at work on the text. */
  get checking(): boolean {
    return this.#slowCheck instanceof Promise;
  }

  /** @internal Whether `error` is about the answer, rather than about one key. */
  get answerRefused(): boolean {
    return this.#answerRefused;
  }

  /** @internal The answer, or undefined if it is refused, which sets `error`, or is edited before the verdict comes. */
  check(): Later<string | undefined> {
    if (this.showWarning()) return undefined;
    if (this.#slowCheck !== undefined) return this.#slowCheck;
    const show = (result: MaskResult): string | undefined => {
      this.error = result.ok ? undefined : result.reason;
      this.#passed = result.ok;
      return result.ok ? result.value : undefined;
    };
    const verdict = validated(this.#editor.answer(), this.#options, this.desktop);
    if (!(verdict instanceof Promise)) return show(verdict);
    const checking: Promise<string | undefined> = verdict.then((result) =>
      this.#slowCheck === checking ? (this.#slowCheck = show(result)) : undefined,
    );
    this.error = undefined;
    return (this.#slowCheck = checking);
  }

  /** @internal As `check`, and keys wait for the verdict. */
  accept(): Later<string | undefined> {
    return this.stopOnce() ? undefined : this.#wait.for(this.check());
  }

  /** @internal If the mask left out something that could have changed the answer, sets `error` and returns true. */
  showWarning(advice = ''): boolean {
    const warning = this.#options.dropsQuietly ? undefined : this.#editor.warning;
    if (warning === undefined) return false;
    this.#forgetChecks();
    this.error = warning + advice;
    return true;
  }

  /** @internal As `showWarning`, for a person who has asked to go on. The next time, they may. */
  stopOnce(): boolean {
    const stops = this.showWarning('; Enter again to accept');
    if (stops) this.#editor.heedWarning();
    return stops;
  }

  /** @internal Checks what has been typed. A blank field may be passed over for now, and a stray key is forgotten. */
  checkOnLeaving(): void {
    if (this.showWarning() || this.#answerRefused) return;
    if (this.#editor.isEmpty || this.#passed) this.#error = undefined;
    else void this.check();
  }

  /** @internal Keeps a value that was just set, for more to be typed after it. */
  deselect(): void {
    this.#editor.run('end');
  }

  override measure(): Size {
    const { width, placeholder = '' } = this.#options;
    const needed = Math.min((this.#editor.mask.width ?? USUAL_WIDTH - 1) + 1, WIDEST);
    return { width: width ?? Math.max(needed, textWidth(placeholder)), height: 1 };
  }

  draw(canvas: Canvas): void {
    const { width = canvas.width, placeholder } = this.#options;
    const face = this.bare ? undefined : this.focused ? 'focusedField' : 'field';
    const state = this.checking ? 'muted' : this.#answerRefused && !this.bare ? 'error' : undefined;
    const ink = this.disabled ? 'disabled' : state;
    const field = canvas.region({ width: Math.min(width, canvas.width), height: 1 }, face);
    field.fill();
    this.#aids.drawOpener(field, this.bare);
    if (placeholder && this.#editor.isEmpty) {
      field.write(0, 0, truncate(placeholder, field.width), 'muted');
      field.setCursor(0, 0);
      return;
    }

    const { cursor, selected, overwrite } = this.#editor.display();
    const cells = this.#cells();
    const columns = columnsOf(cells);
    const scroll = this.#scrollTo(columns, cursor, field.width);
    const lastTyped = cells.findLastIndex(({ kind }) => kind === 'typed');
    for (const [index, { text, kind }] of cells.entries()) {
      if (columns[index] < scroll || columns[index + 1] > scroll + field.width) continue;
      const marked = this.focused && ((selected && index <= lastTyped) || (overwrite && index === cursor));
      const faint = kind === 'placeholder' || (kind === 'literal' && index > lastTyped);
      field.write(0, columns[index] - scroll, text, marked ? 'selection' : faint ? 'muted' : ink);
    }
    if (field.width >= NARROWEST_MARKED) {
      if (scroll > 0) field.write(0, 0, '‹', 'accent');
      if (columns[lastTyped + 1] > scroll + field.width) field.write(0, field.width - 1, '›', 'accent');
    }
    this.#aids.drawSuggestion(field.region({ col: columns[cursor] - scroll }), cursor > lastTyped);
    field.setCursor(0, Math.min(columns[cursor] - scroll, field.width - 1));
  }

  override onKey(key: KeyEvent): boolean {
    const { name, text } = key;
    if (this.#wait.holds(key) || this.intercept?.(key) || this.#aids.key(key)) return true;
    if (text !== undefined) return this.#edit(() => this.#editor.type(text));
    // Enter stops here to warn of a dropped key, since a default button would read `value` with no check.
    if (name === 'enter' && this.stopOnce()) return true;
    if (name === 'enter' && this.onSubmit) {
      void this.#submit();
      return true;
    }
    const action = actionFor(name, this.#options.password);
    return action !== undefined && this.#edit(() => this.#editor.run(action));
  }

  /** @internal */
  override yieldsKey(key: KeyEvent): boolean {
    return mayBeHotkey(key) && !this.#wait.active;
  }

  override onPaste(text: string): boolean {
    return this.#wait.holds({ type: 'paste', text }) || this.#edit(() => this.#editor.paste(text));
  }

  override onMouse(mouse: MouseEvent): boolean {
    if (mouse.action !== 'drag' && !this.isPressedBy(mouse)) return false;
    if (this.#aids.press(mouse)) return true;
    // The click is mapped to a cell first, since a password's dots are not as wide as the characters that they hide.
    const cell = columnsOf(this.#cells()).findLastIndex((start) => start <= mouse.col + this.#scroll);
    return this.#edit(() => this.#editor.clickAt(columnsOf(this.#editor.display().cells)[Math.max(0, cell)]));
  }

  #submit(): Later<string | undefined> {
    return whenReady(this.accept(), (answer) => {
      if (answer === undefined) return undefined;
      this.#forgetChecks();
      this.#aids.remember(answer);
      attempt(this.desktop, () => this.onSubmit?.(answer));
      return answer;
    });
  }

  #forgetChecks(): void {
    this.#answerRefused = this.#passed = false;
    this.#slowCheck = undefined;
  }

  #cells(): FieldCell[] {
    const { cells } = this.#editor.display();
    if (!this.#options.password) return cells;
    return cells.map((cell) => (cell.kind === 'typed' ? { ...cell, text: PASSWORD_DOT } : cell));
  }

  #textOf(cells: FieldCell[]): string {
    if (this.#editor.isEmpty) return '';
    const afterTyped = cells.findLastIndex(({ kind }) => kind === 'typed') + 1;
    const unfinished = cells.slice(afterTyped).some(({ kind }) => kind === 'placeholder');
    const shown = unfinished ? cells.slice(0, afterTyped) : cells;
    return shown.map(({ text, kind }) => (kind === 'placeholder' ? ' ' : text)).join('');
  }

  /** Scrolls as little as will show the cursor. */
  #scrollTo(columns: number[], cursor: number, width: number): number {
    const count = columns.length - 1;
    const limit = this.#editor.mask.width ?? Infinity;
    // A field that is just as wide as its mask has no column for a cursor after the text, and must not scroll for one.
    const snug = limit <= width && columns[count] <= width && (limit === width || columns[count] === width);
    const overhang = columns[count] + (snug ? 0 : 1) - width;
    if (overhang <= 0) return (this.#scroll = this.#editor.display().align === 'right' && !this.bare ? overhang : 0);
    if (!this.containsFocus) return (this.#scroll = 0);
    const margin = width >= NARROWEST_MARKED ? 1 : 0;
    const cursorEnd = cursor < count ? columns[cursor + 1] : columns[count] + 1;
    const showing = Math.min(Math.max(this.#scroll, cursorEnd + margin - width), columns[cursor] - margin);
    return (this.#scroll = clamp(showing, 0, overhang));
  }

  #edit(change: () => void, isTyping = true): true {
    const typed = (): string => this.#textOf(this.#editor.display().cells);
    const before = typed();
    change();
    const changed = typed() !== before;
    // The reason for a refused answer stays while the cursor is moved to put it right.
    if (changed) this.#forgetChecks();
    this.#error = this.#editor.refusal ?? (this.#answerRefused ? this.#error : undefined);
    if (changed && isTyping) this.#aids.typed();
    if (changed) attempt(this.desktop, () => this.onChange?.(this.value));
    return true;
  }
}
