import { expect, test } from 'vitest';
import { JsonReader } from '../../src/text/json.js';

function fail(at, message) {
  throw new Error(`${at}: ${message}`);
}

test.each([
  ['[1,]', '3: expected more after the comma, not ]'],
  ['{"a":1, }', '8: expected more after the comma, not }'],
  ['[007]', '2: expected "," or "]", not 07]'],
  ['[1,\x002]', '3: expected a JSON value'],
  ['["a\tb"]', '3: a closing quote is missing'],
])('only the lenient grammar reads %j', (text, refusal) => {
  expect(new JsonReader(text, 0, fail).value().end).toBe(text.length);
  expect(() => new JsonReader(text, 0, fail, 'strict').value()).toThrow(refusal);
  expect(() => JSON.parse(text)).toThrow();
});
