import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onProcessEnd } from '../files/process-end.js';
import { feed, WAYLAND, X11 } from './programs.js';
import type { Clipboard } from './within-reach.js';

/** In milliseconds. The display that a program turns to may be gone, and never answer. */
const PATIENCE = 5000;

// clip.exe would read the text in the console's code page.
const SET_CLIPBOARD =
  'Set-Clipboard -Value ([IO.StreamReader]::new([Console]::OpenStandardInput(), [Text.Encoding]::UTF8).ReadToEnd())';

async function run(command: string[], input = ''): Promise<boolean> {
  return feed(command, Buffer.from(input), AbortSignal.timeout(PATIENCE)).catch(() => false);
}

/** By its full path on Windows, which would look in the current folder first. */
function powerShell(): string {
  if (process.platform !== 'win32') return 'powershell.exe';
  return join(process.env.SystemRoot ?? 'C:\\Windows', 'System32/WindowsPowerShell/v1.0/powershell.exe');
}

/** screen reads its buffer only from a file, and does so after the command has returned. */
async function toScreen(text: string): Promise<boolean> {
  const folder = mkdtempSync(join(tmpdir(), 'mullion-'));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  const forget = onProcessEnd(remove);
  try {
    const [given, taken] = [join(folder, 'given'), join(folder, 'taken')];
    writeFileSync(given, text);
    if (!(await run(['screen', '-X', 'readbuf', '-e', 'utf8', given]))) return false;
    if (!(await run(['screen', '-X', 'writebuf', '-e', 'utf8', taken]))) return false;
    for (let waited = 0; waited < PATIENCE; waited += 20) {
      if (existsSync(taken) && readFileSync(taken).equals(Buffer.from(text))) return true;
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
    return false;
  } finally {
    remove();
    forget();
  }
}

/** Each tells whether the clipboard has the text. */
const COPY: Record<Clipboard, (text: string) => Promise<boolean>> = {
  mac: (text) => run(['pbcopy'], text),
  windows: (text) => run([powerShell(), '-NoProfile', '-NonInteractive', '-Command', SET_CLIPBOARD], text),
  wayland: (text) => run([...WAYLAND.copy, WAYLAND.textType], text),
  x11: async (text) => (await run([...X11.copy, X11.textType], text)) || run(['xsel', '--clipboard', '--input'], text),
  // From version 3.2, -w passes the text on to the terminal around tmux.
  tmux: async (text) =>
    (await run(['tmux', 'load-buffer', '-w', '-'], text)) || run(['tmux', 'load-buffer', '-'], text),
  screen: toScreen,
};

const isBuffer = (clipboard: Clipboard): boolean => clipboard === 'tmux' || clipboard === 'screen';

/** Copies to the first desktop's clipboard that works, and to each paste buffer. Returns the best that has the text. */
export async function copyText(text: string, clipboards: readonly Clipboard[]): Promise<Clipboard | undefined> {
  let best: Clipboard | undefined;
  for (const clipboard of clipboards) {
    if (best && !isBuffer(clipboard)) continue;
    if (await COPY[clipboard](text).catch(() => false)) best ??= clipboard;
  }
  return best;
}
