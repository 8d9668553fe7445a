import type { Line } from './line.js';
import { share } from './spans.js';
import type { GroupKind } from './table-layout.js';
import { CONTINUED, hasPageNumber, withoutPageNumber } from './vocabulary.js';

/** A line that may name a group, since rows or their heading come next. */
export interface Candidate {
  line: Line;
  isAbove: boolean;
  /** It comes before the table's first row. */
  isFirst: boolean;
  /** No other such line stands between it and the heading or the rows. */
  isNearest: boolean;
}

const MOST_LEVELS = 4;
const PAIR = /(?:^| {2,}|(?<==\S.*) (?=\w+=))(\p{L}[\p{L}\d .#/&_'-]{0,40}?) ?(?::(?![\\/])|=) */gu;
const STAMP = /\d:\d\d|\b(?:run|print(?:ed)?|date|time)\b/i;

/** A header without its stars and dashes, its page number, or its word that it is continued. */
const bare = ({ text }: Line): string =>
  withoutPageNumber(text)
    .replace(/^[\s|│]*(?:[-*=#>]+ )?\s*|\s*(?: [-*=#<]+)?[\s|│]*$/g, '')
    .replace(CONTINUED, '');

/** The labels and values of a line such as `REGION: North   MANAGER: Lee`. */
function pairsOf(text: string): [label: string, value: string][] {
  const labels = [...text.matchAll(PAIR)].filter(([, label]) => !label.includes('  '));
  return labels.map((found, i) => [
    found[1].trim(),
    text.slice(found.index + found[0].length, labels[i + 1]?.index).trim(),
  ]);
}

/** The values that a line gives, if it is a header of this kind. */
export function valuesOf(line: Line, { label, indent, names }: GroupKind): string[] | undefined {
  const text = bare(line);
  if (/[:=]$/.test(label)) {
    const pairs = new Map(pairsOf(text));
    return pairs.has(label.slice(0, -1).trim()) ? names.map((name) => pairs.get(name) ?? '') : undefined;
  }
  if (label === '' ? line.indent !== indent : !text.startsWith(`${label} `)) return undefined;
  const rest = text.slice(label.length).trim().replace(/:$/, '');
  const parts = names.length === 1 ? [rest] : partsOf(rest);
  return names.map((_, i) => (i < names.length - 1 ? (parts[i] ?? '') : parts.slice(i).join(' ')));
}

/** A header's value may be several, set wide apart or with a remark in brackets. */
const partsOf = (text: string): string[] => /^(\S+) \((.*)\)$/.exec(text)?.slice(1) ?? text.split(/ {2,}/);

function commonWords(texts: string[]): string {
  const lists = texts.map((text) => text.split(/(?<=\S) /));
  const count = lists[0].findIndex(
    (word, i) =>
      !/^[\p{L}.#]+$/u.test(word) ||
      /^(?:of|for)$/i.test(lists[0][i - 1] ?? '') ||
      lists.some((list) => list[i] !== word || i === list.length - 1),
  );
  return lists[0].slice(0, count).join(' ');
}

function kindOf(candidates: Candidate[]): GroupKind | undefined {
  const texts = [...new Set(candidates.map(({ line }) => bare(line)))];
  const isAbove = share(candidates, (each) => each.isAbove) > 0.5;
  const { indent } = candidates[0].line;
  const pairs = texts.map(pairsOf);
  if (pairs[0].length > 0) {
    const valuesUnder = (label: string): Set<string | undefined> =>
      new Set(pairs.map((each) => new Map(each).get(label)));
    const countsPages = (label: string): boolean =>
      candidates.every(
        ({ line }, i) => new Map(pairsOf(bare(line))).get(label) === `${i + 1}` && line.phrases.length > 2,
      );
    // What all pages have alike, and the time at which each was printed, belong to the page.
    const names = pairs[0].flatMap(([label, value]) =>
      !isAbove || (valuesUnder(label).size > 1 && !STAMP.test(value) && !countsPages(label)) ? [label] : [],
    );
    const isKnown = candidates[0].isFirst || texts.length > 1;
    return names.length > 0 && isKnown && pairs[0].some(([, value]) => value)
      ? { label: `${names[0]}:`, indent, names, isAbove }
      : undefined;
  }
  if (!candidates[0].isFirst) return undefined;
  const label = texts.length > 1 ? commonWords(texts) : '';
  const isTitle = new Set(candidates.map(({ line }) => line.shape)).size === 1 && label === '';
  const comesAgain =
    candidates.some(({ isFirst }) => !isFirst) && candidates.filter(({ isFirst }) => isFirst).length === 1;
  const isNumberedTitle = candidates.some(
    ({ line }) =>
      hasPageNumber(line.text) ||
      (line.phrases.length > 1 && line.words.length > 6) ||
      /\p{Ll}{3}\.$/u.test(line.text) ||
      (line.phrases.length > 1 && line.shape === candidates[0].line.shape && line.text !== candidates[0].line.text),
  );
  if (
    isAbove &&
    (texts.length < 2 || isTitle || !comesAgain || isNumberedTitle || texts.some((text) => STAMP.test(text)))
  )
    return undefined;
  if (label === '' && candidates.some((each) => each.isAbove !== isAbove || (isAbove && !each.isNearest)))
    return undefined;
  const counts = texts.map((text) => partsOf(text.slice(label.length).trim()).length);
  const name = label.replace(/ (?:of|for)$/i, '') || 'Group';
  const names = Array.from({ length: Math.min(...counts) }, (_, i) => (i === 0 ? name : `${name} ${i + 1}`));
  return { label, indent, names, isAbove };
}

/** Sorts the lines that stand before rows into kinds of header, and leaves out those that are none. */
export function findGroups(candidates: Candidate[]): GroupKind[] {
  const firstWord = ({ line }: Candidate): string => bare(line).split(' ', 1)[0];
  const textsByWord = new Map<string, Set<string>>();
  for (const each of candidates)
    textsByWord.set(firstWord(each), (textsByWord.get(firstWord(each)) ?? new Set()).add(bare(each.line)));
  const isLabel = (each: Candidate): boolean => (textsByWord.get(firstWord(each))?.size ?? 0) > 1;
  // Some values share a first word by chance, as New York and New Delhi do.
  const labelled = (each: Candidate): boolean =>
    isLabel(each) &&
    (each.isAbove ||
      share(
        candidates.filter(({ line, isAbove }) => !isAbove && line.indent === each.line.indent),
        isLabel,
      ) > 0.7 ||
      candidates.some((other) => other.isAbove && firstWord(other) === firstWord(each)));
  const families = new Map<string, Candidate[]>();
  for (const each of candidates) {
    const key = pairsOf(bare(each.line))[0]?.[0] ?? (labelled(each) ? firstWord(each) : `${each.line.indent}`);
    // A title at the same indent.
    if (key === `${each.line.indent}` && each.isAbove && !each.isNearest) continue;
    families.set(key, [...(families.get(key) ?? []), each]);
  }
  return [...families.values()].flatMap((family) => kindOf(family) ?? []).slice(0, MOST_LEVELS);
}
