import { execFile, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { DBFFile } from 'dbffile';
import iconv from 'iconv-lite';
import sqlite from 'node-sqlite3-wasm';
import { SMTPServer } from 'smtp-server';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { scratchFolder } from '../../support/scratch.js';
import { workbook } from '../../support/workbooks.js';
import { describeEach, QUIET, ship, WAYS, WORK } from './ways.js';

const JAPANESE = ['売上報告書を作成しました。', '東京支店の合計は前の月よりも増えています。'];
const DUES = `Member     Town        Due
---------  ------  -------
Adams      Leeds     10.50
Baker      York   1,200.00
Young      Hull       3.25
                   -------
Total             1,213.75
`;

const web = createServer((_, reply) => reply.setHeader('content-type', 'application/json').end('{"name":"Zoë"}'));
const smtp = new SMTPServer({
  authOptional: true,
  disableReverseLookup: true,
  disabledCommands: ['STARTTLS'],
  onData: (stream, _, done) => stream.on('end', done).resume(),
});
beforeAll(() => Promise.all([web, smtp].map((server) => once(server.listen(0, '127.0.0.1'), 'listening'))));
afterAll(() => [web, smtp].forEach((server) => server.close()));

async function resultsOf([program, ...args]) {
  const cwd = scratchFolder({
    'Members.csv': 'Name,Due\nZoë,1\n',
    'japanese.txt': iconv.encode(JAPANESE.join('\r\n'), 'shift_jis'),
    'folder/note.txt': 'packed',
    'folder/inner/deep.txt': 'packed too',
    'packed.gz': gzipSync('unpacked\n'),
    'packed.zst': execFileSync('zstd', { input: 'from zstd\n' }),
    'packed.xz': execFileSync('xz', { input: 'from xz\n' }),
    'packed.bz2': execFileSync('bzip2', { input: 'from bzip2\n' }),
    'club.xlsx': readFileSync(workbook("sheet.title = 'Members'\nsheet.append(['Name'])\nsheet.append(['Baker'])")),
    'dues.rpt': DUES,
  });
  execFileSync('tar', ['-cf', 'packed.tar', 'folder/note.txt'], { cwd });
  const table = await DBFFile.create(join(cwd, 'Members.dbf'), [{ name: 'NAME', type: 'C', size: 9 }]);
  await table.appendRecords([{ NAME: 'Adams' }]);
  const database = new sqlite.Database(join(cwd, 'club.sqlite'));
  database.exec("create table Members (Name text); insert into Members values ('Young')");
  database.close();

  const WEB = `http://127.0.0.1:${web.address().port}/`;
  const SMTP = `smtp://127.0.0.1:${smtp.server.address().port}`;
  const env = { ...QUIET, HOME: cwd, WEB, SMTP };
  const { stdout, stderr } = await promisify(execFile)(program, args, { cwd, env, timeout: 50_000 });
  return { ...JSON.parse(stdout), stderr };
}

const WORKING = {
  csv: 'Zoë\n',
  dbf: 'Adams\n',
  sqlite: 'Young\n',
  shiftJis: JAPANESE,
  gzip: ['unpacked'],
  zstd: ['from zstd'],
  xz: ['from xz'],
  bzip2: ['from bzip2'],
  tar: ['packed'],
  xlsx: 'Baker\n',
  xlsxLines: ['Name', 'Baker'],
  extract: ['Member,Town,Due', 'Adams,Leeds,10.50', 'Baker,York,1200.00', 'Young,Hull,3.25', 1],
  http: 'Zoë',
  smtp: 'Shipped',
  mime: 'Dear Bob',
  classic: 'quiet',
  testing: ['Hello'],
  markdown: 'Fish & chips',
  zip: ['inner/deep.txt', 'note.txt'],
  image: 1,
  native: 'in memory',
  stderr: '',
};
const peer = (name) => expect.stringMatching(`^PEER_MISSING: .*npm install ${name}`);
const outside = (name) => expect.stringMatching(`^UNSUPPORTED: .*outside a bundle: npm install ${name}`);

describeEach(WAYS, (way) => {
  const alone = way.bundled ? { image: outside('pngjs'), native: outside('koffi') } : {};

  test('works without the peers, and names each that is needed', async () => {
    const missing = { smtp: peer('nodemailer'), mime: peer('mailparser') };
    expect(await resultsOf(ship(way, 'bare', 'entry-points.js'))).toEqual({ ...WORKING, ...missing, ...alone });
  });

  test('works with the peers, and with native packages beside it', async () => {
    const command = ship(way, 'peers', 'entry-points.js');
    expect(await resultsOf(command)).toEqual({ ...WORKING, ...alone });
    if (!way.bundled) return;
    symlinkSync(join(WORK, 'peers/node_modules'), join(dirname(command.at(-1)), 'node_modules'));
    expect(await resultsOf(command)).toEqual(WORKING);
  });
});
