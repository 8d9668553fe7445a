// Whether a line, taken alone, could be the names of columns, and not prose, code or values.
import { type Line, overlap, type Word } from './line.js';
import { share } from './spans.js';
import { hasPageNumber } from './vocabulary.js';

const CODE =
  /[;{}]\s*$|^\s*(?:\/\/|\/\*|\* |[$>] [a-z]|\w+> )|\s[-+:=!<>]?=\s|=>|\w\(.*[,"'].*\)|<\/\w+>|\/\*.*\*\/|^#\s*(?:define|include|if)/;
const LITTLE_WORDS =
  /(?<= )(?:the|is|are|was|that|this|be|it|which|you|we|will|can|has|have|an|if|and|or|with|when|as|a|not)(?= )/g;

/** One name may read like a sentence, but prose has no three gaps as wide as these. */
const hasWideGaps = (text: string): boolean => text.trim().split(/ {4,}/).length > 3;

export const isCode = ({ text }: Line): boolean => CODE.test(text);

export const isLabel = ({ text }: Word): boolean => /(?:^|\p{L})[:=]$|\p{L}=./u.test(text);
const isAmount = ({ text, kind }: Word): boolean => kind === 'number' && /[.,]\d/.test(text);
const isValue = ({ text, kind }: Word): boolean =>
  (kind === 'number' && !/^\d{1,4}[-+%]?$/.test(text)) || /\d[-/:.]\d+[-/:.]\d|\d:\d\d/.test(text);

/** Whether a line could be names. Over a rule, years and other small numbers may be. */
export function mayName(line: Line | undefined, isRuled = false): boolean {
  if (
    !line ||
    line.words.length === 0 ||
    line.words.some(isAmount) ||
    line.isRule ||
    hasPageNumber(line.text) ||
    isCode(line)
  )
    return false;
  const { words, text } = line;
  if (
    ((text.match(LITTLE_WORDS)?.length ?? 0) > 1 && !hasWideGaps(text)) ||
    (line.phrases.length === 1 && words.length > 3 && /[.,]\s*$/.test(text))
  )
    return false;
  if (line.phrases.some((phrase) => /\S+ \S+ \p{Ll}{4,}\.$/u.test(phrase.text)) || /\b(?:\p{L} ){5}/u.test(text))
    return false;
  if (
    line.phrases.some(
      (phrase) =>
        /^(?:\S+ ){6}/.test(phrase.text) && / (?:to|of|by|in|for) .* (?:to|of|by|in|for|and) /.test(phrase.text),
    )
  )
    return false;
  // Justified prose has gaps too, but no wide ones.
  if (
    words.filter((word) => /^\p{Ll}/u.test(word.text)).length > 5 &&
    / (?:the|to|and|is|of|will) /.test(text) &&
    !/\S {5}/.test(text.trimEnd())
  )
    return false;
  // Names may all end in a colon, but then no value follows any.
  const isName = (phrase: Word): boolean =>
    (isRuled && line.phrases.length > 3 ? /^[^:=\d]+:?$/ : /^[^:=]+:$/).test(phrase.text);
  if (words.some(isLabel) && !line.phrases.every(isName)) return false;
  const numbers = words.filter(
    ({ kind, text }) => (kind === 'number' || kind === 'figure') && !/^(?:19|20)\d\d$|^\d+-\d+$|^\d+\+$/.test(text),
  );
  if (isRuled) return words[0].kind !== 'figure' || numbers.length === words.length;
  return (
    !numbers.some(isValue) &&
    numbers.length <= words.length / 3 &&
    numbers.every((word) => !word.leads || words[words.indexOf(word) + 1]?.leads === false) &&
    (words[0].kind === 'word' || numbers.length === 0)
  );
}

/** Whether a line could be names beside another. A name such as 30 DAYS may have its number on a line by itself. */
export const mayNameWith = (line: Line, other: Line): boolean =>
  mayName(line) ||
  (mayName(line, true) &&
    mayName(other, true) &&
    line.words.every(
      (word) =>
        word.kind === 'word' ||
        (/^\d{1,3}$/.test(word.text) && other.words.some((each) => overlap(each, word) > 0 && each.kind === 'word')),
    ));

export const hasNoDigits = (line: Line): boolean =>
  share(line.words, ({ text }) => /\d/.test(text)) < 0.15 && mayName(line);
