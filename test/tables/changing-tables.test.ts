import { appendFileSync, renameSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../support/scratch.js';
import { dbf, failure, listing, withWarnings } from '../report/fixtures.js';

const COUNT = 40_000;
const SCRIPT = listing(['V : sum'], { trailer: '@f[1,1 sum]' });
const times = (count, item) => Array(count).fill(item);
const TABLES = {
  't.csv': (value, count) => `V\n${`${value}\n`.repeat(count)}`,
  't.jsonl': (value, count) => `{"V":${value}}\n`.repeat(count),
  't.json': (value, count) => JSON.stringify(times(count, { V: value })),
  't.dbf': (value, count) => dbf([['V', 'N', 5]], times(count, [String(value)])),
};

/** The last line and the warnings of a report during which `change` is done to the file `name`. */
async function disturbed(files, name, change, script = SCRIPT) {
  const data = scratchFolder(files);
  // A file system's clock may not tick between two writes.
  utimesSync(join(data, name), 1, 1);
  let isDone = false;
  const onProgress = () => {
    if (!isDone) change(join(data, name));
    isDone = true;
  };
  const [lines, warnings] = await withWarnings(script, { data, onProgress });
  return [lines.at(-1), warnings];
}

describe.each(Object.entries(TABLES))('%s', (name, make) => {
  const files = { [name]: make(100, COUNT) };

  test.each([
    ['cut short', (path) => truncateSync(path, 70_002), 'was cut short'],
    ['written over', (path) => writeFileSync(path, make(200, COUNT)), 'changed'],
    ['written over with more', (path) => writeFileSync(path, make(200, COUNT + 1)), 'changed'],
  ])('is refused when it is %s during a run', async (_, change, message) => {
    expect(await failure(disturbed(files, name, change))).toMatch(
      new RegExp(`^TABLE_BUSY: .*${name} ${message} while it was read`),
    );
  });

  test('is read as it was when another file takes its name', async () => {
    const replace = (path) => {
      writeFileSync(`${path}.new`, make(200, 1));
      renameSync(`${path}.new`, path);
    };
    expect(await disturbed(files, name, replace)).toEqual(['4000000', []]);
  });
});

test('a file that grows is read to its end, with a warning', async () => {
  const files = { 't.csv': TABLES['t.csv'](100, COUNT) };
  expect(await disturbed(files, 't.csv', (path) => appendFileSync(path, '7\n'))).toEqual([
    '4000007',
    [expect.stringContaining('t.csv grew while it was read')],
  ]);
});

test('a memo file that is cut short during a run is refused', async () => {
  const files = {
    't.dbf': dbf([['V', 'M', 10]], times(2000, ['1']), { version: 0x83 }),
    't.dbt': `${'\0'.repeat(512)}100\x1a\x1a`,
  };
  expect(await failure(disturbed(files, 't.dbt', (path) => truncateSync(path, 512)))).toMatch(
    /^TABLE_BUSY: .*t.dbt was cut short/,
  );
});
