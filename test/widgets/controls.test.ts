import { describe, expect, test, vi } from 'vitest';
import { Widget } from '../../src/index.js';
import { testDesktop } from '../../src/testing/index.js';
import { parseLabel } from '../../widgets/hotkey.js';
import { Button, Checkbox, DropDown, Input, Label, ProgressBar, RadioGroup } from '../../widgets/index.js';

class Stack extends Widget {
  constructor(widgets) {
    super();
    this.widgets = widgets;
  }

  draw(canvas) {
    let row = 0;
    for (const widget of this.widgets) {
      const { height } = widget.measure(canvas);
      canvas.drawChild(widget, { row, height });
      row += height;
    }
  }
}

function show(widgets, { rows = widgets.length, cols = 16, theme = 'monochrome', ...place } = {}) {
  const screen = testDesktop({ rows, cols, theme });
  const content = new Stack(widgets);
  screen.createWindow({ row: 0, col: 0, width: cols, height: rows, frame: 'none', content, ...place });
  return screen;
}

test.each([
  ['&Save', 'Save', 's'],
  ['Save &As', 'Save As', 'a'],
  ['R&&D &team', 'R&D team', 't'],
  ['Salt & pepper&', 'Salt & pepper&', undefined],
  ['&漢字', '漢字', '漢'],
])('the label %s reads %s', (label, text, hotkey) => {
  expect(parseLabel(label)).toMatchObject({ text, hotkey });
});

describe('Label', () => {
  test('wraps, aligns and shows an ampersand as it is', () => {
    const label = new Label({ text: 'R&D 漢字 is over budget', align: 'right' });
    const screen = show([label], { rows: 2, cols: 12 });
    expect(screen.lines()).toEqual([' R&D 漢字 is', ' over budget']);
    label.text = 'Done';
    expect(screen.lines()).toEqual(['        Done', '            ']);
  });

  test('gives the focus to its target, by hotkey and by click', async () => {
    const [first, second] = [new Input(), new Input()];
    const labels = [new Label({ text: '&Name', target: first }), new Label({ text: '&Town', target: second })];
    const screen = show([labels[0], first, labels[1], second]);
    await screen.press('alt+t');
    expect(second.focused).toBe(true);
    await screen.click('Name');
    expect(first.focused).toBe(true);
  });
});

describe('Button', () => {
  test('is pressed by Enter, Space, its hotkey and a click', async () => {
    const onPress = vi.fn();
    const screen = show([new Button({ label: '&Save 漢', onPress })]);
    expect(screen.lines()).toEqual(['[ Save 漢 ]     ']);
    expect(screen.styleAt(0, 2)).toMatchObject({ inverse: true, underline: true });
    await screen.press('enter', 'space', 's', 'alt+s', 'x');
    await screen.click('Save');
    expect(onPress).toHaveBeenCalledTimes(5);
  });

  test('a press that is dragged away does nothing, nor does a disabled button', async () => {
    const onPress = vi.fn();
    const screen = show([new Button({ label: 'OK', onPress }), new Button({ label: '&No', disabled: true, onPress })]);
    await screen.drag('OK', { row: 0, col: 14 });
    await screen.click('No');
    await screen.press('n');
    expect(onPress).not.toHaveBeenCalled();
  });

  test('the default one takes Enter from a field, and arrows go from button to button', async () => {
    const onPress = vi.fn();
    const cancel = new Button({ label: 'Cancel' });
    const screen = show([new Input(), new Button({ label: 'OK', default: true, onPress }), cancel]);
    await screen.press('enter', 'tab', 'right');
    expect(onPress).toHaveBeenCalledOnce();
    expect(cancel.focused).toBe(true);
  });
});

test('a Checkbox is toggled by Space, its hotkey and a click, and tells only of those', async () => {
  const onChange = vi.fn();
  const box = new Checkbox({ label: '&Paid 済', onChange });
  const screen = show([box]);
  await screen.press('space');
  expect(screen.lines()).toEqual(['[✓] Paid 済     ']);
  await screen.press('p');
  await screen.click('Paid');
  box.value = false;
  expect(screen.lines()).toEqual(['[ ] Paid 済     ']);
  expect(onChange.mock.calls).toEqual([[true], [false], [true]]);
});

describe('RadioGroup', () => {
  const choices = ['R&D', { value: 'jp', label: '日本' }, { value: 'sea', label: '&Sea' }];

  test('picks by arrows, hotkey and click', async () => {
    const onChange = vi.fn();
    const screen = show([new RadioGroup({ choices, onChange })], { rows: 3, cols: 9 });
    await screen.press('down');
    expect(screen.lines()).toEqual(['( ) R&D  ', '(•) 日本 ', '( ) Sea  ']);
    await screen.press('s', 'down');
    await screen.click('R&D');
    expect(onChange.mock.calls).toEqual([['jp'], ['sea'], ['R&D']]);
  });

  test('in a row, scrolls to the picked choice', async () => {
    const group = new RadioGroup({ choices, orientation: 'horizontal' });
    const screen = show([group], { cols: 18 });
    expect(screen.lines()).toEqual(['(•) R&D  ( ) 日本 ']);
    await screen.press('end');
    expect(screen.lines()).toEqual([' ( ) 日本  (•) Sea']);
    await screen.click('日本');
    expect(group.value).toBe('jp');
  });
});

describe('DropDown', () => {
  const choices = ['Air', 'Rail', { value: 'sea', label: '船便' }, 'Road'];

  test('opens its list under the field', async () => {
    const list = new DropDown({ choices, width: 8 });
    const screen = show([list], { rows: 7, cols: 12, col: 2 });
    await screen.press('space', 'down', 'down');
    expect(screen.text().split('\n')).toEqual([
      '  Air    ▾',
      '┌────────┐',
      '│ Air    │',
      '│ Rail   │',
      '│ 船便   │',
      '│ Road   │',
      '└────────┘',
    ]);
    await screen.press('enter');
    expect([list.value, screen.text().trim()]).toEqual(['sea', '船便   ▾']);
  });

  test('picks by letter, arrow and mouse, and Esc or a second click changes nothing', async () => {
    const onChange = vi.fn();
    const screen = show([new DropDown({ choices, placeholder: 'How?', onChange })], { rows: 8 });
    expect(screen.lines()[0]).toBe('How?           ▾');
    await screen.press('r', 'r', 'left', 'space', 'up', 'escape');
    await screen.click('▾');
    await screen.click('▾');
    expect(screen.windows).toHaveLength(1);
    await screen.click('▾');
    await screen.click('Air');
    expect(onChange.mock.calls).toEqual([['Rail'], ['Road'], ['sea'], ['Air']]);
  });

  test('opens upwards at the foot of the screen', async () => {
    const screen = show([new DropDown({ choices })], { rows: 8, row: 7 });
    await screen.press('space');
    expect(screen.find('Road').row).toBe(5);
  });
});

test.each([
  [0, 100, '░░░░░░░░░░   0%'],
  [29, 100, '██░░░░░░░░  29%'],
  [999, 1000, '█████████░  99%'],
  [7, 5, '██████████ 100%'],
  [NaN, 100, '░░░░░░░░░░   0%'],
  [0, 0, '░░░░░░░░░░   0%'],
])('a ProgressBar at %d of %d', (value, max, line) => {
  expect(show([new ProgressBar({ value, max })], { cols: 15 }).lines()).toEqual([line]);
});

describe.each([
  ['Label', () => new Label({ text: 'ab漢字' }), ' 字   '],
  ['Button', () => new Button({ label: 'a漢字' }), '漢字 ]'],
  ['Checkbox', () => new Checkbox({ label: '漢字' }), ' 漢字 '],
  ['RadioGroup', () => new RadioGroup({ choices: ['漢字'] }), ' 漢字 '],
  ['DropDown', () => new DropDown({ choices: ['ab漢字'] }), ' 字  ▾'],
  ['Input', () => new Input({ value: 'ab漢字' }), ' 字   '],
  ['ProgressBar', () => new ProgressBar({ value: 100 }), '█ 100%'],
])('%s', (_, create, clipped) => {
  test('partly off the screen', () => {
    expect(show([create()], { cols: 6, col: -3, width: 9 }).lines()).toEqual([clipped]);
  });

  test('at zero size', async () => {
    const screen = show([create()], { cols: 4, width: 0, height: 0 });
    await screen.press('right', 'end', 'a', 'enter');
    expect(screen.lines()).toEqual(['    ']);
  });
});

test.each([RadioGroup, DropDown])('choice control %# keeps its value among new choices, or else has none', (Kind) => {
  const control = new Kind({ choices: ['Air', 'Sea'], value: 'Sea' });
  control.choices = ['Rail', 'Road', 'Sea'];
  expect(control.value).toBe('Sea');
  control.choices = ['Rail'];
  expect(control.value).toBe('');
});

test('a width or an orientation that means nothing is refused', () => {
  expect(() => new DropDown({ choices: ['a'], width: 0 })).toThrow('width must be a whole number of 1 or more, not 0');
  expect(() => new RadioGroup({ choices: ['a'], orientation: 'row' })).toThrow('use horizontal or vertical');
});
