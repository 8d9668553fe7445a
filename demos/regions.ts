// A printed report with groups and subtotals. On a terminal it opens in the browser, where C shows its table as a grid.
// Otherwise it is printed, for `mullion extract`.
import { Readable } from 'node:stream';
import { browse } from 'mullion/browser';

const REGIONS = ['North', 'South', 'East', 'West'];
const SHOPS = ['Corner Books', 'Harbour Cafe', 'Hill School', 'Mill Hotel', 'Park Dental', 'River Studio', 'Town Hall'];
const GOODS = ['Oak desk', 'Birch chair', 'Steel shelf', 'Walnut table', 'Glass cabinet'];
const ROWS_TO_A_PAGE = 30;

const money = (cents: number): string =>
  (Math.abs(cents) / 100).toFixed(2).replace(/\B(?=(\d{3})+\.)/g, ',') + (cents < 0 ? 'CR' : '  ');
const line = (left: string, quantity: string, amount: string): string =>
  left.padEnd(56) + quantity.padStart(6) + amount.padStart(16);
const fields = (...texts: string[]): string => texts.map((text, i) => text.padEnd([10, 13, 16, 0][i])).join('');

const heading = (page: number): string[] => [
  `${page > 1 ? '\f' : ''}2026-03-31${'EXAMPLE FURNITURE COMPANY'.padStart(40)}${`PAGE ${page}`.padStart(26)}`,
  'SALES BY REGION'.padStart(45),
  '',
  line(fields('INVOICE', 'DATE', 'CUSTOMER', 'ITEM'), 'QTY', 'AMOUNT  '),
  line(fields('-------', '----------', '-------------', '-------------'), '---', '----------  '),
];

const lines = heading(1);
const all = { rows: 0, quantity: 0, cents: 0 };
for (const [index, region] of REGIONS.entries()) {
  const own = { quantity: 0, cents: 0 };
  lines.push('', `Region: ${region}`);
  for (let count = 6 + 5 * index; count > 0; count--) {
    if (all.rows > 0 && all.rows % ROWS_TO_A_PAGE === 0) lines.push(...heading(all.rows / ROWS_TO_A_PAGE + 1));
    // Made-up figures that are the same at each run.
    const n = ++all.rows;
    const quantity = ((n * 7) % 12) + 1;
    const cents = quantity * (4950 + ((n * 3) % 5) * 11_275) * (n % 13 === 5 ? -1 : 1);
    const date = `2026-03-${`${((n * 11) % 28) + 1}`.padStart(2, '0')}`;
    lines.push(
      line(fields(`00${4100 + n * 3}`, date, SHOPS[(n * 5) % 7], GOODS[(n * 3) % 5]), `${quantity}`, money(cents)),
    );
    for (const sums of [own, all]) [sums.quantity, sums.cents] = [sums.quantity + quantity, sums.cents + cents];
  }
  lines.push(
    line('', '---', '----------  '),
    line(fields('', '', '', `Total ${region}`), `${own.quantity}`, money(own.cents)),
  );
}
lines.push(
  '',
  line(fields('', '', '', 'Grand total'), `${all.quantity}`, money(all.cents)),
  '',
  `${all.rows} records printed`,
);

const report = lines.map((text) => `${text.trimEnd()}\n`).join('');
if (process.stdout.isTTY) await browse(Readable.from([report]), { title: 'Sales by region' });
else process.stdout.write(report);
