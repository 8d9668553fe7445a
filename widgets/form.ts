import { checkOptions, FUNCTION, OBJECT, STYLED } from '../src/arguments.js';
import { clamp, type Size } from '../src/cells/geometry.js';
import type { Canvas } from '../src/desktop/drawing/canvas.js';
import type { StyledText } from '../src/desktop/drawing/styled.js';
import { Widget } from '../src/desktop/widget/widget.js';
import { attempt } from '../src/desktop/failures.js';
import { MullionError } from '../src/errors.js';
import type { KeyEvent, MouseEvent } from '../src/terminal/events.js';
import { truncate } from '../src/text/fit.js';
import { didYouMean } from '../src/text/nearest.js';
import { FormButtons } from './form/buttons.js';
import { FieldRow, type FormRow } from './form/field-row.js';
import { answerFrom, checkFields, type FormField, type FormValues, type GivenValues } from './form/fields.js';
import { type FormPage, pageAfter, type Route, routeOf, stepOf } from './form/pages.js';
import { fieldCol, isBox, layOut, usualWidth } from './form/places.js';
import { type FormRules, refusalsOf } from './form/rules.js';
import { Input } from './input.js';
import { allReady, isThenable, type Later, whenReady } from './later.js';
import { POINTER_WIDTH } from './pick-list.js';
import { ScrollBar } from './scroll-bar.js';
import { VerdictWait } from './verdict-wait.js';

/** Options of a `Form`. */
export interface FormOptions<
  Fields extends readonly FormField<StyledText>[] = readonly FormField[],
> extends FormRules<Fields> {
  /** Default `OK`. */
  submitLabel?: StyledText;
  onChange?(values: FormValues<Fields>): unknown;
  /** Gets answers that have passed every check. With it the form has a button, and Enter in the last field submits. */
  onSubmit?(values: FormValues<Fields>): unknown;
  /** With it the form has a Cancel button, which Esc presses. */
  onCancel?(): unknown;
  /** @internal The fields again, by the pages that they are shown on. */
  pages?: readonly FormPage[];
}

const BAR_WIDTH = 2;
const SUBMIT_KEYS = ['ctrl+s', 'ctrl+enter'];
const STEPS: Partial<Record<string, number>> = { up: -1, down: 1 };
const PAGES: Partial<Record<string, number>> = { pageup: -1, pagedown: 1 };

const FORM_OPTIONS = {
  values: OBJECT,
  submitLabel: STYLED,
  validate: FUNCTION,
  onChange: FUNCTION,
  onSubmit: FUNCTION,
  onCancel: FUNCTION,
};

/** Labelled fields, each with its error beside it. It scrolls when it is taller than its room. */
export class Form<const Fields extends readonly FormField<StyledText>[] = readonly FormField[]> extends Widget {
  onChange: FormOptions<Fields>['onChange'];
  readonly #options: FormOptions<Fields>;
  /** Every field, shown or not. */
  readonly #fields: Map<string, FieldRow>;
  readonly #pages: readonly FormPage[];
  #page = 0;
  readonly #buttons: FormButtons | undefined;
  readonly #bar = new ScrollBar({ orientation: 'vertical', onScroll: () => (this.#followsFocus = false) });
  readonly #wait = new VerdictWait(this);
  /** The control that had the focus when a wait began. */
  #lentBy: Widget | undefined;
  /** False after the mouse has scrolled, until the next key. */
  #followsFocus = true;
  /** The answers, as JSON, that an async `onSubmit` is still at work on. */
  readonly #submitting = new Set<string>();

  /** Throws `BAD_OPTION` or `BAD_MASK` for a field that is wrongly described. */
  constructor(options: FormOptions<Fields>) {
    options = checkOptions(options, FORM_OPTIONS);
    super();
    const { fields, submitLabel = 'OK', onSubmit, onCancel } = (this.#options = { ...options });
    checkFields(fields);
    this.onChange = options.onChange;
    this.#fields = new Map(fields.map((field) => [field.name, this.#createRow(field)]));
    this.#pages = options.pages ?? [{ fields }];
    const actions = { submit: onSubmit && ((): unknown => this.#submit()), back: () => this.#back(), cancel: onCancel };
    this.#buttons = (onSubmit ?? onCancel) && new FormButtons(submitLabel, actions);
    if (options.values) this.values = options.values;
  }

  /** The answers as they stand, checked or not. Setting some leaves the others as they are. */
  get values(): FormValues<Fields> {
    return this.#route.answers as FormValues<Fields>;
  }

  set values(values: GivenValues<Fields>) {
    const given = new Map<string, unknown>(Object.entries(values));
    for (const row of this.#fields.values()) {
      const value = given.get(row.field.name);
      if (value !== undefined) row.value = answerFrom(row.field, value);
    }
    this.invalidate();
  }

  /** A field by its name, to disable it, focus it, or set its error or its choices. */
  field(name: Fields[number]['name']): FormRow {
    const row = this.#fields.get(name);
    if (row) return row;
    throw new MullionError('BAD_OPTION', `the form has no field "${name}"${didYouMean(name, this.#fields.keys())}`);
  }

  /** Checks every field. If all pass, calls `onSubmit` and resolves to the answers; if not, focuses one that fails. */
  async submit(): Promise<FormValues<Fields> | undefined> {
    return this.#submit();
  }

  /** Goes back to the fields' defaults and to the first field, ready for the next record. */
  reset(): void {
    this.#enabledRows.at(0)?.focus();
    for (const row of this.#fields.values()) row.reset();
    this.invalidate();
  }

  override measure(room: Size): Size {
    const usual = usualWidth([...this.#fields.values()], room.width);
    const width = this.desktop?.inline ? room.width : Math.min(room.width, usual);
    const ownRows = this.#headHeight + this.#footHeight;
    return { width, height: Math.min(room.height, this.#layOut(width, room.height - ownRows).height + ownRows) };
  }

  draw(whole: Canvas): void {
    const [route, rows] = [this.#route, this.#rows];
    if (this.#headHeight > 0) {
      const col = whole.write(0, POINTER_WIDTH, `${stepOf(route, this.#page)}  `, 'muted');
      whole.write(0, col, truncate(this.#pages[this.#page].title ?? '', whole.width - col), { bold: true });
    }
    this.#buttons?.show(this.#page > 0, pageAfter(route, this.#page, 1) !== undefined);
    const canvas = whole.region({ row: this.#headHeight });
    const page = Math.max(1, canvas.height - this.#footHeight);
    const scrolls = layOut(rows, canvas.width).height > page;
    const width = canvas.width - (scrolls ? BAR_WIDTH : 0);
    const { places, height } = this.#layOut(width, page);
    const focused = this.#followsFocus ? places[this.#focusedIndex] : undefined;
    const { position } = this.#bar;
    this.#bar.show(
      height,
      page,
      focused ? Math.min(Math.max(position, focused.top + focused.height - page), focused.top) : position,
    );

    // Fields that are out of sight are drawn too, which keeps them in the order of Tab.
    const sheet = canvas.region({ width, height: page }).region({ row: -this.#bar.position, height });
    const col = fieldCol(rows, width);
    for (const [index, { label, control, error }] of rows.entries()) {
      const { top: row, width: fieldWidth, note } = places[index];
      if (control.containsFocus || (this.focused && control === this.#lentBy)) sheet.write(row, 0, '❯', 'accent');
      sheet.drawChild(label, { row, col: POINTER_WIDTH, width: col - POINTER_WIDTH - 1, height: 1 });
      // With no row between them, a line is all that keeps one field from running into the next.
      const touches = places[index + 1]?.top === row + 1 && isBox(control) && isBox(rows[index + 1].control);
      sheet
        .region({}, { underline: touches || undefined })
        .drawChild(control, { row, col, width: fieldWidth, height: 1 });
      for (const [i, line] of note.lines.entries())
        sheet.write(note.row + i, note.col, line, error ? 'error' : 'muted');
    }
    if (scrolls) canvas.drawChild(this.#bar, { col: canvas.width - 1, height: page });
    if (!this.#buttons) return;
    const indent = clamp(canvas.width - this.#buttons.measure(canvas).width, 0, col);
    canvas.drawChild(this.#buttons, { row: Math.max(1, Math.min(canvas.height - 1, height + 1)), col: indent });
  }

  override onKey(key: KeyEvent): boolean {
    if (this.#wait.holds(key)) return true;
    this.#releaseFocus();
    const { name } = key;
    const { onCancel } = this.#options;
    const rows = this.#enabledRows;
    const index = rows.findIndex(({ control }) => control.containsFocus);
    const last = rows.length - 1;
    const submits = this.#options.onSubmit !== undefined;
    const [step, pages] = [STEPS[name], PAGES[name]];
    this.#followsFocus = true;
    const isFinal = this.#focusedIndex === this.#rows.length - 1;
    if (submits && (SUBMIT_KEYS.includes(name) || (name === 'enter' && isFinal))) void this.#submit();
    else if (pages && this.#turnsPage(pages, index, last)) void (pages > 0 ? this.#submit() : this.#back());
    else if (name === 'escape' && onCancel) attempt(this.desktop, onCancel);
    else if (name === 'enter' && index >= 0 && (submits || index < last)) {
      void whenReady(this.#waitFor(rows[index].check()), (passed) => passed && this.#goOnFrom(rows[index]));
    } else if (step === 1 && (index === last || index < 0)) this.#buttons?.focus();
    else if (step ?? pages) {
      const from = index < 0 ? last + 1 : index;
      rows.at(clamp(from + (step ?? 0) + (pages ?? 0) * this.#bar.visible, 0, last))?.focus();
    } else return false;
    return true;
  }

  override onPaste(text: string): boolean {
    return this.#wait.holds({ type: 'paste', text });
  }

  override onMouse(mouse: MouseEvent): boolean {
    return mouse.action === 'wheel' && this.#bar.onMouse(mouse);
  }

  /** With a blank row between the fields, if there are rows to spare. */
  #layOut(width: number, rows: number): ReturnType<typeof layOut> {
    const spaced = layOut(this.#rows, width, 1);
    return spaced.height <= rows && !this.desktop?.inline ? spaced : layOut(this.#rows, width);
  }

  get #route(): Route {
    return routeOf(this.#pages, ({ name }) => this.#fields.get(name)?.value ?? '');
  }

  /** The fields that are shown. */
  get #rows(): FieldRow[] {
    return this.#rowsNamed(this.#route.names[this.#page]);
  }

  #rowsNamed(names: string[]): FieldRow[] {
    return names.flatMap((name) => this.#fields.get(name) ?? []);
  }

  get #headHeight(): number {
    return this.#pages.length > 1 || this.#pages[0].title ? (this.desktop?.inline ? 1 : 2) : 0;
  }

  /** PgUp and PgDn first scroll a page that is too tall. */
  #turnsPage(step: number, index: number, last: number): boolean {
    const scrolls = this.#bar.total > this.#bar.visible && index >= 0 && index !== (step > 0 ? last : 0);
    return !scrolls && pageAfter(this.#route, this.#page, step > 0 ? 1 : -1) !== undefined;
  }

  #back(): void {
    this.#turnTo(pageAfter(this.#route, this.#page, -1) ?? 0);
  }

  #turnTo(page: number, row?: FieldRow): void {
    this.#page = page;
    this.#followsFocus = true;
    (row ?? this.#enabledRows.at(0) ?? this.#buttons)?.focus();
    this.invalidate();
  }

  get #focusedIndex(): number {
    return this.#rows.findIndex(({ control }) => control.containsFocus);
  }

  get #enabledRows(): FieldRow[] {
    return this.#rows.filter((row) => !row.disabled);
  }

  get #footHeight(): number {
    return this.#buttons ? 2 : 0;
  }

  /** Its check may have enabled or disabled the fields after it. */
  #goOnFrom(row: FieldRow): void {
    const next = this.#rows.slice(this.#rows.indexOf(row) + 1).find(({ disabled }) => !disabled);
    if (next) next.focus();
    else if (this.#options.onSubmit) void this.#submit();
  }

  #submit(): Later<FormValues<Fields> | undefined> {
    const { values } = this;
    const json = JSON.stringify(values);
    // A second Enter or a double click must not store a record twice.
    if (this.#submitting.has(json)) return undefined;
    const [route, page] = [this.#route, this.#page];
    const next = pageAfter(route, page, 1);
    const names = next === undefined ? route.names.flat() : route.names[page];
    const rows = this.#rowsNamed(names);
    // The form's own check needs every answer, so it waits for the last page.
    const rules = next === undefined ? this.#options : { fields: this.#options.fields };
    const verdict = whenReady(allReady(rows.map((row) => row.check())), (passes) =>
      passes.every(Boolean) ? refusalsOf(rules, values, names, this.desktop) : ('refused' as const),
    );
    return whenReady(this.#waitFor(verdict), (reasons) => {
      // The mouse or the program may have changed an answer meanwhile.
      if (!reasons || page !== this.#page || json !== JSON.stringify(this.values)) return undefined;
      if (reasons !== 'refused') for (const row of rows) row.error = reasons.get(row.field.name) || undefined;
      const refused = rows.find((row) => row.error !== undefined);
      this.#followsFocus = true;
      this.invalidate();
      if (refused)
        this.#turnTo(
          route.names.findIndex((shown) => shown.includes(refused.field.name)),
          refused,
        );
      // Only this field is sure to be in sight, so the warnings of others wait their turn.
      if (refused?.control instanceof Input) refused.control.stopOnce();
      if (refused || reasons === 'refused') return undefined;
      if (next !== undefined) return void this.#turnTo(next);
      const { desktop } = this;
      return attempt(desktop, () => {
        const work = this.#options.onSubmit?.(values);
        if (isThenable(work)) {
          this.#submitting.add(json);
          void attempt(desktop, () => Promise.resolve(work).finally(() => this.#submitting.delete(json)));
        }
        return values;
      });
    });
  }

  /** While a verdict is on its way the form has the focus itself, so that keys wait whatever control they are for. */
  #waitFor<Verdict>(verdict: Later<Verdict>): Later<Verdict | undefined> {
    if (!(verdict instanceof Promise)) return verdict;
    if (!this.focusable && this.containsFocus) {
      this.#lentBy = this.placement?.tree.focused;
      this.focusable = true;
      this.focus();
    }
    return whenReady(this.#wait.for(verdict), (value) => {
      if (!this.#wait.active) this.#releaseFocus();
      return value;
    });
  }

  #releaseFocus(): void {
    if (!this.focusable) return;
    if (this.placement?.tree.focused === this) this.#lentBy?.focus();
    this.focusable = false;
  }

  #createRow(field: FormField<StyledText>): FieldRow {
    const row = new FieldRow(field, () => {
      this.#followsFocus = true;
      attempt(this.desktop, () => this.onChange?.(this.values));
    });
    const { control } = row;
    control.onFocus = (focused): void => {
      this.#followsFocus = true;
      if (!focused && control instanceof Input && control.window && !this.focusable) control.checkOnLeaving();
    };
    if (control instanceof Input) {
      control.intercept = (): boolean => {
        this.#followsFocus = true;
        return false;
      };
    }
    return row;
  }
}
