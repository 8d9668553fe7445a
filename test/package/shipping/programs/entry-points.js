// Uses each entry point that needs no terminal, on the files in the current folder, and prints the results as JSON.
import { ConvertCase, Remote } from 'mullion/classic';
import { allocateString, readString } from 'mullion/native';
import { extract, readLines } from 'mullion/reader';
import { createRemote } from 'mullion/remote';
import { renderReport } from 'mullion/report';
import { createZip, listZip, readImage, writeImage } from 'mullion/system';
import { testDesktop } from 'mullion/testing';
import { Label, Markdown } from 'mullion/widgets';

const report = (data) => renderReport('for Members ; list records Name . end\n.items\n@f[1,1]\n.end', { data });

async function remote(...commands) {
  const client = createRemote();
  try {
    let result;
    for (const command of commands) result = await client.run(command);
    return result;
  } finally {
    client.close();
  }
}

async function lines(path) {
  const found = [];
  for await (const { text } of readLines(path)) found.push(text);
  return found;
}

const { WEB, SMTP } = process.env;
const MAIL = ['mail.From=ann@example.com', 'mail.To=bob@example.com', 'mail.Subject=Shipped', 'mail.Body.text=Hello'];

const USES = {
  csv: () => report('Members.csv'),
  dbf: () => report('Members.dbf'),
  sqlite: () => report('club.sqlite'),
  shiftJis: () => lines('japanese.txt'),
  gzip: () => lines('packed.gz'),
  zstd: () => lines('packed.zst'),
  xz: () => lines('packed.xz'),
  bzip2: () => lines('packed.bz2'),
  tar: () => lines('packed.tar'),
  xlsx: () => report('club.xlsx'),
  xlsxLines: async () => (await lines('club.xlsx')).map((line) => line.trim()),
  async extract() {
    const table = await extract('dues.rpt');
    const rows = [];
    for await (const row of table.rows) rows.push(row.join());
    return [table.columns.join(), ...rows, table.totals.agree];
  },
  http: () => remote(`@connect:${WEB}`, '@get', 'name'),
  smtp: () => remote(`@connect:${SMTP}`, '@securitytype:none', ...MAIL, '@smtp:send', 'mail.Subject'),
  mime: () => remote('letter=Subject: Hi\r\n\r\nDear Bob', 'letter|text'),
  classic: async () => (await Remote('word=', ConvertCase(1, 'QUIET')), Remote('word')),
  testing() {
    const desktop = testDesktop({ rows: 1, cols: 5 });
    desktop.createWindow({ content: new Label({ text: 'Hello' }), width: 5, height: 1, frame: 'none' });
    return desktop.lines();
  },
  markdown() {
    const desktop = testDesktop({ rows: 1, cols: 20 });
    desktop.content = new Markdown({ text: '**Fish** &amp; chips' });
    return desktop.text().trim();
  },
  async zip() {
    await createZip('made.zip', 'folder');
    return (await listZip('made.zip')).filter(({ kind }) => kind === 'file').map(({ name }) => name);
  },
  async image() {
    await writeImage('dot.png', { width: 1, height: 1, data: new Uint8Array(4) });
    return (await readImage('dot.png')).width;
  },
  native: () => readString(allocateString('in memory')),
};

async function main() {
  const results = {};
  for (const [name, use] of Object.entries(USES)) {
    try {
      results[name] = await use();
    } catch (error) {
      results[name] = `${error.code}: ${error.message}`;
    }
  }
  console.log(JSON.stringify(results));
}

void main();
