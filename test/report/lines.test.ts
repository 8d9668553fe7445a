import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { renderReport } from '../../src/report/index.js';
import { failure, listing } from './fixtures.js';

/** Prints one record, whose values are called $1, $2 and so on in `line`. */
async function printed(line, values, format) {
  const names = values.map((_, i) => `v${i}`);
  const T = [Object.fromEntries(values.map((value, i) => [names[i], value]))];
  const script = listing(names, {
    line: line.replace(/\$(\d)(?::(\d+))?/g, (_, n, length) => `@f[1,${n}${length ? `,${length}` : ''}]`),
  });
  return (await renderReport(script, { tables: { T }, format })).slice(0, -1);
}

test.each([
  ['$1:5$2:5', ['ab', 'abcdefg'], 'ab   abcde'],
  ['$1:7$2:7', ['007', ' -1,5 '], '    007   -1,5'],
  ['$1:5$2:7', ['0E8', '1.5E3'], '0E8    1.5E3'],
  ['$1:5$2:2', ['漢字漢字', ''], '漢字   '],
  ['$1:5 $2:5', ['a\r\nb', 'c d'], 'a b   c d  '],
])('fixed lengths: %s of %j', async (line, values, expected) => {
  expect(await printed(line, values)).toBe(expected);
});

test('a number is never cut', async () => {
  expect(await failure(printed('$1:4', ['1234.5']))).toBe(
    'NUMBER_TOO_WIDE: table T, row 1, field v0: 1234.5 does not fit in 4 columns; give it a length of 6 or more',
  );
});

test.each([
  ['$1~$2', ['a~b', 'c,d'], '"a~b"~c,d'],
  ['$1,$2', ['a\nb', '5" x, y'], '"a\nb","5"" x, y"'],
  ['$1\t$2', ['a\tb', '"c'], '"a\tb"\t"""c"'],
  ['"$1","$2"', ['a,b', 'c"d'], '"a,b","c""d"'],
  ['$1 $2,$3', ['a,', 'b', 'c d'], '"a, b",c d'],
  ['$1 | $2', ['a|b', 'c d'], '"a|b" | c d'],
  ['$1^$2', ['a^b', 'c'], '"a^b"^c'],
  ['Total;$1', ['a;b'], 'Total;"a;b"'],
  ['Dear $1, you owe $2.', ['Lee, Ann', '1,000'], 'Dear Lee, Ann, you owe 1,000.'],
  ['Note: $1', ['a\nb'], 'Note: "a\nb"'],
  ['$1,$2', ['=1+1', '@x'], '=1+1,@x'],
])('quoting in text: %j of %j', async (line, values, expected) => {
  expect(await printed(line, values)).toBe(expected);
});

test.each([
  ['csv', '$1,$2,$3,$4', ['=1+1', '+cmd', '-A1', '@SUM(A1)'], "'=1+1,'+cmd,'-A1,'@SUM(A1)"],
  ['csv', '$1;$2;$3', ['-5', '+1.5e3', '-1.234,50'], '-5;+1.5e3;-1.234,50'],
  ['csv', '"$1",$2', ['=A("b")', ' =1,2'], `"'=A(""b"")","' =1,2"`],
  ['csv', '$1$2,=B1+$3', ['', '=1', '2'], "'=1,=B1+2"],
  ['csv', '$1', ['a,b'], '"a,b"'],
  ['csv', '$1,$2', ['a;=1', 'b'], '"a;=1",b'],
  ['csv', '$1:3,$2', ['=1+2', 'b'], "'=1,b"],
  ['tsv', '$1\t$2', ['=1', 'a,b'], "'=1\ta,b"],
  ['html', '<td title="$1">$2:3', ['"\'', '<&'], '<td title="&quot;&#39;">&lt;&amp; '],
])('in %s, %j of %j', async (format, line, values, expected) => {
  expect(await printed(line, values, format)).toBe(expected);
});

test('an independent reader gets back every value of a delimited line', async () => {
  const value = fc.string({ unit: fc.constantFrom('a', ' ', '"', ',', '~', ';', '\t', '\n', '\r', 'é') });
  const shape = fc.constantFrom(['text', '~'], ['text', ','], ['csv', ','], ['csv', ';'], ['tsv', '\t']);
  const property = fc.asyncProperty(
    value,
    value,
    shape,
    fc.constantFrom('', '"'),
    async (a, b, [format, delimiter], mark) => {
      const text = await printed(`${mark}$1${mark}${delimiter}${mark}$2${mark}`, [`x${a}`, `y${b}`], format);
      expect(parse(text, { delimiter, relax_quotes: true, record_delimiter: '\n' })).toEqual([[`x${a}`, `y${b}`]]);
    },
  );
  await fc.assert(property);
});
