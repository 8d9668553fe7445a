import { MullionError } from '../../errors.js';
import { JsonReader } from '../../text/json.js';
import { LIMITS, overLimit } from '../limits.js';
import { Literal, type Value } from './value.js';

/** Parses JSON, keeping each number's spelling, which JSON.parse cannot before Node 22. `what` names it in an error. */
export function parseJson(source: string, what: string): Value {
  function fail(at: number, problem: string): never {
    throw new MullionError('BAD_JSON', `${what} is not JSON: ${problem} at character ${at + 1}`);
  }
  const reader = new JsonReader(source, source.startsWith('\ufeff') ? 1 : 0, fail, 'strict');
  let count = 0;

  function read(depth: number): Value {
    if (depth > LIMITS.jsonDepth) throw overLimit(`the nesting of ${what}`, LIMITS.jsonDepth, 'levels');
    if (++count > LIMITS.jsonValues) throw overLimit(what, LIMITS.jsonValues, 'values');
    const first = reader.peek();
    if (first === '"') return reader.string();
    if (first === '[') return reader.list(']', () => read(depth + 1));
    if (first === '{') return new Map(reader.list('}', () => [reader.key(), read(depth + 1)]));
    return new Literal(reader.literal() ?? fail(reader.at, 'expected a value'));
  }

  const value = read(0);
  return reader.peek() === '' ? value : fail(reader.at, 'expected the end');
}
