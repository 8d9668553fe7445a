import type { SearchObject } from 'imapflow';
import { badCommand, lookUp, oneLine, wholeNumber } from '../syntax.js';

/** Reads one key of a search. `next` gives the word after it. */
type SearchKey = (next: () => string) => SearchObject;

function parseDay(text: string): Date {
  const day = new Date(`${text}T00:00:00Z`);
  if (Number.isNaN(day.getTime()) || day.toISOString().slice(0, 10) !== text)
    throw badCommand('write the date of a search as 2025-12-31');
  return day;
}

const FLAGS = ['seen', 'answered', 'flagged', 'deleted', 'draft'];

function keys(names: string[], read: (next: () => string) => unknown, prefix = ''): Record<string, SearchKey> {
  return Object.fromEntries(
    names.map((name): [string, SearchKey] => [prefix + name, (next) => ({ [name]: read(next) })]),
  );
}

const KEYS: Record<string, SearchKey> = {
  ...keys(['all', ...FLAGS], () => true),
  ...keys(FLAGS, () => false, 'un'),
  ...keys(['from', 'to', 'cc', 'subject', 'body', 'text'], (next) => oneLine(next(), 'the text of a search')),
  ...keys(['since', 'before', 'on'], (next) => parseDay(next())),
  ...keys(['larger', 'smaller'], (next) => wholeNumber(next(), 'a size', 1)),
};

/** Reads conditions such as `unseen from ann since 2025-01-31`, all of which must hold. */
export function parseSearch(words: string[]): SearchObject {
  const search: SearchObject = {};
  const rest = [...words];
  for (let name; (name = rest.shift()) !== undefined;) {
    const condition = lookUp(
      KEYS,
      name,
      'search key',
    )(() => {
      const value = rest.shift();
      if (!value) throw badCommand(`the search key ${name} needs a value`);
      return value;
    });
    if (Object.keys(condition).some((key) => key in search)) throw badCommand(`a search can have ${name} only once`);
    Object.assign(search, condition);
  }
  return words.length === 0 ? { all: true } : search;
}
