import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { describeWithNewestNode, NEWEST_NODE } from '../support/newest-node.js';
import { describeWith } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { listing } from '../report/fixtures.js';

const ACCOUNTS = `CREATE TABLE T (bal INTEGER, name TEXT);
  WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 5000) INSERT INTO T SELECT 100, printf('%099d', i) FROM n;`;
// The small cache makes SQLite write to the file before it commits.
const UNCOMMITTED = 'PRAGMA cache_size = 5; BEGIN; UPDATE T SET bal = 0;';
const TOTAL = listing(['bal : sum'], { trailer: '@f[1,1 sum]' });

/** A database whose writer has run this SQL, and waits for more. */
async function written(sql) {
  const data = join(scratchFolder(), 'bank.db');
  const writer = spawn('sqlite3', ['-batch', '-bail', '-init', '/dev/null', data]);
  onTestFinished(() => void writer.kill('SIGKILL'));
  writer.stdin.write(`.output /dev/null\n${sql}\n.output stdout\n.print done\n`);
  await once(writer.stdout, 'data');
  return { data, kill: () => writer.kill('SIGKILL') && once(writer, 'exit') };
}

function suite(node, { isBuiltIn }) {
  function run(data, script = TOTAL, ...flags) {
    const args = ['dist/mullion.cjs', 'report', '-', '--data', data, ...flags];
    const { status, stdout, stderr } = spawnSync(node, args, { input: script, encoding: 'utf8' });
    return { status, last: stdout.trimEnd().split('\n').at(-1), stderr };
  }
  const COMMITTED = { status: 0, last: '500000', stderr: '' };
  const refused = (reason) => ({ status: 2, last: '', stderr: expect.stringContaining(`bank.db ${reason}`) });

  test.each(['DELETE', 'TRUNCATE', 'PERSIST', 'WAL'])('nothing uncommitted shows in journal mode %s', async (mode) => {
    const { data, kill } = await written(`PRAGMA journal_mode = ${mode}; ${ACCOUNTS} ${UNCOMMITTED}`);
    const expected = isBuiltIn || mode === 'WAL' ? COMMITTED : refused('holds a transaction that is not finished');
    const before = readFileSync(data);
    expect(run(data)).toEqual(expected);
    await kill();
    expect(run(data)).toEqual(expected);
    expect(readFileSync(data).equals(before)).toBe(true);
  });

  test.runIf(process.platform === 'linux')('a writer whose journal is in memory is noticed', async () => {
    const { data } = await written(`PRAGMA journal_mode = MEMORY; ${ACCOUNTS} ${UNCOMMITTED}`);
    expect(run(data)).toEqual(refused('is locked by a program that writes to it'));
  });

  test.each([
    ['a journal that is kept', `PRAGMA journal_mode = PERSIST; ${ACCOUNTS}`],
    ['a transaction that is still in memory', `${ACCOUNTS} BEGIN; UPDATE T SET bal = 0 WHERE rowid = 1;`],
  ])('%s is no obstacle', async (_, sql) => {
    expect(run((await written(sql)).data)).toEqual(COMMITTED);
  });

  test.each(isBuiltIn ? ['UTF-8', 'UTF-16be'] : ['UTF-8'])(
    'values of every type keep their spelling in %s',
    async (encoding) => {
      const { data } = await written(`PRAGMA encoding = '${encoding}'; CREATE TABLE U (a, b, c, d, e, f AS (c * 2));
      CREATE VIEW T AS SELECT * FROM U; INSERT INTO U VALUES ('Łódź', 9007199254740993, 1.125, x'00ff', NULL);`);
      const last = 'Łódź~9007199254740993~1.125~00ff~~2.25';
      expect(run(data, listing([...'abcdef']))).toEqual({ status: 0, last, stderr: '' });
    },
  );

  test('text that is not UTF-8 is read with a warning, or in the encoding that is set', async () => {
    const { data } = await written("CREATE TABLE T (a); INSERT INTO T VALUES (CAST(x'4372e86d65' AS TEXT));");
    expect(run(data, listing(['a']))).toMatchObject({ last: 'Crème', stderr: expect.stringContaining('not utf-8') });
    expect(run(data, listing(['a']), '--encoding', 'cp1250')).toMatchObject({ last: 'Crčme', stderr: '' });
  });
}

describeWith(['sqlite3'], 'an SQLite file that another program has open', () => {
  const isBuiltIn = process.getBuiltinModule?.('node:sqlite')?.StatementSync.prototype.iterate !== undefined;
  describe('on this Node', () => suite(process.execPath, { isBuiltIn }));
  describeWithNewestNode('with node:sqlite', () => suite(NEWEST_NODE, { isBuiltIn: true }));
});
