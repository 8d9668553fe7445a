import { fits, type Kind, required, STRING, STYLED_OR_NUMBER } from '../src/arguments.js';
import type { StyledText } from '../src/desktop/drawing/styled.js';
import { plainOf } from '../src/text/pieces.js';

/** One thing to choose: text that is its own value, or a value with the label that stands for it. */
export type Choice<Text extends StyledText = string> = string | { value: string; label: Text };

export const choiceValue = (choice: Choice<StyledText>): string => (typeof choice === 'string' ? choice : choice.value);

export const shownLabel = (choice: Choice<StyledText>): StyledText =>
  typeof choice === 'string' ? choice : choice.label;

export const choiceLabel = (choice: Choice<StyledText>): string => plainOf(shownLabel(choice));

/** Where a value is among the choices, or -1. */
export function indexOfChoice(choices: readonly Choice<StyledText>[], value: string | undefined): number {
  return choices.findIndex((choice) => choiceValue(choice) === value);
}

const isChoice = (choice: unknown): boolean =>
  STRING.accepts(choice) || fits(choice, { label: required(STYLED_OR_NUMBER) });

export const CHOICES: Kind = {
  wanted: 'an array of strings, or of objects with a value and a label',
  accepts: (value) => (Array.isArray(value) || value instanceof Set) && [...value].every(isChoice),
};
