import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { currentDesktop } from '../src/desktop/open-desktop.js';
import { MullionError } from '../src/errors.js';
import { IS_WINDOWS } from '../src/native/koffi.js';
import * as system from '../src/system/index.js';
import { splitCommandLine } from '../src/system/launch/command-line.js';
import { isUrl } from '../src/system/launch/open.js';
import { findProgram, looksLikeProgram } from '../src/system/launch/programs.js';
import { shellExecute } from '../src/system/launch/shell-execute.js';
import { isRunning } from '../src/system/screen/program-windows.js';
import { pollUntil } from '../src/system/waiting.js';
import { asText } from './as-text.js';
import { numbered } from './numbered.js';
import { localPath, respelt } from './paths.js';

/** The SW_ numbers of Windows, from 0 to 11. */
const SHOW_OPTIONS: [state: system.ProgramWindowState, activates: boolean][] = [
  ['hidden', false],
  ['normal', true],
  ['minimized', false],
  ['maximized', true],
  ['normal', false],
  ['current', true],
  ['minimized', false],
  ['minimized', false],
  ['current', false],
  ['normal', true],
  ['normal', true],
  ['minimized', false],
];
const VERBS = ['open', 'edit', 'explore', 'find', 'print'] as const;
/** How long a program that was started has to show its first window. */
const WINDOW_TIMEOUT = 10_000;

/** Shows a window as an SW_ number says. */
export function showAs(id: number, option: number): void {
  const [state, activates] = numbered(SHOW_OPTIONS, Number(option), 'the show option');
  system.showWindow(id, state);
  if (activates) system.focusWindow(id);
}

/** Waits for a program's first window, and passes it to `arrange`. A program may well have none. */
export async function arrangeWindowOf(pid: number, arrange: (id: number) => void): Promise<void> {
  if (!IS_WINDOWS && (!process.env.DISPLAY || process.platform === 'darwin')) return;
  const find = (): number | undefined =>
    system.listWindows().find((window) => window.pid === pid && window.visible)?.id;
  await pollUntil(() => find() !== undefined || !isRunning(pid), { timeout: WINDOW_TIMEOUT });
  const id = find();
  if (id !== undefined) arrange(id);
}

interface ShellOptions {
  verb?: string;
  folder?: string;
  /** A command line's arguments. */
  parameters?: string;
  showOption?: number;
  wait?: boolean;
}

/** Does what ShellExecute does: runs a program, or applies a verb to a file or URL. */
export async function launch(name: string, options: ShellOptions): Promise<system.LaunchResult> {
  const { showOption = 1, wait } = options;
  const [state] = numbered(SHOW_OPTIONS, Number(showOption), 'the show option');
  const verb = asText(options.verb)?.trim().toLowerCase() || 'open';
  const cwd = localPath(options.folder ?? '') || undefined;
  const args = splitCommandLine(asText(options.parameters ?? ''));
  const unquoted = asText(name)
    .trim()
    .replace(/^"(.*)"$/, '$1');
  // A program on PATH is not to be taken for a file here whose name has another case.
  const path = (): string => (findProgram(respelt(unquoted), cwd) ? respelt(unquoted) : localPath(unquoted, cwd));
  const target = (isUrl(unquoted) ? unquoted : path()) || (verb === 'find' ? '.' : '');
  if (IS_WINDOWS) return shellExecute(target, { verb, args, cwd, wait, show: Number(showOption) });

  const here = resolve(cwd ?? '.', target);
  const program = verb === 'open' && findProgram(existsSync(here) ? here : target, cwd);
  if (!program || !looksLikeProgram(program)) {
    const known = VERBS.find((other) => other === verb);
    if (!known) throw new MullionError('NO_ASSOCIATION', `unknown verb "${verb}": use ${VERBS.join(', ')}`);
    return system.openFile(target, { verb: known, cwd, wait });
  }
  let arranging: Promise<unknown> | undefined;
  const onStart = (pid: number): void => {
    if (state === 'normal' || state === 'current') return;
    // The program has started, whatever becomes of its window.
    arranging = arrangeWindowOf(pid, (id) => showAs(id, showOption)).catch(() => undefined);
  };
  const run = (): Promise<system.LaunchResult> => system.runProgram(program, args, { cwd, wait, onStart });
  const launched = await (wait ? lendTerminal(run) : run());
  await arranging;
  return launched;
}

/** A program that is waited for gets the terminal, so an open desktop steps aside. */
function lendTerminal<Result>(run: () => Promise<Result>): Promise<Result> {
  return currentDesktop()?.suspend(run) ?? run();
}
