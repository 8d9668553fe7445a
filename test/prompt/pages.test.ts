import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { form } from '../../prompt/index.js';
import { testDesktop } from '../../src/testing/index.js';
import { describeWith, ROOT, runMullion } from '../support/programs.js';
import { scratchFile } from '../support/scratch.js';
import { tmuxShell } from '../support/tmux.js';

/** A spec as users have stored it. It is never changed. */
const SPEC = join(ROOT, 'test/prompt/fixtures/form-version-1-pages.json');
const IBAN = 'DE89370400440532013000';

const PAGES = [
  {
    title: 'Who',
    fields: [
      { name: 'name', required: true },
      { name: 'firm', type: 'checkbox' },
      { name: 'vat', required: true, when: { firm: true } },
    ],
  },
  { title: 'Firm', when: 'firm', fields: [{ name: 'staff', mask: '9' }] },
  { title: 'Where', fields: [{ name: 'city' }] },
];
const open = () => testDesktop({ rows: 16, cols: 70, theme: 'monochrome' });

test('Next checks its page, and Back keeps the answers', async () => {
  const desktop = open();
  const answers = form(PAGES, { desktop });
  await desktop.click('Next');
  expect(desktop.text()).toMatch(/Step 1 of 2 {2}Who[^]*an answer is required/);
  await desktop.type('Ann\n\nOslo');
  expect(desktop.text()).toMatch(/Step 2 of 2 {2}Where[^]*OK.*Back.*Cancel/);
  await desktop.click('Back');
  expect(desktop.text()).toMatch(/Step 1 of 2[^]*Ann/);
  await desktop.type('\n NO1');
  expect(desktop.text()).toMatch(/Step 1 of 3[^]*vat/);
  await desktop.type('\nNO1\n12\n\n');
  expect(await answers).toEqual({ name: 'Ann', firm: true, vat: 'NO1', staff: '12', city: 'Oslo' });
});

test('what was typed before a field was hidden is not in the answers', async () => {
  const desktop = open();
  const answers = form(PAGES, { desktop });
  await desktop.type('Ann\n \nNO1\n12');
  await desktop.press('pageup', 'down', 'space', 'pagedown', 'enter');
  expect(await answers).toEqual({ name: 'Ann', firm: false, vat: '', staff: '', city: '' });
});

test("the form's own check turns back to the page of the field that it refuses", async () => {
  const desktop = open();
  const answers = form(PAGES, {
    desktop,
    validate: async ({ name, city }) => name === city && { name: 'not the city' },
  });
  await desktop.type('Oslo\n\nOslo\n');
  await desktop.waitFor(/Step 1 of 2[^]*not the city/);
  await desktop.type('x\n\n\n');
  expect(await answers).toMatchObject({ name: 'Oslox', city: 'Oslo' });
});

test.each([
  ['web-1\ndhcp\nno\n1\n', { host: 'web-1', net: 'dhcp', ip: '', alerts: false, mail: '', months: '1', iban: '' }],
  [
    `db\nstatic\n::1\nyes\na@example.com\n12\n${IBAN}\n`,
    { host: 'db', net: 'static', ip: '::1', alerts: true, mail: 'a@example.com', months: '12', iban: IBAN },
  ],
])('a version 1 spec with pages takes a line for each field that applies: %j', (input, answers) => {
  expect(runMullion(['form', SPEC], { input })).toMatchObject({ stdout: `${JSON.stringify(answers)}\n`, status: 0 });
});

const A = { name: 'a', choices: ['yes', 'no'] };

test.each([
  [{ pages: [] }, '"pages" must be a list'],
  [{ pages: [{ fields: [A] }], fields: [A] }, 'not both'],
  [{ pages: [{ fields: [A], titel: 'x' }] }, 'page 1: a page has no "titel"; did you mean title?'],
  [{ pages: [{ fields: [A] }, { fields: [A] }] }, 'page 2: field 1 (a): another field has that name'],
  [[{ name: 'b', when: 'a' }, A], '"when" names "a", which is no earlier field'],
  [[A, { name: 'b', when: { a: 'yse' } }], '"yse" is not a choice of "a"; did you mean yes?'],
  [[A, { name: 'b', when: { a: true } }], '"a" must be text'],
  [[{ name: 'a', pattern: '(' }], 'field 1 (a): the pattern ( is not'],
])('refuses the spec %j', (spec, reason) => {
  const { status, stderr } = runMullion(['form', scratchFile(JSON.stringify(spec))], { input: '' });
  expect([status, stderr]).toEqual([2, expect.stringContaining(reason)]);
});

describeWith(['tmux'], 'in a terminal', () => {
  const files = { 'f.json': readFileSync(SPEC) };

  test('a suggestion completes, and the summary has the fields that were asked', async () => {
    const shell = await tmuxShell({ files });
    shell.run('mullion form f.json');
    await shell.shows('Step 1 of 2  Machine');
    shell.type('w\t\r\r\r');
    await shell.shows('Step 2 of 2  Billing');
    shell.press('Enter');
    await shell.shows(
      '✓ Host         web-1\n✓ Network      dhcp\n✓ Send alerts  No\n✓ Months       1\n{"host":"web-1"',
    );
  });

  test('line by line, < goes back', async () => {
    const shell = await tmuxShell({ files });
    shell.run('mullion form f.json --plain --format sh');
    await shell.shows('Host (such as web-1, db-1):');
    shell.type('a\r\r\r<\ry\rb@example.com\r\r');
    await shell.shows("net='dhcp'\nip=''\nalerts='true'\nmail='b@example.com'\nmonths='1'");
  });
});
