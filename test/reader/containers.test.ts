import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { DBFFile } from 'dbffile';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readLines } from '../../src/reader/index.js';
import { browsing } from '../browser/support.js';
import { describeWithNewestNode, NEWEST_NODE } from '../support/newest-node.js';
import { describeWith, MULLION, runMullion } from '../support/programs.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';
import { runs } from '../support/seed.js';
import { OPENPYXL, python, workbook } from '../support/workbooks.js';
import { latin1, numbered, printed } from './support.js';

const PACKERS = ['gzip', 'zstd', 'xz', 'bzip2'];
const TEXT = numbered(60_000, (n) => `line ${n} Köln ${(n * 7919) % 10_007}`);
const pack = (program, input) => execFileSync(program, ['-c', '-1'], { input, maxBuffer: 1 << 26 });

function archive(command, files, name) {
  const cwd = scratchFolder(files);
  execFileSync(command[0], [...command.slice(1), name, ...Object.keys(files)], { cwd });
  return join(cwd, name);
}
const zip = (files) => archive(['zip', '-q'], files, 'all.zip');
const browsed = (path, ...flags) => runMullion(['browse', path, ...flags]);

async function linesOf(input) {
  const lines = [];
  for await (const line of readLines(input)) lines.push(line);
  return lines;
}

/** Damage must give text or one of our errors, and no control code. */
function survivesDamage(bytes, count) {
  const changes = fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
  const property = fc.asyncProperty(changes, fc.nat(bytes.length * 3), async (pairs, length) => {
    const damaged = Buffer.from(bytes);
    for (const [at, value] of pairs) damaged[at] = value;
    const { text } = await printed(Readable.from([damaged.subarray(0, length)])).catch((error) => {
      expect(error.name).toBe('MullionError');
      return { text: '' };
    });
    expect(text).not.toMatch(/[\0-\x09\x0b-\x1f\x7f-\x9f]/);
  });
  return fc.assert(property, runs(count));
}

describeWith(PACKERS, 'a packed file', () => {
  test.each(PACKERS)('of %s reads as its text, from a file, a pipe, or in two streams', async (program) => {
    const packed = pack(program, TEXT);
    expect((await printed(packed)).text).toBe(TEXT);
    const drops = [packed.subarray(0, 1), packed.subarray(1, 5), packed.subarray(5)];
    expect((await printed(Readable.from(drops))).text).toBe(TEXT);
    expect((await printed(Buffer.concat([pack(program, 'one\n'), pack(program, 'two\n')]))).text).toBe('one\ntwo\n');
  });

  test.each(PACKERS)('of %s that is cut shows its start, and says so', (program) => {
    const packed = pack(program, TEXT);
    const { stdout, stderr, status } = browsed(scratchFile(packed.subarray(0, (packed.length * 3) >> 2)));
    expect(stdout.length).toBeGreaterThan(TEXT.length / 3);
    expect(TEXT.startsWith(stdout.slice(0, -3))).toBe(true);
    expect([stderr, status]).toEqual([expect.stringMatching(`${program} data .* cut short`), 2]);
  });

  test.each(PACKERS)('of %s with a changed byte is not taken for whole', (program) => {
    const packed = pack(program, TEXT);
    packed[packed.length >> 1] ^= 0x10;
    expect(browsed(scratchFile(packed))).toMatchObject({ status: 2, stderr: expect.stringMatching('damaged') });
  });

  test.each(PACKERS)('of %s survives any damage', (program) => survivesDamage(pack(program, numbered(200)), 25));

  test('gives its own bytes as hex', async () => {
    expect((await printed(pack('xz', 'one\n'), { format: 'hex' })).text).toMatch(/^00000000 {2}fd 37 7a 58 5a/);
  });

  test('opens on the screen', async () => {
    const { body, screen } = await browsing(pack('zstd', TEXT), { cols: 80 });
    await expect.poll(() => body()[0]).toBe('line 1 Köln 7919');
    expect(screen.lines().join('\n')).toMatch('zstd utf-8');
  });

  describeWithNewestNode("with Node's own zstd decoder", () => {
    test('reads two frames, and tells of a cut', () => {
      const packed = Buffer.concat([pack('zstd', 'one\n'), pack('zstd', TEXT)]);
      const run = (input) =>
        execFileSync(NEWEST_NODE, [MULLION, 'browse'], { input, encoding: 'utf8', maxBuffer: 1 << 26, stdio: 'pipe' });
      expect(run(packed)).toBe(`one\n${TEXT}`);
      expect(() => run(packed.subarray(0, -9))).toThrow('cut short');
    });
  });
});

describeWith(['zip', 'tar', 'gzip'], 'an archive', () => {
  const FILES = {
    'a.txt': 'one\n',
    'b/köln.txt': latin1('Grüße aus Köln, schöne Grüße\r\n'),
    'c.gz': pack('gzip', 'three\n'),
  };
  const ALL = '==> a.txt <==\none\n\n==> b/köln.txt <==\nGrüße aus Köln, schöne Grüße\n\n==> c.gz <==\nthree\n';

  test('prints each member under its name, from a file or a pipe', async () => {
    expect(browsed(zip(FILES)).stdout).toBe(ALL);
    expect(runMullion(['browse'], { input: readFileSync(zip(FILES)) }).stdout).toBe(ALL);
    expect(browsed(archive(['tar', 'czf'], FILES, 'all.tgz')).stdout).toBe(ALL);
    expect(browsed(zip({ 'only.txt': 'one\n' })).stdout).toBe('one\n');
  });

  test('names the member of each line', async () => {
    expect(await linesOf(zip({ a: 'one\n', b: 'two\n' }))).toEqual([
      { text: 'one', line: 1, page: 1, part: 'a' },
      { text: 'two', line: 1, page: 1, part: 'b' },
    ]);
  });

  test('shows its members in turn, among other files', async () => {
    const { screen, body } = await browsing([zip(FILES), scratchFile('last\n')], { title: '', cols: 120 });
    await expect.poll(() => screen.lines()[0]).toMatch('all.zip: a.txt  (1 of 4)');
    await screen.press('}', '}');
    await expect.poll(() => body()[0]).toBe('three');
    await screen.press('}');
    expect(body()[0]).toBe('last');
  });

  test('that is cut shows what is left, and says so', () => {
    const bytes = readFileSync(zip({ a: 'one\n', b: TEXT }));
    const { stdout, stderr, status } = browsed(scratchFile(bytes.subarray(0, bytes.length >> 1)));
    expect([stdout.slice(0, 31), stderr, status]).toEqual([
      '==> a <==\none\n\n==> b <==\nline 1',
      expect.stringMatching('cut short'),
      2,
    ]);
  });

  test('says that a member is encrypted', () => {
    expect(browsed(archive(['zip', '-qP', 'secret'], { a: 'one\n' }, 'a.zip')).stderr).toMatch('is encrypted');
  });

  test('survives any damage', () => survivesDamage(readFileSync(zip(FILES)), 60));
});

test('a DBF file is a table, and one that is cut shows its whole records', async () => {
  const path = join(scratchFolder(), 'parts.dbf');
  const table = await DBFFile.create(path, [
    { name: 'CODE', type: 'C', size: 5 },
    { name: 'SINCE', type: 'D', size: 8 },
    { name: 'PRICE', type: 'N', size: 8, decimalPlaces: 2 },
  ]);
  await table.appendRecords([
    { CODE: '007', SINCE: new Date('2024-02-29'), PRICE: 1.25 },
    { CODE: 'a,"b', SINCE: new Date('1999-12-31'), PRICE: 20.75 },
  ]);
  const lines = ['CODE   SINCE        PRICE', '007    2024-02-29    1.25', 'a,"b   1999-12-31   20.75', ''];
  expect(browsed(path).stdout).toBe(lines.join('\n'));
  const bytes = readFileSync(path);
  expect(runMullion(['browse'], { input: bytes }).stdout).toBe(lines.join('\n'));
  const cut = runMullion(['browse'], { input: bytes.subarray(0, -5) });
  expect([cut.stdout, cut.stderr]).toEqual([
    expect.stringMatching(/007.*1.25\n$/),
    expect.stringMatching('1 of its 2 records'),
  ]);
  await survivesDamage(bytes, 60);
});

describeWith(OPENPYXL, 'a workbook', () => {
  const SALES = `sheet.title = 'Sales'
sheet.append(['Code', 'Day', 'Amount', 'Share'])
sheet.append([7, date(2024, 2, 29), 1234.5, 0.25])
sheet.append(['0012', datetime(2024, 3, 1), 0.1 + 0.2, 1])
sheet['A2'].number_format = '0000'
for row in '23':
  sheet['B' + row].number_format = 'dd/mm/yyyy'
  sheet['C' + row].number_format = '#,##0.00'
  sheet['D' + row].number_format = '0%'`;
  const SHOWN =
    'Code   Day            Amount   Share\n0007   29/02/2024   1,234.50     25%\n0012   01/03/2024       0.30    100%\n';
  const SECOND = "\nbook.create_sheet('Towns').append(['Town'])\nbook['Towns'].append(['Köln'])";

  test('shows values as it does itself, sheet after sheet', () => {
    expect(browsed(workbook(SALES)).stdout).toBe(SHOWN);
    expect(browsed(workbook(SALES + SECOND)).stdout).toBe(`==> Sales <==\n${SHOWN}\n==> Towns <==\nTown\nKöln\n`);
  });

  test('tells of a hidden sheet, and of a formula with no result', () => {
    const { stdout, stderr } = browsed(
      workbook(`${SALES + SECOND}\nbook['Towns'].sheet_state = 'hidden'\nsheet['C4'] = '=SUM(C2:C3)'`),
    );
    expect(stdout).toMatch('=SUM(C2:C3)');
    expect(stderr).toMatch(/hidden sheet Towns is left out[^]*no saved result/);
  });

  test('freezes its header on the screen', async () => {
    const { screen, body } = await browsing([workbook(`${SALES}\nfor n in range(50): sheet.append([n, None, n])`)]);
    await expect.poll(() => body()[1]).toMatch('29/02/2024');
    await screen.press('pagedown');
    expect(body()[0]).toMatch(/^Code │ Day/);
  });

  test('gives a report exact values, by the name of a sheet or of the file', () => {
    const path = workbook(SALES, 'first.xlsx');
    for (const [name, data] of [
      ['Sales', path],
      ['first', join(path, '..')],
    ]) {
      const script = scratchFile(
        `for ${name} ;\nlist records\nCode ; Day ; Amount .\nend\n.items\n@f[1,1]|@f[1,2]|@f[1,3]\n.end\n`,
      );
      const { stdout, stderr } = runMullion(['report', script, '--data', data]);
      expect(stdout + stderr).toBe('0007|2024-02-29|1234.5\n0012|2024-03-01|0.3\n');
    }
  });

  test('survives any damage to its XML', async () => {
    const path = workbook(SALES + SECOND);
    const change = `import sys, zipfile, random, json
for seed in json.loads(sys.argv[2]):
  random.seed(seed)
  with zipfile.ZipFile(sys.argv[1]) as old, zipfile.ZipFile(f'{sys.argv[1]}.{seed}', 'w') as new:
    target = random.choice([name for name in old.namelist() if name.startswith('xl/') and 'theme' not in name])
    for name in old.namelist():
      data = old.read(name)
      for _ in range(3 * (name == target)):
        at = random.randrange(len(data))
        data = data[:at] + random.choice([b'', b'<', b'"', b'9' * 12, b'-', b'&#27;', b'_x001B_', b'&#x110000;']) + data[at + random.randrange(3):]
      new.writestr(name, data)`;
    const seeds = fc.sample(fc.nat(), runs(80));
    python(change, path, JSON.stringify(seeds));
    const outcomes = new Set();
    for (const seed of seeds) {
      const lines = await linesOf(`${path}.${seed}`).catch(
        (error) => (expect(error.name).toBe('MullionError'), undefined),
      );
      outcomes.add(lines !== undefined);
      expect(lines?.map(({ text }) => text).join('') ?? '').not.toMatch(/[\0-\x1f]/);
    }
    expect(outcomes.size).toBe(2);
  });
});

test.each([
  ['a PDF document', '%PDF-1.7\n%\xe2\xe3\xcf\xd3\n\0\x01'],
  ['an SQLite database', 'SQLite format 3\0\x10\0\x01\x01'],
  ['a Parquet table', 'PAR1\x15\x04\x15\0'],
  ['a dBASE II table', '\x02\x01\0\x01\x01\x55\x0b\0NAME\0\0\0\0\0\0\0C\x0a'],
  ['an old Office file', `\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1${'\0'.repeat(600)}`],
])('%s is named', async (name, start) => {
  expect((await printed(latin1(start))).warnings.join()).toMatch(name);
  expect((await printed(latin1(start), { format: 'hex' })).warnings).toEqual([]);
});

test('one missing file among several is reported, and the others open', async () => {
  const folder = scratchFolder({ a: 'one\n', c: 'three\n' });
  const { stdout, stderr, status } = runMullion(['browse', 'a', 'b', 'c'], { cwd: folder });
  expect([stdout, stderr, status]).toEqual([
    'one\nthree\n',
    expect.stringMatching(/^mullion: cannot read b: .*\n$/),
    2,
  ]);
  writeFileSync(join(folder, 'a'), 'first\n');
  const browser = await browsing(
    ['b', 'a', 'c'].map((name) => join(folder, name)),
    { cols: 140 },
  );
  expect([browser.body()[0], browser.status()]).toEqual(['first', expect.stringMatching(/^Cannot read .*b: /)]);
});
