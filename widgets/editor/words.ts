import type { TextStore } from './text-store.js';
import { boundaryAfter, boundaryAt } from './walk.js';

/** The furthest that one step by words goes. */
const REACH = 1024;

const LETTERS = '\\p{L}\\p{N}\\p{M}_';
const WORD = `[${LETTERS}]+|[^${LETTERS}\\s]+`;
const BLANKS = '[^\\S\\r\\n]';

const lengthOf = (pattern: string, text: string): number =>
  new RegExp(`^(?:${pattern})`, 'u').exec(text)?.[0].length ?? 0;

const textBefore = (store: TextStore, offset: number): string =>
  Array.from(store.slice(offset - REACH, offset))
    .reverse()
    .join('');

/** The end of the word at or after an offset. A line end is a step of its own. */
export function wordAfter(store: TextStore, offset: number): number {
  const length = lengthOf(`${BLANKS}*(?:${WORD})?`, store.slice(offset, offset + REACH));
  return Math.max(boundaryAt(store, offset + length), boundaryAfter(store, offset));
}

/** The start of the word before an offset. */
export function wordBefore(store: TextStore, offset: number): number {
  const length = lengthOf(`${BLANKS}*(?:${WORD})?`, textBefore(store, offset));
  return boundaryAt(store, Math.max(0, offset - Math.max(1, length)));
}

/** The word, the signs or the blanks at an offset. */
export function wordAround(store: TextStore, offset: number): [start: number, end: number] {
  const after = store.slice(offset, offset + REACH);
  const kind = [`[${LETTERS}]+`, `[^${LETTERS}\\s]+`, `${BLANKS}+`].find((pattern) => lengthOf(pattern, after) > 0);
  if (!kind) return [offset, offset];
  return [offset - lengthOf(kind, textBefore(store, offset)), offset + lengthOf(kind, after)];
}
