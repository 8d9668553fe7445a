import { PassThrough } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { FORMATS } from '../../src/reader/layout.js';
import { encoded, latin1, numbered } from '../reader/support.js';
import { browsing } from './support.js';

const SHELVES = numbered(
  60,
  (n) => ({ 3: 'a Desk and a desk', 30: `far ${' '.repeat(100)}DESK`, 50: 'desk 50' })[n] ?? `line ${n}`,
);

test('matches are highlighted, counted, and visited in turn, two on one line too', async () => {
  const { screen, painted, status, body } = await browsing(SHELVES, { headingCols: 4, headingRows: 1 });
  await screen.type('/desk\r');
  expect([painted('currentMatch'), painted('match'), status()]).toEqual([
    ['Desk'],
    ['desk'],
    expect.stringContaining('4 matches'),
  ]);
  await screen.type('n');
  expect([painted('currentMatch'), painted('match')]).toEqual([['desk'], ['Desk']]);
  await screen.type('N');
  expect([painted('currentMatch'), body()[1]]).toEqual([['DESK'], expect.stringMatching(/^far +DESK$/)]);
  await screen.type('p');
  expect([painted('currentMatch'), body()[1]]).toEqual([['desk'], 'a Desk and a desk']);
});

test.each([
  ['/DESK\r', 'DESK'],
  ['sdesk\r\r', 'desk'],
  ['SDESK\rU\r', 'Desk'],
  ['>?desk\r', 'desk'],
  ['g40\rsdesk\rub\r', 'DESK'],
  ['g40\rsdesk\rug\r', 'Desk'],
  ['sde.k \\d+\rr\r', 'desk 50'],
  ['sdesk\rz\r\x15u\r', 'Desk'],
])('%j finds %s', async (keys, found) => {
  const { screen, painted } = await browsing(SHELVES);
  await screen.type(keys);
  expect(painted('currentMatch')).toEqual([found]);
});

test.each([
  ['/sofa\r', 'Not found below: sofa'],
  ['s(desk\rr\r', 'Bad regular expression: Unterminated group'],
  ['n', 'Nothing has been searched for'],
])('%j says "%s" and stays in place', async (keys, message) => {
  const { screen, status, body } = await browsing(SHELVES);
  await screen.type(`g20\r${keys}`);
  expect([body()[0], status()]).toEqual(['line 20', expect.stringContaining(message)]);
});

test.each([
  ['overstrike', 'x T\bTo\bot\bta\bal\bl', 'total', 'Total'],
  ['colours', 'x To\x1b[1mtal', 'total', 'Total'],
  ['printer codes', latin1('\x1b@x To\x1bEtal\x1bF\r\n'), 'total', 'Total'],
  ['a national set', latin1('\x1b@\x1bR\x02x\r\nGr|~e\r\n'), 'grösse', 'Größe'],
  ['an overprint', '1HEAD\n x To\n+    tal\n', 'total', 'Total'],
  ['quotes', 'a,b\n1,"say ""hi"""\n', 'say "hi"', 'say "hi"'],
  ['a tab', 'a\tb\nc', 'a       b', 'a       b'],
  ['EBCDIC', encoded('The grand Total of it all\n', 'cp037'), 'total', 'Total'],
  ['UTF-16', encoded('\ufeffИтого ОТЧЁТ\n', 'utf-16be'), 'отчёт', 'ОТЧЁТ'],
  ['a symbol set of the line before', latin1('\x1bE\x1b(10Ua\r\nb\r\nc\x1b(1G\r\nf}r\r\n'), 'für', 'für'],
  ['a final sigma', 'ΟΔΟΣ', 'οδος', 'ΟΔΟΣ'],
  ['a sharp s', 'Straße', 'strasse', 'Straße'],
  ['the cut in a long line', `${'x'.repeat(65_534)}Total${'y'.repeat(9000)}\n`, 'total', 'To'],
])('text is found through %s', async (_, content, text, found) => {
  const { screen, painted } = await browsing(content);
  await screen.type(`/${text}\r`);
  expect(painted('currentMatch')).toEqual([found]);
});

test('a column is found by its frozen name, and pans into view', async () => {
  const table = `${'name'.padEnd(45, 'x')},${'town'.padEnd(45, 'x')},country\n${numbered(30, (n) => `a,b,${n}`)}`;
  const { screen, painted, status } = await browsing(table, { name: 'places.csv', cols: 80 });
  await screen.type('g20\r/country\r');
  expect([painted('currentMatch'), status()]).toEqual([['country'], expect.stringContaining('line 20 of')]);
  await screen.type('n');
  expect(status()).toContain('Not found below: country');
});

test('an accent is found whether it is part of its letter or follows it', async () => {
  const { screen, status } = await browsing('école\ne\u0301cole\necole\n', { cols: 80 });
  await screen.type('/école\r');
  await expect.poll(status).toContain('2 matches');
});

test('a title is found as it is shown', async () => {
  const { screen, painted } = await browsing(`LEDGER      PAGE   1\n${numbered(30)}`, { titleRows: 1 });
  await screen.type('/ledger page 1\r');
  expect(painted('currentMatch')).toEqual(['LEDGER PAGE 1']);
});

test('the option f makes a filter of an expression', async () => {
  const { screen, body } = await browsing(numbered(30));
  await screen.type('s (7|2[45])$\rrf\r');
  expect(body().filter(Boolean)).toEqual(['line 7', 'line 24', 'line 25']);
});

test('a filter shows the matching lines under the headings, and can be lifted', async () => {
  const { screen, body, status, painted } = await browsing(`Head\n${numbered(100)}`, {
    headingRows: 1,
    lineNumbers: true,
    cols: 80,
  });
  await screen.type('&7\r');
  expect(body().slice(0, 3)).toEqual(['     Head', '   8 line 7', '  18 line 17']);
  expect(status()).toContain('&7: 19 lines');
  await screen.type('/line 8\r');
  await expect.poll(() => painted('currentMatch')).toEqual(['line 8']);
  await screen.type('&\r');
  expect(body().slice(1, 3)).toEqual(['  88 line 87', '  89 line 88']);
});

describe('in a file that takes a worker', () => {
  const large = `${numbered(800_000)}${'a'.repeat(60)}!\nthe end\n`;

  test('a line far on is found, gone to, counted and filtered', async () => {
    const { screen, body } = await browsing(large, { search: 'THE', cols: 80 });
    await screen.waitFor('Not found');
    await screen.type('g654321\r');
    await expect.poll(() => body()[0]).toBe('line 654321');
    await screen.type('/99999\rn');
    await screen.waitFor(/line 799999[^]*8 matches/);
    await screen.type('?line 5\r');
    await screen.waitFor('line 599999');
    await screen.type('&00000\r');
    await screen.waitFor('&00000: 8 lines');
  });

  test.each([
    ['/99999\r', 'line 699999', 8],
    ['/line 50000\r', 'Not found', 11],
  ])('%j from far on counts the matches before, where it began and after', async (keys, shown, count) => {
    const { screen } = await browsing(large, { line: 600_001, cols: 100 });
    await screen.waitFor('line 600001 of');
    await screen.type(keys);
    await screen.waitFor(shown);
    await expect.poll(() => screen.text()).toContain(` ${count} matches`);
  });

  test('Esc stops an expression that would never end, and searching works again', async () => {
    const { screen, status, painted } = await browsing(large);
    await screen.type('>s(a+)+$\rr\r');
    expect(status()).toMatch(/Searching \d+%, Esc cancels/);
    await screen.press('escape');
    expect(status()).toContain('Cancelled');
    await screen.type('</the end\r');
    await expect.poll(() => painted('currentMatch')).toEqual(['the end']);
  });
});

test('a search waits for the rest of a stream', async () => {
  const stream = new PassThrough();
  const { screen, painted } = await browsing(stream, { search: 'total' });
  stream.write(`${numbered(20_000)}To`);
  await screen.waitFor('Searching');
  stream.end('tal\n');
  await expect.poll(() => painted('currentMatch')).toEqual(['Total']);
});

test.each(FORMATS)('a search of an empty file read as %s says that it found nothing', async (format) => {
  const { screen, status } = await browsing('', { format });
  for (const key of '/?') {
    await screen.type(`${key}desk\r`);
    expect(status()).toMatch(/^Not found.*: desk/);
  }
});

test('an expression finds the start of each row of a long line, as it is highlighted there', async () => {
  const { screen, status } = await browsing(`${'short\n'.repeat(10_000)}${'a'.repeat(2 ** 17 - 60_000)}7 more\n`);
  await screen.type('s^\\d\rr\r');
  await expect.poll(status).toMatch(/1 match/);
});
