import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { asciiFor } from '../../src/terminal/ascii.js';
import { testDesktop } from '../../src/testing/index.js';
import { Button, Column, Input, Label, List, Row, Spinner, Splitter, Tabs } from '../../widgets/index.js';
import { Filler } from '../desktop/probe.js';
import { show } from './data-screen.js';

const label = (text) => new Label({ text });
const filled = (character, size) => ({ widget: new Filler(character), size });

describe('rows and columns', () => {
  test('give fixed sizes, then what fits, then shares, and follow a resize', () => {
    const row = new Row({ children: [filled('a', 2), label('漢字'), filled('b', '1fr'), filled('c', '2fr')] });
    const screen = testDesktop({ rows: 1, cols: 12 });
    screen.createWindow({ frame: 'none', content: row }).zoom();
    const at = (cols) => (screen.resize({ rows: 1, cols }), screen.lines()[0]);
    expect([12, 15, 6, 1].map(at)).toEqual(['aa漢字bbcccc', 'aa漢字bbbcccccc', 'aa漢字', 'a']);
  });

  test('nest, with gaps, padding and empty space', () => {
    const buttons = new Row({ gap: 1, children: [{ size: '1fr' }, label('OK'), label('No')] });
    const column = new Column({ gap: 1, padding: [1, 2], children: [new Filler('#'), buttons] });
    // prettier-ignore
    expect(show(column, 6, 12).lines()).toEqual([
      '            ',
      '  ########  ',
      '  ########  ',
      '            ',
      '     OK No  ',
      '            ',
    ]);
  });

  test('make a long list give way to what is under it', () => {
    const column = new Column({ children: [new List({ items: ['a', 'b', 'c'] }), label('end')] });
    expect(show(column, 3, 4).lines().at(-1)).toBe('end ');
    expect(show(column, 5, 4).text()).toBe(' a\n b\n c\nend\n');
  });

  test('ask for the size of their content, with wrapped text and with shares in proportion', () => {
    const shares = [label('four'), label('x')].map((widget) => ({ widget, size: '1fr' }));
    const content = new Column({ padding: [0, 1], children: [label('one two three'), new Row({ children: shares })] });
    const screen = testDesktop({ rows: 5, cols: 13 });
    screen.createWindow({ content, frame: 'single', resizable: false, closable: false });
    // prettier-ignore
    expect(screen.lines()).toEqual([
      '┌──────────┐ ',
      '│ one two  │ ',
      '│ three    │ ',
      '│ fourx    │ ',
      '└──────────┘ ',
    ]);
  });

  test('can be given other children, and Tab visits those in order', async () => {
    const [first, second] = [new Input(), new Input()];
    const column = new Column();
    const screen = show(column, 2, 5);
    column.children = [first, new Row({ children: [second] })];
    await screen.type('a\tb');
    expect([first.value, second.value]).toEqual(['a', 'b']);
  });

  test('use all the room and no more, whatever the sizes', () => {
    const size = fc.oneof(fc.nat(30), fc.constantFrom('fit', '1fr', '0.5fr', '3fr'));
    fc.assert(
      fc.property(fc.array(size, { maxLength: 6 }), fc.integer({ min: 1, max: 60 }), (sizes, cols) => {
        const children = [...sizes, '1fr'].map((size) => filled('#', size));
        show(new Row({ children }), 1, cols);
        expect(children.reduce((sum, { widget }) => sum + widget.bounds.width, 0)).toBe(cols);
      }),
    );
  });

  test.each([
    [{ children: [{ size: '50%' }] }, '"50%" is not a size'],
    [{ children: [{ size: '0fr' }] }, '"0fr" is not a size'],
    [{ children: [{ size: -1 }] }, 'a size must be a whole number from 0, not -1'],
    [{ gap: 0.5 }, 'a gap must be a whole number'],
    [{ padding: [1, NaN] }, 'padding must be a whole number'],
  ])('refuse %j', (options, message) => {
    expect(() => new Row(options)).toThrow(message);
  });
});

describe('tabs', () => {
  function threeTabs(cols = 20, options = {}) {
    const onCurrent = vi.fn();
    const pages = {
      '&One': new Input({ value: 'first' }),
      '&Two': new Input({ value: 'second' }),
      漢字: label('third'),
    };
    const tabs = new Tabs({ tabs: Object.entries(pages).map(([label, content]) => ({ label, content })), onCurrent });
    return { screen: show(tabs, 3, cols, options), tabs, told: () => onCurrent.mock.calls.map(([, index]) => index) };
  }

  test('are chosen by the arrows, and Down goes into the page', async () => {
    const { screen, tabs, told } = threeTabs();
    await screen.press('left', 'end', 'right', 'left');
    // prettier-ignore
    expect(screen.lines()).toEqual([
      ' One  Two  漢字     ',
      '─────━━━━━──────────',
      'second              ',
    ]);
    expect(screen.cursor).toEqual({ row: 0, col: 6, visible: false });
    await screen.press('down');
    expect([told(), tabs.tabs[1].content.focused]).toEqual([[2, 1], true]);
  });

  test('are chosen from inside a page, and the focus goes to the new page', async () => {
    const { screen, tabs, told } = threeTabs();
    await screen.press('tab', 'alt+t');
    expect([screen.cursor.row, tabs.tabs[1].content.focused]).toEqual([2, true]);
    await screen.press('ctrl+pagedown', 'ctrl+pagedown', 'ctrl+pageup');
    expect(told()).toEqual([1, 2, 0, 2]);
  });

  test('are chosen by a click or the wheel, and the program is not told of its own changes', async () => {
    const { screen, tabs, told } = threeTabs();
    await screen.click('字');
    await screen.wheel('One', -1);
    await screen.click({ row: 0, col: 19 });
    tabs.current = 0;
    expect([told(), screen.lines()[2].trim()]).toEqual([[2, 1], 'first']);
  });

  test('scroll when they do not fit, and the arrows at the ends can be clicked', async () => {
    const { screen } = threeTabs(12);
    expect(screen.lines()[0]).toBe(' One  Two  ›');
    await screen.click('›');
    expect(screen.lines()).toEqual(['‹ Two  漢字 ', '──────━━━━━━', 'third       ']);
    await screen.click('‹');
    expect(screen.lines()[2].trim()).toBe('first');
  });

  test('show the current one and the focus with no colour', async () => {
    const { screen } = threeTabs(20, { theme: 'monochrome' });
    expect([screen.lines()[1], screen.styleAt(0, 2).inverse]).toEqual(['═════───────────────', true]);
    await screen.press('tab');
    expect(screen.styleAt(0, 2).inverse).toBeUndefined();
  });

  test('keep their page when others come or go, and may be none', async () => {
    const { screen, tabs } = threeTabs();
    tabs.current = 1;
    tabs.tabs = tabs.tabs.slice(1);
    expect([tabs.current, screen.lines()[2].trim()]).toEqual([0, 'second']);
    tabs.tabs = [];
    await screen.press('ctrl+pagedown', 'down');
    expect([tabs.current, screen.text()]).toEqual([-1, `\n${'─'.repeat(20)}\n`]);
  });
});

describe('a splitter', () => {
  const sides = () => ({ first: new Filler('漢'), second: new Filler('b') });

  test('is moved by the keys, as far as the smallest size', async () => {
    const onChange = vi.fn();
    const screen = show(new Splitter({ ...sides(), minSize: 2, onChange }), 1, 11);
    const seen = [screen.lines()[0]];
    for (const key of ['right', 'home', 'left', 'end']) seen.push((await screen.press(key), screen.lines()[0]));
    expect(seen).toEqual(['漢漢 ║bbbbb', '漢漢漢║bbbb', '漢║bbbbbbbb', '漢║bbbbbbbb', '漢漢漢漢║bb']);
    expect(onChange.mock.calls.flat()).toEqual([0.6, 0.2, 0.8]);
  });

  test('is dragged, and keeps its proportion in a resize', async () => {
    const splitter = new Splitter({
      first: new Button({ label: 'A' }),
      second: new Filler('b'),
      orientation: 'vertical',
    });
    const screen = testDesktop({ rows: 5, cols: 3 });
    screen.createWindow({ frame: 'none', content: splitter }).zoom();
    expect(screen.lines()).toEqual([' A ', '   ', '───', 'bbb', 'bbb']);
    await screen.drag('─', { row: 1, col: 2 });
    expect(screen.lines()).toEqual([' A ', '═══', 'bbb', 'bbb', 'bbb']);
    screen.resize({ rows: 9, cols: 3 });
    expect([splitter.value, screen.find('═').row]).toEqual([0.25, 2]);
  });

  test('refuses a value or an orientation that means nothing', () => {
    expect(() => new Splitter({ ...sides(), value: 30 })).toThrow('from 0 to 1, not 30');
    expect(() => new Splitter({ ...sides(), orientation: 'row' })).toThrow('use horizontal or vertical');
  });
});

describe('a spinner', () => {
  test('turns by the clock, in ASCII too, and stops when told', async () => {
    const spinner = new Spinner({ text: '読み込み中' });
    const screen = show(spinner, 1, 10);
    expect(screen.lines()).toEqual(['⠋ 読み込… ']);
    const turns = new Set();
    for (let i = 0; i < 12; i++) turns.add((await screen.advance(80), asciiFor(screen.text()[0])));
    expect([...turns]).toEqual(['-', '\\', '|', '/']);
    spinner.spinning = false;
    spinner.text = 'Done';
    expect(screen.text()).toBe('  Done');
  });

  test('has no timer while it is stopped or out of a window', async () => {
    const spinner = new Spinner();
    const screen = show(spinner, 1, 1);
    const invalidate = vi.spyOn(spinner, 'invalidate');
    const turns = async () => (invalidate.mockClear(), await screen.advance(160), invalidate.mock.calls.length);
    spinner.spinning = false;
    expect(await turns()).toBe(0);
    spinner.spinning = true;
    expect(await turns()).toBe(2);
    spinner.window.close();
    expect(await turns()).toBe(0);
  });
});

describe.each([
  ['Row', () => new Row({ gap: 1, padding: [0, 1], children: [label('漢字'), label('ab')] }), ' 字 ab  '],
  ['Column', () => new Column({ padding: [0, 1], children: [label('漢字ab')] }), ' 字ab   '],
  ['Tabs', () => new Tabs({ tabs: [{ label: '漢字', content: label('a') }] }), ' 字     '],
  ['Splitter', () => new Splitter({ first: new Filler('a'), second: new Filler('漢') }), 'aaa║漢漢'],
  ['Spinner', () => new Spinner({ text: '漢字' }), '漢字    '],
])('%s', (_, create, cut) => {
  test('is cut by the edge of the screen', () => {
    const screen = testDesktop({ rows: 1, cols: 8 });
    screen.createWindow({ row: 0, col: -2, width: 10, height: 3, frame: 'none', content: create() });
    expect(screen.lines()).toEqual([cut]);
  });

  test('takes keys at zero size, and shows nothing', async () => {
    const screen = testDesktop({ rows: 1, cols: 4 });
    screen.createWindow({ width: 0, height: 0, frame: 'none', content: create() });
    await screen.press('right', 'end', 'down', 'tab');
    expect(screen.lines()).toEqual(['    ']);
  });
});
