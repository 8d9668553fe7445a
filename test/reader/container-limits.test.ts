// A small file that would unpack to a huge one is refused, by a process whose memory, time and disk are capped.
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { describeWith, MULLION } from '../support/programs.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';
import { OPENPYXL, python, workbook } from '../support/workbooks.js';

/** 400 MiB of memory, 20 seconds of the processor, and 64 MiB in any file. */
const CAPS = 'ulimit -d 409600 -t 20 -f 65536';

function printCapped(path) {
  const args = ['-c', `${CAPS} && exec "$@"`, 'bash', process.execPath, MULLION, 'browse', path];
  const { status, stdout, stderr } = spawnSync('bash', args, { encoding: 'utf8', detached: true });
  return [status, stderr || stdout];
}

const refusal = (reason) => [2, expect.stringMatching(new RegExp(`^mullion.*${reason}.*\\n$`))];

/** A workbook whose sheet has these rows, which are a Python expression. `claim` is the size that the zip lists for it. */
function workbookWith(rows, claim = 0) {
  const path = join(scratchFolder(), 'large.xlsx');
  const code = `import sys, zipfile
with zipfile.ZipFile(sys.argv[1]) as old, zipfile.ZipFile(sys.argv[2], 'w', zipfile.ZIP_DEFLATED, compresslevel=1) as new:
  sheet = 'xl/worksheets/sheet1.xml'
  for name in old.namelist():
    new.writestr(name, '<worksheet><sheetData>' + ${rows} + '</sheetData></worksheet>' if name == sheet else old.read(name))
  if ${claim}: new.getinfo(sheet).file_size = ${claim}`;
  python(code, workbook("sheet.append(['Name'])"), path);
  return path;
}

describeWith(['bash', 'zstd', 'xz', ...OPENPYXL], 'under caps on memory and time', () => {
  const nested = (depth) => (depth === 0 ? 'inside\n' : gzipSync(nested(depth - 1)));
  const packed = (program, ...args) => scratchFile(execFileSync(program, args, { input: 'inside\n' }), 'packed');

  test('containers nest 8 deep, and no deeper', () => {
    expect(printCapped(scratchFile(nested(8)))).toEqual([0, 'inside\n']);
    expect(printCapped(scratchFile(nested(9)))).toEqual(refusal('more than 8 deep'));
  });

  test('a zstd window may have 128 MiB, and no more', () => {
    expect(printCapped(packed('zstd', '--long=27'))).toEqual([0, 'inside\n']);
    expect(printCapped(packed('zstd', '--long=28'))).toEqual(refusal('over 128 MiB'));
  });

  test('an xz dictionary may have 64 MiB, and no more', () => {
    expect(printCapped(packed('xz', '--lzma2=preset=0,dict=64MiB'))).toEqual([0, 'inside\n']);
    expect(printCapped(packed('xz', '--lzma2=preset=0,dict=96MiB'))).toEqual(refusal('xz -d'));
  });

  test.each([
    ['XML of over 4 GiB', ["''", 5 * 2 ** 30], 'more than 4 GiB'],
    ['a value of 100 MiB', [`'<row><c t="str"><v>' + 'x' * (100 << 20) + '</v></c></row>'`], 'more than 16 MiB'],
    ['a row far below the last', [`'<row r="4000000000"><c><v>1</v></c></row>'`], 'no row 4000000000'],
    ['a cell far right of the last', [`'<row><c r="ZZZZZZ1"><v>1</v></c></row>'`], 'no cell ZZZZZZ1'],
    [
      'a value of 400 MiB in many pieces',
      [`'<row><c t="inlineStr"><is>' + ('<r><t>' + 'x' * (1 << 20) + '</t></r>') * 400 + '</is></c></row>'`],
      'more than 16 MiB',
    ],
    [
      'a row of 400 MiB',
      [`'<row>' + ('<c t="str"><v>' + 'x' * (1 << 20) + '</v></c>') * 400 + '</row>'`],
      'more than 16 MiB',
    ],
  ])('a workbook with %s is refused', (_, shape, reason) => {
    expect(printCapped(workbookWith(...shape))).toEqual(refusal(reason));
  });
});
