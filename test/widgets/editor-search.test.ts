import { expect, test, vi } from 'vitest';
import { Editor } from '../../widgets/index.js';
import { show } from './data-screen.js';
const lines = (screen) => screen.text().split('\n');

test('find goes with the typing, steps, goes round, and leaves the match selected', async () => {
  const editor = new Editor({ value: 'a.b Cat\ncat axb' });
  const screen = show(editor, 3, 40);
  await screen.press('ctrl+f');
  await screen.type('cat\n');
  expect([lines(screen)[2], editor.selection]).toEqual([' Find    cat              2 of 2', { start: 8, end: 11 }]);
  await screen.press('escape', 'f3');
  await screen.type('Dog');
  expect(editor.value).toBe('a.b Dog\ncat axb');
  await screen.press('ctrl+f');
  await screen.type('a.b');
  expect(lines(screen)[2]).toContain('1 of 1');
  await screen.press('ctrl+u');
  await screen.type('Cat');
  expect(lines(screen)[2]).toContain('Not found');
});

test('replace takes one or all, keeps mixed line ends, and all is one step of undo', async () => {
  const onChange = vi.fn();
  const editor = new Editor({ value: 'a\r\na\na\ra', onChange });
  const screen = show(editor, 6, 40);
  await screen.press('ctrl+r');
  await screen.type('a\t$&\n');
  await screen.press('alt+a');
  expect(screen.text()).toContain('3 replaced');
  await screen.press('escape', 'alt+z');
  expect(onChange.mock.calls.flat()).toEqual(['$&\r\na\na\ra', '$&\r\n$&\n$&\r$&', '$&\r\na\na\ra']);
});

test("a read-only text cannot be replaced, and an application's own Ctrl-F comes first", async () => {
  const screen = show(new Editor({ value: 'a', readOnly: true }), 3, 40);
  const run = vi.fn();
  screen.addCommands([{ label: 'Mine', key: 'ctrl+f', run }]);
  await screen.press('ctrl+r', 'ctrl+f');
  expect([screen.text().trim(), run.mock.calls.length]).toEqual(['a', 1]);
});

test('line numbers skip wrapped rows, and a click still finds its character', async () => {
  const editor = new Editor({ value: 'one two three\nfour', lineNumbers: true });
  const screen = show(editor, 3, 14);
  expect(lines(screen)).toEqual([' 1 one two', '   three', ' 2 four']);
  await screen.click('ur');
  expect(editor.cursor).toEqual({ row: 1, col: 2 });
});

test('highlight colours the lines in view, and cannot change what they say', async () => {
  const highlight = vi.fn(() => ['??', { text: '??', style: { fg: 'red' } }]);
  const onSubmit = vi.fn();
  const screen = show(new Editor({ value: 'abcde\n'.repeat(50), highlight, onSubmit }), 1, 8);
  expect([1, 2, 3, 4].map((col) => screen.styleAt(0, col).fg)).toEqual([252, 'red', 'red', 252]);
  expect([screen.text().slice(0, 5), highlight.mock.lastCall]).toEqual(['abcde', ['abcde', 0]]);
  await screen.press('ctrl+s');
  expect(onSubmit).toHaveBeenCalledWith('abcde\n'.repeat(50));
});
