import { expect, test, vi } from 'vitest';
import { testDesktop } from '../../src/testing/index.js';
import { Input } from '../../widgets/index.js';

function show(options, cols = 20) {
  const screen = testDesktop({ rows: 1, cols });
  const input = new Input(options);
  const unused = [];
  const onKey = (key) => unused.push(key.name) > 0;
  screen.createWindow({ row: 0, col: 0, width: cols, height: 1, frame: 'none', content: input, onKey });
  return { screen, input, unused };
}

test('shows its slots, and puts the cursor past the literals', async () => {
  const { screen, input } = show({ mask: '(999) 999-9999' });
  await screen.type('555');
  expect(screen.text()).toBe('(555) ___-____');
  expect(screen.cursor).toEqual({ row: 0, col: 6, visible: true });
  expect([input.text, input.value]).toEqual(['(555', '(555']);
});

test.each([
  [['left', 'X'], 'one two threXe'],
  [['X'], 'X'],
  [['home', 'X', 'end', 'Y'], 'Xone two threeY'],
  [['ctrl+a', 'ctrl+f', 'ctrl+k'], 'o'],
  [['ctrl+e', 'ctrl+b', 'ctrl+u'], 'e'],
  [['end', 'ctrl+w'], 'one two '],
  [['ctrl+left', 'alt+b', 'alt+d'], 'one three'],
  [['home', 'ctrl+right', 'delete', 'backspace'], 'onewo three'],
  [['home', 'insert', 'O', 'N'], 'ONe two three'],
  [['X', 'ctrl+_'], 'one two three'],
  [['X', 'alt+z', 'ctrl+y'], 'X'],
])('%j', async (keys, value) => {
  const { screen, input } = show({ value: 'one two three' });
  await screen.press(...keys);
  expect(input.value).toBe(value);
});

test('leaves the keys of its window alone', async () => {
  const { screen, unused } = show({});
  const keys = ['enter', 'escape', 'tab', 'up', 'down', 'ctrl+c', 'ctrl+t', 'f1'];
  await screen.press(...keys);
  expect(unused).toEqual(keys);
});

test('says why it refuses a key or an answer, and keeps the text', async () => {
  const onSubmit = vi.fn();
  const validate = (value) => (value === '13' ? 'unlucky' : undefined);
  const { screen, input } = show({ mask: '9', max: 50, validate, onSubmit });
  await screen.type('x');
  expect(input.error).toMatch(/digits/);
  await screen.type('13\n');
  await screen.press('left');
  expect([input.error, screen.text()]).toEqual(['unlucky', '13']);
  await screen.press('delete');
  expect(input.error).toBeUndefined();
  await screen.press('enter');
  expect(onSubmit.mock.calls).toEqual([['1']]);
});

test('tells of changes by a person only, and a pasted line end does not submit', async () => {
  const [onChange, onSubmit] = [vi.fn(), vi.fn()];
  const { screen, input } = show({ mask: 'date:dd/mm/yyyy', onChange, onSubmit });
  input.value = '2020-01-01';
  await screen.paste('1/2/2024\n');
  await screen.press('left');
  expect(onChange.mock.calls).toEqual([['2024-02-01']]);
  expect(onSubmit).not.toHaveBeenCalled();
});

test('scrolls sideways, and marks the side that has more', async () => {
  const { screen } = show({ width: 8 });
  await screen.type('abcdefghijkl');
  expect([screen.text(), screen.cursor.col]).toEqual(['‹ghijkl', 7]);
  await screen.press('home');
  expect([screen.text(), screen.cursor.col]).toEqual(['abcdefg›', 0]);
});

test('does not scroll when it is just wide enough', async () => {
  const { screen } = show({ mask: '9', length: 5, width: 5 });
  await screen.type('123456');
  expect([screen.text(), screen.cursor.col]).toEqual(['12345', 4]);
});

test('scrolls wide characters whole, and a click lands on them', async () => {
  const { screen, input } = show({ width: 7 });
  await screen.type('一二三四五');
  expect(screen.text()).toBe('‹ 四五');
  await screen.click({ row: 0, col: 5 });
  await screen.type('x');
  expect(input.value).toBe('一二三四x五');
});

test('sets a number to the right', async () => {
  const { screen } = show({ mask: 'num:$###,###.##' }, 14);
  await screen.type('1350.5');
  expect(screen.lines()).toEqual(['    $1,350.5_ ']);
});

test('shows a placeholder while it is empty', async () => {
  const { screen } = show({ placeholder: 'Search' });
  expect(screen.text()).toBe('Search');
  await screen.type('a');
  expect(screen.text()).toBe('a');
});

test('never gives a password away: not by its text, its words, its width or a reason', async () => {
  const { screen, input } = show({ password: true, validate: (value) => `${value} is weak` });
  await screen.type('漢 secret');
  expect([await input.submit(), input.error]).toEqual([undefined, '•••• is weak']);
  await screen.press('ctrl+left');
  expect([screen.text(), input.text, screen.cursor.col]).toEqual(['••••••••', '••••••••', 0]);
  await screen.click({ row: 0, col: 2 });
  await screen.type('X');
  expect(input.value).toBe('漢 Xsecret');
});
