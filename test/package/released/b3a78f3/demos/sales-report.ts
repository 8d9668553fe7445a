// A wide sales report in the browser, with its titles, headings and first column frozen.
import { Readable } from 'node:stream';
import { browse } from 'mullion/browser';

const REGIONS = ['North', 'South', 'East', 'West', 'Export', 'Online'];
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const FINISHES = ['Oak', 'Walnut', 'Birch', 'Steel', 'Glass'];
const GOODS = ['desk', 'chair', 'shelf', 'cabinet', 'table', 'stool', 'bench', 'screen'];

const money = (cents: number): string => (cents / 100).toFixed(2).replace(/\B(?=(\d{3})+\.)/g, ',');
const line = (name: string, cells: string[]): string =>
  name.padEnd(16) + cells.map((cell) => cell.padStart(13)).join('');
const sum = (values: number[]): number => values.reduce((a, b) => a + b);
const amounts = (name: string, months: number[]): string => line(name, [...months, sum(months)].map(money));

function page(region: string, index: number): string {
  const products = GOODS.flatMap((good) => FINISHES.map((finish) => `${finish} ${good}`));
  // Made-up figures that are the same at each run.
  const sales = products.map((_, row) =>
    MONTHS.map((_, month) => ((row + 3) * (month + 7) * (index + 11) * 104_729) % 2_400_011),
  );
  const rule = line('-'.repeat(15), Array<string>(13).fill('-'.repeat(11)));
  return [
    `EXAMPLE FURNITURE COMPANY${' '.repeat(60)}Sales by product and month`,
    `Region: ${region}`,
    line('Product', [...MONTHS, 'Year']),
    rule,
    ...products.map((product, row) => amounts(product, sales[row])),
    rule,
    amounts(
      `Total ${region}`,
      MONTHS.map((_, month) => sum(sales.map((months) => months[month]))),
    ),
    '',
  ].join('\n');
}

// A form feed starts each region's page.
await browse(Readable.from([REGIONS.map(page).join('\f')]), {
  title: 'Sales report',
  titleRows: 2,
  headingRows: 2,
  headingCols: 16,
});
