import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CLUB, column, failure, lines, listing, report, reportOn } from './fixtures.js';

const MEMBERS =
  'for MEMBERS ;\nlist records\nMEMBER ID in order ;\nCARD NO. ;\nTOTAL DUE .\nend\nexport to "MEMBDATA.TXT" .';

describe('the examples of the DataEase manual', () => {
  test('1: delimited, sorted, with a header', async () => {
    const script = lines(
      MEMBERS,
      '.form header',
      'Member ID~Card No.~Total Due',
      '.items',
      '@f[1,1]~@f[1,2]~@f[1,3]',
      '.end',
    );
    expect(await reportOn(CLUB, script)).toEqual([
      'Member ID~Card No.~Total Due',
      '00003~5500-0000-0000-0004~7',
      '00007~3400-0000-0000-009~35.25',
      '00012~4111-1111-1111-1111~100.50',
    ]);
  });

  test('2: a line for each nested record, written under its header', async () => {
    const script = lines(
      'for MEMBERS ;\nlist records\nLAST NAME .\nfor RESERVATIONS\nlist records\nTOTAL DUE .\nend\nend',
      'export to "a:\\MEMTOTAL.TXT" .\n.form header members\n.items\n.form header reservations\n@f[1,1]~@f[2,1]\n.end',
    );
    const warnings = [];
    const options = { onWarning: (message) => warnings.push(message) };
    expect(await reportOn(CLUB, script, options)).toEqual(['Young~80.10', 'Adams~1200.00', 'Adams~0.20']);
    expect(warnings).toEqual([expect.stringContaining('related to MEMBERS by Member ID, and not by Total Due')]);
  });

  test('3: fixed lengths', async () => {
    const script = lines(MEMBERS, '.form header', '.items', '@f[1,1,5]@f[1,2,20]@f[1,3,7]', '.end');
    expect(await reportOn(CLUB, script)).toEqual([
      '000035500-0000-0000-0004       7',
      '000073400-0000-0000-009    35.25',
      '000124111-1111-1111-1111  100.50',
    ]);
  });

  test('4: running and final statistics, which start again with each parent', async () => {
    const script = lines(
      'for Customer ;\nlist records\nCustomer No : item count ;\nFirst Name ;\nLast Name .',
      'for Invoice\nlist records\nInvoice No : item count ;\nInvoice Total : item sum .\nend\nend',
      'export to "c:\\export1d.txt" .',
      '.form header Customer\nCustNo FName LName CustRunCount',
      '.items Customer\n@f[1,1] @f[1,2] @f[1,3] @f[1,1 count]',
      '.form header Invoice\nInvoice No InvTotal InvRunCount InvRunSum',
      '.items Invoice\n@f[2,1] @f[2,2] @f[2,1 count] @f[2,2 sum]',
      '.form trailer Invoice\n---\nInvRunCount - @f[2,1 count]\nInvRunSum - @f[2,2 sum]',
      '.form trailer Customer\n===\nCustRunCount - @f[1,1 count]\n.end',
    );
    const files = {
      'Customer.csv': lines('Customer No,First Name,Last Name', '1,Ann,Lee', '2,Mary Jo,Fox', '3,Al,Ray'),
      'Invoice.csv': lines('Invoice No,Customer No,Invoice Total', '10,1,0.10', '11,3,5', '12,1,0.20'),
    };
    const heading = 'Invoice No InvTotal InvRunCount InvRunSum';
    expect(await reportOn(files, script)).toEqual([
      'CustNo FName LName CustRunCount',
      ...['1 Ann Lee 1', heading, '10 0.10 1 0.10', '12 0.20 2 0.30', '---', 'InvRunCount - 2', 'InvRunSum - 0.30'],
      ...['2 "Mary Jo" Fox 2', heading, '---', 'InvRunCount - 0', 'InvRunSum - 0'],
      ...['3 Al Ray 3', heading, '11 5 1 5', '---', 'InvRunCount - 1', 'InvRunSum - 5'],
      ...['===', 'CustRunCount - 3'],
    ]);
  });
});

describe('the query', () => {
  const T = [
    { 'End Date': 'a', 'For Sale': 'b', 'Paid in Full': 'c', 'Price (EUR)': 'd', 'No.': 'e', 'x;y': 'f', End: 'g' },
  ];

  test('names may hold keywords, dots and brackets', async () => {
    const names = ['end date', 'For  Sale', 'PAID IN FULL', 'Price (EUR)', 'No.', 'End', '"x;y"'];
    expect(await report(listing(names), { tables: { T } })).toEqual(['a~b~c~d~e~g~f']);
  });

  test.each([
    'for T list records End Date. end',
    'FOR t; -- all of them\nLIST RECORDS\n  End Date.\nEND.\nEXPORT TO “x.txt”.',
    'for T ;\nlist records T End Date in order.\nend',
    'for T ;\nlist records End Date : item count. end',
    'for T ;\nlist records End Date ;\nend ;',
  ])('may be spelt %j', async (query) => {
    expect(await report(`${query}\n.ITEMS\n@F[ 1 , 1 ]\n`, { tables: { T } })).toEqual(['a']);
  });

  test('sorts by several fields, keeping ties in their order', async () => {
    const rows = ['b 1 x', 'a 2 y', 'B 10 z', 'a 2 w'].map((row) => ({ ...row.split(' ') }));
    const script = listing(['"0" in order', '"1" in reverse', '"2"']);
    expect(await report(script, { tables: { T: rows } })).toEqual(['a~2~y', 'a~2~w', 'B~10~z', 'b~1~x']);
  });

  test.each([
    [
      ['10', '9', '', '-1.5', 'n/a', '$9.50'],
      ['', '-1.5', '9', '$9.50', '10', 'n/a'],
    ],
    [
      ['0F2', '0E8', '0D8', '0E0'],
      ['0D8', '0E0', '0E8', '0F2'],
    ],
    [
      ['1E3', '20', '5000'],
      ['20', '1E3', '5000'],
    ],
    [
      ['Zoe', 'élan', 'Eve', 'adam'],
      ['adam', 'élan', 'Eve', 'Zoe'],
    ],
    [
      ['4111111111111111112', '4111111111111111111'],
      ['4111111111111111111', '4111111111111111112'],
    ],
    [
      ['02/01/2024', '31/12/2023', '01/02/2024'],
      ['31/12/2023', '02/01/2024', '01/02/2024'],
    ],
    [
      ['1 Feb 2024', 'Jan 5, 2024 1:00 PM', '2024-01-05 09:30'],
      ['2024-01-05 09:30', 'Jan 5, 2024 1:00 PM', '1 Feb 2024'],
    ],
  ])('sorts %j by meaning', async (values, sorted) => {
    expect(await report(listing(['V in order']), column(values))).toEqual(sorted);
  });

  test('text sorts as the collator sorts it', async () => {
    const unit = fc.oneof(fc.constantFrom(...'aes _-9éßæ漢\u0301\x01'), fc.constantFrom(...'!#&(,./:@[~0z'));
    const text = fc.tuple(fc.constantFrom('name', 'named x', 'name of a thing'), fc.string({ unit, maxLength: 4 }));
    const property = fc.asyncProperty(fc.array(text), async (parts) => {
      const values = parts.map((part) => part.join('').trim());
      expect(await report(listing(['V in order']), column(values))).toEqual(
        values.toSorted(new Intl.Collator('en').compare),
      );
    });
    await fc.assert(property);
  });

  const NAMES = ['Adams', 'Élan', 'Lyle', 'Moss', ''];
  const NUMBERS = ['007', '7', '7.0', '12', '-3', ''];
  const DATES = ['2024-01-30', '2024-01-31T14:00', '2024-02-01'];
  test.each([
    ['V = "adams"', NAMES, ['Adams']],
    ['V = "*a?"', NAMES, ['Élan']],
    ['V between "A*" to "L*"', NAMES, ['Adams', 'Élan', 'Lyle']],
    ['V between "A*" to "E*"', NAMES, ['Adams', 'Élan']],
    ['V not between "A*" to "L*"', NAMES, ['Moss', '']],
    ['V = blank', NAMES, ['']],
    ['V not = blank and not (V = "M*" or V < "F")', NAMES, ['Lyle']],
    ['V = "Moss" or V = "L*" and V = "A*"', NAMES, ['Moss']],
    ['V = 7', NUMBERS, ['007', '7', '7.0']],
    ['V = "007"', NUMBERS, ['007']],
    ['V <> 7', NUMBERS, ['12', '-3', '']],
    ['V>7', NUMBERS, ['12']],
    ['V between -3 to 0', NUMBERS, ['-3']],
    ['V <= 2024-01-31', DATES, DATES.slice(0, 2)],
    ['V > 31/01/2024 13:59', DATES, DATES.slice(1)],
  ])('with %s', async (condition, values, kept) => {
    expect(await report(listing(['V'], { condition }), column(values))).toEqual(kept);
  });

  test('a query narrows an export too', async () => {
    expect(await report(listing(['V']), column(NAMES, { query: 'v=m*' }))).toEqual(['Moss']);
  });
});

describe('statistics', () => {
  const ALL = ['count', 'sum', 'mean', 'min', 'max', 'variance', 'std.dev.', 'std.err.'];
  const final = async (values, statistics = ALL) => {
    const trailer = statistics.map((name) => `@f[1,1 ${name}]`).join('~');
    return (await report(listing([`V : item ${statistics.join(' ')}`], { trailer }), column(values))).at(-1);
  };

  test('each has its value, and passes over blanks', async () => {
    expect(await final(['2', '4', '4', '', '04', '5', '5', '7', '09'])).toBe('8~40~5.00~2~09~4.5714~2.1381~0.7559');
  });

  test('those that do not exist are blank', async () => {
    expect(await final([''])).toBe('0~0~~~~~~');
    expect(await final(['3'])).toBe('1~3~3.00~3~3~~~');
  });

  test('sums are exact', async () => {
    expect(await final(['90071992547409930.01', '0.1', '0.2', '(0.01)'], ['sum'])).toBe('90071992547409930.30');
    expect(await final([0.1, 0.2, 1e21], ['sum'])).toBe('1000000000000000000000.3');
  });

  test('they keep the decimal comma of their field', async () => {
    expect(await final(['1.000,5', '2,25'], ['sum', 'max'])).toBe('1002,75~1.000,5');
  });

  test('text cannot be summed', async () => {
    expect(await failure(final(['1', 'n/a'], ['sum']))).toBe(
      'BAD_VALUE: table T, row 2, field V: "n/a" is not a number, so there is no sum',
    );
  });
});

describe('ambiguous values', () => {
  const sorted = listing(['V in order']);

  test.each([
    [
      ['1,234', '2'],
      /row 1, field V: "1,234" could be 1234 or 1.234; set --decimal-mark/,
      { decimalMark: '.' },
      ['2', '1,234'],
    ],
    [['1.234', '2'], /"1.234" could be 1.234 or 1234; set --decimal-mark/, { decimalMark: ',' }, ['2', '1.234']],
    [['1.5', '1,25'], /"1,25" has another decimal mark/, { decimalMark: ',' }, ['1,25', '1.5']],
    [
      ['01/02/2024', '02/01/2024'],
      /could start with its day .* --date-order/,
      { dateOrder: 'dmy' },
      ['02/01/2024', '01/02/2024'],
    ],
    [['17.08.01', '17.08.67'], /names no century; set --first-year/, { firstYear: 1950 }, ['17.08.67', '17.08.01']],
  ])('%j name the setting that settles them', async (values, message, setting, result) => {
    expect(await failure(report(sorted, column(values)))).toMatch(message);
    expect(await report(sorted, column(values, setting))).toEqual(result);
  });

  test('dates in both orders are refused', async () => {
    expect(await failure(report(sorted, column(['31/01/2024', '01/31/2024'])))).toMatch(
      /row 2.*is no date in the order dmy/,
    );
  });

  test('they pass when they are only printed', async () => {
    expect(await report(listing(['V']), column(['1,234', '01/02/03']))).toEqual(['1,234', '01/02/03']);
  });

  test('a value far down the field settles those above it', async () => {
    const values = [...Array(2500).fill('1.000'), '0,5'];
    expect((await report(listing(['V : sum'], { line: '@f[1,1 sum]' }), column(values))).at(-1)).toBe('2500000,5');
  });

  test('stored numbers are never ambiguous', async () => {
    expect(await report(sorted, column([2, 1.234], { decimalMark: ',' }))).toEqual(['1.234', '2']);
  });
});

describe('a mistake in a script', () => {
  const start = 'for MEMBERS ;\nlist records\n';
  const format = `${start}Total Due : item sum .\nend\n`;
  test.each([
    ['', 'line 1, column 1: a script starts with "for" or ".data"'],
    [
      'for MEMBRS ;\nlist records X .\nend\n.items',
      'line 1, column 5: there is no table "MEMBRS"; did you mean MEMBERS?',
    ],
    [`${start}  CRAD NO. .\nend\n.items`, 'line 3, column 3: MEMBERS has no field "CRAD NO."; did you mean Card No.?'],
    [`${start}Zip .\nend\n.items`, 'line 3, column 1: MEMBERS has no field "Zip"; choose from Member ID, Last Name,'],
    [
      'for MEMBERS ;\nlist recrods X .',
      'line 2, column 1: expected "list records", not "list recrods"; did you mean list records?',
    ],
    [`${start}Last Name\nTotal Due .\nend`, 'line 4, column 1: expected ";" or "." after Last Name'],
    [`${start}Total Due : item sun .\nend`, 'line 3, column 18: expected a statistic, not "sun"; did you mean sum?'],
    [`${start}Total Due .\n.items`, 'line 3, column 12: expected the "end" of "for MEMBERS"'],
    [
      'for MEMBERS with Last Name = Adams ;\nlist records Last Name .\nend\n.items',
      'line 1, column 30: there is no field "Adams"; put text in double quotes',
    ],
    ['for MEMBERS with Last Name = "Adams ;', 'line 1, column 30: a closing quote is missing'],
    [`${format}.itmes`, 'line 5, column 1: unknown command .itmes; did you mean .items?'],
    [`${format}.items\n.form heder`, 'line 6, column 1: unknown command .form heder; did you mean .form header?'],
    [`${format}.items Membres`, 'line 5, column 8: the query has no form "Membres"; did you mean MEMBERS?'],
    [`${format}.items\n.items`, 'line 6, column 1: MEMBERS has its .items already'],
    [`${format}.items\né @f[2,1]`, 'line 6, column 3: there is no form 2'],
    [`${format}.items\n@f[1,2]`, 'line 6, column 1: there is no field 2'],
    [`${format}.items\n@f[1,1`, 'line 6, column 1: write a field as'],
    [`${format}.items\n@f[1,1 max]`, 'line 6, column 1: the query does not ask for this statistic'],
    [`${format}.form header\n@f[1,1 sum]`, 'line 6, column 1: the sum is not known yet'],
  ])('%j is shown where it is', async (script, message) => {
    expect(await failure(reportOn(CLUB, script))).toContain(`BAD_SCRIPT: ${message}`);
  });
});

test.each([
  ['<td>@f[1,1]</td>', undefined, '<td>&lt;b&gt;&amp;</td>'],
  ['<li>@f[1,1]', undefined, '<li>&lt;b&gt;&amp;'],
  ['<name>@f[1,1]</name>', undefined, '<name>&lt;b&gt;&amp;</name>'],
  ['<img alt="@f[1,1]">', undefined, '<img alt="&lt;b&gt;&amp;">'],
  ['<td>@f[1,1]</td>', 'text', '<td><b>&</td>'],
  ['<none> @f[1,1]', undefined, '<none> <b>&'],
])('with no file name to go by, the line %s in format %s prints %s', async (line, format, expected) => {
  expect(await report(listing(['V'], { line }), { tables: { T: [{ V: '<b>&' }] }, format })).toEqual([expected]);
});
