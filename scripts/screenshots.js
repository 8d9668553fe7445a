// Makes docs/images/ from the demos. Give a folder to write there instead.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { themes } from 'mullion';
import { testDesktop } from 'mullion/testing';
import { FileDialog, Form } from 'mullion/widgets';
import { startFiles } from '../dist/demos/files.js';
import { startMonitor } from '../dist/demos/monitor.js';
import { startOrders } from '../dist/demos/orders.js';
import { SAMPLES } from '../dist/demos/samples.js';
import { startWindows } from '../dist/demos/windows.js';
import { shrink } from './shrink-svg.js';

const [folder = 'docs/images'] = process.argv.slice(2);

/** Each sample's window, and the keys that bring it to life. Default: 40 columns, and the rows that it asks for. */
const WIDGETS = {
  Label: {},
  Button: {},
  Checkbox: {},
  RadioGroup: {},
  Input: { typed: '41555' },
  DropDown: { height: 12, keys: ['space', 'down'] },
  ProgressBar: {},
  Spinner: {},
  ScrollBar: {},
  Tabs: {},
  Splitter: { width: 48, height: 11 },
  Layout: {},
  Panel: { width: 56, height: 9 },
  ScrollView: { height: 7, keys: ['tab', 'tab', 'space'] },
  Sparkline: {},
  BarChart: {},
  Markdown: { width: 48, keys: ['tab'] },
  ContextMenu: { height: 12, keys: ['down', 'down', 'shift+f10'] },
  List: { height: 8, keys: ['down', 'down'] },
  Table: { width: 56, height: 10, keys: ['down', 'down'] },
  Tree: { height: 11, keys: ['down'] },
  Editor: { height: 7, keys: ['ctrl+right', 'right', 'ctrl+shift+right', 'ctrl+shift+right'] },
  LogView: { height: 7 },
  Form: { width: 56, typed: 'br1040\t720\t' },
  FileDialog: {
    width: 60,
    height: 13,
    keys: ['down', 'down'],
    content: () => new FileDialog({ folder: madeUpFolder(), onCancel() {} }),
  },
};

/** A folder whose picture shows nothing of the machine that takes it. */
function madeUpFolder() {
  const home = (process.env.HOME = process.env.USERPROFILE = mkdtempSync(join(tmpdir(), 'mullion-home-')));
  process.on('exit', () => rmSync(home, { recursive: true }));
  const files = { 'archive/old.rpt': 1, 'invoices.rpt': 48_200, 'sales.rpt': 1_310_000, 'stock.csv': 7_900 };
  for (const [name, size] of Object.entries(files)) {
    const path = join(home, 'reports', name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, Buffer.alloc(size));
    for (const made of [path, dirname(path)])
      utimesSync(made, new Date(2026, 0, 12, 9, 30), new Date(2026, 0, 12, 9, 30));
  }
  return join(home, 'reports');
}

async function shoot(name, options, act) {
  const screen = testDesktop(options);
  await act(screen);
  writeFileSync(join(folder, `${name}.svg`), shrink(screen.svg()));
  screen.close();
}

/** Runs a whole program, whose `openDesktop` gives it this screen. */
async function runOn(screen, program) {
  const source = readFileSync(new URL(program, import.meta.url), 'utf8')
    .replace(/from "(mullion[^"]*)"/g, (_, name) => `from "${import.meta.resolve(name)}"`)
    .replace('openDesktop(', 'globalThis.openScreen(')
    .replace('await desktop.run();', '');
  globalThis.openScreen = () => screen;
  await import(`data:text/javascript,${encodeURIComponent(source)}`);
}

mkdirSync(folder, { recursive: true });

await shoot('orders', { rows: 28, cols: 92 }, async (screen) => {
  startOrders(screen);
  await screen.press('down', 'down', 'enter', 'tab');
  await screen.type('41555');
  await screen.drag('Order 1003', { row: 7, col: 45 });
});

await shoot('browser', { rows: 22, cols: 100, asDefault: true }, async (screen) => {
  // It runs as it is imported, and ends when the screen closes.
  void import('../dist/demos/sales-report.js');
  await screen.waitFor('Oak desk');
  await screen.type('/walnut\n');
  await screen.press('tab', 'right', 'right', 'right');
  await screen.drag({ row: 8, col: 30 }, { row: 12, col: 54 }, { ctrl: true });
  await screen.waitFor(/sum/i);
});

/** Pictures that follow each other, each for its number of seconds, again and again. */
function film(frames) {
  const total = frames.reduce((sum, { seconds }) => sum + seconds, 0);
  let at = 0;
  const shown = frames.map(({ svg, seconds }, index) => {
    const times = [0, at / total, (at += seconds) / total].map((time) => time.toFixed(3)).join(';');
    const animation = `attributeName="visibility" values="hidden;visible;hidden" keyTimes="${times}" dur="${total}s"`;
    return `<g visibility="${index === 0 ? 'visible' : 'hidden'}"><animate ${animation} calcMode="discrete" repeatCount="indefinite"/>${svg}</g>`;
  });
  const size = /width="\d+" height="\d+"/.exec(frames[0].svg)[0];
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size}>\n${shown.join('\n')}\n</svg>\n`;
}

/** Films the whole path from a report to its workbook. */
async function record() {
  const screen = testDesktop({ rows: 18, cols: 112, asDefault: true });
  const [before, { isTTY }, frames] = [process.cwd(), process.stdout, []];
  const frame = async (text, seconds) => {
    await screen.waitFor(text);
    frames.push({ svg: shrink(screen.svg()), seconds });
  };
  process.chdir(madeUpFolder());
  // Without a terminal the demo would only print its report.
  process.stdout.isTTY = true;
  void import('../dist/demos/regions.js');
  await frame('Total North', 2.5);
  process.stdout.isTTY = isTTY;
  await screen.press('pagedown', 'pagedown');
  await frame('Region: East', 2);
  await screen.press('pageup', 'pageup', 'c');
  await frame('all totals agree', 2.5);
  await screen.press('t');
  await frame('AMOUNT agrees', 2);
  await screen.type('wsales.xlsx');
  await frame('sales.xlsx', 1.5);
  await screen.press('enter');
  await frame('Saved 54 rows', 3);
  screen.close();
  process.chdir(before);
  writeFileSync(join(folder, 'recording.svg'), film(frames));
}

await record();

await shoot('windows', { rows: 26, cols: 96 }, async (screen) => {
  startWindows(screen);
  await screen.type('\t41555');
});

await shoot('files', { rows: 12, cols: 84 }, async (screen) => {
  const reports = madeUpFolder();
  startFiles(screen, reports, join(reports, 'archive'), reports);
  await screen.press('down', 'insert', 'insert');
});

await shoot('monitor', { rows: 22, cols: 84 }, async (screen) => {
  // A child whose output is the same each time.
  const outcomes = ['32mposted', '32mposted', '33mslow', '91mfailed', '32mposted'];
  const output = outcomes.map((outcome, i) => `\x1b[1mbatch ${i + 1} \x1b[0;${outcome}\x1b[0m\n`).join('');
  const stop = startMonitor(screen, [
    process.execPath,
    '-e',
    `console.log(${JSON.stringify(output)}); setTimeout(() => {}, 9000)`,
  ]);
  await screen.waitFor('batch 5');
  await screen.advance(5000);
  await screen.press('tab', 'down');
  stop();
});

await shoot('palette', { rows: 13, cols: 76 }, async (screen) => {
  startOrders(screen);
  await screen.press('ctrl+p');
  await screen.type('sh');
});

await shoot('calendar', { rows: 13, cols: 40 }, async (screen) => {
  screen.content = new Form({
    fields: [{ name: 'Due', mask: 'date:dd/mm/yyyy', default: '2024-02-14', min: '2024-02-08' }],
  });
  await screen.press('alt+down');
});

/** What a reader of the tutorial has typed in each step's picture. */
const STEPS = [[], ['down'], ['down', 'f2'], ['f3', ...'nt0420', 'enter', ...'Nut'], ['f1']];
for (const [index, keys] of STEPS.entries()) {
  await shoot(
    `tutorial-${index + 1}`,
    { rows: [5, 7, 10, 16, 16][index], cols: 72, asDefault: true },
    async (screen) => {
      await runOn(screen, `../dist/demos/tutorial/step-${index + 1}.js`);
      await screen.press(...keys);
    },
  );
}

for (const theme of Object.keys(themes)) {
  await shoot(`theme-${theme}`, { rows: 15, cols: 46, theme }, async (screen) => {
    startWindows(screen);
    for (const window of screen.windows) window.close();
    screen.createWindow({
      title: 'Depots',
      row: 2,
      col: 1,
      width: 21,
      height: 10,
      shadow: true,
      content: SAMPLES.Tree(() => {}),
    });
    void screen.openModal({
      title: 'Order',
      row: 4,
      col: 15,
      width: 28,
      height: 9,
      content: () => SAMPLES.Tabs(() => {}),
    });
    await screen.press('right', 'down');
  });
}

await shoot('menu-bar', { rows: 12, cols: 56 }, async (screen) => {
  startOrders(screen);
  screen.activeWindow.hide();
  await screen.press('alt+v', 't', 'down');
});

await shoot('status-line', { rows: 2, cols: 76 }, async (screen) => {
  startOrders(screen);
  await screen.press('ctrl+s');
  screen.activeWindow.hide();
  screen.menuBar = undefined;
});

await shoot('browser-widget', { rows: 14, cols: 72 }, async (screen) => {
  screen.createWindow({ title: 'Browser', content: SAMPLES.Browser(() => {}) });
  await screen.waitFor('Alder Marine');
});

for (const [title, { width = 40, height, keys = [], typed = '', content = SAMPLES[title] }] of Object.entries(
  WIDGETS,
)) {
  await shoot(title.replace(/\B[A-Z]/g, '-$&').toLowerCase(), {}, async (screen) => {
    const window = screen.createWindow({
      title,
      row: 0,
      col: 0,
      width,
      height,
      resizable: false,
      closable: false,
      content: content(() => {}),
    });
    screen.resize({ rows: window.height, cols: window.width });
    await screen.press(...keys);
    await screen.type(typed);
  });
}
