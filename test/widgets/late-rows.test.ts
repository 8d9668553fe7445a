import { expect, test, vi } from 'vitest';
import { List, pagedSource, Table, Tree } from '../../widgets/index.js';
import { show } from './data-screen.js';
const lines = (screen) => screen.text().split('\n');

/** A source whose requests the test answers. */
function slow(options = {}) {
  const requests = [];
  const fetch = (offset, count, { signal, sort }) =>
    new Promise((resolve, reject) => {
      const answer = (mark = 'row') => resolve(Array.from({ length: count }, (_, i) => `${mark} ${offset + i}`));
      requests.push({ offset, signal, sort, answer, reject });
    });
  return { requests, source: pagedSource({ length: 1000, pageSize: 10, fetch, ...options }) };
}

test('only the pages in view are fetched, once, and one that is left behind is aborted', async () => {
  const { requests, source } = slow();
  const onCurrent = vi.fn();
  const screen = show(new List({ items: source, onCurrent }), 2, 20);
  await screen.advance(20);
  await screen.press('end');
  await screen.advance(20);
  expect(requests.map(({ offset, signal }) => [offset, signal.aborted])).toEqual([
    [0, true],
    [990, false],
  ]);
  requests.forEach(({ answer }) => answer());
  await screen.advance(0);
  await screen.advance(20);
  expect(screen.text()).toMatch(/row 998[^]*row 999/);
  expect(onCurrent.mock.calls).toEqual([['row 999', 999]]);
  await screen.press('up', 'up', 'end');
  expect(requests).toHaveLength(2);
});

test('a reply for the order before is dropped, and fetch gets the key of the sort', async () => {
  const { requests, source } = slow();
  const screen = show(new Table({ rows: source, columns: [{ key: 'name', text: String }] }), 3, 20);
  await screen.advance(20);
  await screen.press('^');
  await screen.advance(20);
  requests[1].answer('new');
  requests[0].answer('old');
  await screen.advance(20);
  expect(requests[1].sort).toEqual({ column: 0, descending: false, key: 'name' });
  expect(screen.text()).toMatch(/new 0[^]*new 1/);
});

test('a failure shows, is told once, and is tried again by itself and at Enter', async () => {
  const { requests, source } = slow();
  const onError = vi.fn();
  const screen = show(new List({ items: source }), 2, 50, { onError });
  const fail = async () => {
    requests.at(-1).reject(new Error('No route'));
    await screen.advance(0);
  };
  await screen.advance(20);
  await fail();
  expect(screen.text()).toContain('✗ No route (Enter retries)');
  await screen.advance(1000);
  await fail();
  await screen.advance(1500);
  expect([requests.length, onError.mock.calls.length]).toEqual([2, 1]);
  await screen.press('enter');
  await screen.advance(20);
  requests[2].answer();
  await screen.advance(60_000);
  expect([requests.length, screen.text()]).toEqual([3, expect.stringContaining('row 0')]);
});

test('a count may come late, be zero, and change at a refresh', async () => {
  let names = [];
  const source = pagedSource({
    length: async () => String(names.length),
    fetch: async (at, count) => names.slice(at, at + count),
  });
  const screen = show(new List({ items: source, placeholder: 'None' }), 2, 20);
  await screen.waitFor('None');
  names = ['Ann'];
  source.refresh();
  await screen.waitFor('Ann');
  expect(source.length).toBe(1);
});

test("onCurrent fires for a late row of a program's own source", async () => {
  const [loaded, onCurrent] = [['a'], vi.fn()];
  const list = new List({ items: { length: 3, at: (index) => loaded[index] }, onCurrent });
  const screen = show(list, 3, 10);
  await screen.press('down');
  loaded.push('b');
  list.invalidate();
  await screen.advance(20);
  list.invalidate();
  await screen.advance(20);
  expect(onCurrent.mock.calls).toEqual([['b', 1]]);
});

test('async children are asked for once, and paths that lead through them open as they come', async () => {
  const children = vi.fn(async (node) => (node.length < 3 ? [`${node}a`, `${node}b`] : undefined));
  const tree = new Tree({ roots: ['r', 's'], children, current: [0, 1, 0] });
  const screen = show(tree, 6, 20);
  await screen.waitFor('rba');
  await screen.advance(20);
  await screen.advance(20);
  expect(lines(screen)).toEqual([' ▼ r', ' ├─► ra', ' └─▼ rb', '   ├── rba', '   └── rbb', ' ► s']);
  expect(tree.currentNode).toBe('rba');
  expect(children.mock.calls.flat().sort()).toEqual(['r', 'ra', 'rb', 'rba', 'rbb', 's']);
});

test('children that fail say why, and Enter asks again', async () => {
  const children = vi.fn().mockRejectedValueOnce(new Error('Denied')).mockResolvedValue(['a']);
  const screen = show(new Tree({ roots: ['r'], hasChildren: (node) => node === 'r', children }), 2, 30);
  await screen.press('right');
  expect(screen.text()).toContain('✗ Denied');
  await screen.press('down', 'enter');
  expect(lines(screen)).toEqual([' ▼ r', ' └── a']);
});
