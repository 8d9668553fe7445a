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

/** A question whose answer goes through a mask. */
export function maskedQuestion(text: string, rules: AnswerRules & { default?: string }): LineQuestion<string> {
  const mask = createMask(rules.mask, rules);
  return {
    text,
    hint: mask.hint === createMask().hint ? undefined : mask.hint,
    default: rules.default && (rules.password ? 'unchanged' : shownAnswer(mask, rules.default)),
    blankAtEnd: rules.required,
    secret: rules.password,
    read: (line) => validated(line === '' ? mask.answer(mask.start(rules.default)) : mask.check(line), rules),
  };
}

/** Reads one of a few words, in any case, from as much of its start as tells it from the others. */
export function readWord<Word extends string>(line: string, words: readonly Word[], usual?: Word): Reading<Word> {
  const typed = line.trim().toLowerCase();
  const found = typed === '' ? (usual ? [usual] : []) : words.filter((word) => word.startsWith(typed));
  if (found.length === 1) return { ok: true, value: found[0] };
  return { ok: false, reason: `expected ${words.slice(0, -1).join(', ')} or ${words.at(-1)}` };
}

const OTHER_SPELLINGS: Partial<Record<string, string>> = { true: 'yes', 1: 'yes', false: 'no', 0: 'no' };

/** A question that is answered yes or no. */
export function yesOrNo(text: string, usual: boolean | undefined): LineQuestion<boolean> {
  const word = usual === undefined ? undefined : usual ? 'yes' : 'no';
  return {
    text,
    hint: 'yes/no',
    default: word,
    read(line) {
      const typed = line.trim().toLowerCase();
      const spelt = Object.hasOwn(OTHER_SPELLINGS, typed) ? OTHER_SPELLINGS[typed] : undefined;
      const reading = readWord(spelt ?? typed, ['yes', 'no'], word);
      return reading.ok ? { ok: true, value: reading.value === 'yes' } : reading;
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
