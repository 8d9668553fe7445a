import type { StyledText } from '../../src/desktop/drawing/styled.js';
import { MullionError } from '../../src/errors.js';
import { Checkbox } from '../checkbox.js';
import type { Choice } from '../choice.js';
import { ChoiceControl } from '../choice-control.js';
import { DropDown } from '../drop-down.js';
import { literalLabel } from '../hotkey.js';
import { Input } from '../input.js';
import { Label } from '../label.js';
import { type Later, whenReady } from '../later.js';
import { RadioGroup } from '../radio-group.js';
import { firstChoice, type FormField, isChoiceField, missingAnswer, unknownChoice } from './fields.js';

type FieldControl = Input | Checkbox | DropDown | RadioGroup;

/** A field of a `Form`, for the program to change while it is shown. */
export interface FormRow {
  /** A disabled field is passed over, and is not checked. */
  disabled: boolean;
  /** Why its answer is refused. It shows until the next edit or check. */
  error: string | undefined;
  /** Those of a choice field. Its value stays if it is among the new ones; if not, the field starts afresh. */
  get choices(): readonly Choice[];
  set choices(choices: readonly Choice<StyledText>[]);
  focus(): void;
}

function createControl(field: FormField<StyledText>, onChange: () => void): FieldControl {
  if (field.type === 'checkbox') return new Checkbox({ value: field.default, onChange });
  if (!isChoiceField(field)) return new Input({ ...field, value: field.default, onChange });
  const options = { choices: field.choices, value: firstChoice(field), onChange };
  return field.type === 'radio' ? new RadioGroup({ ...options, orientation: 'horizontal' }) : new DropDown(options);
}

/** One field of a form: its label, its control and its error. */
export class FieldRow implements FormRow {
  readonly control: FieldControl;
  readonly label: Label;
  /** An input keeps its own. */
  #error: string | undefined;
  /** A value that it was given and no choice has. It stays until a person picks another. */
  #unknown: string | undefined;

  constructor(
    readonly field: FormField<StyledText>,
    onChange: () => void,
  ) {
    this.control = createControl(field, () => {
      this.#error = this.#unknown = undefined;
      onChange();
    });
    this.control.disabled = field.disabled ?? false;
    this.label = new Label({ text: field.label ?? literalLabel(field.name), target: this.control });
  }

  get value(): string | boolean {
    return this.#unknown ?? this.control.value;
  }

  set value(value: string | boolean) {
    if (this.control instanceof Checkbox) this.control.value = value === true;
    else this.control.value = String(value);
    const isUnknown = this.control instanceof ChoiceControl && value !== this.control.value;
    this.#unknown = isUnknown ? String(value) : undefined;
    this.#error = undefined;
  }

  get disabled(): boolean {
    return this.control.disabled;
  }

  set disabled(disabled: boolean) {
    this.control.disabled = disabled;
    if (disabled) this.error = undefined;
  }

  get choices(): readonly Choice[] {
    return this.control instanceof ChoiceControl ? this.control.choices : [];
  }

  set choices(choices: readonly Choice<StyledText>[]) {
    if (!(this.control instanceof ChoiceControl))
      throw new MullionError('BAD_OPTION', `"${this.field.name}" is not a field with choices`);
    const { value } = this;
    this.control.choices = choices;
    this.value = value;
    if (this.#unknown !== undefined) this.reset();
  }

  get error(): string | undefined {
    return this.control instanceof Input ? this.control.error : this.#error;
  }

  set error(reason: string | undefined) {
    if (this.control instanceof Input) this.control.error = reason;
    else this.#error = reason;
    this.control.invalidate();
  }

  /** What stands beside the field. */
  get note(): string | undefined {
    return this.control instanceof Input && this.control.checking ? 'checking…' : (this.error ?? this.field.hint);
  }

  focus(): void {
    this.control.focus();
  }

  reset(): void {
    const { field, choices } = this;
    this.value = isChoiceField(field) ? firstChoice({ ...field, choices }) : (field.default ?? '');
  }

  /** Sets the error, and returns whether the field has passed. */
  check(): Later<boolean> {
    const { control, field } = this;
    if (control.disabled) return true;
    if (control instanceof Input) return whenReady(control.check(), (answer) => answer !== undefined);
    if (this.#unknown !== undefined) this.#error = unknownChoice(this.#unknown);
    else if (field.type === 'checkbox' || isChoiceField(field)) this.#error = missingAnswer(field, control.value);
    return this.#error === undefined;
  }
}
