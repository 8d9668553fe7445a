// `mullion report` on a million CSV rows, beside Miller doing the same but for the closing sum.
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { besideCommand, inFolder, MULLION, ms, QUICK, usageOf } from './measure.js';

const ROWS = 1_000_000;
const INVOICES_PER_CUSTOMER = 10;

const listing = (order) => `for Invoice ;
list records Invoice No ; Customer No ; Item ${order} ; Date ; Total : item sum .
end
.items
@f[1,1],@f[1,2],@f[1,3],@f[1,4],@f[1,5]
.form trailer
,,,,@f[1,5 sum]
.end`;

const NESTED = `for Customer ;
list records Customer No ; Name .
for Invoice ;
list records Invoice No ; Item ; Date ; Total : item sum .
end
end
.items Invoice
@f[1,2],@f[2,1],@f[2,2],@f[2,3],@f[2,4]
.form trailer Invoice
@f[1,1],,,,@f[2,4 sum]
.end`;

const JOBS = [
  { name: 'flat', script: listing(''), verb: ['cat'] },
  // Like ours, this sort ignores case.
  { name: 'sorted by text', script: listing('in order'), verb: ['sort', '-c', 'Item'] },
  ...(QUICK ? [] : [{ name: 'nested, 10 to a parent', script: NESTED }]),
];

function writeTable(path, heading, count, rowAt) {
  appendFileSync(path, `${heading}\n`);
  for (let start = 0; start < count; start += 10_000) {
    appendFileSync(path, Array.from({ length: 10_000 }, (_, i) => `${rowAt(start + i)}\n`).join(''));
  }
}

export function writeTables(folder, size) {
  const customers = size / INVOICES_PER_CUSTOMER;
  const code = (number) => String(number).padStart(7, '0');
  writeTable(join(folder, 'Customer.csv'), 'Customer No,Name', customers, (i) => `${code(i)},"Customer ${i}, Ltd"`);
  // Multiplying by a prime scatters the customers and the items over the file.
  writeTable(join(folder, 'Invoice.csv'), 'Invoice No,Customer No,Item,Date,Total', size, (i) =>
    [
      i + 1,
      code((i * 7919) % customers),
      `Item ${((i * 104_729) % size).toString(36)}`,
      `2024-0${1 + (i % 9)}-${10 + (i % 19)}`,
      `${(i * 31) % 10_000}.${10 + (i % 90)}`,
    ].join(),
  );
}

export default () =>
  inFolder(async function* (folder) {
    writeTables(folder, ROWS);
    const [file, output] = [join(folder, 'script'), join(folder, 'out')];
    for (const { name, script, verb } of JOBS) {
      writeFileSync(file, script);
      const job = `export a million rows, ${name}`;
      const ours = [process.execPath, MULLION, 'report', file, '--data', folder, '--output', join(folder, 'out.csv')];
      if (verb) {
        const miller = ['mlr', '--csv', ...verb, join(folder, 'Invoice.csv')];
        yield await besideCommand(job, ours, 'Miller', miller, { output, most: 1 });
      } else {
        const { time, megabytes } = usageOf(ours, output);
        yield { job, result: `${ms(time)}; ${megabytes.toFixed(0)} MB`, target: '≤ 10 s', met: time <= 10_000 };
      }
    }
  });
