import { MullionError } from '../../errors.js';
import { JsonReader } from '../../text/json.js';
import { LIMITS, overLimit } from '../limits.js';

/** Names and array indexes, from the top of a store down. The empty path is the whole store. */
export type Path = readonly (string | number)[];

/** The name under which a store keeps JSON that is not an object. */
export const UNNAMED = 'data';

const NAME = /[^.[\]=|]*/y;
const INDEX = /\[\s*(\d+)\s*\]/y;

// The text is not quoted, since a mistyped command may hold a password.
function badPath(wanted: string, at: number): MullionError {
  return new MullionError('BAD_PATH', `expected ${wanted} at character ${at + 1} of the path`);
}

function readName(text: string, at: number): [name: string, end: number] {
  NAME.lastIndex = at;
  const name = NAME.exec(text)?.[0].trim();
  if (!name) throw badPath('a name', at);
  return [name, NAME.lastIndex];
}

const badBracket = (at: number): MullionError => badPath('an index such as [0], or a name such as ["a.b"],', at);

/** The JSON string that opens at `start`, and where it ends. */
function readString(text: string, start: number): { text: string; end: number } {
  const reader = new JsonReader(
    text,
    start,
    () => {
      throw badBracket(start - 1);
    },
    'strict',
  );
  return { text: reader.string(), end: reader.at };
}

function readBracket(text: string, at: number): [step: string | number, end: number] {
  const quoted = text[at + 1] === '"' && readString(text, at + 1);
  if (quoted && text[quoted.end] === ']') return [quoted.text, quoted.end + 1];
  INDEX.lastIndex = at;
  const digits = INDEX.exec(text)?.[1];
  if (digits === undefined) throw badBracket(at);
  if (Number(digits) > LIMITS.index) throw overLimit('the array index', LIMITS.index);
  return [Number(digits), INDEX.lastIndex];
}

/** Reads the path that starts `text`. The rest is empty, or starts with `=` or `|`. */
export function readPath(text: string): { path: Path; rest: string } {
  const path: (string | number)[] = [];
  let at = 0;
  let indexes = 0;
  for (;;) {
    while (/\s/.test(text.charAt(at))) at++;
    if (at === text.length || text[at] === '=' || text[at] === '|') return { path, rest: text.slice(at) };
    if (path.length === LIMITS.pathSteps) throw overLimit('the path', LIMITS.pathSteps, 'steps');
    if (path.length > 0 && text[at] !== '.' && text[at] !== '[') throw badPath('a dot or [', at);
    const [step, end] = text[at] === '[' ? readBracket(text, at) : readName(text, path.length > 0 ? at + 1 : at);
    // Each index can make an array of that length, so many of them weigh as much as one huge one.
    if (typeof step === 'number' && (indexes += step) > LIMITS.index)
      throw overLimit("the sum of the path's indexes", LIMITS.index);
    if (path.length === 0 && typeof step === 'number') path.push(UNNAMED);
    path.push(step);
    at = end;
  }
}

/** Reads text that is a path and nothing more. */
export function parsePath(text: string): Path {
  const { path, rest } = readPath(text);
  if (rest !== '') throw badPath('the end', text.length - rest.length);
  return path;
}

/** A path as a field of a form or a table is named: `lines[0].price`. */
export function pathName(path: Path): string {
  return path.map((step, i) => (typeof step === 'number' ? `[${step}]` : i === 0 ? step : `.${step}`)).join('');
}
