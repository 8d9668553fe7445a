import { describe, expect, test } from 'vitest';
import { createMask } from '../../src/mask/mask.js';
import { said } from './keys.js';

const PHONE = '(999) 999-9999';
const ZIP = '9{5}[-9{4}]';
const DATE = 'date:dd/mm/yyyy';
const MONEY = 'num:$###,###.##';
const EURO = 'num:###.###,##';

describe('a whole value, as a default, a paste or a line', () => {
  function answers(picture, text, options) {
    const mask = createMask(picture, options);
    return [mask.answer(mask.start(text)), mask.check(text), mask.check(`${text}\r\n`)];
  }

  test.each([
    [PHONE, '(555) 123-4567', '(555) 123-4567'],
    [PHONE, '5551234567', '(555) 123-4567'],
    [PHONE, ' 555-123-4567 ', '(555) 123-4567'],
    [PHONE, '(555)123 4567', '(555) 123-4567'],
    [PHONE, '(555) 123-4567', '5551234567', { raw: true }],
    [PHONE, '', ''],
    [ZIP, '12345', '12345'],
    [ZIP, '123456789', '12345-6789'],
    [ZIP, '12345-6789', '123456789', { raw: true }],
    ['AA-9{4}', 'ab1234', 'AB-1234'],
    ['KK:KK:KK', '0a-ff-1b', '0A:FF:1B'],
    ['9\u20079', '12', '1 2'],
    ['0999', '0123', '0123'],
    ['0999', '012', '0012'],
    ['###-###', '-12--34', '-12--34'],
    ['!', 'straße', 'STRASSE'],
    ['9', ' 1 ', ' 1 '],
    [DATE, '1/2/2024', '2024-02-01'],
    [DATE, '01022024', '2024-02-01'],
    [DATE, '2024-02-01', '2024-02-01'],
    ['date:mm/dd/yy', '1999-12-31', '1999-12-31'],
    ['date:mm/yy', '2029-07', '2029-07'],
    ['time:hh:mm', '0930', '09:30'],
    ['time:hh:mm', '09:30:00', '09:30'],
    ['time:hh.mm', '9.30', '09:30'],
    ['time:hh:mm tt', '00:15', '00:15'],
    ['time:hh:mm tt', '9:30 p.m.', '21:30'],
    ['time:hh:mm:ss tt', '12:00:01PM', '12:00:01'],
    [MONEY, '-$1,350.5', '-1350.50'],
    [MONEY, '-1350.500', '-1350.50'],
    [MONEY, '0000001', '1.00'],
    [EURO, '1.350,5', '1350.50'],
    [EURO, '1.350', '1350.00'],
    [EURO, '1350.5', '1350.50'],
    ['num:####', '1,350.00', '1350'],
    ['num:Rs. ##,##,###', 'Rs. 12,34,567', '1234567'],
  ])('%s takes %j as %j', (picture, text, value, options) => {
    const mask = createMask(picture, options);
    const pasted = mask.answer(mask.paste(mask.start(), `${text}\n`));
    expect([...answers(picture, text, options), pasted]).toEqual(Array(4).fill({ ok: true, value }));
  });

  test.each([
    ['9', '123456', 'at most 5 characters', { length: 5 }],
    ['9', '12a', 'digits only'],
    ['X', 'a\x1b[2J', 'no control characters'],
    ['Y', 'yy', 'Y or N only'],
    [PHONE, '15551234567', 'too long; expected (999) 999-9999'],
    [PHONE, '555', 'incomplete; expected (999) 999-9999'],
    [PHONE, '(', 'expected (999) 999-9999'],
    [ZIP, '1234-56789', 'digits only; expected 99999[-9999]'],
    [ZIP, '-12345', 'digits only; expected 99999[-9999]'],
    ['XX-XX', 'ab-c', 'incomplete; expected XX-XX'],
    [DATE, '2023-02-29', 'the day must be from 1 to 28 in that month'],
    [DATE, '1/2/20245', 'expected dd/mm/yyyy'],
    [DATE, '1122024', 'expected dd/mm/yyyy'],
    [DATE, '1//2024', 'expected dd/mm/yyyy'],
    [DATE, '12/2024', 'expected dd/mm/yyyy'],
    [DATE, 'today', 'expected dd/mm/yyyy'],
    ['date:dd/mm/yy', '1/2/202', 'expected dd/mm/yy'],
    ['date:dd/mm/yy', '1950-01-01', 'the year must be from 1969 to 2068'],
    ['time:hh:mm', '09:30:15', 'expected hh:mm'],
    ['time:hh:mm', '21:30 am', 'expected hh:mm'],
    ['time:hh:mm', '123', 'expected hh:mm'],
    ['time:hh:mm tt', '9:30', 'am or pm is missing; type a or p'],
    [MONEY, '1.005', 'at most 2 decimals'],
    [MONEY, '1234567', 'at most 6 digits before the decimals'],
    [MONEY, '12,5', 'expected a number like $###,###.##'],
    [MONEY, '1e3', 'expected a number like $###,###.##'],
    [MONEY, '--1', 'expected a number like $###,###.##'],
    [MONEY, '+', 'expected $###,###.##'],
    ['num:999', '-1', 'no negative numbers'],
    ['num:999', '1.5', 'whole numbers only'],
  ])('%s refuses %j: %s', (picture, text, reason, options) => {
    expect(answers(picture, text, options)).toEqual(Array(3).fill({ ok: false, reason }));
  });

  test.each([
    ['num:#.###,###', '1.350', '1.350', '1350.000'],
    ['date:yyyy-dd-mm', '2024-02-01', '2024-02-01', '2024-01-02'],
  ])('in %s, %s is an answer as a default, and as shown on a line', (picture, text, asDefault, asLine) => {
    expect(answers(picture, text).slice(0, 2).map(said)).toEqual([asDefault, asLine]);
  });
});

describe('min, max and required', () => {
  test.each([
    ['9', { min: 5, max: 10 }, '10', '10'],
    ['9', { min: 5, max: 10 }, '11', '!must be from 5 to 10'],
    ['9', { min: 0 }, '1 2', '!must be a number'],
    ['9', { min: 5 }, '', ''],
    ['', { min: -1.5 }, '-2', '!must be -1.5 or more'],
    ['E', { max: 1e21 }, '1e999999999', '!must be 1e+21 or less'],
    ['E', { min: '1e-3' }, '.001', '.001'],
    ['K', { max: '7f' }, '80', '!must be 7F or less'],
    ['9[99]', { max: 255 }, '256', '!must be 255 or less'],
    ['99.9', { min: 36 }, '359', '!must be 36 or more'],
    [MONEY, { min: 0, max: '$1,000' }, '1000.01', '!must be from $0.00 to $1,000.00'],
    [MONEY, { min: -10 }, '-10', '-10.00'],
    [EURO, { max: 1.125 }, '1,13', '!must be 1,125 or less'],
    ['KK', { max: 127 }, '80', '!must be 7F or less'],
    ['num:9{17}', { max: '9007199254740992' }, '9007199254740993', '!must be 9007199254740992 or less'],
    [DATE, { min: '2024-02-01' }, '31/1/2024', '!must be 01/02/2024 or later'],
    [DATE, { max: '1/2/2024' }, '1/2/2024', '2024-02-01'],
    ['date:dd/mm/yy', { min: '1900-01-01' }, '1/2/70', '1970-02-01'],
    ['time:hh:mm tt', { max: '17:00' }, '5:01 pm', '!must be 05:00 PM or earlier'],
    ['time:hh:mm[:ss]', { max: '17:00' }, '17:00:00', '17:00:00'],
    ['X', { required: true }, '  ', '!an answer is required'],
    [PHONE, { required: true }, '', '!an answer is required'],
    [MONEY, { required: true }, '0', '0.00'],
  ])('%s with %j given %j says %j', (picture, options, text, answer) => {
    const mask = createMask(picture, options);
    expect([said(mask.check(text)), said(mask.answer(mask.start(text)))]).toEqual([answer, answer]);
  });

  test.each([
    ['9', { min: 'low' }, 'min must be a number, not "low"'],
    [MONEY, { max: NaN }, 'max must be a number, not "NaN"'],
    ['9', { min: 10, max: 9 }, 'min 10 is above max 9'],
    [DATE, { max: '2023-02-29' }, 'max must be a date such as 2024-12-31, not "2023-02-29"'],
    ['time:hh:mm', { min: '25:00' }, 'min must be a time such as 17:30, not "25:00"'],
    [PHONE, { min: 1 }, 'min and max need a mask for a number, a date or a time'],
    ['X', { length: 0 }, 'length must be a whole number of 1 or more, not 0'],
    ['X', { length: 1.5 }, 'length must be a whole number of 1 or more, not 1.5'],
  ])('%s refuses the options %j', (picture, options, message) => {
    expect(() => createMask(picture, options)).toThrow(expect.objectContaining({ code: 'BAD_OPTION', message }));
  });
});

test.each([
  ['DD/MM/YYYY', 'unknown letter D at position 1; did you mean date:dd/mm/yyyy?'],
  ['YYYY-MM-DD', 'unknown letter M at position 6; did you mean date:yyyy-mm-dd?'],
  ['HH:MM', 'unknown letter H at position 1; did you mean time:hh:mm?'],
  ['number:###', 'did you mean num:###?'],
  ['date', 'did you mean date:dd/mm/yyyy?'],
  ['99-Z', 'unknown letter Z at position 4; write \\Z for the letter itself'],
  ['ДД', 'unknown letter Д at position 1'],
  ['--', 'it has no slot'],
  ['99\\', '\\ at position 3 escapes nothing'],
  ['{3}', '{ at position 1 must repeat a character'],
  ['9{0}', '{ at position 2 must repeat a character'],
  ['9{2', '{ at position 2 must repeat a character'],
  ['9{2}{2}', '{ at position 5 must repeat a character'],
  ['9}', '} at position 2 closes nothing'],
  ['9{999999999}', 'at most 1000 characters'],
  ['9{1000}9', 'at most 1000 characters'],
  ['9[9', '[ at position 2 is never closed'],
  ['9]', '] at position 2 closes nothing'],
  ['9[-]', 'a tail that has no slot'],
  ['9[9]9', '9 at position 5 follows an optional tail'],
  ['9\x1b9', 'bad mask "9␛9": a picture cannot hold control characters'],
  ['date:d/m/yyyy', 'unknown part d at position 6; use dd, mm, yy, yyyy'],
  ['date:dd/mm', 'a date needs a month and a year'],
  ['date:dd/dd/yy', 'dd at position 9 gives the day a second time'],
  ['time:mm:hh', 'a time is hh and mm'],
  ['time:hh[:mm]', '[ at position 8 cannot be a separator'],
  ['num:', 'a number needs # or 9'],
  ['num:##0.00', '0 at position 7 has no meaning in a number'],
  ['num:-###', '# allows a sign'],
  ['num:###-', '- at position 8 would read as a sign'],
  ['num:.##', '. at position 5 needs # or 9 before it'],
  ['num:##-##', '- at position 7 cannot stand among the digits'],
  ['num:#,### ###.#', 'one kind of group separator'],
])('the picture %j is refused: %s', (picture, words) => {
  const message = expect.stringContaining(words);
  expect(() => createMask(picture)).toThrow(expect.objectContaining({ code: 'BAD_MASK', message }));
});

test.each([
  ['', undefined, 'text', 'abc', 'abc'],
  ['Y', 1, 'Y or N', 'y', 'Y'],
  [PHONE, 14, PHONE, '5551234567', '(555) 123-4567'],
  [ZIP, 10, '99999[-9999]', '12345', '12345'],
  [DATE, 10, 'dd/mm/yyyy', '2024-02-01', '01/02/2024'],
  ['date:yyyy年mm月', 10, 'yyyy年mm月', '2024-02', '2024年02月'],
  ['time:hh:mm[:ss] tt', 11, 'hh:mm[:ss] am/pm', '21:30', '09:30 PM'],
  [MONEY, 12, '$###,###.##', '-1350.5', '-$1,350.50'],
  [EURO, 11, '###.###,##', '1350.50', '1.350,50'],
  ['num:999', 3, '999', '', ''],
])('%j is %s wide, hints %j, and formats %j as %j', (picture, width, hint, value, formatted) => {
  const mask = createMask(picture);
  expect([mask.width, mask.hint, mask.format(value)]).toEqual([width, hint, formatted]);
});

test('format refuses a value that does not fit the picture, but shows one that is out of range', () => {
  const mask = createMask(MONEY, { max: 5 });
  expect(mask.format('6')).toBe('$6.00');
  expect(() => mask.format('1.234')).toThrow(expect.objectContaining({ code: 'BAD_VALUE' }));
});

test('a state goes in, a new one comes out, and a refused key gives none', () => {
  const mask = createMask('99-99');
  const full = Object.freeze(mask.start('1234'));
  expect(full).toEqual({ text: '12-34', cursor: 5 });
  expect(mask.type(full, '5')).toBeUndefined();
  expect(mask.erase(full, 'back')).toEqual({ text: '12-3\u2007', cursor: 4 });
  expect(mask.erase(mask.move(full, 'start'), 'forward')).toEqual({ text: '2\u2007-34', cursor: 0 });
  expect(mask.move({ text: '12-34', cursor: 1 }, 'right').cursor).toBe(3);
  expect(mask.type({ text: '', cursor: 0 }, '7')).toEqual({ text: '7\u2007-\u2007\u2007', cursor: 1 });
});
