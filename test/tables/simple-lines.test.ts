import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SimpleLines } from '../../src/tables/simple-lines.js';
import { runs } from '../support/seed.js';

const OPTIONS = { record_delimiter: ['\r\n', '\n', '\r'], relax_quotes: true, relax_column_count: true };

function parsed(text) {
  try {
    return parse(text, OPTIONS);
  } catch {
    return undefined;
  }
}

test('it splits whole lines, and stops at a value that runs over two', () => {
  const lines = new SimpleLines(',');
  expect(lines.take('a,"b,""c"""\r\n1,')).toEqual([['a', 'b,"c"']]);
  expect([lines.take('"x\ny"\n'), lines.rest]).toEqual([undefined, '1,"x\ny"\n']);
});

test('its records, and those that the parser reads from the rest, are what the parser reads from the whole', () => {
  const piece = fc.constantFrom('a', 'é', ' ', ',', ',', '\n', '\n', '\r\n', '\r', '"', ',"a,b",', ',"a""b"\n', '""');
  const chunk = fc.array(piece).map((pieces) => pieces.join(''));
  const property = fc.property(chunk, chunk, (first, second) => {
    const lines = new SimpleLines(',');
    const taken = lines.take(first) ?? [];
    const rest = parsed(lines.rest + second);
    expect(rest && [...taken, ...rest]).toEqual(parsed(first + second));
  });
  fc.assert(property, runs(2000));
});
