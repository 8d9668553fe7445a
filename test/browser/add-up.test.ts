import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addUp } from '../../browser/block/add-up.js';
import { Viewport } from '../../browser/view/viewport.js';
import { END, START } from '../../src/reader/rows.js';
import { numbered, openFile } from '../reader/support.js';
import { runs } from '../support/seed.js';

/** A filter is read a row at a time, so one that hides nothing gives the plain way to add up. */
function figuresOf(file, columns, rowByRow) {
  const viewport = Object.assign(new Viewport(file, {}), { filter: rowByRow ? file.rows : undefined });
  const steps = addUp(viewport, { first: START, last: END, columns });
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}

const ODD_ROWS = [
  'Total,,,100.00',
  ',,,',
  'code,name,count,amount',
  'X1,"Lee, Su",3,"1,200.50"',
  'X2,"say ""7""",4, 5.00 ',
  'X3,a name that is far too wide for the column that it stands in 12,5,(6.00)',
  'X4,Zoë 8,6',
  'X5,Total,7,8.00,9.00',
  'X6,"two\nlines",8,1.5',
  '(600 rows)',
];

test("a table's rectangle adds up in runs as it does row by row", () => {
  const odd = fc.array(fc.tuple(fc.nat(599), fc.constantFrom(...ODD_ROWS)), { maxLength: 8 });
  const property = fc.property(odd, fc.nat(45), fc.nat(40), (changes, from, width) => {
    const changed = new Map(changes);
    const rows = numbered(600, (n) => changed.get(n) ?? `A${n},name ${n % 7},${n % 13},${n}.25`);
    const file = openFile(`code,name,count,amount\n${rows}`, {}, 'a.csv');
    const columns = [from, from + width + 1];
    expect(figuresOf(file, columns, false)).toBe(figuresOf(file, columns, true));
  });
  fc.assert(property, runs(40));
});

test.each([50, 59, 200, 333])('the headings and totals of pages of %i rows are all left out', (length) => {
  const rows = numbered(length, (n) => `A${`${n}`.padEnd(6)}Bolts       10.00`);
  const page = `CODE   NAME      FY 2026\n------ -------- --------\n${rows}       TOTAL    ${`${length}0.00`.padStart(8)}\n`;
  const file = openFile(Array(12).fill(page).join('\n'));
  expect(figuresOf(file, [16, 24], false)).toContain(
    `count ${12 * length}  sum ${120 * length}.00 (12 totals left out)`,
  );
});
