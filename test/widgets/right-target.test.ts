import { expect, test } from 'vitest';
import { confirm } from '../../prompt/index.js';
import { testDesktop } from '../../src/testing/index.js';
import { Column, Editor, Input, MenuBar, Tree } from '../../widgets/index.js';

test('a double click does not answer the question that its first click brings up', async () => {
  const desktop = testDesktop({ rows: 10, cols: 40 });
  const answers = [];
  void (async () => {
    for (const text of ['Post?', 'Drop?']) answers.push(await confirm(text, { desktop }));
  })();
  await desktop.click('Yes');
  await desktop.click('Yes');
  expect([answers, desktop.text()]).toEqual([[true], expect.stringMatching('Drop?')]);
});

test("the keys of an editor's menu leave it alone while another field has the focus", async () => {
  const screen = testDesktop({ rows: 10, cols: 40 });
  const [editor, input] = [new Editor(), new Input()];
  screen.menuBar = new MenuBar({ menus: [{ label: '&Edit', items: Object.values(editor.commands) }] });
  screen.createWindow({ content: new Column({ children: [editor, input] }) });
  await screen.press('e', 'ctrl+a', 'tab', 'i', 'ctrl+x', 'alt+z');
  expect([editor.value, input.value]).toEqual(['e', '']);
  await screen.press('shift+tab', 'alt+e', 't');
  expect(editor.value).toBe('');
});

test("a tree's cursor stays on its node when others are added above it", () => {
  const screen = testDesktop({ rows: 10, cols: 40 });
  const children = { b: ['b1'] };
  const tree = new Tree({ roots: ['b'], children: (node) => children[node], current: [0, 0] });
  screen.createWindow({ content: tree });
  children.b.unshift('b0');
  tree.roots = ['a', 'b'];
  expect([tree.currentNode, tree.current]).toEqual(['b1', [1, 1]]);
});
