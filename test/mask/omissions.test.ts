import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createMask } from '../../src/mask/mask.js';
import { runs } from '../support/seed.js';
import { edit, press, said } from './keys.js';

const PHONE = '(999) 999-9999';
const PLAIN = 'num:#####.##';
const GROUPED = 'num:###,###.##';
const EURO = 'num:###.###,## €';
const SHORT_DATE = 'date:dd/mm/yy';
const DATE = 'date:dd/mm/yyyy';
const TIME = 'time:hh:mm';

/** What the first Enter gives. */
const entered = (editor) => (editor.warning === undefined ? said(editor.answer()) : 'stops');

test.each([
  [PLAIN, '12,45', '12.45'],
  [PLAIN, '0,5', '0.50'],
  [PLAIN, '1,234', '1234.00'],
  [PLAIN, '12,345.6', '12345.60'],
  [PLAIN, '12.500', '12.50'],
  [PLAIN, '1 234,5', '1234.50'],
  [PLAIN, '1\u202f234,5', '1234.50'],
  [PLAIN, '1’234.50', '1234.50'],
  [PLAIN, '١٢٫٥', '12.50'],
  [PLAIN, '\u200e−１２．５', '-12.50'],
  [PLAIN, '𝟣𝟤', '12.00'],
  [PLAIN, ' 5 ', '5.00'],
  [GROUPED, '−5.00', '-5.00'],
  [GROUPED, '–5', '-5.00'],
  [GROUPED, '(1,234.50)', '-1234.50'],
  [GROUPED, '($1,234.50)', '-1234.50'],
  [GROUPED, '1,234.50-', '-1234.50'],
  [GROUPED, '$1,234.50', '1234.50'],
  [GROUPED, '1.234,50 €', '1234.50'],
  [EURO, '-1.234,5 €', '-1234.50'],
  [EURO, '1,234.50', '1234.50'],
  [EURO, '١٢٫٥', '12.50'],
  ['num:(###)', '(5)', '5'],
  ['num:###.# %', '12.5%', '12.5'],
  ['num:9999', '12.00', '12'],
  ['num:9{7}', '1,234,567', '1234567'],
  [TIME, '9:30pm', '21:30'],
  [TIME, '9:30 P.M.', '21:30'],
  [TIME, '9:30\u202fp. m.', '21:30'],
  [TIME, '12:15am', '00:15'],
  [TIME, '12:15 pm', '12:15'],
  [TIME, '21:30pm', '21:30'],
  [TIME, '9pm', '21:00'],
  [TIME, '9h30', '09:30'],
  [TIME, '09:30:00', '09:30'],
  [TIME, '２１：３０', '21:30'],
  ['time:hh:mm tt', '9:30 p.m.', '21:30'],
  [SHORT_DATE, '24.12.2026', '2026-12-24'],
  [SHORT_DATE, '24.12.2020', '2020-12-24'],
  [SHORT_DATE, '1/2/1999', '1999-02-01'],
  [SHORT_DATE, '24122026', '2026-12-24'],
  [SHORT_DATE, '2012-11-10', '2012-11-10'],
  [SHORT_DATE, '24-DEC-26', '2026-12-24'],
  ['date:yy/mm/dd', '2012/1/5', '2012-01-05'],
  ['date:mm/yy', '7/2029', '2029-07'],
  ['date:mm/yy', 'July 2029', '2029-07'],
  [DATE, '2026-12-24', '2026-12-24'],
  [DATE, '1/122026', '2026-12-01'],
  [DATE, 'December 1st, 2026', '2026-12-01'],
  [DATE, '२४/१२/२०२६', '2026-12-24'],
  ['date:yyyy-mm-dd', '24 Dec 2026', '2026-12-24'],
  [PHONE, '(555) 123-4567', '(555) 123-4567'],
  [PHONE, '(555)-123-4567', '(555) 123-4567'],
  [PHONE, '555 123 4567 ', '(555) 123-4567'],
  [PHONE, '（５５５）１２３–４５６７', '(555) 123-4567'],
  ['+1 (999) 999-9999', '+1 555 123 4567', '+1 (555) 123-4567'],
  ['9{8}', '4111 1111', '41111111'],
  ['XX-99', '５–-٤٢', '５–-42'],
  ['9', '４٢', '42'],
  ['K', '１ｆ', '1F'],
  ['X', '４٢–', '４٢–'],
])('%s reads %j as %s, whether typed, pasted or given as a line', (picture, text, value) => {
  const typed = entered(edit(picture, text));
  const pasted = entered(edit(picture, `<paste ${text}\n>`));
  expect([typed, pasted, said(createMask(picture).check(text))]).toEqual([value, value, value]);
});

test.each([
  ['num:9999', '12.5'],
  ['num:9999', '-12'],
  ['num:9999', '(12)'],
  ['num:###.##', '1234.5'],
  [PLAIN, '1.234'],
  [PLAIN, '1.2.3'],
  [PLAIN, '1,234,5'],
  [PLAIN, '12-15'],
  [PLAIN, '12,-'],
  [PLAIN, '(12'],
  [PLAIN, '(-12)'],
  [PLAIN, '12 5'],
  [PLAIN, '1/2'],
  [PLAIN, '5k'],
  [PLAIN, '5%'],
  [PLAIN, '50¢'],
  [PLAIN, '1e3'],
  [PLAIN, '10²'],
  [PLAIN, '12.50 CR'],
  [GROUPED, '1,2,345'],
  [EURO, '$5'],
  ['num:EUR ###', '1E3'],
  [TIME, '9:30:15'],
  [TIME, '21:30am'],
  [TIME, '9:30 UTC'],
  [SHORT_DATE, '24.12.1950'],
  [SHORT_DATE, '24.12.202'],
  ['date:mm/dd/yy', '12/2012'],
  [DATE, '24/12/2026 BC'],
  [PHONE, '+1 555 123 4567'],
  [PHONE, '555 123 4567 x12'],
  ['AA-9999', 'abc1234'],
  ['999', '12.5'],
  ['9', '12.5'],
  ['9', '-5'],
  ['A', '12'],
  ['X', 'correcthorse', { length: 8 }],
])('%s stops for %j, whether typed or pasted, and refuses it as a line', (picture, text, options) => {
  expect(entered(edit(picture, text, options))).toBe('stops');
  expect(entered(edit(picture, `<paste ${text}>`, options))).toBe('stops');
  expect(createMask(picture, options).check(text).ok).toBe(false);
});

test.each([
  ['9', '12a3', '123'],
  ['9', '123a', '123', { length: 3 }],
  ['9', 'x', '12', { value: '12' }],
  ['A', '1ab2c', 'ABC'],
  ['Y', 'yes', 'Y'],
  ['num:9999', '1.000', 'stops'],
  ['num:####.###', '1,234', 'stops'],
  [EURO, '100.0000', 'stops'],
  [PLAIN, '-5-', 'stops'],
  [PLAIN, '1<paste 1\n234>', 'stops'],
  [PLAIN, '<paste 1\t234>', 'stops'],
  ['9999', '<paste 12\r\n34>', 'stops'],
  [PLAIN, '-<paste 5.25>', '-5.25'],
  [PLAIN, '-7<eraseBack><paste 5.25>', '-5.25'],
  [PLAIN, '12<paste .50>', '12.50'],
  [PLAIN, '(<paste 5.25>)', 'stops'],
  ['num:999.99', '-<paste 5.25>', 'stops'],
  [PLAIN, '13<eraseBack>2,45', '12.45'],
  [TIME, '<end>pm', '21:30', { value: '09:30' }],
  ['time:hh:mm tt', '0930pa', '09:30'],
  [SHORT_DATE, '24/12/3<eraseBack>2026', '2026-12-24'],
  [GROUPED, '234<start>1,', '1234.00'],
  [GROUPED, '(5)', '-5.00', { value: '2500' }],
  [GROUPED, '<paste 12 CR>', 'stops', { value: '2500' }],
  [GROUPED, '<paste 12 CR>12', '12.00', { value: '2500' }],
  [GROUPED, 'k', 'stops', { value: '2500' }],
  ['num:999', '-5', 'stops', { value: '7' }],
  ['num:999', '<start>4', 'stops', { value: '123' }],
  ['num:9999', '12.5<left><end>', 'stops'],
  ['num:9999', '12.5<eraseBack>', '12'],
  ['num:9999', '12.5<start>3', '3125'],
  ['num:9999', '12.5<undo>', ''],
])('%s given %j gives %j', (picture, keys, outcome, options) => {
  expect(entered(edit(picture, keys, options))).toBe(outcome);
});

test('a warning names the cause, is given once, and comes back with the next loss', () => {
  const editor = edit('X', 'correcthorse', { length: 8 });
  expect(editor.warning).toBe('keys were left out: at most 8 characters');
  editor.heedWarning();
  expect([entered(editor), entered(press(editor, '!'))]).toEqual(['correcth', 'stops']);
});

test.each([
  [PLAIN, '12,45', '12.45'],
  [GROUPED, '(1,234.50)', '-1234.50'],
  [TIME, '9:30pm', '21:30'],
  [SHORT_DATE, '24.12.2026', '2026-12-24'],
  [SHORT_DATE, '24.12.202', '!expected dd/mm/yy'],
  [GROUPED, '(12', '!expected a number like ###,###.##'],
])('without an editor, %s takes every key of %j and answers %s', (picture, keys, answer) => {
  const mask = createMask(picture);
  expect(said(mask.answer([...keys].reduce((state, key) => mask.type(state, key), mask.start())))).toBe(answer);
});

const digits = fc.string({ unit: fc.constantFrom(...'0001112234569٢５'), minLength: 1, maxLength: 4 });
const marks = fc.oneof(fc.constantFrom('', ...'.,/:- '), fc.constantFrom(..."+−–()'\u00a0", ', ', '..', '.-'));
const texts = fc
  .tuple(fc.oneof(fc.constant(''), marks), fc.array(fc.tuple(digits, marks), { maxLength: 4 }))
  .map((pieces) => pieces.flat(2).join(''))
  .filter((text) => text !== '');

test.each([
  [PLAIN, '7'],
  [GROUPED, '7'],
  [EURO, '7'],
  ['num:9999', '7'],
  ['num:$### ###.###', '7'],
  [SHORT_DATE, '2001-02-03'],
  ['date:mm/yyyy', '2001-02'],
  ['date:yymmdd', '2001-02-03'],
  [TIME, '07:07'],
  ['time:hh:mm[:ss]', '07:07'],
  ['(99) 9-99', '77777'],
  ['99[.9[9]]', '77'],
  ['+1 99', '77'],
  ['2099', '77'],
  ['##-##', '7777'],
  ['9', '7'],
  ['#', '7'],
  ['K', '7'],
  ['A', 'AB'],
])('in %s, typing and one Enter give no answer but that of check', (picture, usual) => {
  const options = { length: 6 };
  const mask = createMask(picture, options);
  let answered = 0;
  fc.assert(
    fc.property(texts, fc.constantFrom('', usual), (text, value) => {
      const editor = edit(picture, text, { ...options, value });
      if (editor.warning !== undefined || !editor.answer().ok) return;
      answered++;
      expect(editor.answer()).toEqual(mask.check(text));
    }),
    { ...runs(400), examples: [[mask.format(usual).replace(/[A-Z]/g, ' '), '']] },
  );
  // Or a field that always stops would pass.
  expect(answered).toBeGreaterThan(0);
});
