import { Checkbox } from '../checkbox.js';
import { DropDown } from '../drop-down.js';
import { literalLabel } from '../hotkey.js';
import { Input } from '../input.js';
import { Label } from '../label.js';
import { type Later, whenReady } from '../later.js';
import { RadioGroup } from '../radio-group.js';
import { firstChoice, type FormField, isChoiceField, missingAnswer } from './fields.js';

type FieldControl = Input | Checkbox | DropDown | RadioGroup;

function createControl(field: FormField, onChange: () => void): FieldControl {
  if (field.type === 'checkbox') return new Checkbox({ value: field.default, onChange });
  if (!isChoiceField(field)) return new Input({ ...field, value: field.default, onChange });
  const options = { choices: field.choices, value: firstChoice(field), onChange };
  return field.type === 'radio' ? new RadioGroup({ ...options, orientation: 'horizontal' }) : new DropDown(options);
}

/** One field of a form: its label, its control and its error. */
export class FieldRow {
  readonly control: FieldControl;
  readonly label: Label;
  /** An input keeps its own. */
  #error: string | undefined;

  constructor(
    readonly field: FormField,
    onChange: () => void,
  ) {
    this.control = createControl(field, () => {
      this.#error = undefined;
      onChange();
    });
    this.label = new Label({ text: field.label ?? literalLabel(field.name), target: this.control });
  }

  get value(): string | boolean {
    return this.control.value;
  }

  set value(value: string | boolean) {
    if (this.control instanceof Checkbox) this.control.value = value === true;
    else this.control.value = String(value);
    this.#error = undefined;
  }

  get error(): string | undefined {
    return this.control instanceof Input ? this.control.error : this.#error;
  }

  set error(reason: string | undefined) {
    if (this.control instanceof Input) this.control.error = reason;
    else this.#error = reason;
  }

  /** What stands beside the field. */
  get note(): string | undefined {
    return this.control instanceof Input && this.control.checking ? 'checking…' : (this.error ?? this.field.hint);
  }

  reset(): void {
    const { field } = this;
    this.value = isChoiceField(field) ? firstChoice(field) : (field.default ?? '');
  }

  /** Sets the error, and returns whether the field has passed. */
  check(): Later<boolean> {
    const { control, field } = this;
    if (control instanceof Input) return whenReady(control.check(), (answer) => answer !== undefined);
    if (field.type === 'checkbox' || isChoiceField(field)) this.#error = missingAnswer(field, control.value);
    return this.#error === undefined;
  }
}
