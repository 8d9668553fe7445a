import { describe, expect, test } from 'vitest';
import { markup, numbered, printed } from '../reader/support.js';
import { emulatedDesktop } from '../support/emulator.js';
import { runMullion } from '../support/programs.js';
import { scratchFile } from '../support/scratch.js';
import { browse } from '../../browser/index.js';
import { browsing } from './support.js';

const linesOf = async (text, name) =>
  (await printed(text, {}, name)).text
    .trimEnd()
    .split('\n')
    .map((line) => line.trimEnd());

describe('a table', () => {
  test('whose rows start with a tab has its values under their headings', async () => {
    expect(await linesOf('Stock list\n\n\tMaterial number\tQty\n\n\tA-1\t2\n\tB-2\t16\n\tC-3\t9\n')).toEqual([
      'Stock list',
      '',
      '    Material number   Qty',
      '',
      '    A-1                 2',
      '    B-2                16',
      '    C-3                 9',
    ]);
  });

  test('may end each row with its delimiter', async () => {
    expect((await linesOf('id|site|text|\n1|A|a  b|\n2|B|a  b|\n3|C|a  b|\n')).slice(0, 2)).toEqual([
      'id   site   text',
      ' 1   A      a  b',
    ]);
  });

  test('may have colours in a cell', () => {
    expect(markup('name,state,n\nweb,\x1b[31mdown\x1b[0m,1\ndb,up,2\nmail,up,3\n')[1]).toMatch(
      /^web {4}<fg=\w+>down<\/> {4}1$/,
    );
  });

  test.each([
    ['of two rows', ',Sales,,Costs,\nTown,2023,2024,2023,2024\n', [/Sales/, /^Town/]],
    ['below titles and sections', 'ACME\nYear end\n\nSection A\nNorth\nDraft\n\nTown,A,B,C,D\n', [/^Town/]],
  ])('has its header %s frozen', async (_, header, frozen) => {
    const { screen, body } = await browsing(header + numbered(60, (n) => `Town ${n},${n}.5,2.5,3.5,4.5`), { rows: 14 });
    await screen.press('pagedown', 'pagedown');
    expect(body().slice(0, frozen.length)).toEqual(frozen.map((pattern) => expect.stringMatching(pattern)));
  });

  const MEMO = `Card payment ${'to a shop '.repeat(7)}in Trier`;
  const BANK = `Date,Memo,Amount\n2024-01-02,${MEMO},-12.50\n2024-01-03,Rent,-800.00\n2024-01-04,Pay,2000.00\n`;

  test('keeps its columns on screen by cutting a wide value, which search and a pipe have whole', async () => {
    const { screen, body } = await browsing(BANK, { cols: 80 });
    expect(body()[1]).toMatch(/… │ {2}-12.50$/);
    expect(body()[1].length).toBe(body()[2].length);
    await screen.type('/Trier\r');
    expect(body().join('\n')).toMatch(/….*in Trier │ {2}-12.50/);
    expect((await printed(BANK)).text).toMatch(MEMO);
  });

  test('shows its top row as a record', async () => {
    const { screen } = await browsing(BANK, { cols: 120 });
    await screen.press('v');
    expect(screen.lines().join('\n')).toMatch(new RegExp(`Date +2024-01-02.*\n.*Memo +${MEMO}.*\n.*Amount +-12.50`));
    await screen.press('right');
    expect(screen.lines().join('\n')).toMatch(/Memo +Rent/);
  });

  test.each([
    ['# sold\n5\n7', '"# sold"', '5\n7\n'],
    ['Name\nSmith, Al\nJones, Bo', 'Name', 'Smith, Al\nJones, Bo\n'],
  ])('of one column keeps its header in a report: %j', (text, field, expected) => {
    const script = scratchFile(`for t ;\nlist records\n${field} .\nend\n.items\n@f[1,1]\n.end\n`);
    const { stdout, stderr } = runMullion(['report', script, '--data', scratchFile(text, 't.csv')]);
    expect(stdout + stderr).toBe(expected);
  });
});

describe('text', () => {
  test('of a coloured diff of CRLF files is single-spaced', async () => {
    expect(await linesOf('\x1b[32m+one\x1b[m\x1b[41m\r\x1b[m\n+two\n')).toEqual(['+one', '+two']);
  });

  test('has its background carried to the edge by ESC[K', async () => {
    const { screen } = await browsing('\x1b[41mred\x1b[K\x1b[m\nplain\n');
    expect(screen.styleAt(1, 50).bg).toBe(screen.styleAt(1, 0).bg);
    expect(screen.styleAt(2, 50).bg).not.toBe(screen.styleAt(1, 0).bg);
  });

  test('keeps a link, in codes of our own', async () => {
    const { desktop, play } = emulatedDesktop({ env: { TERM: 'xterm-256color' } });
    void browse(scratchFile('see \x1b]8;id=7;https://example.com/a\x07here\x1b]8;;\x07 now\n'), { desktop }).catch(
      () => {},
    );
    const sent = await play();
    expect(sent).toMatch(/\x1b\]8;[^;]*;https:\/\/example.com\/a\x1b\\(\x1b\[[\d;]*m)?here\x1b\]8;;/);
    expect(sent).not.toMatch('id=7');
  });

  test('of 80 columns is whole on 80, and trailing spaces bring no scroll bar', async () => {
    const line = `${'word '.repeat(15)}last!`;
    const { screen } = await browsing(
      numbered(50, () => line + ' '.repeat(52)),
      { cols: 80 },
    );
    expect(screen.lines().slice(1, -1)).toEqual(Array(8).fill(line));
  });
});
