import { checkOptions, FUNCTION, OBJECT } from '../src/arguments.js';
import type { StyledText } from '../src/desktop/drawing/styled.js';
import { MullionError } from '../src/errors.js';
import { createMask } from '../src/mask/mask.js';
import { pad } from '../src/text/fit.js';
import { textWidth } from '../src/text/graphemes.js';
import { type Choice, choiceLabel, choiceValue, indexOfChoice } from '../widgets/choice.js';
import { Form } from '../widgets/form.js';
import {
  answerFrom,
  checkFields,
  type ChoiceField,
  firstChoice,
  type FormField,
  type FormValues,
  isChoiceField,
  missingAnswer,
  unknownChoice,
} from '../widgets/form/fields.js';
import { type FormRules, refusalsOf } from '../widgets/form/rules.js';
import { parseLabel } from '../widgets/hotkey.js';
import type { Dialogue, LineQuestion, Reading } from './lines/dialogue.js';
import { maskedQuestion, readChoice, shownAnswer, yesOrNo } from './lines/questions.js';
import { PROMPT_OPTIONS, type PromptOptions } from './options.js';
import { runPrompt } from './run-prompt.js';

/** Options of `form`. */
export interface FormPromptOptions<Fields extends readonly FormField<StyledText>[] = readonly FormField[]>
  extends PromptOptions, Omit<FormRules<Fields>, 'fields'> {}

type Answer = string | boolean;

const labelOf = ({ label, name }: FormField<StyledText>): string =>
  label === undefined ? name : parseLabel(label).text;

function choiceText({ type }: ChoiceField<StyledText>, choice: Choice<StyledText> = ''): string {
  return type === 'radio' && typeof choice !== 'string' ? parseLabel(choice.label).text : choiceLabel(choice);
}

function shown(field: FormField<StyledText>, value: unknown): string {
  if (field.type === 'checkbox') return value ? 'Yes' : 'No';
  if (isChoiceField(field)) return choiceText(field, field.choices[indexOfChoice(field.choices, String(value))]);
  return shownAnswer(createMask(field.mask, field), String(value), field.password);
}

function choiceQuestion(field: ChoiceField<StyledText>, text: string, usual: string): LineQuestion<string> {
  const labels = field.choices.map((choice) => choiceText(field, choice));
  const values = field.choices.map(choiceValue);
  return {
    text,
    hint: labels.map((label, index) => `${index + 1} ${label}`).join(', '),
    default: shown(field, usual),
    read(line) {
      if (line === '' && usual !== '' && !values.includes(usual)) return { ok: false, reason: unknownChoice(usual) };
      if (line === '') return { ok: true, value: usual };
      const reading = readChoice(line, labels, values);
      return reading.ok ? { ok: true, value: values[reading.value] } : reading;
    },
  };
}

function startingAnswer(field: FormField<StyledText>, given: unknown): Answer {
  if (given !== undefined) return answerFrom(field, given);
  return isChoiceField(field) ? firstChoice(field) : answerFrom(field, field.default);
}

function questionFor(field: FormField<StyledText>, usual: Answer): LineQuestion<Answer> {
  const text = field.hint ? `${labelOf(field)}, ${field.hint}` : labelOf(field);
  if (field.type !== 'checkbox' && !isChoiceField(field)) {
    return maskedQuestion(text, { ...field, default: usual === '' ? undefined : String(usual) });
  }
  const question = isChoiceField(field) ? choiceQuestion(field, text, String(usual)) : yesOrNo(text, usual === true);
  const read = async (line: string): Promise<Reading<Answer>> => {
    const reading = await question.read(line);
    const reason = reading.ok && missingAnswer(field, reading.value);
    return reason ? { ok: false, reason } : reading;
  };
  return { ...question, read };
}

async function formByLine<Fields extends readonly FormField<StyledText>[]>(
  dialogue: Dialogue,
  rules: FormRules<Fields>,
): Promise<FormValues<Fields> | undefined> {
  const { fields, values = {} } = rules;
  const known = new Map<string, unknown>(Object.entries(values));
  for (let pending: readonly FormField<StyledText>[] = fields; ;) {
    for (const field of pending) {
      const usual = startingAnswer(field, known.get(field.name));
      if (field.disabled && dialogue.hasPerson) dialogue.say(`${labelOf(field)}: ${shown(field, usual)}`);
      const question = { ...questionFor(field, usual), name: field.name, blankAtEnd: true };
      const answer = field.disabled ? usual : await dialogue.ask(question);
      if (answer === undefined) return undefined;
      known.set(field.name, answer);
    }
    const answers = Object.fromEntries(fields.map(({ name }) => [name, known.get(name)])) as FormValues<Fields>;
    const reasons = await dialogue.inTime(() => refusalsOf(rules, answers));
    pending = fields.filter(({ name }) => reasons.get(name));
    if (pending.length === 0) return answers;
    if (!dialogue.hasPerson || pending.every((field) => field.disabled))
      throw new MullionError('BAD_VALUE', `${pending[0].name}: ${reasons.get(pending[0].name)}`);
    for (const field of pending) dialogue.say(`Not accepted: ${labelOf(field)}: ${reasons.get(field.name)}`);
  }
}

/** Asks for several answers at once. Resolves to them by name, or to undefined if it is cancelled. */
export async function form<const Fields extends readonly FormField<StyledText>[]>(
  fields: Fields,
  options: FormPromptOptions<Fields> = {},
): Promise<FormValues<Fields> | undefined> {
  options = checkOptions(options, { ...PROMPT_OPTIONS, values: OBJECT, validate: FUNCTION });
  checkFields(fields);
  const rules: FormRules<Fields> = { fields, values: options.values, validate: options.validate };
  return runPrompt<FormValues<Fields>>(options, {
    text: options.title ? '' : fields.map(labelOf).join(', '),
    parts: ({ inline, close }) => ({
      body: new Form<Fields>({ ...rules, onSubmit: close, onCancel: () => close() }),
      placing: 'block',
      hints: inline
        ? [
            ['Enter', 'next'],
            ['↑↓', 'move'],
            ['Space', 'pick'],
            ['Ctrl-S', 'submit'],
            ['Esc', 'cancel'],
          ]
        : [],
    }),
    summary(values) {
      const answers = new Map<string, unknown>(Object.entries(values));
      const width = Math.max(...fields.map((field) => textWidth(labelOf(field))));
      return fields.map((field) => ({
        text: pad(labelOf(field), width),
        answer: shown(field, answers.get(field.name)),
      }));
    },
    byLine: (dialogue) => formByLine(dialogue, rules),
  });
}
