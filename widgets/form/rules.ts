import { type Later, runCheck, whenReady } from '../later.js';
import type { FormField, FormValues, GivenValues } from './fields.js';

/** Reasons to refuse answers, by the names of their fields. */
type FormRefusals<Fields extends readonly FormField[]> = { [Name in Fields[number]['name']]?: string } | undefined;

/** A form's fields, and the rules between them. */
export interface FormRules<Fields extends readonly FormField[]> {
  fields: Fields;
  /** Answers to start with, in place of the fields' defaults. */
  values?: GivenValues<Fields>;
  /** Gets answers that have passed their own checks, and returns reasons to refuse any, by name. It may be async. */
  validate?(values: FormValues<Fields>): FormRefusals<Fields> | PromiseLike<FormRefusals<Fields>>;
}

/** The reasons that a form's `validate` gives, by name. If it fails, the last field bears the message. */
export function refusalsOf<Fields extends readonly FormField[]>(
  { fields, validate }: FormRules<Fields>,
  values: FormValues<Fields>,
): Later<Map<string, string | undefined>> {
  const verdict = runCheck<Record<string, string | undefined> | undefined>(
    () => validate?.(values),
    (reason) => ({ [fields[fields.length - 1].name]: reason }),
  );
  return whenReady(verdict, (reasons) => new Map(Object.entries(reasons ?? {})));
}
