import { describe, expect, test, vi } from 'vitest';
import { TextStore } from '../../widgets/editor/text-store.js';
import { Editor, Input } from '../../widgets/index.js';
import { mouse, show, Stacked } from './data-screen.js';

function editing(value, options = {}, [rows, cols] = [3, 12]) {
  const editor = new Editor({ value, ...options });
  const selected = () => editor.value.slice(editor.selection.start, editor.selection.end);
  return { editor, selected, screen: show(editor, rows, cols, options) };
}

describe('the view', () => {
  test('wraps at words and between wide characters, and follows the cursor', async () => {
    const { screen } = editing('');
    await screen.type('The quick brown fox');
    expect(screen.lines()).toEqual(['The quick   ', 'brown fox   ', '            ']);
    await screen.type('\nx漢字漢字漢字');
    expect(screen.lines()).toEqual(['brown fox  │', 'x漢字漢字  █', '漢字       █']);
    expect(screen.cursor).toEqual({ row: 2, col: 4, visible: true });
  });

  test('pans when it does not wrap, and marks the lines that go on', async () => {
    const { screen, editor } = editing('abcdefghijklmnopq\n漢字漢字漢字漢字漢字漢字\nx', { wrap: false });
    expect(screen.lines()).toEqual(['abcdefghij› ', '漢字漢字漢› ', 'x           ']);
    await screen.press('end');
    expect(screen.lines()).toEqual(['‹klmnopq    ', '‹字漢字漢 › ', '‹           ']);
    editor.wrap = true;
    expect(screen.lines()[1]).toBe('klmnopq    █');
  });

  test('shows tabs as stops, controls as marks, and a placeholder', () => {
    expect(editing('a\tb\n漢\t\x1b[m', { tabSize: 4 }).screen.text()).toBe('a   b\n漢  ␛[m\n');
    expect(editing('', { placeholder: 'Notes' }).screen.lines()[0]).toBe('Notes       ');
    expect(() => new Editor({ tabSize: 0 })).toThrow('tabSize must be');
  });

  test.each([true, false])('scrolls by wheel and bar, and comes back for a key (wrap: %s)', async (wrap) => {
    const { screen } = editing(Array.from({ length: 50 }, (_, i) => `L${i}`).join('\n'), { wrap }, [6, 8]);
    await screen.wheel('L0', 1);
    await screen.click('▼');
    expect(screen.find('L4').row).toBe(0);
    await screen.drag('█', '▼');
    expect(screen.find('L49').row).toBe(5);
    await screen.press('down', 'pagedown');
    expect([screen.find('L7').row, screen.cursor.row]).toEqual([0, 0]);
  });
});

describe('the cursor', () => {
  test('steps over whole graphemes and line ends', async () => {
    const { screen, editor } = editing('e\u0301👩‍👩‍👧🇫🇷🇩🇪\r\nx');
    const stops = [];
    for (let i = 0; i < 5; i++) await screen.press('right').then(() => stops.push(screen.cursor.col));
    expect(stops).toEqual([1, 3, 5, 7, 0]);
    await screen.press('backspace', 'backspace', 'left', 'backspace');
    expect(editor.value).toBe('e\u0301🇫🇷x');
  });

  test('keeps its column across short lines, and moves by words', async () => {
    const moves = [];
    const { screen } = editing('one two\n\n漢字漢字 x.y', {
      wrap: false,
      onCursor: ({ row, col }) => moves.push(`${row}:${col}`),
    });
    await screen.press('ctrl+right', 'right', 'down', 'down', 'down', 'ctrl+left', 'alt+b', 'alt+<');
    expect(moves.join(' ')).toBe('0:3 0:4 1:0 2:2 2:8 2:7 2:6 0:0');
  });
});

describe('the selection', () => {
  test('is made with Shift, shows in monochrome, and is cut, copied and pasted', async () => {
    const { screen, editor } = editing('ab\ncd', { theme: 'monochrome' });
    await screen.press('right', 'shift+down');
    const inverse = (row) => [0, 1, 2, 3].map((col) => (screen.styleAt(row, col).inverse ? '#' : '.')).join('');
    expect([inverse(0), inverse(1)]).toEqual(['.##.', '#...']);
    await screen.press('ctrl+x', 'end', 'ctrl+v');
    expect([editor.value, screen.clipboard]).toEqual(['adb\nc', 'b\nc']);
    await screen.press('ctrl+a', 'ctrl+c');
    expect([screen.clipboard, screen.closed]).toEqual(['adb\nc', false]);
    await screen.press('left', 'ctrl+c');
    expect(screen.closed).toBe(true);
  });

  test('is made by a drag, a double click and a Shift-click', async () => {
    const { screen, selected } = editing('one two\n漢字\n3\n4\n5\n6');
    await screen.drag('two', { row: 1, col: 3 });
    expect(selected()).toBe('two\n漢');
    for (let i = 0; i < 2; i++) await screen.click('ne');
    expect(selected()).toBe('one');
    await screen.click({ row: 1, col: 9 }, { shift: true });
    expect(selected()).toBe('one two\n漢字');
    await mouse(screen, 'press', 2, 0);
    await mouse(screen, 'drag', 3, 5);
    await screen.advance(1000);
    expect(selected()).toBe('3\n4\n5\n6');
  });

  test("one desktop's clipboard is not another's", async () => {
    const [first, second] = [editing('secret'), editing('')];
    await first.screen.press('ctrl+a', 'ctrl+c');
    await second.screen.press('ctrl+v');
    expect(second.editor.value).toBe('');
  });
});

describe('changes', () => {
  test('are undone a word, a run of erasing or a paste at a time', async () => {
    const values = [];
    const { screen, editor } = editing('');
    await screen.type('one two');
    await screen.press('backspace', 'backspace');
    await screen.paste('X\nY');
    editor.onChange = (value) => values.push(value);
    await screen.press('alt+z', 'ctrl+_', 'alt+z', 'alt+z', 'alt+z', 'ctrl+y', '!', 'ctrl+y');
    expect(values).toEqual(['one t', 'one two', 'one ', '', 'one ', 'one !']);
  });

  test.each([
    ['a\r\nb\n', '1\r\n2\r\n\r\na\r\nb\n'],
    ['a\rb', '1\r2\r\ra\rb'],
    ['\ufeffa', '\ufeff1\n2\n\na'],
  ])('keep the line ends and the byte order mark of %j', async (before, after) => {
    const { screen, editor } = editing(before);
    await screen.press('ctrl+home', 'backspace');
    await screen.paste('1\r2\r\n');
    await screen.press('enter');
    expect(editor.value).toBe(after);
  });

  test('by the program call nothing, and those by its commands do', () => {
    const onChange = vi.fn();
    const { editor } = editing('one\ntwo', { onChange });
    editor.cursor = { row: 1, col: 99 };
    editor.insert('!');
    expect([editor.value, editor.lineCount, editor.commands.redo.enabled()]).toEqual(['one\ntwo!', 2, false]);
    editor.commands.undo.run();
    expect(onChange.mock.calls).toEqual([['one\ntwo']]);
  });

  test('are refused when it is read-only', async () => {
    const { screen, editor } = editing('text', { readOnly: true });
    await screen.press('ctrl+a', 'x', 'enter', 'tab', 'delete', 'ctrl+x', 'ctrl+c', 'ctrl+v');
    await screen.paste('y');
    expect([editor.value, screen.clipboard]).toEqual(['text', 'text']);
  });

  test.each([
    [undefined, false, '\t'],
    [undefined, true, ''],
    [true, true, '\t'],
    [false, false, ''],
  ])('by Tab: acceptsTab %s, with a neighbour %s', async (acceptsTab, neighbour, value) => {
    const editor = new Editor({ acceptsTab });
    await show(neighbour ? new Stacked([editor, 2], [new Input(), 1]) : editor, 3, 12).press('tab');
    expect([editor.value, editor.focused]).toEqual([value, !neighbour || value !== '']);
  });
});

test.each([
  ['many lines', 'some words\n', true],
  ['one line', 'some words ', true],
  ['one line', 'some\twords ', false],
])('a key reads only the text near it, in 10 MB of %s (%j, wrap: %s)', async (_, piece, wrap) => {
  const value = piece.repeat(1e6);
  const { screen, editor } = editing(value, { wrap }, [10, 40]);
  for (const key of ['ctrl+home', 'ctrl+end']) {
    await screen.press(key);
    screen.flush();
    const slices = vi.spyOn(TextStore.prototype, 'slice');
    await screen.press('Q', 'left', 'right', 'Z');
    expect(screen.text()).toContain('QZ');
    expect(slices.mock.results.reduce((sum, result) => sum + result.value.length, 0)).toBeLessThan(1e6);
    slices.mockRestore();
  }
  expect(editor.value === `QZ${value}QZ`).toBe(true);
});
