// One small sample of each widget. The windows demo opens them, and the manual shows pictures of them.
import { fileURLToPath } from 'node:url';
import type { Command, Widget } from 'mullion';
import { Browser } from 'mullion/browser';
import * as widgets from 'mullion/widgets';
import { Button, Checkbox, Column, Input, Label, List, Row, Spinner, Table } from 'mullion/widgets';
import { CUSTOMERS, PRODUCTS, REPORT_LAYOUT, salesReport, sampleOrder, sampleOrders } from './order-book.js';
import { scratchFile } from './scratch-file.js';

/** Gets a line about each thing that a person does. */
export type Say = (news: string) => void;

interface Place {
  name: string;
  inside?: Place[];
}

const place = (name: string, ...inside: string[]): Place => ({ name, inside: inside.map((name) => ({ name })) });
const DEPOTS: Place[] = [
  { name: 'Europe', inside: [place('Leeds', 'Aisle 1', 'Aisle 2'), place('Porto', 'Yard')] },
  place('Asia', '大阪', 'Penang'),
];

export const NOTES = `Call Alder Marine about the cable drums, which are now due on the 12th.

Count the oak dowels in aisle 2.`;

const padded = (...children: widgets.LayoutChild[]): Column => new Column({ padding: [1, 2], children });
const muted = (text: string): Label => new Label({ text, style: 'muted' });
const field = (text: string, target: Widget): Row =>
  new Row({ children: [{ widget: new Label({ text, target }), size: 9 }, target] });
const saying = (say: Say, label: string, key?: string): Command => ({
  label,
  key,
  run: () => say(label.replace('&', '')),
});

/** Each makes a new sample. */
export const SAMPLES: Record<string, (say: Say) => Widget> = {
  Label: () =>
    padded(
      new Label({ text: 'Order 1042', style: 'accent' }),
      new Label({ text: NOTES.split('\n')[0] }),
      new Label({ text: '2 of 60', align: 'right', style: 'muted' }),
    ),
  Button: (say) => {
    const button = (label: string, disabled = false): Button =>
      new Button({ label, disabled, onPress: saying(say, label).run });
    return padded(new Row({ gap: 2, children: [button('&Save'), button('&Print'), button('Undo', true)] }));
  },
  Checkbox: (say) =>
    padded(
      new Checkbox({ label: '&Express delivery', value: true, onChange: (on) => say(`Express: ${on}`) }),
      new Checkbox({ label: '&Gift wrap' }),
      new Checkbox({ label: 'Insured', value: true, disabled: true }),
    ),
  RadioGroup: (say) =>
    padded(new widgets.RadioGroup({ choices: ['Road', 'Rail', 'Sea'], value: 'Rail', onChange: say })),
  Input: (say) =>
    padded(
      field('&Phone', new Input({ mask: '(999) 999-9999', width: 16, onSubmit: say })),
      field('D&ue', new Input({ mask: 'date:mm/dd/yyyy', width: 16, value: '2027-01-12', onSubmit: say })),
      field('Pr&ice', new Input({ mask: 'num:$###,###.##', width: 16, value: '1350.50', onSubmit: say })),
    ),
  DropDown: (say) => padded(field('&Product', new widgets.DropDown({ choices: PRODUCTS.slice(0, 4), onChange: say }))),
  ProgressBar: () => padded(muted('Posting invoices'), new widgets.ProgressBar({ value: 62 })),
  Spinner: () => padded(new Spinner({ text: 'Waiting for the depot' })),
  ScrollBar: (say) => {
    const onScroll = (position: number): void => say(`Scrolled to ${position}`);
    return padded(
      new widgets.ScrollBar({
        orientation: 'horizontal',
        total: 100,
        visible: 25,
        position: 30,
        focusable: true,
        onScroll,
      }),
    );
  },
  Tabs: (say) =>
    new widgets.Tabs({
      tabs: [
        { label: '&Details', content: SAMPLES.Input(say) },
        { label: '&Options', content: SAMPLES.Checkbox(say) },
        { label: '&Route', content: SAMPLES.RadioGroup(say) },
      ],
    }),
  Splitter: (say) => new widgets.Splitter({ first: SAMPLES.Tree(say), second: SAMPLES.List(say), value: 0.45 }),
  Layout: () => {
    const box = (text: string, size: widgets.LayoutSize): widgets.LayoutChild => ({
      widget: new Input({ placeholder: text, disabled: true }),
      size,
    });
    const rows = [
      [box('10', 10), box('1fr', '1fr')],
      [box('1fr', '1fr'), box('2fr', '2fr')],
      [box('1fr', '1fr'), new Button({ label: 'fit' })],
    ];
    return new Column({ gap: 1, padding: [1, 2], children: rows.map((children) => new Row({ gap: 1, children })) });
  },
  ContextMenu: (say) => {
    const items = [
      saying(say, '&Call'),
      saying(say, '&Invoice', 'ctrl+n'),
      'separator',
      saying(say, '&Remove', 'delete'),
    ] as const;
    return new widgets.ContextMenu({ content: SAMPLES.List(say), items });
  },
  List: (say) => new List({ items: CUSTOMERS, onActivate: say }),
  Table: (say) =>
    new Table({
      rows: { length: 10_000_000, at: sampleOrder },
      frozenColumns: 1,
      columns: [
        { title: 'No.', key: 'number' },
        { title: 'Customer', key: 'customer', grow: true },
        { title: 'Qty', key: 'quantity' },
        { title: 'Price', key: 'price', mask: 'num:$999.99' },
      ],
      onActivate: (order) => say(`Order ${order.number}`),
    }),
  Tree: (say) =>
    new widgets.Tree({
      roots: DEPOTS,
      children: (node) => node.inside,
      text: (node) => node.name,
      expanded: [[0], [0, 0], [1]],
      onCurrent: (node) => say(node.name),
    }),
  Editor: () => new widgets.Editor({ value: NOTES }),
  LogView: () => {
    const log = new widgets.LogView();
    log.writeLine('09:00 Started', 'muted');
    log.writeLine('09:02 Posted 14 invoices');
    log.writeLine('09:05 Porto does not answer', 'error');
    log.writeLine('09:06 Porto is back', 'accent');
    return log;
  },
  Form: (say) =>
    new widgets.Form({
      fields: [
        { name: 'part', label: '&Part', mask: 'AA-9999', required: true },
        { name: 'count', label: '&Count', mask: 'num:999', max: 500, hint: 'up to 500' },
        { name: 'depot', label: '&Depot', choices: ['Leeds', 'Porto', 'Penang'] },
        { name: 'urgent', label: '&Urgent', type: 'checkbox' },
      ],
      onSubmit: (answers) => say(JSON.stringify(answers)),
    }),
  FileDialog: (say) =>
    new widgets.FileDialog({ folder: fileURLToPath(new URL('../..', import.meta.url)), onSubmit: say }),
  Browser: () => new Browser({ file: scratchFile('sales.rpt', salesReport(sampleOrders(60))), ...REPORT_LAYOUT }),
};
