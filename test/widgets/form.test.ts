import { expect, test, vi } from 'vitest';
import { testDesktop } from '../../src/testing/index.js';
import { Form } from '../../widgets/index.js';

const FIELDS = [
  { name: 'name', label: '&Name', mask: 'x', length: 8, required: true },
  { name: 'due', label: '期日', mask: 'date:dd/mm/yy', hint: 'if known' },
  { name: 'ship', label: 'Ship', choices: ['Air', { value: 's', label: 'Sea' }] },
  { name: 'paid', label: '&Paid', type: 'checkbox' },
];

function show(options, { rows = 6, cols = 42, ...place } = {}) {
  const screen = testDesktop({ rows, cols, theme: 'monochrome' });
  const onSubmit = vi.fn();
  const form = new Form({ fields: FIELDS, onSubmit, ...options });
  screen.createWindow({ row: 0, col: 0, width: cols, height: rows, frame: 'none', content: form, ...place });
  return { screen, form, onSubmit, lines: () => screen.text().split('\n') };
}

test('is filled in by keyboard, and Enter in the last field submits', async () => {
  const { screen, lines, onSubmit } = show({ onCancel() {} });
  await screen.type('ann\n1/2/24\ns\n ');
  expect(lines()).toEqual([
    '  Name  Ann_____',
    '  期日  01/02/24   if known',
    '  Ship  Sea     ▾',
    '❯ Paid  [✓]',
    '',
    '        [  OK  ]  [ Cancel ]',
  ]);
  await screen.press('enter');
  expect(onSubmit.mock.calls).toEqual([[{ name: 'Ann', due: '2024-02-01', ship: 's', paid: true }]]);
});

test('is filled in by mouse, and shows each error beside its field', async () => {
  const { screen, lines, onSubmit } = show();
  await screen.click('期日');
  await screen.type('1');
  await screen.click('[ ]');
  await screen.click('OK');
  expect(lines().slice(0, 4)).toEqual([
    '❯ Name  ________   an answer is required',
    '  期日  1d/mm/yy   the month is missing',
    '  Ship  Air     ▾',
    '  Paid  [✓]',
  ]);
  expect(onSubmit).not.toHaveBeenCalled();
});

test('Tab passes a blank field without complaint, and Enter does not', async () => {
  const { screen, lines } = show();
  await screen.press('tab', 'shift+tab');
  expect(lines()[0]).toBe('❯ Name  ________');
  await screen.press('enter');
  expect(lines()[0]).toBe('❯ Name  ________   an answer is required');
});

test('an error goes under its field where there is no room beside it', async () => {
  const { screen, lines } = show({ fields: FIELDS.slice(0, 1) }, { cols: 20 });
  await screen.press('ctrl+s');
  expect(lines().slice(0, 3)).toEqual(['❯ Name  ________', '        an answer is', '        required']);
});

test('checks the rules between fields last', async () => {
  const validate = ({ paid, due }) => (!paid && !due ? { due: 'needed until paid' } : undefined);
  const { screen, lines, form } = show({ validate, values: { name: 'Bo' } });
  expect(await form.submit()).toBeUndefined();
  expect(lines()[1]).toBe('❯ 期日  dd/mm/yy▾  needed until paid');
  await screen.press('alt+p', 'space');
  expect(await form.submit()).toEqual({ name: 'Bo', due: '', ship: 'Air', paid: true });
});

test('a required box must be ticked, and a required choice made', async () => {
  const fields = [
    { name: 'ok', type: 'checkbox', required: true },
    { name: 'by', type: 'radio', choices: ['Air', 'Sea'], required: true },
  ];
  const { screen, lines, onSubmit } = show({ fields }, { cols: 50 });
  await screen.press('ctrl+s');
  expect(lines().slice(0, 3)).toEqual([
    '❯ ok  [ ]               this has to be ticked',
    '',
    '  by  ( ) Air  ( ) Sea  a choice is required',
  ]);
  await screen.press('space', 'down', 'right', 'enter');
  expect(onSubmit.mock.calls).toEqual([[{ ok: true, by: 'Air' }]]);
});

test('a tall form follows the focus, and the wheel scrolls it', async () => {
  const fields = Array.from({ length: 30 }, (_, i) => ({ name: `f${i}`, default: `v${i}`, width: 4 }));
  const { screen, lines } = show({ fields }, { rows: 5, cols: 18 });
  await screen.press(...Array(9).fill('tab'));
  expect(lines()).toEqual(['  f7   v7        │', '  f8   v8        █', '❯ f9   v9        │', '', '       [  OK  ]']);
  await screen.wheel('f8', 1);
  expect(lines()[0]).toMatch('f10');
  await screen.press('left');
  expect(lines()[0]).toMatch('❯ f9');
  await screen.press('pagedown');
  expect(lines()[2]).toMatch('❯ f12');
});

test('partly off the screen, and at zero size', async () => {
  expect(show({}, { rows: 2, cols: 10, row: -1, col: -3, width: 42, height: 6 }).lines()).toEqual([
    ' 日  dd/mm',
    'hip  Air',
  ]);
  const { screen, onSubmit } = show({}, { width: 0, height: 0 });
  await screen.type('a\n\n\n\n');
  expect(onSubmit).toHaveBeenCalledOnce();
});

test.each([
  [[], 'a form needs a list of one or more fields'],
  [['city'], 'field 1: it must be an object'],
  [[{ label: 'City' }], 'field 1: it needs a name'],
  [[{ name: 'a' }, { name: 'a' }], 'field 2 (a): another field has that name'],
  [[{ name: 'a', requried: true }], 'a text field has no "requried"; did you mean required?'],
  [[{ name: 'a', required: 'yes' }], '"required" must be true or false'],
  [[{ name: 'a', type: 'date' }], '"date" is not a type; use text, checkbox, choice, radio'],
  [[{ name: 'a', type: 'radio' }], 'it needs choices'],
  [[{ name: 'a', choices: [] }], '"choices" must be a list of one or more'],
  [[{ name: 'a', choices: ['Air'], default: 'air' }], 'is not one of its choices; did you mean Air?'],
  [[{ name: 'a', mask: 'DD/MM/YYYY' }], 'date:dd/mm/yyyy'],
])('refuses the fields %j', (fields, reason) => {
  expect(() => new Form({ fields })).toThrow(reason);
});

test('Esc cancels it in any window', async () => {
  const onCancel = vi.fn();
  await show({ onCancel }).screen.press('escape');
  expect(onCancel).toHaveBeenCalledOnce();
});

test('reset brings back the defaults and the first field, with no error', async () => {
  const { screen, form, lines } = show({ values: { name: 'Bo', ship: 's', paid: true } });
  await screen.type('\t9');
  form.reset();
  expect(form.values).toEqual({ name: '', due: '', ship: 'Air', paid: false });
  expect(lines().slice(0, 2)).toEqual(['❯ Name  ________', '  期日  dd/mm/yy   if known']);
});

test('a hotkey wins over the word keys of a field', async () => {
  const fields = [
    { name: 'who', default: 'Ann Lee' },
    { name: 'due', label: '&Due' },
  ];
  const { screen, form } = show({ fields });
  await screen.press('alt+b', 'M', 'alt+d', '1');
  expect(form.values).toEqual({ who: 'Ann MLee', due: '1' });
});

test.each(['', ' '])('typing goes to the choice that starts so, after %j', async (opening) => {
  const { screen, form } = show({ fields: [{ name: 'at', choices: ['Maine', 'Nevada', 'New Jersey', 'New York'] }] });
  await screen.type(`${opening}new y\n`);
  expect(form.values).toEqual({ at: 'New York' });
});

test('a record is not submitted again while it is being saved, but the next one is', async () => {
  const onSubmit = vi.fn(() => new Promise(() => {}));
  const { screen } = show({ fields: [{ name: 'n' }], onSubmit });
  await screen.type('1\n\n2\n');
  expect(onSubmit.mock.calls).toEqual([[{ n: '1' }], [{ n: '12' }]]);
});

test('a record from a database loads, and a value that is no choice is refused rather than dropped', async () => {
  const { screen, form, onSubmit } = show({ values: { name: 'Ann', due: null, ship: 'Rail', paid: 1 } }, { cols: 60 });
  await screen.press('ctrl+s');
  expect(screen.text()).toMatch('"Rail" is not one of the choices');
  await screen.press('a', 'ctrl+s');
  expect(onSubmit.mock.calls).toEqual([[{ name: 'Ann', due: '', ship: 'Air', paid: true }]]);
  expect(() => form.field('shop')).toThrow('did you mean ship?');
});

test("Enter goes to a field that the last one's check has enabled", async () => {
  const validate = (code) => void (form.field('name').disabled = code !== 'new');
  const { screen, form, onSubmit } = show({
    fields: [
      { name: 'code', validate },
      { name: 'name', disabled: true },
    ],
  });
  await screen.type('new\nSmith\n');
  expect(onSubmit.mock.calls).toEqual([[{ code: 'new', name: 'Smith' }]]);
});

test('a program changes its fields while it is shown', async () => {
  const fields = [
    { name: 'id', default: '7', disabled: true },
    { name: 'country', choices: ['US', 'CA'] },
    { name: 'region', choices: ['Ohio'] },
    { name: 'zip', required: true },
  ];
  const { screen, form, onSubmit } = show({ fields });
  form.onChange = () => {
    form.field('region').choices = ['Yukon', 'Quebec'];
    form.field('zip').disabled = true;
  };
  await screen.type('c\nq\n');
  expect(onSubmit.mock.calls).toEqual([[{ id: '7', country: 'CA', region: 'Quebec', zip: '' }]]);
  form.field('country').error = 'sold out';
  form.field('country').focus();
  expect(screen.text()).toMatch(/❯ country +CA +▾[\s█]+sold out/);
});
