import type { StyledText } from '../../src/desktop/drawing/styled.js';
import type { Desktop } from '../../src/desktop/desktop.js';
import { reasonIn, type Verdict } from '../answer-rules.js';
import { type Later, runCheck, whenReady } from '../later.js';
import type { FormField, FormValues, GivenValues } from './fields.js';

/** Reasons to refuse answers, by the names of their fields, or one verdict on them all. */
export type FormRefusals<Fields extends readonly FormField<StyledText>[]> =
  { [Name in Fields[number]['name']]?: Verdict } | Verdict;

/** A form's fields, and the rules between them. */
export interface FormRules<Fields extends readonly FormField<StyledText>[]> {
  fields: Fields;
  /** Answers to start with, in place of the fields' defaults. */
  values?: GivenValues<Fields>;
  /** Gets answers that have passed their own checks, and returns reasons to refuse any, by name. It may be async. */
  validate?(values: FormValues<Fields>): FormRefusals<Fields> | PromiseLike<FormRefusals<Fields>>;
}

/** The reasons that a form's `validate` gives, by name. The last field that is shown bears one that names no such field. */
export function refusalsOf<Fields extends readonly FormField<StyledText>[]>(
  { validate }: FormRules<Fields>,
  values: FormValues<Fields>,
  shown: readonly string[],
  desktop?: Desktop,
): Later<Map<string, string | undefined>> {
  const last = shown[shown.length - 1];
  return whenReady(
    runCheck<unknown>(() => (validate ? validate(values) : undefined), String, desktop),
    (said) => {
      const isByName = typeof said === 'object' && said !== null && !(said instanceof Error);
      const reasons = new Map<string, string>();
      for (const [name, verdict] of isByName ? Object.entries(said) : [[last, said] as const]) {
        const reason = reasonIn(verdict);
        if (reason && shown.includes(name)) reasons.set(name, reason);
        else if (reason && !reasons.has(last)) reasons.set(last, reason);
      }
      return reasons;
    },
  );
}
