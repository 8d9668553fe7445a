import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { browse } from '../../browser/index.js';
import { ask } from '../../prompt/index.js';
import { testDesktop } from '../../src/testing/index.js';
import { Button, Column, Markdown } from '../../widgets/index.js';
import { scratchFolder } from '../support/scratch.js';
import { runs } from '../support/seed.js';
import { show } from './data-screen.js';
const lines = (screen) => screen.text().split('\n');

const drawn = (text, cols = 24) =>
  show(new Markdown({ text }), 40, cols)
    .text()
    .trimEnd()
    .split('\n')
    .map((line) => line.slice(1));

test('headings, lists, quotes and code', () => {
  expect(
    drawn(
      '# Top\nSome *words* that\nwrap at the edge.\n\n- a long item that has to wrap\n\n  9. b\n\n     c\n  10. d\n\n> e\n>\n> f\n\n```js\nif (a)\n  b;\n```\n<!-- no -->',
    ),
  ).toEqual([
    'Top',
    '══════════════════════',
    '',
    'Some words that wrap',
    'at the edge.',
    '',
    '• a long item that has',
    '  to wrap',
    '',
    '   9. b',
    '',
    '      c',
    '',
    '  10. d',
    '',
    '│ e',
    '│',
    '│ f',
    '',
    'if (a)',
    '  b;',
  ]);
});

test('a table is aligned, and its cells wrap to fit', () => {
  expect(drawn('| Part | Qty |\n|---|--:|\n| 漢字 | 5 |\n| a rather long name | 120 |')).toEqual([
    '┌──────────────┬─────┐',
    '│ Part         │ Qty │',
    '├──────────────┼─────┤',
    '│ 漢字         │   5 │',
    '├──────────────┼─────┤',
    '│ a rather     │ 120 │',
    '│ long name    │     │',
    '└──────────────┴─────┘',
  ]);
});

test('control characters and HTML stay text', () => {
  expect(drawn('a\x1b[31m <file> b<br>c')).toEqual(['a␛[31m <file> b', 'c']);
});

const LONG = `[down](#größe-2) or [none](#gone)\n\n${'filler\n\n'.repeat(9)}## Größe 2\n\n${'more\n\n'.repeat(9)}`;

test('a link to a heading is followed by keys or a click, and there is a way back', async () => {
  const screen = show(new Markdown({ text: LONG }), 4, 40);
  await screen.press('tab', 'enter');
  expect(lines(screen)[0]).toContain('Größe 2');
  screen.resize({ rows: 4, cols: 30 });
  expect(lines(screen)[0]).toContain('Größe 2');
  await screen.press('backspace');
  await screen.click('down');
  expect(lines(screen)[0]).toContain('Größe 2');
  await screen.click('◄ Back');
  await screen.click('none');
  expect(screen.text()).toMatch(/down or none[^]*There is no heading "gone"/);
});

test('a link can be followed before the file has come', async () => {
  const markdown = new Markdown({ file: join(scratchFolder({ 'a.md': LONG }), 'a.md') });
  markdown.follow('#Größe 2');
  await show(markdown, 4, 40).waitFor(/^ Größe 2/);
  expect(markdown.back()).toBe(true);
});

test('Tab leaves after the last link in view', async () => {
  const button = new Button({ label: 'OK' });
  const screen = show(new Column({ children: [new Markdown({ text: `${LONG}[far](#x)` }), button] }), 5, 40);
  await screen.press('tab', 'tab', 'tab');
  expect(button.focused).toBe(true);
});

test('any other link goes to onLink, or is copied; none is opened', async () => {
  const onLink = vi.fn(async () => 'Fetched');
  const screen = show(new Markdown({ text: '[a](page.md)', onLink }), 3, 40);
  await screen.press('tab', 'enter');
  expect([onLink.mock.calls, lines(screen)[0]]).toEqual([[['page.md']], ' Fetched']);
  const plain = show(new Markdown({ text: 'https://example.com/a' }), 3, 40);
  await plain.press('tab', 'enter');
  expect([plain.clipboard, plain.styleAt(0, 1).link]).toEqual(['https://example.com/a', 'https://example.com/a']);
});

test('a selection is copied without its margins', async () => {
  const screen = show(new Markdown({ text: '> - one **two** three four' }), 4, 18);
  await screen.drag('two', { row: 1, col: 16 });
  await screen.press('ctrl+c');
  expect(screen.clipboard).toBe('two three four');
});

test.each([
  ['ask', (desktop, helpFile) => ask('Code', { desktop, helpFile })],
  ['browse', (desktop, helpFile) => browse(import.meta.filename, { desktop, helpFile })],
])('a help file of %s that ends in .md opens at its topic, and its links to files work', async (_, open) => {
  const folder = scratchFolder();
  writeFileSync(
    join(folder, 'help.md'),
    `# First\n\n${'x\n\n'.repeat(30)}## Codes\nSee [more](the%20rest.md) or [lost](lost.md).`,
  );
  writeFileSync(join(folder, 'the rest.md'), Buffer.from('\ufeff**Café**\r\n', 'utf16le'));
  const screen = testDesktop();
  const ended = open(screen, join(folder, 'help.md#codes'));
  await screen.waitFor(/Code|import/);
  await screen.press('f1');
  await screen.waitFor('See more or lost.');
  await screen.press('tab', 'enter');
  await screen.waitFor('│ Café');
  await screen.press('backspace', 'tab', 'enter');
  await screen.waitFor(/cannot read lost.md/);
  await screen.press('escape');
  expect(screen.text()).not.toContain('See more or lost.');
  screen.close();
  await ended;
});

test('any mixture of marks draws at any size, and loses no word', async () => {
  const marks = [
    '# ',
    '- ',
    '1. ',
    '> ',
    '\n',
    '\n\n',
    '  ',
    '**',
    '`W` ',
    '\n```\n',
    '\t',
    '---\n',
    '漢',
    '[W](#x) ',
    'W ',
    '\n\n|W|W|\n|-|-|\n\n',
  ];
  const text = fc.array(fc.constantFrom(...marks), { maxLength: 25, size: 'max' }).map((parts) => parts.join(''));
  await fc.assert(
    fc.asyncProperty(text, fc.nat(12), async (text, cols) => {
      const screen = show(new Markdown({ text }), 3, cols);
      await screen.press('tab', 'enter', 'end', 'shift+up', 'backspace', 'ctrl+a', 'ctrl+insert');
      expect(screen.clipboard.match(/W/g)?.length).toBe(text.match(/W/g)?.length);
      screen.close();
    }),
    runs(100),
  );
});
