import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { failure, page, report } from './fixtures.js';

const tables = {
  Order: [
    { OrderID: 1, Customer: 'c1', Owner: 'ann', Total: 30 },
    { OrderID: 2, Customer: 'c2', Owner: 'bob', Total: 5 },
    { OrderID: 3, Customer: 'c1', Owner: 'ann', Total: 12 },
  ],
  OrderLine: [
    { OrderID: 2, Item: 'Ink' },
    { OrderID: 1, Item: 'Pen' },
    { OrderID: null, Item: 'Stray' },
    { OrderID: 1, Item: 'Pad' },
  ],
  Customer: [
    { ID: 'c1', Name: 'A & B <Ltd>', Body: 'b', Balance: 1, TempA: 't' },
    { ID: 'c2', Name: 'Cole', Body: 'b', Balance: 2, TempA: 't' },
  ],
};

const run = (script, options) => report(script, { tables, ...options });
const ORDER = { type: 'record', tablename: 'Order' };
const ORDERS = { type: 'list', tablename: 'Order', defaults: [['OrderID', '*']] };
const LINES = { type: 'list', tablename: 'OrderLine', fixedfilter: 'OrderID=[{Order.OrderID}]' };
const CUSTOMERS = { type: 'list', tablename: 'Customer', defaults: [['ID', '*']] };
const ids = async (keys, options) => (await run(page({ ...ORDERS, ...keys }, '.items', '[{OrderID}]'), options)).join();

describe('the body', () => {
  test('a record is the first that the query finds', async () => {
    expect(await run(page(ORDER, 'Order [{ order.orderid }] of [{Owner}]'), { query: 'Total<20' })).toEqual([
      'Order 2 of bob',
    ]);
  });

  test('a record heads the list that is related to it', async () => {
    const body = [
      '.header',
      'Order [{Order.OrderID}]',
      '.items',
      '[{OrderLine.Item}]',
      '.footer',
      '= [{Total}]',
      '.end',
    ];
    const script = page([{ ...ORDER, stoponblank: true }, LINES], ...body);
    expect(await run(script, { query: 'OrderID=1' })).toEqual(['Order 1', 'Pen', 'Pad', '= 30']);
    expect(await run(script, { query: 'OrderID=9' })).toEqual(['Order ', '= ']);
  });

  test('each header goes a level down, and pairs with a footer', async () => {
    const orders = { type: 'list', tablename: 'Order', fixedfilter: 'Customer=[{Customer.ID}]' };
    const body = [
      'top',
      '.header',
      '[{ID}]',
      '.header',
      ' #[{OrderID}]',
      '.items',
      '  [{Item}]',
      '.footer',
      ' =[{Total}]',
      '.footer',
      '/[{ID}]',
      '.end',
      'end',
    ];
    expect(await run(page([CUSTOMERS, orders, LINES], ...body))).toEqual([
      'top',
      ...['c1', ' #1', '  Pen', '  Pad', ' =30', ' #3', ' =12', '/c1'],
      ...['c2', ' #2', '  Ink', ' =5', '/c2'],
      'end',
    ]);
  });

  test('a header over a single list stands once, also when the list is empty', async () => {
    const script = page(ORDERS, '.header', 'No.', '.items', '[{OrderID}]', '.footer', '--');
    expect(await run(script)).toEqual(['No.', '1', '2', '3', '--']);
    expect(await run(script, { query: 'Total>99' })).toEqual(['No.', '--']);
  });

  test('a record is looked up again for each record of a list', async () => {
    const buyer = { type: 'record', tablename: 'Customer', named: 'Buyer', fixedfilter: 'ID=[{Order.Customer}]' };
    const script = page([ORDERS, buyer], '.items', '[{Order.OrderID}] [{Buyer.Balance}]');
    expect(await run(script)).toEqual(['1 1', '2 2', '3 1']);
  });

  test('a header passes over a record that it does not name', async () => {
    const script = page(
      [{ ...CUSTOMERS, type: 'record' }, ORDERS, LINES],
      '.header',
      '#[{OrderID}]',
      '.items',
      '[{Item}]',
    );
    expect(await run(script)).toEqual(['#1', 'Pen', 'Pad', '#2', 'Ink', '#3']);
  });

  test('lists follow each other, and one that can be read only once can be shown twice', async () => {
    const script = page(
      [ORDERS, CUSTOMERS],
      '.items',
      '[{Order.Total}]',
      '.items',
      '[{Customer.ID}]',
      '.items Order',
      '[{Owner}]',
    );
    const options = { tables: { ...tables, Order: tables.Order.values() } };
    expect(await run(script, options)).toEqual(['30', '5', '12', 'c1', 'c2', 'ann', 'bob', 'ann']);
  });

  test('a style rule that starts like a command stays text', async () => {
    const styles = ['.items li { margin: 0 }', '.header > a:hover,', '.footer p {', '.end  { --gap: 0 }'];
    expect(await run(page(CUSTOMERS, ...styles, '.end -- {done},', 'x'))).toEqual([...styles, 'x']);
  });

  test('values are escaped in HTML, which its tags give away, and styles and scripts stay text', async () => {
    const body = ['.item { color: red }', '.header {', 'rows = [{"a": 1}]', '<p>[{Name}] [{who}]</p>'];
    expect(await run(page(CUSTOMERS, ...body), { values: { who: '"' } })).toEqual([
      ...body.slice(0, 3),
      '<p>A &amp; B &lt;Ltd&gt; &quot;</p>',
    ]);
    expect(await run(page(CUSTOMERS, '[{Name}]'))).toEqual(['A & B <Ltd>']);
  });
});

describe('the keys', () => {
  test('with no query, defaults or fixedfilter there are no records, and a warning says why', async () => {
    const warnings = [];
    expect(await ids({ defaults: [] }, { onWarning: (message) => warnings.push(message) })).toBe('');
    expect(warnings).toEqual([expect.stringContaining('"defaults": [["OrderID","*"]]')]);
  });

  test('defaults give way to a query', async () => {
    const defaults = [
      ['Owner', 'a*'],
      ['Total', '>20'],
    ];
    expect(await ids({ defaults })).toBe('1');
    expect(await ids({ defaults }, { query: 'Customer=c2' })).toBe('2');
  });

  test('a fixedfilter overrides the query on its own field, and is narrowed by it on others', async () => {
    expect(await ids({ fixedfilter: 'Owner=ann' }, { query: 'Owner=bob' })).toBe('1,3');
    expect(await ids({ fixedfilter: 'Owner=ann' }, { query: 'Total<20' })).toBe('3');
    expect(await ids({ fixedfilter: 'Total>6' }, { query: 'Total<20' })).toBe('3');
  });

  test('stoponblank leaves the later data empty', async () => {
    const script = (stoponblank) => page([{ ...ORDER, stoponblank }, CUSTOMERS], '.items', '[{Customer.ID}]');
    expect(await run(script(false), { query: 'OrderID=9' })).toEqual(['c1', 'c2']);
    expect(await run(script(true), { query: 'OrderID=9' })).toEqual([]);
    expect(await run(script(true), { query: 'OrderID=1' })).toEqual(['c1', 'c2']);
  });

  const limited = { ...CUSTOMERS, includefields: ['ID', 'b*', 'TempA'], excludefields: ['Body', 'Temp*'] };

  test('fields are included first, and then excluded', async () => {
    expect(await run(page(limited, '[{ID}] [{Balance}]'))).toEqual(['c1 1']);
  });

  test.each(['Name', 'Body', 'Customer.tempa'])('the excluded %s can be neither shown nor queried', async (field) => {
    const message = `the field ${field} is excluded from Customer`;
    expect(await failure(run(page(limited, `[{${field}}]`)))).toBe(`BAD_SCRIPT: line 3, column 1: ${message}`);
    expect(await failure(run(page(limited), { query: `${field}=b*` }))).toBe(`BAD_QUERY: query, column 1: ${message}`);
    expect(await failure(run(page({ ...limited, defaults: [[field, '*']] })))).toContain(message);
  });

  test("the script's own fixedfilter may use an excluded field", async () => {
    expect(await ids({ fixedfilter: 'Owner=bob', excludefields: ['Owner'] })).toBe('2');
  });

  test('skipvirtualfields leaves getters uncalled', async () => {
    let calls = 0;
    class Item {
      ID = 1;
      get Cost() {
        return ++calls;
      }
    }
    const script = (skipvirtualfields) => page({ ...CUSTOMERS, skipvirtualfields }, '[{Cost}]');
    const options = { tables: { Customer: [new Item()] } };
    expect(await failure(run(script(true), options))).toContain('Cost is excluded');
    expect(calls).toBe(0);
    expect(await run(script(false), options)).toEqual(['1']);
  });
});

describe('filters', () => {
  test.each([
    ['?owner=ANN&Total>=12', '1,3'],
    ['Order.Owner = b?b', '2'],
    ['Owner!=ann', '2'],
    ['Owner not = ann', '2'],
    ['Total=>5', '1,3'],
    ['Total between 5 to 12', '2,3'],
    ['Owner=between B* to C*', '2'],
    ['Total not between 5 to 12', '1'],
    ['Owner=blank', ''],
    ['Owner=%61nn', '1,3'],
    ['Owner=%2A', ''],
    ['Owner="a&b"&Total=5', ''],
  ])('%s', async (query, expected) => {
    expect(await ids({}, { query })).toBe(expected);
  });

  test('a value may start with a keyword', async () => {
    const T = [{ V: 'not known' }, { V: 'between us' }, { V: 'blank' }];
    const script = page({ type: 'list', tablename: 'T' }, '.items', '[{V}]');
    for (const [query, value] of [
      ['V=not known', 'not known'],
      ['V=between us', 'between us'],
      ['V="blank"', 'blank'],
    ]) {
      expect(await report(script, { tables: { T }, query })).toEqual([value]);
    }
  });

  const mine = { fixedfilter: 'Owner=[{user.username}]' };

  test.each([
    '*',
    'a*',
    '???',
    'a&b=c',
    'ann&Total>0',
    'between a to z',
    '>a',
    'not = x',
    'blank',
    '',
    '"ann"',
    '%61nn',
    'ANN',
    '[{Order.Owner}]',
  ])('a user named %j does not widen a fixedfilter', async (username) => {
    expect(await ids(mine, { values: { user: { username } } })).toBe('');
  });

  test('each user sees exactly their own records', async () => {
    const name = fc.string({ unit: fc.constantFrom(...'aA*?&="%<0.,'), minLength: 1, maxLength: 3 });
    const property = fc.asyncProperty(fc.array(name, { minLength: 1 }), async (owners) => {
      const Order = owners.map((Owner, OrderID) => ({ OrderID, Owner }));
      const own = Order.filter(({ Owner }) => Owner === owners[0]).map(({ OrderID }) => OrderID);
      expect(await ids(mine, { tables: { Order }, values: { user: { username: owners[0] } } })).toBe(own.join());
    });
    await fc.assert(property);
  });

  test("an error in a query quotes none of another user's records", async () => {
    const script = page([{ ...ORDERS, ...mine }, LINES], '.items', '[{Item}]');
    const options = { query: 'Item>5', values: { user: { username: 'ann' } } };
    expect(await failure(run(script, options))).toContain('"Pen" is not a number');
  });

  test('a value from another table is no wildcard either', async () => {
    const options = { tables: { ...tables, Order: [{ OrderID: '*' }] } };
    expect(await run(page([ORDERS, LINES], '.items', '[{Item}]'), options)).toEqual([]);
  });

  test("the script's own wildcards work beside LiveText", async () => {
    expect(await ids({ fixedfilter: 'Owner=[{start}]*&Total>[{least}]' }, { values: { start: 'a', least: 12 } })).toBe(
      '1',
    );
    expect(await ids({ fixedfilter: 'Owner=[{start}]*' }, { values: { start: '?' } })).toBe('');
  });

  test('a missing value is an error, and LiveText in a query is only text', async () => {
    expect(await failure(ids(mine))).toContain('nothing is called user.username');
    expect(await ids({}, { query: 'Owner=[{who}]', values: { who: 'ann' } })).toBe('');
  });
});

test.each([
  [
    '.data\n{ "type": "list",\n  "tabelname": "Order" }',
    'line 3, column 3: unknown key "tabelname"; did you mean tablename?',
  ],
  ['.data\n{ "type": "lsit", "tablename": "Order" }', 'line 2, column 11: unknown type "lsit"; did you mean list?'],
  ['.data\n{ "type": "list" "tablename": "Order" }', 'line 2, column 18: expected "," or "}"'],
  [
    '.data\n{ "type": "list", "tablename": "Ordre" }',
    'line 2, column 32: there is no table "Ordre"; did you mean Order?',
  ],
  [
    page({ fixedfilter: 'Total>1&Onwer=a', ...ORDERS }),
    'line 2, column 25: Order has no field "Onwer"; did you mean Owner?',
  ],
  [page({ excludefields: ['Onwer'], ...ORDERS }), 'line 2, column 19: Order has no field "Onwer"; did you mean Owner?'],
  [page([ORDERS, ORDERS]), 'two definitions are called Order'],
  [page(ORDERS, 'a [{Order.Totla}]'), 'line 3, column 3: Order has no field "Order.Totla"; did you mean Order.Total?'],
  [page(ORDERS, '[{Total}'), 'line 3, column 1: write LiveText as [{Table.Field}]'],
  [page(ORDERS, '.items', '.footer'), 'line 4, column 1: this .footer has no .header'],
  [page(ORDERS, '.header', '.header', '.items'), 'line 4, column 1: the data has no level below Order'],
  [
    page([ORDERS, CUSTOMERS], '.items', '[{Total}] [{Name}]'),
    'line 4, column 1: Order is a list that Customer is not related to',
  ],
])('the mistake in %j is shown where it is', async (script, message) => {
  expect(await failure(run(script))).toContain(message);
});
