import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LineEditor } from '../../src/mask/line-editor.js';
import { createMask } from '../../src/mask/mask.js';
import { runs } from '../support/seed.js';

const matches = (pattern) => (value) => pattern.test(value);
const isDate = (value) => new Date(value).toJSON()?.slice(0, 10) === value;

// The picture, its options, a value that fits, and a judge of answers that shares no code with the mask.
const masks = [
  ['9', { length: 5 }, '123', matches(/^[\d ]{1,5}$/)],
  ['A', {}, 'ab', (value) => /^[\p{L}\p{M} ]+$/u.test(value) && value === value.toUpperCase()],
  ['!', { length: 3 }, 'ab', (value) => [...new Intl.Segmenter().segment(value)].length <= 3 && !/[a-zß]/.test(value)],
  ['x', {}, 'ab cd', (value) => !/(^| )[a-z]|\p{Cc}/u.test(value)],
  ['K', { max: 'FF' }, '1f', matches(/^0*[\dA-F]{1,2}$/)],
  ['Y', {}, 'y', matches(/^[YN]$/)],
  ['(999) 999-9999', {}, '5551234567', matches(/^\(\d{3}\) \d{3}-\d{4}$/)],
  ['9{5}[-9{4}]', {}, '123456789', matches(/^\d{5}(-\d{4})?$/)],
  ['AA-9{4}', { raw: true }, 'ab1234', matches(/^(\p{L}\p{M}*){2}\d{4}$/u)],
  ['XX-X', {}, 'abc', (value) => [...new Intl.Segmenter().segment(value)].length === 4 && value.includes('-')],
  ['KK:KK', {}, '0aff', matches(/^[\dA-F]{2}:[\dA-F]{2}$/)],
  ['date:dd/mm/yyyy', {}, '2024-02-29', isDate],
  ['date:mmddyy', { min: '2000-01-01' }, '2024-12-31', (value) => isDate(value) && value >= '2000'],
  ['time:hh:mm[:ss]', {}, '23:59:59', matches(/^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d)?$/)],
  ['time:hh:mm tt', {}, '12:30', matches(/^([01]\d|2[0-3]):[0-5]\d$/)],
  ['num:$###,###.##', {}, '-1350.50', matches(/^(?!-0\.00)-?(0|[1-9]\d{0,5})\.\d\d$/)],
  ['num:9.999,9 €', { max: 5000 }, '1350.5', (value) => /^(0|[1-9]\d{0,3})\.\d$/.test(value) && Number(value) <= 5000],
];

const actions = [
  ...['left', 'right', 'wordLeft', 'wordRight', 'start', 'end', 'toggleOverwrite', 'undo', 'redo'],
  ...['eraseBack', 'eraseForward', 'eraseWordBack', 'eraseWordForward', 'eraseToStart', 'eraseToEnd'],
];

const key = fc.oneof(fc.constantFrom(...'0123456789'), fc.constantFrom(...'aFypm -+.,/:()$_ßé漢🇫\u0301\u2007\x1b\n'));

function steps(sample) {
  const text = fc.oneof(fc.string({ unit: key, maxLength: 12 }), fc.constant(sample));
  const step = fc.oneof(
    { weight: 4, arbitrary: fc.tuple(fc.constant('type'), key) },
    { weight: 3, arbitrary: fc.tuple(fc.constant('run'), fc.constantFrom(...actions)) },
    { weight: 1, arbitrary: fc.tuple(fc.constant('paste'), text) },
    { weight: 1, arbitrary: fc.tuple(fc.constant('clickAt'), fc.nat(15)) },
  );
  return [text, fc.array(step, { maxLength: 30, size: 'max' })];
}

test.each(masks)('no keys or pastes give an answer that breaks %s', (picture, options, sample, fits) => {
  const mask = createMask(picture, options);
  const answers = new Set();
  fc.assert(
    fc.property(...steps(sample), (value, series) => {
      const editor = new LineEditor(mask, value);
      for (const [method, argument] of series) {
        const before = editor.display();
        const refused = editor[method](argument) === false && method !== 'run';
        const after = editor.display();
        if (refused) expect(after).toEqual(before);
        expect(after.cursor).toBeLessThanOrEqual(after.cells.length);

        const answer = editor.answer();
        if (!answer.ok || answer.value === '' || answers.has(answer.value)) continue;
        answers.add(answer.value);
        expect(answer.value).toSatisfy(fits);
        expect(mask.answer(mask.start(answer.value))).toEqual(answer);
        expect(mask.check(mask.format(answer.value))).toEqual(answer);
      }
    }),
  );
  // Or the judge was never asked.
  expect(answers.size).toBeGreaterThan(0);
});

test('a key changes at most one part of a date', () => {
  const mask = createMask('date:dd/mm/yyyy');
  const edit = fc.constantFrom(...'0129/', 'back', 'forward', 'left', 'right', 'start');
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 40, size: 'max' }), (edits) => {
      let state = mask.start('2024-11-25');
      for (const name of edits) {
        const before = state.text.split('/');
        if (name.length === 1) state = mask.type(state, name) ?? state;
        else state = ['back', 'forward'].includes(name) ? mask.erase(state, name) : mask.move(state, name);
        expect(state.text.split('/').filter((part, i) => part !== before[i]).length).toBeLessThan(2);
      }
    }),
  );
});

test('any picture is refused with a reason, or makes a mask that can be typed into', () => {
  const piece = fc.oneof(
    fc.constantFrom(...'9999#XxAK!E[]{}\\-., $', '{3}', '{999999999}', 'dd', 'mm', 'yy', 'hh', 'ss', 'tt', ':', '/'),
    fc.string({ unit: 'binary', maxLength: 1 }),
    key,
  );
  const start = fc.constantFrom('', '9', 'date:', 'date:mm/yy', 'time:', 'time:hh:mm', 'num:', 'num:#');
  fc.assert(
    fc.property(start, fc.string({ unit: piece, maxLength: 6 }), ...steps('1'), (kind, rest, value, series) => {
      let mask;
      try {
        mask = createMask(kind + rest);
      } catch (error) {
        expect(error).toMatchObject({ name: 'MullionError', code: 'BAD_MASK' });
        return;
      }
      expect(mask.answer(mask.start())).toEqual({ ok: true, value: '' });
      const editor = new LineEditor(mask, value);
      for (const [method, argument] of series) editor[method](argument);
      const answer = editor.answer();
      if (answer.ok) expect(mask.answer(mask.start(answer.value))).toEqual(answer);
      expect(editor.display().cells.map((cell) => cell.text)).not.toContainEqual(expect.stringMatching(/\p{Cc}/u));
    }),
    runs(500),
  );
});
