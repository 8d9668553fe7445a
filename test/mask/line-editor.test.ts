import { expect, test } from 'vitest';
import { edit, press, said, shown } from './keys.js';

const DATE = 'date:dd/mm/yyyy';

test.each([
  ['X', 'old', 'n', 'n|'],
  ['X', 'old', '<paste new>', 'new|'],
  ['X', 'old', '<paste \n>n', 'n|'],
  ['X', 'old', '<left>n', 'oln|d'],
  ['X', 'old', '<end>n', 'oldn|'],
  ['X', 'old', '<eraseBack>n', 'oln|'],
  ['X', 'old', '<eraseForward>', '|'],
  ['X', 'old', 'new<undo>', 'old|'],
  ['9', '12', 'x', '12|'],
  ['9', '12', 'x3', '3|'],
  [DATE, '2024-02-01', '3', '3|d/mm/yyyy'],
  [DATE, '2024-02-01', '<start>15', '15/|02/2024'],
  ['(999) 999', '555', '<end>1', '(555) 1|__'],
  ['num:###.##', '5', '', '5.00|'],
  ['num:###.##', '5', '-', '-|_.__'],
])('%s with the default %j, given %j, shows %j', (picture, value, keys, field) => {
  expect(shown(edit(picture, keys, { value }))).toBe(field);
});

test.each([
  ['one two-three<wordLeft>', 'one two-|three'],
  ['one two<start><wordRight>', 'one |two'],
  ['one two<start><wordRight><wordRight>', 'one two|'],
  ['one two <eraseWordBack>', 'one |'],
  ['one two<start><eraseWordForward>', '|two'],
  ['one two<left><eraseToStart>', '|o'],
  ['one two<wordLeft><eraseToEnd>', 'one |'],
  ['abc<start><toggleOverwrite>xe\u0301', 'xe\u0301|c'],
  ['ab<left><toggleOverwrite>xy<toggleOverwrite><start>z', 'z|axy'],
  ['one two<undo>', 'one |'],
  ['one two<undo><undo><undo><redo>', 'one |'],
  ['abc<eraseBack><eraseBack><undo>', 'abc|'],
  ['ab<paste cd><undo>x<redo>', 'abx|'],
  ['<paste \none\r\ntwo\tthree\r\n>', 'one two three|'],
])('%j leaves %j', (keys, field) => {
  expect(shown(edit('X', keys))).toBe(field);
});

test.each([
  ['9999', '12<start>9', '9|12_'],
  ['9999', '12<start><toggleOverwrite>9', '9|2__'],
  ['num:#,###', '1234<start><right><toggleOverwrite>9', '1,9|34'],
  [DATE, '01022024<wordLeft><wordLeft><eraseToEnd>', '01/|mm/yyyy'],
])('%s given %j shows %j', (picture, keys, field) => {
  expect(shown(edit(picture, keys))).toBe(field);
});

test('a default that does not fit stays whole until enough of it is erased', () => {
  const editor = edit('999-999', '', { value: '12345678' });
  expect([shown(editor), said(editor.answer())]).toEqual(['12345678|', '!too long; expected 999-999']);
  expect(shown(press(editor, '<end>9<eraseBack>'))).toBe('1234567|');
  expect(shown(press(editor, '<eraseBack>'))).toBe('123-456|');
});

test('control characters in a default are drawn as marks', () => {
  expect(shown(edit('X', '', { value: 'a\x1b[2J' }))).toBe('a␛[2J|');
  expect(edit('X', '', { value: '\n\u0301' }).display()).toMatchObject({ cursor: 2, cells: { length: 2 } });
});

test.each([
  ['9', 'x', 'digits only'],
  ['9', 'x1', undefined],
  ['9', 'x<left>', undefined],
  ['A9', '1', 'letters only'],
  ['99', '123', 'the field is full'],
  ['99', '<paste 123>', 'too long; expected 99'],
  ['num:99', '-', 'no negative numbers'],
  ['num:99', '1.', 'whole numbers only'],
  ['num:9.9', '1.23', 'at most 1 decimal'],
])('%s given %j has the refusal %j', (picture, keys, refusal) => {
  expect(edit(picture, keys).refusal).toBe(refusal);
});

test.each([
  ['X', '漢字ab', 3, '漢|字ab'],
  ['X', '漢字ab', 40, '漢字ab|'],
  ['X', 'ab', -2, '|ab'],
  [DATE, '2024-02-01', 2, '01/|02/2024'],
  [DATE, '', 8, 'dd/mm/|yyyy'],
  ['(999) 999', '', 0, '(|___) ___'],
  ['num:$#,###.##', '1234', 4, '$1,2|34.00'],
])('%s holding %j, clicked at column %i, shows %j', (picture, value, column, field) => {
  const editor = edit(picture, '', { value });
  editor.clickAt(column);
  expect([shown(editor), editor.display().selected]).toEqual([field, false]);
});

test('cells say what they are', () => {
  const kinds = (editor) => editor.display().cells.map((cell) => cell.kind[0]);
  expect(kinds(edit('X-XX', '_ ')).join('')).toBe('tltp');
  expect(kinds(edit('num:$#,###.##', '-1234.5')).join('')).toBe('tltltttltp');
  expect(edit('num:#', '<toggleOverwrite>').display()).toMatchObject({ align: 'right', overwrite: true });
});

test('setValue starts again, and each call says whether it did anything', () => {
  const editor = edit('99-99', '');
  expect([editor.isEmpty, editor.run('left'), editor.run('undo'), editor.type('x')]).toEqual([
    true,
    false,
    false,
    false,
  ]);
  expect([editor.type('1'), editor.isEmpty, editor.run('left')]).toEqual([true, false, true]);
  editor.setValue('1234');
  expect(editor.display().selected).toBe(true);
  expect(shown(press(editor, '<undo>'))).toBe('12-34|');
});
