import { expect, test, vi } from 'vitest';
import { Widget } from '../../src/index.js';
import { testDesktop } from '../../src/testing/index.js';
import * as w from '../../widgets/index.js';

const columns = [{ key: 'a', editable: true }];
const rows = () => [{ a: 'x' }, { a: 'y' }];
const tabs = ['a', 'b'].map((label) => ({ label, content: new w.Label() }));
const HANDLERS = {
  'Button onPress': [(fail) => new w.Button({ label: 'a', onPress: fail }), 'enter'],
  'Checkbox onChange': [(fail) => new w.Checkbox({ label: 'a', onChange: fail }), 'space'],
  'RadioGroup onChange': [(fail) => new w.RadioGroup({ choices: ['a', 'b'], onChange: fail }), 'down'],
  'DropDown onChange': [(fail) => new w.DropDown({ choices: ['a', 'b'], onChange: fail }), 'space down enter'],
  'Input onChange': [(fail) => new w.Input({ onChange: fail }), 'a'],
  'Input onSubmit': [(fail) => new w.Input({ onSubmit: fail }), 'enter'],
  'Input onSubmit, after a slow check': [
    (fail) => new w.Input({ validate: async () => {}, onSubmit: fail }),
    'a enter',
  ],
  'Input validate': [(fail) => new w.Input({ validate: fail, onSubmit() {} }), 'a enter'],
  'Input suggest': [(fail) => new w.Input({ suggest: fail }), 'a'],
  'Editor onChange': [(fail) => new w.Editor({ onChange: fail }), 'a'],
  'Editor onSubmit': [(fail) => new w.Editor({ onSubmit: fail }), 'ctrl+s'],
  'List onCurrent': [(fail) => new w.List({ items: ['a', 'b'], onCurrent: fail }), 'down'],
  'List onActivate': [(fail) => new w.List({ items: ['a'], onActivate: fail }), 'enter'],
  'Table onEdit': [(fail) => new w.Table({ columns, rows: rows(), onEdit: fail }), 'z enter'],
  'Table onSort': [(fail) => new w.Table({ columns, rows: rows(), onSort: fail }), '^'],
  "a source's sort": [(fail) => new w.Table({ columns, rows: { length: 1, at: () => ({}), sort: fail } }), '^'],
  'Tree children': [(fail) => new w.Tree({ roots: ['a'], hasChildren: () => true, children: fail }), 'right'],
  'Tabs onCurrent': [(fail) => new w.Tabs({ tabs, onCurrent: fail }), 'right'],
  'Form onSubmit': [(fail) => new w.Form({ fields: [{ name: 'a' }], onSubmit: fail }), 'enter'],
  'Form onCancel': [(fail) => new w.Form({ fields: [{ name: 'a' }], onCancel: fail }), 'escape'],
  'Markdown onLink': [(fail) => new w.Markdown({ text: '[a](b)', onLink: fail }), 'tab enter'],
  "a menu's command": [
    (fail) => new w.MenuBar({ menus: [{ label: 'a', items: [{ label: 'b', run: fail }] }] }),
    'f10 enter',
  ],
  "a window's onKey": [(fail, screen) => void screen.createWindow({ onKey: fail }), 'a'],
  "a window's canClose": [
    (fail, screen) => void screen.createWindow({ closable: true, onKey() {}, canClose: fail }),
    'f4',
  ],
  "a dialog's onClose": [
    (fail, screen) => void screen.openModal({ content: () => new w.Label(), onClose: fail }),
    'escape',
  ],
  'a timer': [(fail, screen) => void screen.after(1, fail), ''],
};

test.each(
  Object.keys(HANDLERS).flatMap((name) => [
    [name, 'throws'],
    [name, 'rejects'],
  ]),
)('onError hears when %s %s', async (name, how) => {
  const [make, keys] = HANDLERS[name];
  const [onError, error] = [vi.fn(), new Error('down')];
  const screen = testDesktop({ onError });
  screen.content = make(() => {
    if (how === 'throws') throw error;
    return Promise.reject(error);
  }, screen);
  await screen.press(...keys.split(' ').filter(Boolean));
  await screen.advance(10);
  expect([onError.mock.calls, screen.closed]).toEqual([[[error]], false]);
});

test('a form whose onSubmit fails keeps its answers, and can be sent again', async () => {
  const screen = testDesktop({ onError: (error) => screen.notify(error.message) });
  const onSubmit = vi.fn().mockRejectedValueOnce(new Error('The database is down'));
  screen.content = new w.Form({ fields: [{ name: 'city' }], onSubmit });
  await screen.type('Leeds\n');
  expect(screen.text()).toMatch(/Leeds[^]*The database is down/);
  await screen.press('enter');
  expect(onSubmit.mock.calls).toEqual([[{ city: 'Leeds' }], [{ city: 'Leeds' }]]);
});

test('a fault in drawing is told once, and the rest of the window shows', async () => {
  class Broken extends Widget {
    draw() {
      throw new Error('bad cell');
    }
  }
  const onError = vi.fn((error) => screen.notify(error.message));
  const screen = testDesktop({ onError });
  screen.content = new w.Column({ children: [new w.Input(), new Broken()] });
  await screen.type('abc');
  expect(screen.text()).toMatch(/abc[^]*bad cell/);
  expect(onError).toHaveBeenCalledOnce();
});

test('with no onError, or once the desktop has closed, an error goes its usual way', async () => {
  for (const onError of [undefined, () => {}]) {
    const screen = testDesktop({ onError });
    const onPress = () => {
      if (onError) screen.close();
      throw new Error('down');
    };
    screen.content = new w.Button({ label: 'a', onPress });
    await expect(screen.press('enter')).rejects.toThrow('down');
  }
});
