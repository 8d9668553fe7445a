// A data-entry application with no drawing code: menus, a table, a masked form and a report.
import { type Command, type Desktop, openDesktop } from 'mullion';
import { browse } from 'mullion/browser';
import { confirm, form, message } from 'mullion/prompt';
import {
  Column,
  ContextMenu,
  Label,
  MenuBar,
  ProgressBar,
  Row,
  StatusLine,
  Table,
  type TableColumn,
} from 'mullion/widgets';
import { isMain } from './is-main.js';
import {
  CUSTOMERS,
  money,
  type Order,
  PRODUCTS,
  REPORT_LAYOUT,
  salesReport,
  sampleOrders,
  totalOf,
} from './order-book.js';
import { scratchFile } from './scratch-file.js';
import { themeMenu } from './theme-menu.js';

const COLUMNS: TableColumn<Order>[] = [
  { title: 'No.', key: 'number' },
  { title: 'Customer', key: 'customer', width: 16, grow: true },
  { title: 'Product', key: 'product' },
  { title: 'Qty', key: 'quantity', mask: 'num:9999', min: 1, width: 4, editable: true },
  {
    title: 'Total',
    value: totalOf,
    text: (order) => money(totalOf(order)),
    style: (order) => (order.shipped ? undefined : 'accent'),
  },
  { title: 'Due', key: 'due', mask: 'date:mm/dd/yy' },
];

const HELP = `Enter opens an order, and typing in the Qty column changes it in place.
A click on a heading sorts, and a right click opens a menu.
F10 or F8 opens the menu bar.`;

/** Resolves to the order as it was filled in, or to undefined if the person gave up. */
async function fillIn(desktop: Desktop, number: number, order?: Order): Promise<Order | undefined> {
  const answers = await form(
    [
      { name: 'customer', label: '&Customer', choices: CUSTOMERS, default: order?.customer },
      { name: 'phone', label: 'P&hone', mask: '(999) 999-9999', hint: 'optional', default: order?.phone },
      { name: 'product', label: '&Product', choices: PRODUCTS, default: order?.product },
      {
        name: 'quantity',
        label: '&Quantity',
        mask: 'num:9999',
        min: 1,
        required: true,
        hint: '1 to 9999',
        default: order?.quantity.toString(),
      },
      { name: 'price', label: 'Pr&ice', mask: 'num:$9,999.99', required: true, default: order?.price.toFixed(2) },
      { name: 'due', label: 'D&ue', mask: 'date:mm/dd/yy', required: true, hint: 'mm/dd/yy', default: order?.due },
      { name: 'shipped', label: '&Shipped', type: 'checkbox', default: order?.shipped },
    ],
    { desktop, title: `Order ${number}` },
  );
  return answers && { ...answers, number, quantity: Number(answers.quantity), price: Number(answers.price) };
}

/** Sets the application up on a desktop, which may be a test's. */
export function startOrders(desktop: Desktop): void {
  let orders = sampleOrders(60);
  let nextNumber = 1001 + orders.length;
  let showsShipped = true;

  const table = new Table({
    columns: COLUMNS,
    frozenColumns: 1,
    placeholder: 'No orders. Ctrl-N adds one.',
    style: (order) => (order.shipped ? 'muted' : undefined),
    onActivate: () => edit.run(),
    onEdit: () => refresh(),
  });
  const outstanding = new Label({ style: 'accent' });
  const progress = new ProgressBar();
  const status = new StatusLine();

  function refresh(news = '', current = table.currentRow): void {
    const open = orders.filter((order) => !order.shipped);
    const rows = showsShipped ? orders : open;
    table.rows = rows;
    if (current && rows.includes(current)) table.current = rows.indexOf(current);
    outstanding.text = `${open.length} open, worth ${money(open.reduce((sum, order) => sum + totalOf(order), 0))}`;
    progress.max = orders.length;
    progress.value = orders.length - open.length;
    status.text = news;
  }

  const onOrder = (label: string, key: string, act: (order: Order) => unknown): Command => ({
    label,
    key,
    enabled: () => table.currentRow !== undefined && !table.editing,
    run: () => table.currentRow && act(table.currentRow),
  });
  const add: Command = {
    label: '&New…',
    key: ['ctrl+n', 'insert'],
    async run() {
      const order = await fillIn(desktop, nextNumber);
      if (!order) return;
      orders = [...orders, order];
      refresh(`Added ${nextNumber++}`, order);
    },
  };
  const edit = onOrder('&Edit…', 'enter', async (order) => {
    const changed = await fillIn(desktop, order.number, order);
    if (changed) refresh(`Saved ${order.number}`, Object.assign(order, changed));
  });
  const ship: Command = {
    ...onOrder('&Shipped', 'ctrl+s', (order) => {
      order.shipped = !order.shipped;
      refresh(`${order.shipped ? 'Shipped' : 'Reopened'} ${order.number}`);
    }),
    checked: () => table.currentRow?.shipped ?? false,
  };
  const remove = onOrder('&Delete…', 'delete', async (order) => {
    if (!(await confirm(`Delete order ${order.number}?`, { desktop, title: order.customer, default: false }))) return;
    orders = orders.filter((other) => other !== order);
    refresh(`Deleted ${order.number}`);
  });
  const filter: Command = {
    label: '&Shipped orders',
    checked: () => showsShipped,
    run() {
      showsShipped = !showsShipped;
      refresh();
    },
  };
  const report: Command = {
    label: '&Report',
    key: 'f3',
    run: () => browse(scratchFile('sales.rpt', salesReport(orders)), { desktop, title: 'Sales', ...REPORT_LAYOUT }),
  };
  const help: Command = { label: '&Help', key: 'f1', run: () => message(HELP, { desktop, title: 'Orders' }) };
  const quit: Command = { label: '&Quit', key: 'ctrl+q', run: () => desktop.close() };

  const menuBar = new MenuBar({
    menus: [
      { label: '&Orders', items: [add, edit, ship, remove, 'separator', report, 'separator', quit] },
      { label: '&View', items: [filter, themeMenu(desktop)] },
      { label: '&Window', items: Object.values(desktop.windowCommands) },
      { label: '&Help', items: [help] },
    ],
  });
  status.commands = [help, add, report, menuBar.openCommand, quit];
  desktop.menuBar = menuBar;
  desktop.statusLine = status;

  const totals = [
    { widget: outstanding, size: '2fr' },
    new Label({ text: 'Shipped' }),
    { widget: progress, size: '1fr' },
  ] as const;
  const content = new Column({
    children: [
      { widget: new ContextMenu({ content: table, items: [edit, ship, remove] }), size: '1fr' },
      { widget: new Row({ gap: 1, padding: [0, 1], children: totals }), size: 1 },
    ],
  });
  refresh();
  const size = { width: Math.max(20, desktop.cols - 4), height: Math.max(5, desktop.rows - 5) };
  desktop.createWindow({ title: 'Orders', row: 2, col: 1, ...size, shadow: true, closable: false, content });
}

if (isMain(import.meta.url)) {
  const desktop = openDesktop();
  startOrders(desktop);
  await desktop.run();
}
