import { STYLED } from '../../src/arguments.js';
import type { StyledText } from '../../src/desktop/drawing/styled.js';
import { errorMessage, isMullionError, MullionError } from '../../src/errors.js';
import { createMask, PATTERN } from '../../src/mask/mask.js';
import { didYouMean } from '../../src/text/nearest.js';
import type { AnswerRules } from '../answer-rules.js';
import { type Choice, choiceValue, indexOfChoice } from '../choice.js';
import type { InputOptions } from '../input/options.js';

/** What every field of a form has. */
export interface FieldBase<Text extends StyledText = string> {
  /** The key of its answer. */
  name: string;
  /** `&` goes before a hotkey. Default: the name. */
  label?: Text;
  /** Shown beside the field while it has no error. */
  hint?: string;
  /** It is shown, and its value is among the answers, but it cannot be changed and is not checked. */
  disabled?: boolean;
  /**
   * Shows it only while earlier fields have these answers, or one of those in a list. A name alone asks for any answer
   * but a blank. While it is hidden it is not checked, and its answer is a blank.
   */
  when?: string | Readonly<Record<string, string | boolean | readonly string[]>>;
}

/** A line of text, typed through a mask. */
export interface TextField<Text extends StyledText = string> extends FieldBase<Text>, AnswerRules {
  type?: 'text';
  default?: string;
  placeholder?: string;
  /** Answers to offer as a person types, as for an `Input`. */
  suggest?: InputOptions['suggest'];
  width?: number;
}

/** A box to tick. Its answer is true or false. */
export interface CheckboxField<Text extends StyledText = string> extends FieldBase<Text> {
  type: 'checkbox';
  default?: boolean;
  /** It has to be ticked. */
  required?: boolean;
}

/** One of several values, in a drop-down list or as a row of radio buttons. */
export interface ChoiceField<Text extends StyledText = string> extends FieldBase<Text> {
  /** Default `choice`, the list. */
  type?: 'choice' | 'radio';
  choices: readonly Choice<Text>[];
  /** Default: the first choice, or none if it is `required`. */
  default?: string;
  required?: boolean;
}

/** One field of a form. */
export type FormField<Text extends StyledText = string> = TextField<Text> | CheckboxField<Text> | ChoiceField<Text>;

/** The type of one field's answer. */
export type FieldValue<Field> = Field extends { type: 'checkbox' } ? boolean : string;

/** The answers of a form, by the names of its fields. */
export type FormValues<Fields extends readonly FormField<StyledText>[] = readonly FormField[]> = {
  [Field in Fields[number] as Field['name']]: string extends Field['name'] ? string | boolean : FieldValue<Field>;
};

/** Answers to put in a form. Null is a blank. */
export type GivenValues<Fields extends readonly FormField<StyledText>[]> = {
  [Name in keyof FormValues<Fields>]?: FormValues<Fields>[Name] | null;
};

export const isChoiceField = (field: FormField<StyledText>): field is ChoiceField<StyledText> => 'choices' in field;

/** The value that a choice starts with, which is `''` for none. */
export function firstChoice({ choices, default: usual, required }: ChoiceField<StyledText>): string {
  if (usual !== undefined && indexOfChoice(choices, usual) >= 0) return usual;
  return required ? '' : choiceValue(choices[0] ?? '');
}

/** Why a checkbox or a choice is refused, if it is. */
export function missingAnswer(
  { required }: CheckboxField<StyledText> | ChoiceField<StyledText>,
  value: string | boolean,
): string | undefined {
  if (!required || value) return undefined;
  return value === false ? 'this has to be ticked' : 'a choice is required';
}

/** Why a value from a record is refused, when no choice has it. */
export const unknownChoice = (value: string): string => `"${value}" is not one of the choices`;

/** A value from a record as a field holds it. Databases give null for a blank, and some give 1 for true. */
export function answerFrom(field: FormField<StyledText>, value: unknown): string | boolean {
  return field.type === 'checkbox' ? value === true || value === 1 : String(value ?? '');
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A condition as names, each with the answers that meet it. With none listed, any answer but a blank does. */
export function termsOf(when: FieldBase['when']): [name: string, wanted?: (string | boolean)[]][] {
  if (typeof when === 'string') return [[when]];
  return Object.entries(when ?? {}).map(([name, wanted]) => [name, [wanted].flat()]);
}

const isText = (value: unknown): boolean => typeof value === 'string';
const isChoice = (value: unknown): boolean =>
  isText(value) || (isRecord(value) && isText(value.value) && STYLED.accepts(value.label));

type Rule = [expected: string, test: (value: unknown) => boolean];

const TEXT: Rule = ['text in quotes', isText];
const LABEL: Rule = [TEXT[0], (value) => STYLED.accepts(value)];
const SWITCH: Rule = ['true or false', (value) => typeof value === 'boolean'];
const COUNT: Rule = ['a whole number of 1 or more', (value) => Number.isSafeInteger(value) && Number(value) > 0];
const LIMIT: Rule = ['text or a number', (value) => isText(value) || typeof value === 'number'];
const REGEX: Rule = [TEXT[0], PATTERN.accepts];
const FUNCTION: Rule = ['a function', (value) => typeof value === 'function'];
const SUGGESTIONS: Rule = [
  'a list of texts',
  (value) => FUNCTION[1](value) || (Array.isArray(value) && value.every(isText)),
];
const CHOICES: Rule = [
  'a list of one or more texts, or of objects with a value and a label',
  (value) => Array.isArray(value) && value.length > 0 && value.every(isChoice),
];

const CONDITION: Rule = [
  'a name, or names with their answers, such as {"kind": "business"}',
  (value) => isText(value) || isRecord(value),
];

const COMMON = {
  when: CONDITION,
  name: TEXT,
  label: LABEL,
  hint: TEXT,
  type: TEXT,
  required: SWITCH,
  disabled: SWITCH,
};
const CHOICE_RULES = { ...COMMON, choices: CHOICES, default: TEXT };
const MASK_RULES = {
  mask: TEXT,
  length: COUNT,
  min: LIMIT,
  max: LIMIT,
  raw: SWITCH,
  pattern: REGEX,
  validate: FUNCTION,
};

const RULES = new Map<unknown, Record<string, Rule>>([
  [
    'text',
    {
      ...COMMON,
      ...MASK_RULES,
      default: TEXT,
      placeholder: TEXT,
      suggest: SUGGESTIONS,
      width: COUNT,
      password: SWITCH,
    },
  ],
  ['checkbox', { ...COMMON, default: SWITCH }],
  ['choice', CHOICE_RULES],
  ['radio', CHOICE_RULES],
]);

function refuse(reason: string): never {
  throw new MullionError('BAD_OPTION', reason);
}

function checkShape(field: unknown): asserts field is FormField<StyledText> {
  if (!isRecord(field)) refuse('it must be an object, such as {"name": "city"}');
  if (!field.name) refuse('it needs a name');
  const type = field.type ?? ('choices' in field ? 'choice' : 'text');
  const rules = RULES.get(type) ?? refuse(`"${String(type)}" is not a type; use ${[...RULES.keys()].join(', ')}`);
  if ('choices' in rules && field.choices === undefined) refuse('it needs choices');
  for (const [key, value] of Object.entries(field)) {
    if (!Object.hasOwn(rules, key))
      refuse(`a ${String(type)} field has no "${key}"${didYouMean(key, Object.keys(rules))}`);
    if (value !== undefined && !rules[key][1](value)) refuse(`"${key}" must be ${rules[key][0]}`);
  }
}

type Earlier = Map<string, FormField<StyledText>>;

/** A condition that can never hold would hide its field for good, and nobody would be told. */
export function checkCondition(when: unknown, earlier: Earlier): void {
  if (when !== undefined && !CONDITION[1](when)) refuse(`"when" must be ${CONDITION[0]}`);
  for (const [name, wanted = []] of termsOf(when as FieldBase['when'])) {
    const other =
      earlier.get(name) ??
      refuse(`"when" names "${name}", which is no earlier field${didYouMean(name, earlier.keys())}`);
    const [expected, test] = other.type === 'checkbox' ? SWITCH : TEXT;
    if (!wanted.every(test) || (isRecord(when) && wanted.length === 0))
      refuse(`in "when", "${name}" must be ${expected}`);
    const values = isChoiceField(other) ? other.choices.map(choiceValue) : undefined;
    const stray = values && wanted.map(String).find((value) => value !== '' && !values.includes(value));
    if (stray) refuse(`in "when", "${stray}" is not a choice of "${name}"${didYouMean(stray, values)}`);
  }
}

function checkField(field: unknown, earlier: Earlier): void {
  checkShape(field);
  checkCondition(field.when, earlier);
  if (earlier.has(field.name)) refuse('another field has that name');
  earlier.set(field.name, field);
  if (isChoiceField(field)) {
    const values = field.choices.map(choiceValue);
    if (field.default === undefined || values.includes(field.default)) return;
    refuse(`the default "${field.default}" is not one of its choices${didYouMean(field.default, values)}`);
  }
  if (field.type !== 'checkbox') createMask(field.mask, field);
}

/** Throws `BAD_OPTION` or `BAD_MASK`, naming the field, unless these are the fields of a form. */
export function checkFields(
  fields: unknown,
  earlier: Earlier = new Map(),
): asserts fields is readonly FormField<StyledText>[] {
  if (!Array.isArray(fields) || fields.length === 0) refuse('a form needs a list of one or more fields');
  for (const [index, field] of fields.entries()) {
    try {
      checkField(field, earlier);
    } catch (cause) {
      if (!isMullionError(cause)) throw cause;
      const name = isRecord(field) && field.name && isText(field.name) ? ` (${String(field.name)})` : '';
      throw new MullionError(cause.code, `field ${index + 1}${name}: ${errorMessage(cause)}`, { cause });
    }
  }
}
