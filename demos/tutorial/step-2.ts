// Step 2 of docs/tutorial.md: a table.
import { openDesktop } from 'mullion';
import { Panel, Table } from 'mullion/widgets';

const parts = [
  { code: 'BR-1040', name: 'Brass bracket', count: 120 },
  { code: 'HX-2216', name: 'Hex bolt', count: 8 },
  { code: 'WS-0310', name: 'Washer', count: 64 },
];

const desktop = openDesktop();
const table = new Table({
  rows: parts,
  cursor: 'row',
  columns: [
    { key: 'code', title: 'Code' },
    { key: 'name', title: 'Part', grow: true },
    { key: 'count', title: 'In stock', style: ({ count }) => (count < 10 ? 'warning' : undefined) },
  ],
});
desktop.content = new Panel({ title: 'Stock', content: table });
await desktop.run();
