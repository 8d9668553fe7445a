import { fits, type Kind, required, STRING, TEXT } from '../src/arguments.js';

/** One thing to choose: text that is its own value, or a value with the label that stands for it. */
export type Choice = string | { value: string; label: string };

export const choiceValue = (choice: Choice): string => (typeof choice === 'string' ? choice : choice.value);

export const choiceLabel = (choice: Choice): string => (typeof choice === 'string' ? choice : choice.label);

/** Where a value is among the choices, or -1. */
export function indexOfChoice(choices: readonly Choice[], value: string | undefined): number {
  return choices.findIndex((choice) => choiceValue(choice) === value);
}

const isChoice = (choice: unknown): boolean => STRING.accepts(choice) || fits(choice, { label: required(TEXT) });

export const CHOICES: Kind = {
  wanted: 'an array of strings, or of objects with a value and a label',
  accepts: (value) => (Array.isArray(value) || value instanceof Set) && [...value].every(isChoice),
};
