import { describe, expect, test } from 'vitest';
import { ask, form } from '../../prompt/index.js';
import { testDesktop } from '../../src/testing/index.js';
import { Form, Input, Table } from '../../widgets/index.js';

const inWindow = (desktop, content) => desktop.createWindow({ content, width: 80, height: 10 });

/** Each opens a field whose check is `validate`, and calls `accept` when an answer has passed. */
const HOOKS = {
  ask: (desktop, validate, accept) => ask('Name', { desktop, validate }).then(accept),
  "a form's field": (desktop, validate, accept) => form([{ name: 'a', validate }], { desktop }).then(accept),
  'a form': (desktop, validate, accept) => form([{ name: 'a' }], { desktop, validate }).then(accept),
  Input: (desktop, validate, onSubmit) => inWindow(desktop, new Input({ validate, onSubmit })),
  Form: (desktop, validate, onSubmit) => inWindow(desktop, new Form({ fields: [{ name: 'a' }], validate, onSubmit })),
  'a Form, by name': (desktop, validate, onSubmit) =>
    inWindow(desktop, new Form({ fields: [{ name: 'a' }], validate: async () => ({ a: await validate() }), onSubmit })),
  "a table's cell": (desktop, validate, onEdit) =>
    inWindow(
      desktop,
      new Table({ columns: [{ key: 'a', width: 40, editable: true, validate }], rows: [{ a: '' }], onEdit }),
    ).content.edit(),
};

async function outcome(open, validate) {
  const desktop = testDesktop();
  let accepted = false;
  void open(desktop, validate, () => (accepted = true));
  await desktop.type('x\n');
  await desktop.advance(0);
  return accepted || (desktop.activeWindow.content.error ?? desktop.text());
}

describe.each(Object.entries(HOOKS))('validate in %s', (_, open) => {
  test.each([true, false, undefined, null, ''])('%j passes', async (verdict) => {
    expect([await outcome(open, () => verdict), await outcome(open, async () => verdict)]).toEqual([true, true]);
  });

  test.each([
    ['taken', 'taken'],
    [new Error('taken'), 'taken'],
    [new Error(), 'this answer is'],
    [{ message: 'taken' }, 'taken'],
  ])('%s refuses', async (verdict, reason) => {
    expect(await outcome(open, () => verdict)).toMatch(reason);
    expect(await outcome(open, async () => verdict)).toMatch(reason);
  });
});
