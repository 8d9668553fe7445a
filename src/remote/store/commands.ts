import type { Call } from '../session.js';
import { badCommand } from '../syntax.js';
import { parseJson } from './json.js';
import { parsePath, readPath } from './path.js';
import { topLevel } from './store.js';
import { toJson, toText, type Value } from './value.js';

function valueAt({ session, argument, input }: Call): Value | undefined {
  return session.store.get(parsePath(argument + input));
}

/** `@set:path=value`. The input is part of the value, unless it is the whole argument. */
export function setValue({ session, argument, input }: Call): void {
  const { path, rest } = readPath(argument || input);
  if (path.length === 0 || !rest.startsWith('=')) throw badCommand('write name=value');
  session.store.set(path, rest.slice(1) + (argument && input));
}

/** `path`, `path|filter` and `path=value`. */
export async function readOrSet(call: Call): Promise<string | void> {
  const { path, rest } = readPath(call.argument);
  if (rest.startsWith('=')) return setValue(call);
  if (path.length === 0) throw badCommand('expected a path, name=value or an @command');
  if (rest === '') return toText(call.session.store.get(path));
  const { applyFilter } = await import('../mail/filters.js');
  return applyFilter({ ...call, argument: rest.slice(1) }, path);
}

/** `@setjson:JSON`, or `@setjson:path` with the JSON as the input. */
export function setJson({ session, argument, input }: Call): void {
  const path = input === '' ? [] : parsePath(argument);
  const document = parseJson(input || argument, 'the text');
  if (path.length > 0) session.store.set(path, document);
  else for (const [name, value] of topLevel(document)) session.store.set([name], value);
}

/** `@json:path`. */
export function json(call: Call): string {
  const value = valueAt(call);
  return value === undefined ? '' : toJson(value);
}

/** `@fieldnames:path`: an object's names or an array's indexes, one to a line. */
export function fieldNames(call: Call): string {
  const value = valueAt(call);
  if (Array.isArray(value)) return Object.keys(value).join('\n');
  return value instanceof Map ? [...value.keys()].join('\n') : '';
}
