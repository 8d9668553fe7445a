import { checkArgument } from '../src/arguments.js';
import type { StyledText } from '../src/desktop/drawing/styled.js';
import { attempt } from '../src/desktop/failures.js';
import { type Choice, CHOICES, choiceValue, indexOfChoice } from './choice.js';
import { Control } from './control.js';
import { withOwnLabels, withPlainLabels } from './plain-labels.js';

/** A control that has one of its choices picked, or none. */
export abstract class ChoiceControl extends Control {
  onChange: ((value: string) => unknown) | undefined;
  #choices: readonly Choice<StyledText>[] = [];
  /** @internal That of the picked choice, or -1. */
  protected index = 0;

  /** The value of the picked choice. Setting one that no choice has picks none, and it is then `''`. */
  get value(): string {
    return choiceValue(this.#choices[this.index] ?? '');
  }

  set value(value: string) {
    this.index = indexOfChoice(this.#choices, value);
    this.invalidate();
  }

  /** Setting them keeps the value, if it is among the new ones. */
  get choices(): readonly Choice[] {
    return withPlainLabels(this.#choices);
  }

  set choices(choices: readonly Choice<StyledText>[]) {
    checkArgument('choices', choices, CHOICES);
    const { value } = this;
    this.#choices = withOwnLabels(choices);
    this.value = value;
  }

  /** @internal With their styles. */
  protected get shownChoices(): readonly Choice<StyledText>[] {
    return this.#choices;
  }

  /** @internal Picks as a person does. Returns whether there is such a choice. */
  protected pick(index: number): boolean {
    if (!(index in this.#choices)) return false;
    if (index === this.index) return true;
    this.index = index;
    this.invalidate();
    attempt(this.desktop, () => this.onChange?.(this.value));
    return true;
  }
}
