import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Column } from '../../src/report/query/column.js';
import { DiskIndex } from '../../src/report/query/disk-index.js';
import { CLUB, failure, lines, report, reportOn } from './fixtures.js';

const nested = (condition, format = '.items\n@f[1,1]~@f[2,1]') =>
  `for P list records name .\nfor C ${condition && `with ${condition}`} ;\nlist records item .\nend\nend\n${format}`;

test('tables are related by all the fields that they share, and a blank key relates nothing', async () => {
  const P = [
    { name: 'a', k: 1, J: 'x' },
    { name: 'b', k: null, J: '' },
  ];
  const C = [
    { item: 1, K: '1', j: 'X ' },
    { item: 2, K: '1', j: 'y' },
    { item: 3, K: '', j: '' },
  ];
  expect(await report(nested(''), { tables: { P, C } })).toEqual(['a~1']);
});

test('a listed field stays in the key when the parents cannot be told apart without it', async () => {
  const P = [
    { name: 'a', branch: 1, item: 1 },
    { name: 'b', branch: 1, item: 2 },
  ];
  expect(await report(nested(''), { tables: { P: P.values(), C: [{ branch: 1, item: 2 }] } })).toEqual(['b~2']);
});

test('shared fields that relate nothing at all give a warning', async () => {
  const warnings = [];
  const tables = { P: [{ name: 'a', k: 1, note: 'x' }], C: [{ item: 1, k: 1, note: 'y' }] };
  expect(await report(nested(''), { tables, onWarning: (message) => warnings.push(message) })).toEqual([]);
  expect(warnings).toEqual([expect.stringContaining('no record of C matches P in all of k and note')]);
});

test('tables that share no field are refused', async () => {
  expect(await failure(report(nested(''), { tables: { P: [{ name: 1 }], C: [{ item: 1 }] } }))).toMatch(
    /^BAD_SCRIPT: line 2, column 5: C and P share no field; relate them with a condition/,
  );
});

test('leading zeros count, except against a stored number', async () => {
  const C = [
    { item: 'a', k: '007' },
    { item: 'b', k: '7' },
  ];
  expect(await report(nested(''), { tables: { P: [{ name: 'p', k: '7' }], C } })).toEqual(['p~b']);
  expect(await report(nested(''), { tables: { P: [{ name: 'p', k: 7 }], C } })).toEqual(['p~a', 'p~b']);
});

test.each([
  ['owner = P k', ['a~2', 'b~1']],
  ['P.k = C.owner', ['a~2', 'b~1']],
  ['k = k', ['a~1', 'b~2']],
  ['item > 1', ['b~2']],
])('with %s', async (condition, expected) => {
  const P = [
    { name: 'a', k: 1 },
    { name: 'b', k: 2 },
  ];
  const C = [
    { item: 1, k: 1, owner: 2 },
    { item: 2, k: 2, owner: 1 },
  ];
  expect(await report(nested(condition), { tables: { P, C } })).toEqual(expected);
});

test('an empty nested table has no fields to disagree with', async () => {
  const script = nested('', '.items P\n@f[1,1]\n.items C\n@f[2,1]');
  expect(await report(script, { tables: { P: [{ name: 'a' }], C: [] } })).toEqual(['a']);
});

test('a table that can be read only once can be nested in itself', async () => {
  function* staff() {
    yield* [
      { id: 1, name: 'Ann', boss: null },
      { id: 2, name: 'Bob', boss: 1 },
      { id: 3, name: 'Cy', boss: 1 },
    ];
  }
  const script = lines(
    'for Staff list records name .\nfor Staff with boss = Staff id list records name in reverse .\nend\nend',
    '.items Staff\n@f[1,1]\n.items Staff\n- @f[2,1]',
  );
  expect(await report(script, { tables: { Staff: staff() } })).toEqual(['Ann', '- Cy', '- Bob', 'Bob', 'Cy']);
});

test("a nested statistic is the parent's own in its items, and the grand total in its trailer", async () => {
  const script = lines(
    'for Members list records Last Name .\nfor Reservations list records Total Due : item sum count .\nend\nend',
    '.items\n@f[1,1]~@f[2,1 count]~@f[2,1 sum]\n.form trailer\nAll~@f[2,1 sum,9]\n.end\nThe end',
  );
  expect(await reportOn(CLUB, script)).toEqual([
    'Young~1~80.10',
    'Adams~2~1200.20',
    'Élan~0~0',
    'All~  1280.30',
    'The end',
  ]);
});

test('forms nest three deep and side by side', async () => {
  const tables = {
    A: [{ a: 1 }, { a: 2 }],
    B: [
      { a: 1, b: 'x' },
      { a: 1, b: 'y' },
    ],
    C: [
      { b: 'y', c: 5 },
      { b: 'x', c: 6 },
    ],
    D: [{ a: 2, d: 'z' }],
  };
  const script = lines(
    'for A list records a . for B list records b . for C list records c : sum . end end for D list records d . end end',
    '.items A\nA @f[1,1] has @f[3,1 sum]\n.items C\n@f[1,1]~@f[2,1]~@f[3,1]\n.items D\nD @f[4,1]',
  );
  expect(await report(script, { tables })).toEqual(['A 1 has 11', '1~x~6', '1~y~5', 'A 2 has 0', 'D z']);
});

test("a nested form's field is refused where it has no record", async () => {
  const tables = { P: [{ name: 1, k: 1 }], C: [{ item: 1, k: 1 }] };
  expect(await failure(report(nested('', '.items P\n@f[2,1]'), { tables }))).toContain(
    'line 7, column 1: C is at no record',
  );
});

test.each([
  ['x = P low', (p, c) => c.x === p.low],
  ['x = P low and y not = P high', (p, c) => c.x === p.low && c.y !== p.high],
  ['x between P low to P high', (p, c) => c.x >= p.low && c.x <= p.high],
  ['P low > x and y >= P high', (p, c) => p.low > c.x && c.y >= p.high],
  ['x = P low or (y > P high and x < 3)', (p, c) => c.x === p.low || (c.y > p.high && c.x < 3)],
  ['x not = P low', (p, c) => c.x !== p.low],
])('the index for "%s" finds what a scan finds', async (condition, holds) => {
  const pairs = fc.array(fc.tuple(fc.nat(5), fc.nat(5)), { minLength: 1 });
  const property = fc.asyncProperty(pairs, pairs, async (outer, inner) => {
    const P = outer.map(([low, high], name) => ({ name, low, high }));
    const C = inner.map(([x, y], item) => ({ item, x, y }));
    const expected = P.flatMap((p) => C.filter((c) => holds(p, c)).map((c) => `${p.name}~${c.item}`));
    expect(await report(nested(condition), { tables: { P, C } })).toEqual(expected);
  });
  await fc.assert(property);
});

test.each(['y not = P high and x = P low', 'x = P low and (y = "1*" or y not = P high)'])(
  'with "%s", only the records that the equality finds are looked at',
  async (condition) => {
    const P = Array.from({ length: 200 }, (_, name) => ({ name, low: name, high: -1 }));
    const C = Array.from({ length: 200 }, (_, item) => ({ item, x: item, y: item }));
    const reads = vi.spyOn(Column.prototype, 'text', 'get');
    onTestFinished(() => reads.mockRestore());
    expect(await report(nested(condition), { tables: { P, C } })).toHaveLength(200);
    expect(reads.mock.calls.length).toBeGreaterThan(200);
    expect(reads.mock.calls.length).toBeLessThan(200 * 20);
  },
);

test('a nested table too large for memory gives the same report', async () => {
  const P = Array.from({ length: 700 }, (_, k) => ({ name: k, k }));
  const C = Array.from({ length: 56_000 }, (_, item) => ({ item, k: item % 700 }));
  const expected = P.flatMap(({ k }) => Array.from({ length: 80 }, (_, i) => `${k}~${k + 700 * i}`));
  expect((await report(nested(''), { tables: { P, C } })).join()).toBe(expected.join());
});

test('the index on disk keeps any keys and values', async () => {
  const text = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('\t', '\n', '\ud800', '漢'.repeat(9000)));
  const entries = fc.sample(fc.tuple(text, fc.array(text, { maxLength: 3 })), 500);
  const rows = entries.map(([key, values], number) => ({ key, row: { number, values } }));
  const index = new DiskIndex();
  for (const { key, row } of rows) index.add(key, row);
  await index.finish(async () => {});
  for (const key of new Set(['absent', ...rows.map((entry) => entry.key)])) {
    expect(index.get(key)).toEqual(rows.filter((entry) => entry.key === key).map((entry) => entry.row));
  }
  index.close();
});
