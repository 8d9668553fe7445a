// A dashboard with no drawing code: a child's coloured output, charts, a paged table and Markdown help.
import { spawn } from 'node:child_process';
import { type Command, type Desktop, openDesktop, type TextPiece } from 'mullion';
import {
  BarChart,
  Column,
  LogView,
  Markdown,
  pagedSource,
  Panel,
  Row,
  Sparkline,
  StatusLine,
  Table,
  type TableSort,
} from 'mullion/widgets';
import { isMain } from './is-main.js';
import { themeMenu } from './theme-menu.js';

interface Job {
  id: number;
  depot: string;
  state: keyof typeof STATES;
  seconds: number;
}

const JOBS = 1_000_000;
const DEPOTS = ['Leeds', 'Porto', 'Penang', 'Lyon'];
const STATES = { done: 'success', slow: 'warning', failed: 'error' } as const;
/** In milliseconds: how long the made-up database takes to answer. */
const LATENCY = 150;

/** The child that runs when no other is named. */
const WORKER = String.raw`
  let step = 0;
  setInterval(() => {
    const [batch, tenth] = [Math.floor(step / 11) + 1, step++ % 11];
    const outcome = batch % 4 === 0 ? '\x1b[91mfailed' : batch % 3 === 0 ? '\x1b[33mslow' : '\x1b[32mposted';
    const bar = '\x1b[36m' + '█'.repeat(tenth).padEnd(10, '·') + '\x1b[0m ' + tenth * 10 + '%';
    process.stdout.write('\r\x1b[K\x1b[1mbatch ' + batch + '\x1b[0m ' + (tenth < 10 ? bar : outcome + '\x1b[0m\n'));
  }, 40);`;

const HELP = `# Monitor

It shows a program's [output](#output) and a million [jobs](#jobs).

| Key | Action |
| --- | --- |
| \`Tab\` | The next panel |
| \`Ctrl-P\` | Every command, by typing |
| \`Ctrl-Q\` | Quit |

## Output

- Drag over the text, or press **Shift-Up**, and copy it with **Ctrl-C**.
- To watch a program of your own, name it: \`node monitor.js npm test\`.

## Jobs

Rows are fetched as they come into view. A click on *No.* turns their order round.`;

function jobOf(id: number): Job {
  const seconds = (id * 7919) % 97;
  return {
    id,
    depot: DEPOTS[id % DEPOTS.length],
    state: seconds > 88 ? 'failed' : seconds > 66 ? 'slow' : 'done',
    seconds,
  };
}

/** Stands for a query. */
async function fetchJobs(desktop: Desktop, offset: number, count: number, sort?: TableSort): Promise<Job[]> {
  await new Promise<void>((resolve) => desktop.after(LATENCY, resolve));
  return Array.from({ length: count }, (_, row) => jobOf(sort?.descending ? JOBS - offset - row : offset + row + 1));
}

/** Sets the application up on a desktop, which may be a test's. Returns a function that stops the child. */
export function startMonitor(
  desktop: Desktop,
  [program, ...args]: string[] = [process.execPath, '-e', WORKER],
): () => void {
  const log = new LogView({ ansi: true });
  const traffic = new Sparkline({ min: 0 });
  const times = new BarChart({ max: 100, format: (seconds) => `${seconds} s` });
  const detail = new Panel({ title: 'Job', content: times });
  const jobs = pagedSource({
    length: JOBS,
    fetch: (offset, count, { sort }) => fetchJobs(desktop, offset, count, sort),
  });
  const table = new Table<Job>({
    rows: jobs,
    cursor: 'row',
    columns: [
      { title: 'No.', key: 'id', width: 7 },
      { title: 'Depot', key: 'depot', grow: true, sortable: false },
      { title: 'State', text: ({ state }): TextPiece[] => [{ text: state, style: STATES[state] }], sortable: false },
    ],
    onCurrent({ id, seconds, state }) {
      detail.title = `Job ${id}`;
      times.bars = [
        { label: 'Queued', value: (id * 31) % 40 },
        { label: 'Running', value: seconds, style: STATES[state] },
        { label: 'Posting', value: (id * 17) % 25 },
      ];
    },
  });

  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'], env: { ...process.env, FORCE_COLOR: '1' } });
  let characters = 0;
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string) => {
      characters += text.length;
      log.write(text);
    });
  }
  child.on('error', (error) => log.writeLine(error.message, 'error'));
  child.on('exit', (code, signal) =>
    desktop.notify([{ text: `The program ended with ${signal ?? code}`, style: code === 0 ? 'success' : 'error' }]),
  );
  desktop.every(250, () => {
    traffic.values = [...traffic.values.slice(-500), characters];
    characters = 0;
  });

  const help: Command = {
    label: 'Help',
    key: 'f1',
    run() {
      const markdown = new Markdown({ text: HELP });
      if (table.containsFocus) markdown.follow('#jobs');
      return desktop.openModal({ title: 'Help', width: 64, height: 18, content: () => markdown });
    },
  };
  const themes = themeMenu(desktop).items as Command[];
  desktop.addCommands(themes.map((theme) => ({ ...theme, label: `Theme: ${theme.label}` })));
  desktop.statusLine = new StatusLine({
    commands: [
      help,
      { label: 'Refresh', key: 'f5', run: () => jobs.refresh() },
      desktop.paletteCommand,
      { label: 'Quit', key: 'ctrl+q', run: () => desktop.close() },
    ],
  });
  const stacked = (main: Panel, chart: Panel): { widget: Column; size: '1fr' } => ({
    widget: new Column({
      children: [
        { widget: main, size: '1fr' },
        { widget: chart, size: 5 },
      ],
    }),
    size: '1fr',
  });
  desktop.content = new Row({
    children: [
      stacked(new Panel({ title: 'Output', content: log }), new Panel({ title: 'Rate of output', content: traffic })),
      stacked(new Panel({ title: 'Jobs', content: table }), detail),
    ],
  });
  return () => void child.kill();
}

if (isMain(import.meta.url)) {
  const desktop = openDesktop({ onError: (error) => desktop.notify([{ text: String(error), style: 'error' }]) });
  process.on('exit', startMonitor(desktop, process.argv.length > 2 ? process.argv.slice(2) : undefined));
  await desktop.run();
  process.exit();
}
