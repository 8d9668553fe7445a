import type { StyledText } from '../../src/desktop/drawing/styled.js';
import { MullionError } from '../../src/errors.js';
import { createMask } from '../../src/mask/mask.js';
import { plainOf } from '../../src/text/pieces.js';
import { type Choice, choiceLabel, choiceValue, indexOfChoice } from '../../widgets/choice.js';
import {
  answerFrom,
  type ChoiceField,
  firstChoice,
  type FormField,
  type FormValues,
  isChoiceField,
  missingAnswer,
  unknownChoice,
} from '../../widgets/form/fields.js';
import { type FormPage, type Route, routeOf, stepOf } from '../../widgets/form/pages.js';
import { type FormRules, refusalsOf } from '../../widgets/form/rules.js';
import { parseLabel } from '../../widgets/hotkey.js';
import type { Dialogue, LineQuestion, Reading } from './dialogue.js';
import { maskedQuestion, readChoice, shownAnswer, yesOrNo } from './questions.js';

type Answer = string | boolean;

export const labelOf = ({ label, name }: FormField<StyledText>): string =>
  label === undefined ? name : parseLabel(label).text;

function choiceText({ type }: ChoiceField<StyledText>, choice: Choice<StyledText> = ''): string {
  return type === 'radio' && typeof choice !== 'string' ? parseLabel(choice.label).text : choiceLabel(choice);
}

export function shown(field: FormField<StyledText>, value: unknown): string {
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

/** The line with which a person goes back, in a form that has pages. */
const BACK = '<';

function askField(
  dialogue: Dialogue,
  field: FormField<StyledText>,
  usual: Answer,
  mayGoBack: boolean,
): Promise<Answer | null | undefined> {
  const question = questionFor(field, usual);
  return dialogue.ask<Answer | null>({
    ...question,
    name: field.name,
    blankAtEnd: true,
    read: (line) => (mayGoBack && line === BACK ? { ok: true, value: null } : question.read(line)),
  });
}

export async function formByLine(
  dialogue: Dialogue,
  rules: FormRules<readonly FormField<StyledText>[]>,
  pages: readonly FormPage[],
): Promise<FormValues | undefined> {
  const known = new Map<string, unknown>(Object.entries(rules.values ?? {}));
  const answerOf = (field: FormField<StyledText>): Answer => startingAnswer(field, known.get(field.name));
  const hasPages = pages.length > 1 && dialogue.hasPerson;
  /** The fields that have been dealt with, in that order. */
  let done: FormField<StyledText>[] = [];
  let announced: number | undefined;
  if (hasPages) dialogue.say(`A line that is only ${BACK} goes back a question.`);

  function announce(route: Route, { name }: FormField<StyledText>): void {
    const page = route.names.findIndex((names) => names.includes(name));
    if (hasPages && page !== announced)
      dialogue.say(`${stepOf(route, page)}  ${plainOf(pages[page].title ?? '')}`.trimEnd());
    announced = page;
  }

  for (;;) {
    const route = routeOf(pages, answerOf);
    const names = route.names.flat();
    const applying = rules.fields.filter(({ name }) => names.includes(name));
    const field = applying.find((one) => !done.includes(one));
    if (field) {
      announce(route, field);
      if (field.disabled) dialogue.say(`${labelOf(field)}: ${shown(field, answerOf(field))}`);
      const answer = field.disabled ? answerOf(field) : await askField(dialogue, field, answerOf(field), hasPages);
      if (answer === undefined) return undefined;
      if (answer === null)
        done = done.slice(
          0,
          Math.max(
            0,
            done.findLastIndex((one) => !one.disabled && applying.includes(one)),
          ),
        );
      else {
        known.set(field.name, answer);
        done.push(field);
      }
      continue;
    }
    const reasons = await dialogue.inTime(() => refusalsOf(rules, route.answers, names));
    const refused = applying.filter(({ name }) => reasons.get(name));
    if (refused.length === 0) return route.answers;
    if (!dialogue.hasPerson || refused.every(({ disabled }) => disabled))
      throw new MullionError('BAD_VALUE', `${refused[0].name}: ${reasons.get(refused[0].name)}`);
    for (const one of refused) dialogue.say(`Not accepted: ${labelOf(one)}: ${reasons.get(one.name)}`);
    done = done.filter((one) => !refused.includes(one));
  }
}
