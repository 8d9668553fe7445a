import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Tree } from '../../widgets/index.js';
import { counted, show } from './data-screen.js';

const node = (name, children) => ({ name, children });
const reading = { text: ({ name }) => name, children: ({ children }) => children };

function files(options = {}, [rows, cols] = [6, 14]) {
  const roots = [node('src', [node('cells', [node('a.ts'), node('漢字漢字.ts')]), node('b.ts')]), node('README')];
  const tree = new Tree({ roots, ...reading, ...options });
  return { roots, tree, screen: show(tree, rows, cols) };
}

test('keys open and close nodes, and go to children and parents', async () => {
  const seen = [];
  const note = (sign) => (item, path) => seen.push(`${sign}${item.name}@${path.join('.')}`);
  const { screen } = files({ onCurrent: note(''), onExpand: note('+'), onCollapse: note('-') });
  await screen.press('right', 'right', '+', 'down', 'right');
  expect(screen.lines()).toEqual([
    ' ▼ src        ',
    ' ├─▼ cells    ',
    ' │ ├── a.ts   ',
    ' │ └── 漢字漢…',
    ' └── b.ts     ',
    '   README     ',
  ]);
  await screen.press('left', 'left', 'left', 'space');
  expect(screen.text().trimEnd()).toBe(' ► src\n   README');
  expect(seen.join(' ')).toBe('+src@0 cells@0.0 +cells@0.0 a.ts@0.0.0 cells@0.0 -cells@0.0 src@0 -src@0');
});

test('a click on the arrow opens, and Enter or a double click activates, or else opens', async () => {
  const seen = [];
  const { screen, tree } = files();
  await screen.click('►');
  for (let i = 0; i < 2; i++) await screen.click('cells');
  expect(tree.isExpanded([0, 0])).toBe(true);
  tree.onActivate = ({ name }) => seen.push(name);
  await screen.type('b\n');
  expect(seen).toEqual(['b.ts']);
});

test('opening a node at the bottom shows its children', async () => {
  const { screen } = files({ expanded: [[0]] }, [3, 20]);
  await screen.press('down', 'enter');
  expect(screen.find('cells').row).toBe(0);
});

test('the cursor stays on its node, or its nearest ancestor, and what was open is remembered', () => {
  const { tree, roots } = files({ current: [0, 1], onCurrent: expect.unreachable });
  tree.expand([0, 0]);
  expect(tree.currentNode.name).toBe('b.ts');
  tree.collapse([0]);
  expect(tree.current).toEqual([0]);
  tree.roots = [node('new'), ...roots];
  tree.expand([1]);
  expect([tree.isExpanded([1, 0]), tree.isExpanded([0])]).toEqual([true, false]);
  tree.roots = [];
  expect([tree.current, tree.currentNode]).toEqual([[], undefined]);
});

test('a deep tree slides to keep the current node in view', () => {
  const tree = new Tree({ roots: [0], children: (depth) => [depth + 1], current: Array(31).fill(0) });
  expect(show(tree, 2, 20).lines()).toEqual(['    └─▼ 29         │', '      └─► 30       █']);
});

test('with hasChildren, children are asked for only when a node opens', async () => {
  const asked = [];
  const tree = new Tree({
    roots: ['a', 'b'],
    hasChildren: (name) => name === 'a',
    children: (name) => [asked.push(name)],
  });
  await show(tree, 4, 9).press('down', 'right', 'up', 'right');
  expect(asked).toEqual(['a']);
});

test('ten million children cost what a hundred do', async () => {
  const cost = async (length) => {
    const source = counted(length, (index) => `n${index}`);
    const tree = new Tree({ roots: source, children: () => source });
    const screen = show(tree, 10, 30);
    await screen.press('right', 'right', 'right', 'end', 'right', 'end', 'z');
    expect(tree.current).toEqual([length - 1, length - 1]);
    return source.calls;
  };
  expect(await cost(1e7)).toBe(await cost(100));
  expect(await cost(1e7)).toBeLessThan(200);
});

test('the rows are those of a plain walk, whatever is opened and closed', () => {
  const path = fc.array(fc.nat(2), { minLength: 1, maxLength: 3 });
  const children = (name) => (name.length < 4 ? ['0', '1', '2'].map((digit) => name + digit) : undefined);
  fc.assert(
    fc.property(fc.array(fc.tuple(path, fc.boolean())), (changes) => {
      const tree = new Tree({ roots: children('n'), children });
      const open = new Set();
      for (const [steps, opens] of changes) {
        const line = steps.map((_, depth) => `n${steps.slice(0, depth + 1).join('')}`);
        if (opens) line.forEach((name) => open.add(name));
        else if (line.slice(0, -1).every((name) => open.has(name))) open.delete(line.at(-1));
        tree[opens ? 'expand' : 'collapse'](steps);
      }
      const walk = (name) =>
        (children(name) ?? []).flatMap((child) => [child, ...(open.has(child) ? walk(child) : [])]);
      expect(show(tree, 40, 24).text().match(/n\d+/g)).toEqual(walk('n'));
    }),
  );
});
