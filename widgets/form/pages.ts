import { STYLED } from '../../src/arguments.js';
import type { StyledText } from '../../src/desktop/drawing/styled.js';
import { isMullionError, MullionError } from '../../src/errors.js';
import { didYouMean } from '../../src/text/nearest.js';
import { checkCondition, checkFields, type FieldBase, type FormField, isRecord, termsOf } from './fields.js';

/** Fields that are shown together, between Back and Next. */
export interface FormPage {
  title?: StyledText;
  fields: readonly FormField<StyledText>[];
  /** The page is passed over unless this holds, as for a field. */
  when?: FieldBase['when'];
}

type Answer = string | boolean;

const PAGE_KEYS = ['title', 'fields', 'when'];

export const fieldsOf = (pages: readonly FormPage[]): FormField<StyledText>[] => pages.flatMap((page) => page.fields);

/** Throws `BAD_OPTION` or `BAD_MASK`, naming the page or the field, unless these are the pages of a form. */
export function checkPages(pages: unknown): asserts pages is readonly FormPage[] {
  if (!Array.isArray(pages) || pages.length === 0)
    throw new MullionError('BAD_OPTION', '"pages" must be a list of one or more pages');
  const earlier = new Map<string, FormField<StyledText>>();
  for (const [index, page] of pages.entries()) {
    try {
      const refuse = (reason: string): MullionError => new MullionError('BAD_OPTION', reason);
      if (!isRecord(page)) throw refuse('it must be an object, such as {"title": "Address", "fields": [...]}');
      const stray = Object.keys(page).find((key) => !PAGE_KEYS.includes(key));
      if (stray !== undefined) throw refuse(`a page has no "${stray}"${didYouMean(stray, PAGE_KEYS)}`);
      if (page.title !== undefined && !STYLED.accepts(page.title)) throw refuse('"title" must be text in quotes');
      checkCondition(page.when, earlier);
      checkFields(page.fields, earlier);
    } catch (cause) {
      throw isMullionError(cause)
        ? new MullionError(cause.code, `page ${index + 1}: ${cause.message}`, { cause })
        : cause;
    }
  }
}

/** The way through a form that its answers so far have chosen. */
export interface Route {
  /** The names of the fields that apply on each page, which may be none. */
  names: string[][];
  /** A field that does not apply answers a blank, so that nothing typed before it was hidden gets through. */
  answers: Record<string, Answer>;
}

export function routeOf(pages: readonly FormPage[], answerOf: (field: FormField<StyledText>) => Answer): Route {
  const given = new Map<string, Answer>();
  const holds = (when: FieldBase['when']): boolean =>
    termsOf(when).every(([name, wanted]) =>
      wanted ? wanted.some((one) => one === given.get(name)) : Boolean(given.get(name)),
    );
  const names = pages.map((page) =>
    page.fields.flatMap((field) => {
      if (!holds(page.when) || !holds(field.when)) return [];
      given.set(field.name, answerOf(field));
      return field.name;
    }),
  );
  const answers = fieldsOf(pages).map(
    ({ name, type }) => [name, given.get(name) ?? (type === 'checkbox' ? false : '')] as const,
  );
  return { names, answers: Object.fromEntries(answers) };
}

/** The nearest page in one direction that has a field to show. */
export function pageAfter({ names }: Route, page: number, step: 1 | -1): number | undefined {
  for (let next = page + step; next in names; next += step) if (names[next].length > 0) return next;
  return undefined;
}

/** Such as "Step 2 of 3". Pages that are passed over are not counted. */
export function stepOf({ names }: Route, page: number): string {
  const count = (some: string[][]): number => some.filter((fields) => fields.length > 0).length;
  return `Step ${count(names.slice(0, page + 1))} of ${count(names)}`;
}
