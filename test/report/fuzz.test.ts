import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { renderReport } from '../../src/report/index.js';
import { scratchFolder } from '../support/scratch.js';
import { dbf, listing, page } from './fixtures.js';

const tables = {
  A: [
    { id: 1, name: 'Ann', due: '1,5' },
    { id: 2, name: '', due: '2' },
  ],
  B: [
    { id: 1, sum: '0.5', day: '31/01/2024' },
    { id: 1, sum: '', day: '01/02/2024' },
  ],
};

const EXPORT = `for A with ( name = "a*" or due between 1 to 3 ) and id not = blank ;
list records id in reverse : item count ; due : sum std.dev. .
for B with id = A id and day > 2024-01-01 ; list records sum : mean max ; day in order . end
end export to "x.csv" .
.form header A
id , due
.items A
@f[1,1,5] , "@f[1,2]" @f[2,1 mean]
.items B
@f[2,2] ~ @f[1,2 sum]
.form trailer A
@f[1,2 std.dev.] @f[2,1 max]
.end`;

const PAGE = `.data
[ { "type": "list", "tablename": "A", "defaults": [ [ "id", ">0" ] ], "excludefields": [ "d*" ], "stoponblank": true },
{ "type": "list", "tablename": "B", "named": "C", "fixedfilter": "id=[{A.id}] & sum<[{limit}]", "skipvirtualfields": false } ]
top [{limit}]
.header
[{A.name}]
.items
[{C.sum}] , [{day}]
.footer
[{id}]
.end`;

const FILTER = 'name = "a&b" & id not between 1 to 5 & A.due => %31 & name != blank & name = ?*';

/** The text after a few edits, each of which drops a word, or puts in one of its own words or anything at all. */
function mutations(text) {
  const words = text.match(/\w+|[^\w]/g);
  const edit = fc.tuple(
    fc.nat(words.length),
    fc.nat(2),
    fc.oneof(fc.constantFrom('', ...words), fc.string({ unit: 'binary', maxLength: 2 })),
  );
  const edited = fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) => edits.reduce((all, change) => all.toSpliced(...change), words).join(''));
  const cut = fc.nat(text.length).map((length) => text.slice(0, length));
  return fc.oneof({ arbitrary: edited, weight: 8 }, cut, fc.string({ unit: 'binary' }));
}

async function expectResultOrOwnError(script, options) {
  const outcome = await renderReport(script, { tables, values: { limit: 9 }, ...options }).catch((error) => error);
  if (typeof outcome !== 'string' && outcome.name !== 'MullionError') throw outcome;
  expect(typeof outcome === 'string' ? 'a result' : outcome.code).toMatch(/^a result$|^[A-Z_]+$/);
}

test('the texts that are mutated are sound', async () => {
  expect(await renderReport(EXPORT, { tables })).toContain('31/01/2024 ~ 3,5');
  expect(await renderReport(PAGE, { tables, values: { limit: 9 } })).toBe('top 9\nAnn\n0.5 , 31/01/2024\n1\n\n2\n');
  expect(await renderReport(listing(['id'], { table: 'A' }), { tables, query: FILTER })).toBe('');
});

test.each([
  ['export script', EXPORT, (text) => [text]],
  ['page', PAGE, (text) => [text]],
  ['query', FILTER, (query) => [PAGE.replace('"d*"', ''), { query }]],
  [
    'fixedfilter',
    `${FILTER} & id=[{limit}]`,
    (fixedfilter) => [page({ type: 'list', tablename: 'A', fixedfilter }, '[{id}]')],
  ],
])('any %s gives a report or a MullionError', async (_, text, argumentsFor) => {
  await fc.assert(fc.asyncProperty(mutations(text), (mutated) => expectResultOrOwnError(...argumentsFor(mutated))));
});

test.each([
  ['t.csv', 'Title\nid;v\n1;"a ""b"""\n2;1,5\n'],
  ['t.json', '{"n": 1, "rows": [{"id": 1.5e3, "v": {"w": [null]}}, {"id": "\\u0031", "v": true}]}'],
  [
    't.dbf',
    dbf(
      [
        ['ID', 'N', 4],
        ['V', 'Y', 8],
      ],
      [['1', 'abcdefgh']],
      { language: 2 },
    ).toString('latin1'),
  ],
])('any %s gives a report or a MullionError', async (name, text) => {
  const data = scratchFolder();
  const property = fc.asyncProperty(mutations(text), (mutated) => {
    writeFileSync(join(data, name), mutated, 'latin1');
    return expectResultOrOwnError(listing(['id in order', 'v']), { data });
  });
  await fc.assert(property);
});

const LONG = 200_000;
test.each([
  ['brackets', `for A with ${'('.repeat(LONG)}`],
  ['forms', 'for A '.repeat(LONG / 6)],
  ['words', `for A list records ${'for. '.repeat(LONG / 5)}`],
  ['alternatives', listing(['id'], { table: 'A', condition: `${'id = 1 or '.repeat(5000)}id = 2` })],
  ['wildcards', listing(['id'], { table: 'A', condition: `name = "${'*a'.repeat(LONG / 2)}"` })],
  [
    'spaces',
    `${listing(['id'], { table: 'A', line: `@f[1,1],${' '.repeat(LONG)}"@f[1,1]"x` })}.items${' '.repeat(LONG)}{`,
  ],
  ['fields', listing(['id'], { table: 'A', line: '@f[1,1],'.repeat(LONG / 8) })],
  ['arrays', `.data ${'['.repeat(LONG)}`],
  ['headers', page({ type: 'list', tablename: 'A' }, '.header\n'.repeat(LONG / 8))],
  ['LiveText', page({ type: 'list', tablename: 'A' }, '[{'.repeat(LONG / 2))],
])('a script with very many %s neither hangs nor overflows', async (_, script) => {
  await expectResultOrOwnError(script);
});
