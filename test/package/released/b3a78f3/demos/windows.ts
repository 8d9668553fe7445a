// The window manager, with a window for every widget.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { type Command, type Desktop, openDesktop, type WindowOptions } from 'mullion';
import { message } from 'mullion/prompt';
import { Editor, LogView, MenuBar, type MenuItem, StatusLine } from 'mullion/widgets';
import { isMain } from './is-main.js';
import { NOTES, SAMPLES } from './samples.js';
import { scratchFile } from './scratch-file.js';
import { themeMenu } from './theme-menu.js';

const GROUPS = {
  '&Controls': [
    'Label',
    'Button',
    'Checkbox',
    'RadioGroup',
    'Input',
    'DropDown',
    'ProgressBar',
    'Spinner',
    'ScrollBar',
  ],
  '&Data': ['List', 'Table', 'Tree', 'Editor', 'LogView'],
  '&Arranging': ['Layout', 'Tabs', 'Splitter', 'ContextMenu'],
  '&Whole tasks': ['Form', 'FileDialog', 'Browser'],
};

/** Lends the terminal to the person's own editor. */
async function editOutside(desktop: Desktop, notes: Editor): Promise<void> {
  const file = scratchFile('notes.txt', notes.value);
  const editor = process.env.EDITOR || (process.platform === 'win32' ? 'notepad' : 'vi');
  const [program, ...flags] = editor.split(' ');
  const { error } = await desktop.suspend(() => spawnSync(program, [...flags, file], { stdio: 'inherit' }));
  if (error) await message(`Cannot run ${editor}. Set EDITOR to an editor that you have.`, { desktop, icon: 'error' });
  else notes.value = readFileSync(file, 'utf8');
}

/** Sets the demo up on a desktop, which may be a test's. */
export function startWindows(desktop: Desktop): void {
  const log = new LogView();
  const say = (news: string): void => log.writeLine(news);
  const notes = new Editor({ value: NOTES });

  const sample = (title: string): Command => ({
    label: title,
    run: () => desktop.createWindow({ title, width: 56, height: 14, shadow: true, content: SAMPLES[title](say) }),
  });
  const groups = Object.entries(GROUPS).map(([label, names]): MenuItem => ({ label, items: names.map(sample) }));
  const outside: Command = { label: 'Notes in $&EDITOR', run: () => editOutside(desktop, notes) };
  const quit: Command = { label: '&Quit', key: 'ctrl+q', run: () => desktop.close() };
  const { next, previous, list, move, zoom, minimize, close, tile, cascade } = desktop.windowCommands;
  const menuBar = new MenuBar({
    menus: [
      { label: '&Samples', items: [...groups, 'separator', outside, quit] },
      {
        label: '&Window',
        items: [next, previous, list, 'separator', move, zoom, minimize, close, 'separator', tile, cascade],
      },
      themeMenu(desktop),
    ],
  });
  desktop.menuBar = menuBar;

  /** Places a window as if the screen were 80 by 24, whatever its size. */
  const open = (row: number, col: number, width: number, height: number, options: WindowOptions): void => {
    const across = (cols: number): number => Math.round((cols * desktop.cols) / 80);
    const down = (rows: number): number => Math.round((rows * desktop.rows) / 24);
    desktop.createWindow({
      row: down(row),
      col: across(col),
      width: across(width),
      height: down(height),
      shadow: true,
      ...options,
    });
  };
  open(2, 2, 47, 11, { title: '10,000,000 orders', content: SAMPLES.Table(say) });
  open(2, 53, 25, 8, { title: 'Notes', content: notes });
  open(15, 2, 21, 6, { title: 'Log', content: log, closable: false });
  open(12, 58, 20, 9, { title: 'Sites', content: SAMPLES.Tree(say) });
  open(11, 26, 29, 9, { title: 'Order 1042', content: SAMPLES.Tabs(say) });
  desktop.statusLine = new StatusLine({ commands: [menuBar.openCommand, next, zoom, move, quit] });
  log.writeLine('Drag any title.', 'muted');
  log.writeLine('F10 has more.', 'muted');
}

if (isMain(import.meta.url)) {
  const desktop = openDesktop();
  startWindows(desktop);
  await desktop.run();
}
