// Step 5 of docs/tutorial.md: a chart and help.
import { type Command, openDesktop } from 'mullion';
import { form } from 'mullion/prompt';
import { BarChart, Column, Markdown, Panel, StatusLine, Table } from 'mullion/widgets';

const parts = [
  { code: 'BR-1040', name: 'Brass bracket', count: 120 },
  { code: 'HX-2216', name: 'Hex bolt', count: 8 },
  { code: 'WS-0310', name: 'Washer', count: 64 },
];

const desktop = openDesktop({ onError: (error) => desktop.notify(String(error)) });
const table = new Table({
  rows: parts,
  cursor: 'row',
  columns: [
    { key: 'code', title: 'Code' },
    { key: 'name', title: 'Part', grow: true },
    { key: 'count', title: 'In stock', style: ({ count }) => (count < 10 ? 'warning' : undefined) },
  ],
});
const chart = new BarChart();

function refresh(): void {
  table.rows = parts;
  chart.bars = parts.map(({ name, count }) => ({ label: name, value: count }));
}

const take: Command = {
  label: 'Take one',
  key: 'f2',
  enabled: () => Boolean(table.currentRow?.count),
  run() {
    const part = parts[table.current];
    part.count--;
    refresh();
    desktop.notify(`${part.name}: ${part.count} left`);
  },
};
const add: Command = {
  label: 'New part',
  key: 'f3',
  async run() {
    const answers = await form(
      [
        { name: 'code', label: 'Code', mask: 'AA-9999', required: true },
        { name: 'name', label: 'Part', required: true },
        { name: 'count', label: 'In stock', mask: 'num:999' },
      ],
      { title: 'New part' },
    );
    if (answers) parts.push({ ...answers, count: Number(answers.count) });
    refresh();
  },
};
const text = '# Stock\n\n- **F2** takes one from stock.\n- **F3** adds a part.';
const help: Command = {
  label: 'Help',
  key: 'f1',
  run: () => desktop.openModal({ title: 'Help', width: 34, content: () => new Markdown({ text }) }),
};
const quit: Command = { label: 'Quit', key: 'ctrl+q', run: () => desktop.close() };

desktop.statusLine = new StatusLine({ commands: [help, take, add, quit] });
desktop.content = new Column({
  children: [{ widget: new Panel({ title: 'Stock', content: table }), size: '1fr' }, new Panel({ content: chart })],
});
refresh();
await desktop.run();
