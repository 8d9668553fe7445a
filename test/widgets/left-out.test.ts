import { expect, onTestFinished, test, vi } from 'vitest';
import { ask } from '../../prompt/index.js';
import { testDesktop } from '../../src/testing/index.js';
import { Button, Column, Form, Input, Table } from '../../widgets/index.js';

const WARNING = 'keys were left out: whole numbers only';
const STOP = `${WARNING}; Enter again to accept`;

function show(content) {
  const screen = testDesktop({ rows: 8, cols: 80, theme: 'monochrome', asDefault: true });
  onTestFinished(() => screen.close());
  if (content) screen.createWindow({ row: 0, col: 0, width: 80, height: 8, frame: 'none', content });
  return screen;
}

function showForm() {
  const onSubmit = vi.fn();
  const fields = ['boxes', 'crates'].map((name) => ({ name, mask: 'num:9999' }));
  return { screen: show(new Form({ fields, onSubmit })), onSubmit };
}

test('a password that is too long stops once, before validate, and none of it shows', async () => {
  const screen = show();
  const validate = vi.fn();
  const answer = ask('Word', { password: true, length: 8, validate, window: true });
  await screen.type('correcthorse\n');
  expect(screen.text()).toContain('left out');
  expect(screen.text()).not.toMatch(/correct|orse/);
  expect(validate).not.toHaveBeenCalled();
  await screen.press('enter');
  expect(await answer).toBe('correcth');
});

test('an input with no onSubmit keeps the first Enter from the default button', async () => {
  const onPress = vi.fn();
  const input = new Input({ mask: 'num:9999' });
  const screen = show(new Column({ children: [input, new Button({ label: 'OK', default: true, onPress })] }));
  await screen.type('12.5\n');
  expect([input.error, onPress.mock.calls.length]).toEqual([STOP, 0]);
  await screen.press('enter');
  expect([input.value, onPress.mock.calls.length]).toEqual(['125', 1]);
});

test('in a form, the second Enter goes on, and the field does not stop again', async () => {
  const { screen, onSubmit } = showForm();
  await screen.type('12.5\n');
  expect(screen.text()).toContain(STOP);
  await screen.type('\n3\n');
  expect(onSubmit.mock.calls).toEqual([[{ boxes: '125', crates: '3' }]]);
});

test.each([
  ['Tab', (screen) => screen.press('tab')],
  ['the mouse', (screen) => screen.click('crates')],
])('a field that is left by %s warns, and each such field stops the button once', async (_, leave) => {
  const { screen, onSubmit } = showForm();
  await screen.type('12.5');
  await leave(screen);
  expect(screen.text()).toContain(WARNING);
  await screen.paste('3 CR');
  await screen.click('OK');
  expect(screen.text()).toMatch(/❯ boxes.*Enter again/);
  await screen.click('OK');
  expect(screen.text()).toMatch(/❯ crates.*the paste was left out/);
  expect(onSubmit).not.toHaveBeenCalled();
  await screen.click('OK');
  expect(onSubmit.mock.calls).toEqual([[{ boxes: '125', crates: '' }]]);
});

test.each([
  ['keys', (screen) => screen.type('12.5'), 125],
  ['a paste, though the value is as it was', (screen) => screen.paste('12.5'), 7],
])('a cell stops once for %s, and a click elsewhere does not count', async (_, enter, stored) => {
  const rows = [{ boxes: 7 }];
  const table = new Table({ rows, columns: [{ key: 'boxes', mask: 'num:9999', editable: true }] });
  const screen = show(new Column({ children: [new Button({ label: 'Other' }), table] }));
  table.focus();
  await enter(screen);
  await screen.click('Other');
  table.focus();
  await screen.press('enter');
  expect(screen.text()).toContain('whole numbers only; Enter again');
  expect([table.editing, rows[0].boxes]).toEqual([true, 7]);
  await screen.press('enter');
  expect([table.editing, rows[0].boxes]).toEqual([false, stored]);
});
