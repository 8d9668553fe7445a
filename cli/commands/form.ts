import { createReadStream } from 'node:fs';
import { form } from '../../prompt/form.js';
import type { StyledText } from '../../src/desktop/drawing/styled.js';
import { errorMessage, isMullionError, MullionError } from '../../src/errors.js';
import { didYouMean } from '../../src/text/nearest.js';
import { choiceValue } from '../../widgets/choice.js';
import { checkFields, type FormField, type FormValues, isChoiceField, isRecord } from '../../widgets/form/fields.js';
import { defineCommand } from '../command.js';
import { exitCodeOf, printAnswer, PROMPT_FLAGS, promptOptions } from '../prompt-flags.js';
import { pipedInput, readAll } from '../read-input.js';

interface Spec {
  title?: string;
  fields: readonly FormField<StyledText>[];
}

/** `$schema` is what editors add. */
const SPEC_KEYS = ['title', 'fields', '$schema'];

const badSpec = (reason: string): MullionError => new MullionError('BAD_OPTION', reason);

/** Programs write null for a key that they have no value for. */
function withoutNulls(this: unknown, _: string, value: unknown): unknown {
  return value === null && !Array.isArray(this) ? undefined : value;
}

/** What JavaScript allows and JSON does not, for which the parser's own words name no cause. */
function slipIn(text: string): string | undefined {
  const slip = [...text.matchAll(/"(?:[^"\\\n]|\\.)*"|(,\s*[\]}]|\/[/*])/g)].find((match) => match[1]);
  if (!slip) return undefined;
  const line = text.slice(0, slip.index).split('\n').length;
  return slip[1].startsWith(',') ? `remove the last comma on line ${line}` : `remove the comment on line ${line}`;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text, withoutNulls);
  } catch (error) {
    const where = (_: string, position: string): string =>
      `on line ${text.slice(0, Number(position)).split('\n').length}`;
    const reason = errorMessage(error)
      .replace(/(?:in JSON )?at position (\d+).*/s, where)
      .replace(/, (\S*".*) is not valid JSON/s, ' in $1')
      .replace(/\s+/g, ' ');
    throw badSpec(text.trim() === '' ? 'it is empty' : `it is not JSON: ${slipIn(text) ?? reason}`);
  }
}

/** A default or a choice that is written as a number means its digits. */
function withTextForNumbers(field: unknown): unknown {
  if (!isRecord(field)) return field;
  const spelt = (value: unknown): unknown => (typeof value === 'number' ? String(value) : value);
  const { choices } = field;
  return { ...field, default: spelt(field.default), ...(Array.isArray(choices) && { choices: choices.map(spelt) }) };
}

function checkForShell(field: FormField<StyledText>): void {
  if (!/^[A-Za-z_]\w*$/.test(field.name)) {
    throw badSpec(`"${field.name}" cannot be a shell variable; use letters, digits and _, and start with a letter`);
  }
  if (isChoiceField(field) && field.choices.some((choice) => choiceValue(choice).includes('\0'))) {
    throw badSpec(`a choice of "${field.name}" has a NUL character, which a shell variable cannot hold`);
  }
}

function parseSpec(text: string, forShell: boolean): Spec {
  const json = parseJson(text);
  const spec = isRecord(json) ? json : { fields: json };
  const stray = Object.keys(spec).find((key) => !SPEC_KEYS.includes(key));
  if (stray !== undefined)
    throw badSpec(`a form has no "${stray}"${didYouMean(stray, SPEC_KEYS) || '; use title and fields'}`);
  const { title } = spec;
  if (title !== undefined && typeof title !== 'string') throw badSpec('"title" must be text in quotes');
  const fields: unknown = Array.isArray(spec.fields) ? spec.fields.map(withTextForNumbers) : spec.fields;
  checkFields(fields);
  if (forShell) fields.forEach(checkForShell);
  return { title, fields };
}

async function readSpec(path: string, forShell: boolean, timeout: number | undefined): Promise<Spec> {
  const piped = path === '-' || path === '/dev/stdin';
  const name = piped ? 'stdin' : path;
  const text = await readAll(
    piped ? pipedInput('name a file, or pipe the form in') : createReadStream(path),
    name,
    timeout,
  );
  try {
    return parseSpec(text, forShell);
  } catch (cause) {
    throw isMullionError(cause) ? new MullionError(cause.code, `${name}: ${cause.message}`, { cause }) : cause;
  }
}

const FORMATS: Record<'json' | 'sh', (values: FormValues) => string | string[]> = {
  json: (values) => JSON.stringify(values),
  // Nothing is special between single quotes but the quote itself.
  sh: (values) => Object.entries(values).map(([name, value]) => `${name}='${String(value).replaceAll("'", "'\\''")}'`),
};

export const command = defineCommand({
  summary: 'Fill in a form of masked fields, checkboxes and choices',
  operands: 'SPEC.json',
  operandCount: [1, 1],
  operandValues: 'paths',
  flags: {
    format: { type: 'choice', choices: ['json', 'sh'], help: 'Print one JSON object (the default), or lines to eval' },
    ...PROMPT_FLAGS,
  },
  notes: `The spec, which is read from stdin if its name is -:
  {"title": "New customer", "fields": [
    {"name": "phone", "label": "Phone", "mask": "(999) 999-9999", "required": true},
    {"name": "terms", "label": "Terms", "choices": ["Net 30", "Prepaid"]},
    {"name": "news", "label": "Newsletter", "type": "checkbox"}]}`,
  examples: [
    'mullion form customer.json > answers.json',
    'answers=$(mullion form customer.json --format sh) && eval "$answers"',
  ],
  run([path], flags) {
    const { format = 'json' } = flags;
    const options = promptOptions(flags);
    const answers = readSpec(path, format === 'sh', options.timeout).then(({ title, fields }) =>
      form(fields, { ...options, title: options.title ?? title }),
    );
    return exitCodeOf(answers, (values) => printAnswer(FORMATS[format](values)));
  },
});
