import { expect, test, vi } from 'vitest';
import { Form, Input } from '../../widgets/index.js';
import { show } from './data-screen.js';
const lines = (screen) => screen.text().split('\n');

const CITIES = ['Leeds', 'Leiden', 'Lyon'];

test('a suggestion shows after the cursor, Down steps, and Tab takes it', async () => {
  const input = new Input({ suggest: CITIES });
  const screen = show(input, 1, 12);
  await screen.type('le');
  expect([screen.text(), input.value]).toEqual(['leeds', 'le']);
  await screen.press('down', 'tab');
  expect(input.value).toBe('Leiden');
});

test('Enter takes what was typed, unless a suggestion was stepped to', async () => {
  const onSubmit = vi.fn();
  const screen = show(new Input({ suggest: CITIES, onSubmit }), 1, 12);
  await screen.type('Lee\n');
  await screen.press('backspace', 'down', 'enter');
  expect(onSubmit.mock.calls).toEqual([['Lee'], ['Leiden']]);
});

test('a late reply for older text is dropped, and an answer that starts differently shows whole', async () => {
  const replies = [];
  const screen = show(new Input({ suggest: () => new Promise((resolve) => replies.push(resolve)) }), 1, 20);
  await screen.type('ny');
  replies[1](['New York']);
  replies[0](['Nice']);
  await screen.advance(0);
  expect(screen.text()).toBe('ny → New York');
});

test('Alt-Down lists the suggestions', async () => {
  const input = new Input({ suggest: CITIES });
  await show(input, 8, 20).press('alt+down', 'end', 'enter');
  expect(input.value).toBe('Lyon');
});

test('history brings back answers, keeps the draft, and grows', async () => {
  const history = ['one', 'two'];
  const screen = show(new Input({ history, onSubmit() {} }), 1, 12);
  await screen.type('dr');
  const seen = [];
  for (const key of ['up', 'up', 'up', 'down', 'down', 'down'])
    seen.push(await screen.press(key).then(() => screen.text()));
  expect(seen).toEqual(['two', 'one', 'one', 'two', 'dr', 'dr']);
  await screen.press('enter', 'enter');
  expect(history).toEqual(['one', 'two', 'dr']);
});

test('a password is neither remembered nor shown to suggest', async () => {
  const [history, suggest] = [[], vi.fn(() => [])];
  await show(new Input({ password: true, history, suggest, onSubmit() {} }), 1, 12).type('secret\n');
  expect([history, suggest.mock.calls]).toEqual([[], []]);
});

test('a calendar picks a day by keys or a click, within min and max', async () => {
  const input = new Input({ mask: 'date:dd/mm/yyyy', value: '2024-01-31', max: '2024-02-29' });
  const screen = show(input, 12, 24);
  await screen.press('alt+down', 'pagedown');
  expect(lines(screen).slice(2, 9)).toEqual([
    '│ ◄  February 2024   ► │',
    '│ Mo Tu We Th Fr Sa Su │',
    '│           1  2  3  4 │',
    '│  5  6  7  8  9 10 11 │',
    '│ 12 13 14 15 16 17 18 │',
    '│ 19 20 21 22 23 24 25 │',
    '│ 26 27 28 29          │',
  ]);
  await screen.press('right', 'enter', 'left', 'enter');
  expect([input.value, screen.bells]).toEqual(['2024-02-29', 1]);
  await screen.click('▾');
  await screen.click('14');
  expect(screen.text()).toMatch(/^14\/02\/2024 +▾\s*$/);
});

test("a form's fields end in one column, and are kept apart by a row or else by a line", () => {
  const fields = [{ name: 'a', mask: '999' }, { name: 'b' }, { name: 'c', choices: ['x'] }];
  const widthOn = (screen, row) => [...Array(50).keys()].filter((col) => screen.styleAt(row, col).bg !== 235).length;
  const roomy = show(new Form({ fields }), 5, 50);
  expect([0, 1, 2, 3, 4].map((row) => widthOn(roomy, row))).toEqual([24, 0, 24, 0, 24]);
  const tight = show(new Form({ fields }), 3, 50);
  expect([0, 1, 2].map((row) => tight.styleAt(row, 20).underline)).toEqual([true, true, undefined]);
});
