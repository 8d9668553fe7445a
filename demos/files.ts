// A two-pane file manager with no drawing code. The report browser is its viewer.
import { lstatSync, readdirSync, statSync } from 'node:fs';
import { cp, mkdir, rename, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { type Command, type Desktop, openDesktop } from 'mullion';
import { browse } from 'mullion/browser';
import { ask, confirm } from 'mullion/prompt';
import { Panel, Row, StatusLine, Table, type TableColumn } from 'mullion/widgets';
import { isMain } from './is-main.js';

interface Entry {
  name: string;
  isFolder: boolean;
  size: number;
  changed?: Date;
}

const UP = '..';
const foldersFirst = (a: Entry, b: Entry): number =>
  Number(b.name === UP) - Number(a.name === UP) ||
  Number(b.isFolder) - Number(a.isFolder) ||
  a.name.localeCompare(b.name);

const COLUMNS: TableColumn<Entry>[] = [
  { title: 'Name', text: ({ name, isFolder }) => (isFolder ? `${name}/` : name), compare: foldersFirst, grow: true },
  { title: 'Size', key: 'size', text: ({ size, isFolder }) => (isFolder ? '' : size.toLocaleString('en')) },
  { title: 'Changed', key: 'changed', mask: 'date:yyyy-mm-dd' },
];

function entryIn(folder: string, name: string): Entry {
  try {
    const stats = statSync(join(folder, name));
    return { name, isFolder: stats.isDirectory(), size: stats.size, changed: stats.mtime };
  } catch {
    // A link that leads nowhere can still be moved or deleted.
    return { name, isFolder: false, size: 0 };
  }
}

/** One of the two panes. */
class Side {
  folder = '';
  readonly table: Table<Entry>;
  readonly panel: Panel;

  constructor(
    folder: string,
    private readonly top: string | undefined,
    open: () => unknown,
  ) {
    this.table = new Table<Entry>({
      columns: COLUMNS,
      cursor: 'row',
      multiple: true,
      sort: { column: 0 },
      placeholder: 'Empty',
      style: ({ isFolder }) => (isFolder ? { bold: true } : undefined),
      onActivate: open,
    });
    this.panel = new Panel({ content: this.table });
    this.show(resolve(folder));
  }

  get hasParent(): boolean {
    return this.folder !== this.top && dirname(this.folder) !== this.folder;
  }

  /** The names that are marked, or else the one under the cursor. */
  get chosen(): string[] {
    const { selected, rows, currentRow } = this.table;
    const entries = selected.size > 0 ? Array.from(selected, (index) => rows.at(index)) : [currentRow];
    return entries.flatMap((entry) => (entry && entry.name !== UP ? entry.name : []));
  }

  /** A folder that cannot be read throws, and the old one stays. */
  show(folder = this.folder, current = this.table.currentRow?.name): void {
    const names = readdirSync(folder);
    this.folder = folder;
    const rows = [...(this.hasParent ? [UP] : []), ...names].map((name) => entryIn(folder, name));
    this.table.rows = rows;
    if (current === UP || names.includes(current ?? ''))
      this.table.current = rows.findIndex(({ name }) => name === current);
    this.panel.title = [basename(folder) || folder, { text: ` (${names.length})`, style: ['muted', { bold: false }] }];
  }

  leave(): void {
    if (this.hasParent) this.show(dirname(this.folder), basename(this.folder));
  }
}

/** Sets the application up on a desktop, which may be a test's. Neither pane goes above `top`. */
export function startFiles(desktop: Desktop, left: string, right: string, top?: string): void {
  const sides = [left, right].map((folder) => new Side(folder, top, () => open.run()));
  const here = (): Side => sides[Number(sides[1].table.containsFocus)];
  const there = (): Side => sides[Number(!sides[1].table.containsFocus)];
  const refresh = (): void => sides.forEach((side) => side.show());

  const open: Command = {
    label: 'View',
    key: 'f3',
    run() {
      const { folder, table } = here();
      const entry = table.currentRow;
      if (!entry) return;
      if (entry.name === UP) here().leave();
      else if (entry.isFolder) here().show(join(folder, entry.name), UP);
      else return browse(join(folder, entry.name), { desktop, title: entry.name });
    },
  };

  /** A command that asks, and then does the same to each chosen name. */
  const onChosen = (label: string, key: string, act: (from: string, to: string) => Promise<void>): Command => ({
    label,
    key,
    enabled: () => here().chosen.length > 0,
    async run() {
      const [{ chosen, folder }, target, deletes] = [here(), there().folder, label === 'Delete'];
      const what = chosen.length === 1 ? chosen[0] : `${chosen.length} items`;
      const question = deletes ? `Delete ${what} for good?` : `${label} ${what} to ${target}?`;
      if (!(await confirm(question, { desktop, title: label, default: !deletes }))) return;
      const taken = chosen.find((name) => !deletes && lstatSync(join(target, name), { throwIfNoEntry: false }));
      if (taken) throw new Error(`${taken} is in ${target} already`);
      try {
        for (const name of chosen) await act(join(folder, name), join(target, name));
        desktop.notify([{ text: '✓ ', style: 'success' }, `${label} ${what}: done`]);
      } finally {
        refresh();
      }
    },
  });

  const newFolder: Command = {
    label: 'New folder',
    key: 'f7',
    async run() {
      const side = here();
      const validate = (name: string): string | undefined =>
        name === basename(name) ? undefined : 'a name, not a path';
      const name = await ask('Name', { desktop, title: 'New folder', required: true, validate });
      if (name === undefined) return;
      await mkdir(join(side.folder, name));
      refresh();
      side.show(side.folder, name);
    },
  };

  desktop.addCommands([
    { label: 'Parent folder', key: 'backspace', run: () => here().leave() },
    { label: 'Read the folders again', key: 'ctrl+r', run: refresh },
  ]);
  desktop.statusLine = new StatusLine({
    commands: [
      open,
      onChosen('Copy', 'f5', (from, to) => cp(from, to, { recursive: true, verbatimSymlinks: true })),
      onChosen('Move', 'f6', rename),
      newFolder,
      onChosen('Delete', 'f8', (from) => rm(from, { recursive: true })),
      { label: 'Quit', key: ['ctrl+q', 'f10'], run: () => desktop.close() },
    ],
  });
  desktop.content = new Row({ children: sides.map(({ panel }) => ({ widget: panel, size: '1fr' })) });
}

if (isMain(import.meta.url)) {
  const [left = '.', right = homedir()] = process.argv.slice(2);
  const desktop = openDesktop({
    onError: (error) => desktop.notify([{ text: (error as Error).message, style: 'error' }]),
  });
  startFiles(desktop, left, right);
  await desktop.run();
}
