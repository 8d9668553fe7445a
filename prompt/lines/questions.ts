import { createMask, type Mask } from '../../src/mask/mask.js';
import { didYouMean } from '../../src/text/nearest.js';
import { type AnswerRules, PASSWORD_DOT, validated } from '../../widgets/answer-rules.js';
import type { LineQuestion, Reading } from './dialogue.js';

/** An answer as a person reads it, which for a password is a few dots whatever its length. */
export function shownAnswer(mask: Mask, value: string, password = false): string {
  if (password) return value && PASSWORD_DOT.repeat(4);
  try {
    return mask.format(value);
  } catch {
    // A default that does not fit is shown as it is, and refused when it is taken.
    return value;
  }
}

const MOST_EXAMPLES = 8;

/** A question whose answer goes through a mask. */
export function maskedQuestion(
  text: string,
  rules: AnswerRules & { default?: string; suggest?: unknown },
): LineQuestion<string> {
  const mask = createMask(rules.mask, rules);
  const examples =
    Array.isArray(rules.suggest) && !rules.password ? rules.suggest.slice(0, MOST_EXAMPLES).join(', ') : '';
  return {
    text,
    hint: [mask.hint !== createMask().hint && mask.hint, examples && `such as ${examples}`].filter(Boolean).join(' '),
    default: rules.default && (rules.password ? 'unchanged' : shownAnswer(mask, rules.default)),
    blankAtEnd: rules.required,
    secret: rules.password,
    read: (line) => validated(line === '' ? mask.answer(mask.start(rules.default)) : mask.check(line), rules),
  };
}

/** Reads one of a few words, in any case, from as much of its start as tells it from the others. */
export function readWord<Word extends string>(line: string, words: readonly Word[], usual?: Word): Reading<Word> {
  const typed = line.trim().toLowerCase();
  const begun = words.filter((word) => word.toLowerCase().startsWith(typed));
  const whole = begun.filter((word) => word.length === typed.length);
  const found = typed === '' ? (usual ? [usual] : []) : whole.length > 0 ? whole : begun;
  if (found.length === 1) return { ok: true, value: found[0] };
  return { ok: false, reason: `expected ${words.slice(0, -1).join(', ')} or ${words.at(-1)}` };
}

const OTHER_SPELLINGS: Partial<Record<string, string>> = { true: 'yes', 1: 'yes', false: 'no', 0: 'no' };

/** A question that is answered yes or no, or by the labels that stand for those. */
export function yesOrNo(text: string, usual: boolean | undefined, [yes, no] = ['yes', 'no']): LineQuestion<boolean> {
  const word = usual === undefined ? undefined : usual ? yes : no;
  return {
    text,
    hint: `${yes}/${no}`,
    default: word,
    read(line) {
      const typed = line.trim().toLowerCase();
      const labelled = readWord(typed, [yes, no], word);
      const spelt = Object.hasOwn(OTHER_SPELLINGS, typed) ? OTHER_SPELLINGS[typed] : undefined;
      const plain = readWord(spelt ?? typed, ['yes', 'no']);
      const meanings = new Set<boolean>();
      if (labelled.ok) meanings.add(labelled.value === yes);
      if (plain.ok) meanings.add(plain.value === 'yes');
      const isLabel = labelled.ok && labelled.value.toLowerCase() === typed;
      // Beside a Yes that is labelled Nuke, n could mean either.
      if (meanings.size === 1 || isLabel) return { ok: true, value: [...meanings][0] };
      return { ok: false, reason: `expected ${yes} or ${no}` };
    },
  };
}

/** Suggestions cost a comparison with every name. */
const MOST_SUGGESTED = 1000;

/** Finds a choice by one of its names, by its number from 1, or by a name in another case. */
export function readChoice(line: string, ...namings: (readonly string[])[]): Reading<number> {
  const typed = line.trim();
  const [labels] = namings;
  const find = (test: (name: string) => boolean): number | undefined =>
    namings.map((names) => names.findIndex(test)).find((index) => index >= 0);
  const numbered = /^\d+$/.test(typed) && Number(typed) - 1 in labels ? Number(typed) - 1 : undefined;
  const lower = typed.toLowerCase();
  const index = find((name) => name === line) ?? numbered ?? find((name) => name.trim().toLowerCase() === lower);
  if (index !== undefined) return { ok: true, value: index };
  const cure = typed !== '' && labels.length <= MOST_SUGGESTED ? didYouMean(typed, labels) : '';
  return { ok: false, reason: `expected one of the choices, or its number from 1 to ${labels.length}${cure}` };
}
