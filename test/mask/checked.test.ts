import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createMask } from '../../src/mask/mask.js';
import { runs } from '../support/seed.js';
import { edit, press, said } from './keys.js';

const entered = (editor) => (editor.warning === undefined ? said(editor.answer()) : 'stops');

test.each([
  ['ip:', ' 192.168.0.1 ', '192.168.0.1'],
  ['ip:', '2001:db8::1', '2001:db8::1'],
  ['ip:', '', ''],
  ['ip:4', '10.0.0.1', '10.0.0.1'],
  ['email:', "o'brien+news@mail.example.co.uk", "o'brien+news@mail.example.co.uk"],
  ['email:', 'jörg@müller.example', 'jörg@müller.example'],
  ['iban:', 'de89 3704 0044 0532 0130 00', 'DE89370400440532013000'],
  ['iban:', 'IBAN GB82 WEST 1234 5698 7654 32', 'GB82WEST12345698765432'],
  ['iban:', 'NO9386011117947', 'NO9386011117947'],
  ['iban:', 'FR1420041010050500013M02606', 'FR1420041010050500013M02606'],
])('%s takes %j, typed or as a line', (picture, text, answer) => {
  expect([entered(edit(picture, text)), said(createMask(picture).check(text))]).toEqual([answer, answer]);
});

test.each([
  ['ip:', ['256.1.1.1', '1.2.3', '1.2.3.4.5', '010.0.0.1', '10.0.0.1/24', '1::2::3', 'host'], 'expected an IP address'],
  ['ip:4', ['::1'], 'IPv4'],
  ['ip:6', ['1.2.3.4'], 'IPv6'],
  ['email:', ['ann', '@example.com', 'a@b@example.com'], 'such as name@example.com'],
  ['email:', ['a b@example.com', 'a..b@example.com', '.a@example.com'], 'before the @'],
  ['email:', ['a@example', 'a@example,com', 'a@example..com', 'a@-x.com', 'a@1.2.3.44', 'a@x.com.'], 'after the @'],
  ['iban:', ['DE89370400440532013001', 'DE98370400440532013000'], 'check digits'],
  ['iban:', ['DE8937040044053201300'], 'has 22 characters, not 21'],
  ['iban:', ['370400440532013000'], 'expected a country'],
])('%s refuses %j', (picture, texts, reason) => {
  for (const text of texts) expect(entered(edit(picture, text)), text).toMatch(reason);
});

test('an IBAN is shown in fours', () => {
  expect(createMask('iban:').format('DE89370400440532013000')).toBe('DE89 3704 0044 0532 0130 00');
});

test.each([
  ['[a-z]+', 'abc', 'abc'],
  ['[a-z]+', 'abc1', '!must match [a-z]+'],
  ['a|b', 'ab', '!must match a|b'],
  ['[a-z]+', '', ''],
  ['\\p{Lu}\\p{Ll}+', 'Łódź', 'Łódź'],
  ['\\d\\-\\d', '1-2', '1-2'],
  [/^ab$/gi, 'AB', 'AB'],
])('the pattern %s on %j', (pattern, text, answer) => {
  const mask = createMask('', { pattern });
  expect([said(mask.check(text)), said(mask.check(text))]).toEqual([answer, answer]);
});

test.each(['(a', 'a)(b', '[[:digit:]]+'])('the pattern %s is refused', (pattern) => {
  expect(() => createMask('', { pattern })).toThrow('is not a JavaScript regular expression');
});

test('an ISO date can be typed into any date field, with no key refused', () => {
  const pictures = ['dd/mm/yyyy', 'mm/dd/yy', 'dd-mm-yy', 'dd-mm-yyyy', 'yy-mm-dd', 'yy/mm/dd', 'dd.mm.yyyy'];
  const more = ['yyyymmdd', 'ddmmyy', 'mmddyyyy', 'yyyy/dd/mm', 'yyyy-mm-dd', 'mm/yy', 'mm/yyyy', 'yyyy/mm'];
  const dates = fc.date({ min: new Date('1969-01-01'), max: new Date('2068-12-31'), noInvalidDate: true });
  const property = fc.property(fc.constantFrom(...pictures, ...more), dates, fc.boolean(), (picture, date, filled) => {
    const length = picture.includes('dd') ? 10 : 7;
    const iso = date.toISOString().slice(0, length);
    const editor = edit(`date:${picture}`, '', { value: filled ? '2001-02-03'.slice(0, length) : '' });
    const refusals = [...iso].flatMap((key) => press(editor, key).refusal ?? []);
    expect([entered(editor), refusals, said(editor.mask.check(iso))]).toEqual([iso, [], iso]);
  });
  fc.assert(property, runs(600));
});

test.each([
  ['date:dd/mm/yy', '2012-11-1'],
  ['date:dd/mm/yy', '2012-11'],
  ['date:dd/mm/yyyy', '2024-02-30'],
  ['date:mm/yy', '2012-11-10'],
])('%s does not guess at %s', (picture, keys) => {
  expect(entered(edit(picture, keys))).toMatch(/^(stops|!)/);
});

test.each([
  ['AA-9999', 'abc1234'],
  ['99-999', '12x345'],
])('%s stops for the letter that it left out of %s', (picture, keys) => {
  expect(entered(edit(picture, keys))).toBe('stops');
});
