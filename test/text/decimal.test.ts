import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  addDecimals,
  compareDecimals,
  decimalMarkOf,
  divideDecimal,
  formatDecimal,
  parseAmount,
  parseDecimal,
} from '../../src/text/decimal.js';

test('sums are exact, and keep the most decimals', () => {
  const sum = (...texts) => formatDecimal(texts.map(parseDecimal).reduce(addDecimals));
  expect(sum('0.1', '0.2')).toBe('0.3');
  expect(sum('9007199254740993', '0.010', '-1')).toBe('9007199254740992.010');
  expect(sum('-.5', '+0.45')).toBe('-0.05');
});

test.each(['', '-', '.', '1,000', '1e3', ' 1', '0x10', '1.2.3'])('%j is not a plain number', (text) => {
  expect(parseDecimal(text)).toBeUndefined();
});

test.each([
  ['1.50', '1.5', 0],
  ['-2', '-1.99', -1],
  ['10', '9.999', 1],
])('%s against %s is %i', (a, b, order) => expect(compareDecimals(parseDecimal(a), parseDecimal(b))).toBe(order));

test.each([
  ['1', 8, 2, '0.13'],
  ['-1', 8, 2, '-0.13'],
  ['1', -8, 2, '-0.13'],
  ['10.00', 3, 4, '3.3333'],
  ['2.499', 1, 0, '2'],
  ['-0.001', 3, 2, '0.00'],
])('%s divided by %i to %i places is %s', (text, count, scale, quotient) => {
  expect(formatDecimal(divideDecimal(parseDecimal(text), count, scale))).toBe(quotient);
});

test.each([
  ['-1234567.8912', '-1,234,567.8912'],
  ['123456', '123,456'],
  ['0.5', '0.5'],
])('%s grouped is %s', (text, grouped) => expect(formatDecimal(parseDecimal(text), { grouped: true })).toBe(grouped));

test.each([
  ['1,234.50', '.', '1234.50'],
  ['1.234,50', ',', '1234.50'],
  ['1 234,50', ',', '1234.50'],
  ['1\u202f234\u202f567,5\u00a0€', ',', '1234567.5'],
  ["CHF 1'234.50", '.', '1234.50'],
  ['₹12,34,567.00', '.', '1234567.00'],
  ['(12.00)', '.', '-12.00'],
  ['($1,200)', '.', '-1200'],
  ['$ (  12.00)', '.', '-12.00'],
  ['12.00-', '.', '-12.00'],
  ['12.00CR', '.', '-12.00'],
  ['12.00 cr', '.', '-12.00'],
  ['12.00DB', '.', '12.00'],
  ['12.00 DR', '.', '12.00'],
  ['  +7 ', '.', '7'],
  ['−7', '.', '-7'],
  ['-£7', '.', '-7'],
  ['£-7', '.', '-7'],
  ['$***12.50', '.', '12.50'],
  ['12,- €', ',', '12'],
  ['12.5%', '.', '12.5'],
  ['.5', '.', '0.5'],
  ['-,5', ',', '-0.5'],
  ['12.', '.', '12'],
  ['007', '.', '7'],
  ['1.5E+03', '.', '1500'],
  ['-2,50e-2', ',', '-0.0250'],
])('%s with %s is %s', (text, mark, plain) => expect(formatDecimal(parseAmount(text, mark))).toBe(plain));

test.each([
  ...[
    '',
    '-',
    '$',
    'n',
    'abc',
    'A12',
    '12 kg',
    'No. 5',
    '--5',
    '-5-',
    '(5',
    '(-5)',
    '$5$',
    '1,23,4',
    '12 34',
    '1E999999',
  ],
  ...['2024-03-01', '01/02/2024', '01.02.2024', '1.2.3', '12:30', '10.0.0.1'],
  ...['555-1234', '(555) 123-4567', '+420 601 123 456', '020 7946 0000', '+1 555 123 4567'],
])('%j is no amount', (text) => {
  expect([parseAmount(text, '.'), parseAmount(text, ',')]).toEqual([undefined, undefined]);
});

test.each([
  ['1,234.50', '.'],
  ['12.5', '.'],
  ['0.123', '.'],
  ['1,234,567', '.'],
  ['1234,567', ','],
  ['1.234,50', ','],
  ['(12,00)', ','],
  ['1 234,500', ','],
  ['1,234', undefined],
  ['1.234', undefined],
  ['12', undefined],
  ['01.02.2024', undefined],
])('%s proves the mark %s', (text, mark) => expect(decimalMarkOf(text)).toBe(mark));

test('whatever is formatted reads back', () => {
  fc.assert(
    fc.property(fc.bigInt(), fc.nat(12), fc.boolean(), (units, scale, grouped) => {
      expect(parseAmount(formatDecimal({ units, scale }, { grouped }), '.')).toEqual({ units, scale });
    }),
  );
});
