// Exports of 100,000 and 1,000,000 CSV rows. Each runs in a process of its own, so that its peak memory is its own.
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const SIZES = [100_000, 1_000_000];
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
  { name: 'flat', script: listing(''), memory: ', memory level' },
  { name: 'sorted by text', script: listing('in order'), memory: '' },
  { name: 'nested, 10 to a parent', script: NESTED, memory: ', memory level' },
];

const EXPORT = `
const [entry, script, data] = process.argv.slice(1);
const { runReport } = await import(entry);
const { records } = await runReport(script, { data, output: data + '/out.csv' });
console.log(JSON.stringify({ records, milliseconds: performance.now(), kilobytes: process.resourceUsage().maxRSS }));`;

function writeTable(path, heading, count, rowAt) {
  appendFileSync(path, `${heading}\n`);
  for (let start = 0; start < count; start += 10_000) {
    appendFileSync(path, Array.from({ length: 10_000 }, (_, i) => `${rowAt(start + i)}\n`).join(''));
  }
}

function writeTables(folder, size) {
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

function measure({ name, script, memory }, folder, size) {
  const entry = new URL('../dist/report.js', import.meta.url).href;
  const output = execFileSync(process.execPath, ['--input-type=module', '--eval', EXPORT, entry, script, folder]);
  const { records, milliseconds, kilobytes } = JSON.parse(output);
  if (records !== size) throw new Error(`the ${name} export wrote ${records} of ${size} records`);
  return {
    job: `Export ${size.toLocaleString('en')} rows, ${name}`,
    result: `${(milliseconds / 1000).toFixed(1)} s, ${Math.round(kilobytes / 1024)} MB`,
    target: size === SIZES.at(-1) ? `10 s${memory}` : '',
  };
}

export default async function measureReports() {
  return SIZES.flatMap((size) => {
    const folder = mkdtempSync(join(tmpdir(), 'mullion-bench-'));
    try {
      writeTables(folder, size);
      return JOBS.map((job) => measure(job, folder, size));
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  });
}
