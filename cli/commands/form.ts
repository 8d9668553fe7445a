import { createReadStream } from 'node:fs';
import { form } from '../../prompt/form.js';
import type { StyledText } from '../../src/desktop/drawing/styled.js';
import { errorMessage, isMullionError, MullionError } from '../../src/errors.js';
import { didYouMean } from '../../src/text/nearest.js';
import { choiceValue } from '../../widgets/choice.js';
import { checkFields, type FormField, type FormValues, isChoiceField, isRecord } from '../../widgets/form/fields.js';
import { checkPages, fieldsOf, type FormPage } from '../../widgets/form/pages.js';
import { defineCommand } from '../command.js';
import { exitCodeOf, printAnswer, PROMPT_FLAGS, promptOptions, shownWith } from '../prompt-flags.js';
import { pipedInput, readAll } from '../read-input.js';

interface Flags {
  format?: string;
  ansi?: boolean;
}

interface Spec {
  title?: string;
  pages: readonly FormPage[];
}

/** `$schema` is what editors add. */
const SPEC_KEYS = ['title', 'fields', 'pages', '$schema'];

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

const spelt = (value: unknown): unknown =>
  Array.isArray(value) ? value.map(spelt) : typeof value === 'number' ? String(value) : value;

/** A field or a page as the program takes it. An answer that is written as a number means its digits. */
function prepared(part: unknown, flags: Flags): unknown {
  if (!isRecord(part)) return part;
  const entries = Object.entries(part).map(([key, value]) => {
    if (key === 'fields' && Array.isArray(value)) return [key, value.map((field) => prepared(field, flags))];
    if (key === 'when' && isRecord(value))
      return [key, Object.fromEntries(Object.entries(value).map(([name, wanted]) => [name, spelt(wanted)]))];
    if ((key === 'label' || key === 'title') && typeof value === 'string') return [key, shownWith(flags, value)];
    return [key, ['default', 'choices', 'suggest'].includes(key) ? spelt(value) : value];
  });
  return Object.fromEntries(entries);
}

function pagesOf(spec: Record<string, unknown>, flags: Flags): readonly FormPage[] {
  const parts = spec.pages ?? spec.fields;
  const list: unknown = Array.isArray(parts) ? parts.map((part) => prepared(part, flags)) : parts;
  if (spec.pages === undefined) {
    checkFields(list);
    return [{ fields: list }];
  }
  if (spec.fields !== undefined) throw badSpec('a form has "fields" or "pages", not both');
  checkPages(list);
  return list;
}

function checkForShell(field: FormField<StyledText>): void {
  if (!/^[A-Za-z_]\w*$/.test(field.name)) {
    throw badSpec(`"${field.name}" cannot be a shell variable; use letters, digits and _, and start with a letter`);
  }
  if (isChoiceField(field) && field.choices.some((choice) => choiceValue(choice).includes('\0'))) {
    throw badSpec(`a choice of "${field.name}" has a NUL character, which a shell variable cannot hold`);
  }
}

function parseSpec(text: string, flags: Flags): Spec {
  const json = parseJson(text);
  const spec = isRecord(json) ? json : { fields: json };
  const stray = Object.keys(spec).find((key) => !SPEC_KEYS.includes(key));
  if (stray !== undefined)
    throw badSpec(`a form has no "${stray}"${didYouMean(stray, SPEC_KEYS) || '; use title and fields'}`);
  const { title } = spec;
  if (title !== undefined && typeof title !== 'string') throw badSpec('"title" must be text in quotes');
  const pages = pagesOf(spec, flags);
  if (flags.format === 'sh') fieldsOf(pages).forEach(checkForShell);
  return { title, pages };
}

async function readSpec(path: string, flags: Flags, timeout: number | undefined): Promise<Spec> {
  const piped = path === '-' || path === '/dev/stdin';
  const name = piped ? 'stdin' : path;
  const text = await readAll(
    piped ? pipedInput('name a file, or pipe the form in') : createReadStream(path),
    name,
    timeout,
  );
  try {
    return parseSpec(text, flags);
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
    {"name": "news", "label": "Newsletter", "type": "checkbox"}]}
In place of "fields" it may have "pages", each with a "title" and "fields".
A field or a page with "when": {"terms": "Prepaid"} is shown only for that answer.`,
  examples: [
    'mullion form customer.json > answers.json',
    'answers=$(mullion form customer.json --format sh) && eval "$answers"',
  ],
  run([path], flags) {
    const { format = 'json' } = flags;
    const options = promptOptions(flags);
    const answers = readSpec(path, flags, options.timeout).then(({ title, pages }) =>
      form(pages, { ...options, title: options.title ?? (title && shownWith(flags, title)) }),
    );
    return exitCodeOf(answers, flags, (values) => printAnswer(FORMATS[format](values)));
  },
});
