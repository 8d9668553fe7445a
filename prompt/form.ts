import { checkOptions, FUNCTION, OBJECT } from '../src/arguments.js';
import type { StyledText } from '../src/desktop/drawing/styled.js';
import { pad } from '../src/text/fit.js';
import { textWidth } from '../src/text/graphemes.js';
import { Form } from '../widgets/form.js';
import { checkFields, type FormField, type FormValues, isRecord } from '../widgets/form/fields.js';
import { checkPages, fieldsOf, type FormPage, routeOf } from '../widgets/form/pages.js';
import type { FormRules } from '../widgets/form/rules.js';
import { formByLine, labelOf, shown } from './lines/form-by-line.js';
import { PROMPT_OPTIONS, type PromptOptions } from './options.js';
import { runPrompt } from './run-prompt.js';
import type { KeyHint } from './screen/panel.js';

/** Options of `form`. */
export interface FormPromptOptions<Fields extends readonly FormField<StyledText>[] = readonly FormField[]>
  extends PromptOptions, Omit<FormRules<Fields>, 'fields'> {}

type AnyFields = readonly FormField<StyledText>[];

function pagesFrom(parts: unknown): readonly FormPage[] {
  if (Array.isArray(parts) && isRecord(parts[0]) && 'fields' in parts[0]) {
    checkPages(parts);
    return parts;
  }
  checkFields(parts);
  return [{ fields: parts }];
}

const hintsFor = (hasPages: boolean): KeyHint[] => [
  ['Enter', 'next'],
  ['↑↓', 'move'],
  ['Space', 'pick'],
  hasPages ? ['PgUp', 'back'] : ['Ctrl-S', 'submit'],
  ['Esc', 'cancel'],
];

/** Asks for answers a page at a time, with Back and Next. Resolves to them all by name. */
export function form<const Pages extends readonly FormPage[]>(
  pages: Pages,
  options?: FormPromptOptions<Pages[number]['fields'][number][]>,
): Promise<FormValues<Pages[number]['fields'][number][]> | undefined>;
/** Asks for several answers at once. Resolves to them by name, or to undefined if it is cancelled. */
export function form<const Fields extends readonly FormField<StyledText>[]>(
  fields: Fields,
  options?: FormPromptOptions<Fields>,
): Promise<FormValues<Fields> | undefined>;
export async function form(
  parts: AnyFields | readonly FormPage[],
  options: FormPromptOptions<AnyFields> = {},
): Promise<FormValues | undefined> {
  options = checkOptions(options, { ...PROMPT_OPTIONS, values: OBJECT, validate: FUNCTION });
  const pages = pagesFrom(parts);
  const fields = fieldsOf(pages);
  const rules: FormRules<AnyFields> = { fields, values: options.values, validate: options.validate };
  return runPrompt<FormValues>(options, {
    text: options.title ? '' : pages[0].fields.map(labelOf).join(', '),
    parts: ({ inline, close }) => ({
      body: new Form<AnyFields>({ ...rules, pages, onSubmit: close, onCancel: () => close() }),
      placing: 'block',
      hints: inline ? hintsFor(pages.length > 1) : [],
    }),
    summary(values) {
      const names = routeOf(pages, ({ name }) => values[name]).names.flat();
      const asked = fields.filter(({ name }) => names.includes(name));
      const width = Math.max(...asked.map((field) => textWidth(labelOf(field))));
      return asked.map((field) => ({ text: pad(labelOf(field), width), answer: shown(field, values[field.name]) }));
    },
    byLine: (dialogue) => formByLine(dialogue, rules, pages),
  });
}
