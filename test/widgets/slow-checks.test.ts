import { expect, test, vi } from 'vitest';
import { ask, confirm, form } from '../../prompt/index.js';
import { testDesktop } from '../../src/testing/index.js';
import { Form, Input, Table } from '../../widgets/index.js';

/** A screen, and a `validate` whose verdicts the test gives. */
function setUp() {
  const screen = testDesktop({ rows: 9, cols: 50, theme: 'monochrome' });
  const waiting = [];
  const validate = vi.fn(() => new Promise((resolve, reject) => waiting.push({ resolve, reject })));
  async function answer(verdict) {
    waiting.shift()[verdict instanceof Error ? 'reject' : 'resolve'](verdict);
    await new Promise(setImmediate);
    await screen.advance(0);
  }
  const show = (content) => screen.createWindow({ width: 50, height: 9, frame: 'none', content });
  return { screen, validate, answer, show };
}

test('ask waits for the verdict, tries again after a failure, and keeps later keys for the next prompt', async () => {
  const { screen, validate, answer } = setUp();
  const both = (async () => [await ask('No', { desktop: screen, validate }), await ask('Name', { desktop: screen })])();
  await screen.type('7\n');
  await answer('no such customer');
  expect(screen.text()).toContain('no such customer');
  await screen.type('1\n');
  await answer(new Error('the database is down'));
  expect(screen.text()).toContain('the database is down');
  await screen.type('\nAnn');
  await screen.paste(' Lee');
  await screen.press('enter');
  await answer(undefined);
  expect(await both).toEqual(['71', 'Ann Lee']);
  expect(validate.mock.calls).toEqual([['7'], ['71'], ['71']]);
});

test('a check may ask a question of its own', async () => {
  const { screen: desktop } = setUp();
  const validate = async () => ((await confirm('Create it?', { desktop })) ? undefined : 'unknown');
  const asked = ask('No', { desktop, validate });
  await desktop.type('7\ny');
  expect(await asked).toBe('7');
});

test.each([
  ['Esc', ({ screen }) => screen.press('escape')],
  ['a new value', ({ input }) => (input.value = '8')],
  ['closing the window', ({ window }) => window.close()],
])('after %s a late verdict submits nothing', async (_, giveUp) => {
  const { screen, validate, answer, show } = setUp();
  const input = new Input({ validate, onSubmit: vi.fn() });
  const window = show(input);
  await screen.type('7\n');
  await giveUp({ screen, input, window });
  await answer(undefined);
  expect(input.onSubmit).not.toHaveBeenCalled();
});

test('an answer that has been submitted is checked afresh the next time', async () => {
  const taken = new Set();
  const input = new Input({ value: '7', validate: async (no) => (taken.has(no) ? 'taken' : undefined) });
  input.onSubmit = (no) => taken.add(no);
  expect([await input.submit(), await input.submit(), input.error]).toEqual(['7', undefined, 'taken']);
});

test('a form takes record after record from someone who never waits, and checks each number once', async () => {
  const { screen, validate, answer, show } = setUp();
  const records = [];
  const entry = new Form({
    fields: [{ name: 'no', validate }, { name: 'name' }, { name: 'paid', type: 'checkbox' }],
    validate: async () => undefined,
    onSubmit(values) {
      records.push(values);
      entry.reset();
    },
  });
  show(entry);
  await screen.type('1\nAnn\n \n2\nBo\n\n');
  expect(screen.text()).toMatch(/❯ no +1 +checking…/);
  await answer(undefined);
  await expect.poll(() => validate.mock.calls.length).toBe(2);
  await answer(undefined);
  await expect
    .poll(() => records)
    .toEqual([
      { no: '1', name: 'Ann', paid: true },
      { no: '2', name: 'Bo', paid: false },
    ]);
  expect(validate.mock.calls).toEqual([['1'], ['2']]);
});

test('Tab does not wait, but submitting does, and goes to the field that is refused', async () => {
  const { screen, validate, answer } = setUp();
  const asked = form([{ name: 'no', validate }, { name: 'name' }], { desktop: screen });
  await screen.type('1\tAnn\n');
  expect(screen.text()).toContain('Ann');
  await answer('unknown');
  expect(screen.text()).toMatch(/❯ no +1 +unknown/);
  await screen.press('ctrl+s', 'escape');
  expect(await asked).toBeUndefined();
});

test('a form does not submit answers that were changed while it waited', async () => {
  const { screen, validate, answer, show } = setUp();
  const onSubmit = vi.fn();
  show(new Form({ fields: [{ name: 'paid', type: 'checkbox' }], validate, onSubmit }));
  await screen.press('enter');
  await screen.click('[ ]');
  await answer(undefined);
  expect(onSubmit).not.toHaveBeenCalled();
  await screen.press('enter');
  await answer(undefined);
  expect(onSubmit.mock.calls).toEqual([[{ paid: true }]]);
});

test('a table stores a cell only once it has passed', async () => {
  const { screen, validate, answer, show } = setUp();
  const rows = [{ no: 'a' }, { no: 'b' }];
  const table = new Table({ rows, columns: [{ key: 'no', width: 9, editable: true, validate }], onEdit: vi.fn() });
  show(table);
  await screen.type('x\n');
  await answer('unknown');
  expect([rows[0].no, screen.text().includes('unknown')]).toEqual(['a', true]);
  await screen.press('y', 'down', 'z', 'enter');
  await answer(undefined);
  await screen.press('escape');
  await answer(undefined);
  expect([rows, table.current, table.onEdit.mock.calls.length]).toEqual([[{ no: 'xy' }, { no: 'b' }], 1, 1]);
});
