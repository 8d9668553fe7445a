import { clamp, type Size } from '../src/cells/geometry.js';
import type { Canvas } from '../src/desktop/canvas.js';
import { Widget } from '../src/desktop/widget.js';
import type { KeyEvent, MouseEvent } from '../src/terminal/events.js';
import { wrap } from '../src/text/fit.js';
import { textWidth } from '../src/text/graphemes.js';
import { Button } from './button.js';
import { ButtonRow } from './button-row.js';
import { FieldRow } from './form/field-row.js';
import { checkFields, type FormField, type FormValues } from './form/fields.js';
import { Input } from './input.js';
import { POINTER_WIDTH } from './pick-list.js';
import { ScrollBar } from './scroll-bar.js';

/** A form's fields, and the rules between them. */
export interface FormRules<Fields extends readonly FormField[]> {
  fields: Fields;
  /** Answers to start with, in place of the fields' defaults. */
  values?: Partial<FormValues<Fields>>;
  /** Gets the answers once each has passed its own checks, and returns reasons to refuse any of them, by name. */
  validate?(values: FormValues<Fields>): { [Name in Fields[number]['name']]?: string } | undefined;
}

/** Options of a `Form`. */
export interface FormOptions<Fields extends readonly FormField[] = readonly FormField[]> extends FormRules<Fields> {
  /** Default `OK`. */
  submitLabel?: string;
  onChange?(values: FormValues<Fields>): unknown;
  /** Gets answers that have passed every check. With it the form has a button, and Enter in the last field submits. */
  onSubmit?(values: FormValues<Fields>): unknown;
  /** With it the form has a Cancel button. */
  onCancel?(): unknown;
}

/** Where a field is, in rows from the first. */
interface Place {
  top: number;
  height: number;
  width: number;
  /** Its error or its hint, and where that starts. */
  note: { row: number; col: number; lines: string[] };
}

const GAP = 2;
const NOTE_WIDTH = { usual: 26, narrowest: 14 };
const BAR_WIDTH = 2;
const SUBMIT_KEYS = ['ctrl+s', 'ctrl+enter'];
const STEPS: Partial<Record<string, number>> = { up: -1, down: 1 };
const PAGES: Partial<Record<string, number>> = { pageup: -1, pagedown: 1 };

/** Labelled fields, each with its error beside it. It scrolls when it is taller than its room. */
export class Form<const Fields extends readonly FormField[] = readonly FormField[]> extends Widget {
  readonly #options: FormOptions<Fields>;
  readonly #rows: FieldRow[];
  readonly #buttons: ButtonRow | undefined;
  readonly #bar = new ScrollBar({ orientation: 'vertical', onScroll: () => (this.#followsFocus = false) });
  /** False after the mouse has scrolled, until the next key. */
  #followsFocus = true;

  /** Throws `BAD_OPTION` or `BAD_MASK` for a field that is wrongly described. */
  constructor(options: FormOptions<Fields>) {
    super();
    const { fields, submitLabel = 'OK', onSubmit, onCancel } = (this.#options = { ...options });
    checkFields(fields);
    this.#rows = fields.map((field) => this.#createRow(field));
    const buttons = [
      ...(onSubmit ? [new Button({ label: submitLabel, default: true, onPress: () => this.submit() })] : []),
      ...(onCancel ? [new Button({ label: 'Cancel', onPress: onCancel })] : []),
    ];
    this.#buttons = buttons.length > 0 ? new ButtonRow(buttons) : undefined;
    if (options.values) this.values = options.values;
  }

  /** The answers as they stand, checked or not. Setting some leaves the others as they are. */
  get values(): FormValues<Fields> {
    return Object.fromEntries(this.#rows.map(({ field, value }) => [field.name, value])) as FormValues<Fields>;
  }

  set values(values: Partial<FormValues<Fields>>) {
    const given = new Map<string, unknown>(Object.entries(values));
    for (const row of this.#rows) {
      const value = given.get(row.field.name);
      if (value !== undefined) row.value = typeof value === 'boolean' ? value : String(value);
    }
  }

  /** Checks every field. If all pass, calls `onSubmit` and returns the answers; if not, focuses the first that fails. */
  submit(): FormValues<Fields> | undefined {
    const { values } = this;
    if (this.#rows.map((row) => row.check()).every(Boolean)) {
      const reasons = new Map<string, string | undefined>(Object.entries(this.#options.validate?.(values) ?? {}));
      for (const row of this.#rows) row.error = reasons.get(row.field.name) || undefined;
    }
    const refused = this.#rows.find((row) => row.error !== undefined);
    this.#followsFocus = true;
    this.invalidate();
    refused?.control.focus();
    if (!refused) this.#options.onSubmit?.(values);
    return refused ? undefined : values;
  }

  override measure(room: Size): Size {
    const widest = Math.max(...this.#rows.map(({ control }) => control.measure().width));
    const usual = this.#fieldCol(room.width) + widest + GAP + NOTE_WIDTH.usual;
    const width = this.desktop?.inline ? room.width : Math.min(room.width, usual);
    return { width, height: Math.min(room.height, this.#layOut(width).height + this.#footHeight) };
  }

  draw(canvas: Canvas): void {
    const page = Math.max(1, canvas.height - this.#footHeight);
    const scrolls = this.#layOut(canvas.width).height > page;
    const width = canvas.width - (scrolls ? BAR_WIDTH : 0);
    const { places, height } = this.#layOut(width);
    const focused = this.#followsFocus ? places[this.#focusedIndex] : undefined;
    const { position } = this.#bar;
    this.#bar.show(
      height,
      page,
      focused ? Math.min(Math.max(position, focused.top + focused.height - page), focused.top) : position,
    );

    // Fields that are out of sight are drawn too, which keeps them in the order of Tab.
    const sheet = canvas.region({ width, height: page }).region({ row: -this.#bar.position, height });
    const col = this.#fieldCol(width);
    for (const [index, { label, control, error }] of this.#rows.entries()) {
      const { top: row, width: fieldWidth, note } = places[index];
      if (control.containsFocus) sheet.write(row, 0, '❯', 'accent');
      sheet.drawChild(label, { row, col: POINTER_WIDTH, width: col - POINTER_WIDTH - 1, height: 1 });
      sheet.drawChild(control, { row, col, width: fieldWidth, height: 1 });
      for (const [i, line] of note.lines.entries())
        sheet.write(note.row + i, note.col, line, error ? 'error' : 'muted');
    }
    if (scrolls) canvas.drawChild(this.#bar, { col: canvas.width - 1, height: page });
    if (!this.#buttons) return;
    const indent = clamp(canvas.width - this.#buttons.measure(canvas).width, 0, col);
    canvas.drawChild(this.#buttons, { row: Math.max(1, Math.min(canvas.height - 1, height + 1)), col: indent });
  }

  override onKey({ name }: KeyEvent): boolean {
    const index = this.#focusedIndex;
    const last = this.#rows.length - 1;
    const submits = this.#options.onSubmit !== undefined;
    const [step, pages] = [STEPS[name], PAGES[name]];
    this.#followsFocus = true;
    if (submits && (SUBMIT_KEYS.includes(name) || (name === 'enter' && index === last))) this.submit();
    else if (name === 'enter' && index >= 0 && index < last)
      this.#rows[index + Number(this.#rows[index].check())].control.focus();
    else if (step === 1 && (index === last || index < 0)) this.#buttons?.focus();
    else if (step ?? pages) {
      const from = index < 0 ? last + 1 : index;
      this.#rows[clamp(from + (step ?? 0) + (pages ?? 0) * this.#bar.visible, 0, last)].control.focus();
    } else return false;
    return true;
  }

  override onMouse(mouse: MouseEvent): boolean {
    return mouse.action === 'wheel' && this.#bar.onMouse(mouse);
  }

  get #focusedIndex(): number {
    return this.#rows.findIndex(({ control }) => control.containsFocus);
  }

  get #footHeight(): number {
    return this.#buttons ? 2 : 0;
  }

  #createRow(field: FormField): FieldRow {
    const row = new FieldRow(field, () => {
      this.#followsFocus = true;
      this.#options.onChange?.(this.values);
    });
    const { control } = row;
    control.onFocus = (focused): void => {
      this.#followsFocus = true;
      if (!focused && control instanceof Input && control.window) control.checkOnLeaving();
    };
    if (control instanceof Input) {
      control.intercept = (): boolean => {
        this.#followsFocus = true;
        return false;
      };
    }
    return row;
  }

  #fieldCol(width: number): number {
    const widest = Math.max(...this.#rows.map(({ label }) => label.measure({ width, height: 1 }).width));
    return POINTER_WIDTH + Math.min(widest, Math.floor(width * 0.45)) + GAP;
  }

  #layOut(width: number): { places: Place[]; height: number } {
    const col = this.#fieldCol(width);
    const widths = this.#rows.map(({ control }) => clamp(control.measure().width, 0, width - col));
    const sharedCol = col + Math.max(...widths) + GAP;
    let height = 0;
    const places = this.#rows.map(({ error, field }, index): Place => {
      const top = height;
      const text = error ?? field.hint;
      const starts = [sharedCol, col + widths[index] + GAP];
      const leaving = (room: number): number | undefined => starts.find((start) => width - start >= room);
      // Notes line up unless that would wrap them, and go under their field where there is no room beside it.
      const beside = leaving(textWidth(text ?? '')) ?? leaving(NOTE_WIDTH.narrowest);
      const note = {
        row: beside ? top : top + 1,
        col: beside ?? col,
        lines: text ? wrap(text, width - (beside ?? col)) : [],
      };
      height = Math.max(top + 1, note.row + note.lines.length);
      return { top, height: height - top, width: widths[index], note };
    });
    return { places, height };
  }
}
