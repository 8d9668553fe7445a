import { readFileSync } from 'node:fs';
import { checkArgument, checkOptions, FLAG, NUMBER, OBJECT, SIGNAL, STRING } from '../../arguments.js';
import { errorCode, MullionError } from '../../errors.js';
import { IS_WINDOWS } from '../../native/koffi.js';
import { rowOf } from '../choice.js';
import { deadlineOf, pollUntil, type WaitOptions } from '../waiting.js';
import { withWindowSystem } from './connect.js';
import type { PixelArea, ProgramWindow, ProgramWindowState, WindowSystem } from './window-system.js';

/** Options of `focusWindow`. */
export interface FocusWindowOptions {
  /** Keep it above other windows from now on. */
  keepOnTop?: boolean;
}

const STATES: Record<ProgramWindowState, true> = {
  hidden: true,
  normal: true,
  minimized: true,
  maximized: true,
  current: true,
};
const KILL_TIMEOUT = 5000;

function withWindow<Result>(id: number, act: (system: WindowSystem) => Result): Result {
  return withWindowSystem((system) => {
    if (Number.isInteger(id) && system.exists(id)) return act(system);
    throw new MullionError('WINDOW_NOT_FOUND', `there is no window ${id}`);
  });
}

/** The top-level windows that have a title, the front one first. */
export function listWindows(): ProgramWindow[] {
  return withWindowSystem((system) => system.windows());
}

/** The window with this whole title, in any case. A visible one is preferred. */
export function findWindow(title: string): ProgramWindow | undefined {
  checkArgument('title', title, STRING);
  const fold = (text: string): string => text.normalize().toLowerCase();
  const matches = listWindows().filter((window) => fold(window.title) === fold(title));
  return matches.find((window) => window.visible) ?? matches[0];
}

/** Hides, shows, minimizes or maximizes a window. */
export function showWindow(id: number, state: ProgramWindowState = 'current'): void {
  checkArgument('id', id, NUMBER);
  rowOf(STATES, state, 'window state');
  withWindow(id, (system) => system.show(id, state));
}

/** Brings a window to the front and gives it the keyboard. */
export function focusWindow(id: number, options: FocusWindowOptions = {}): void {
  checkArgument('id', id, NUMBER);
  const { keepOnTop = false } = checkOptions(options, { keepOnTop: FLAG });
  withWindow(id, (system) => system.focus(id, keepOnTop));
}

/** Moves and sizes a window, frame included. */
export function moveWindow(id: number, area: PixelArea): void {
  checkArgument('id', id, NUMBER);
  checkArgument('area', area, OBJECT);
  const { x, y, width, height } = area;
  if (
    ![x, y, width, height].every((value) => Number.isInteger(value) && Math.abs(value) < 0x8000) ||
    width < 1 ||
    height < 1
  ) {
    throw new MullionError('BAD_OPTION', 'a window needs x, y, width and height in whole pixels, below 32768');
  }
  withWindow(id, (system) => system.place(id, area));
}

/** Whether a process is still at work. One that only waits for its parent to notice its end is not. */
export function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return process.platform !== 'linux' || !/\) [ZX] [^)]*$/.test(readFileSync(`/proc/${pid}/stat`, 'latin1'));
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

function send(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal);
  } catch (cause) {
    if (errorCode(cause) === 'ESRCH') return;
    throw new MullionError('ACCESS_DENIED', `cannot end process ${pid}: permission denied`, { cause });
  }
}

/** Asks a window's program to end, and after `timeout` (5 seconds) ends it by force. Says which it took. */
export async function endProgram(id: number, options: WaitOptions = {}): Promise<'clean' | 'forced'> {
  checkArgument('id', id, NUMBER);
  const { timeout = 5000, signal } = checkOptions(options, { timeout: NUMBER, signal: SIGNAL });
  deadlineOf(timeout);
  signal?.throwIfAborted();
  const pid = withWindow(id, (system) => {
    const windows = system.windows();
    const owner = windows.find((window) => window.id === id)?.pid;
    if (!owner) throw new MullionError('PROCESS_UNKNOWN', `the process of window ${id} is not known on this computer`);
    if (owner === process.pid) throw new MullionError('BAD_OPTION', `window ${id} belongs to this very process`);
    const own = windows.filter((window) => window.pid === owner && (window.visible || window.id === id));
    const asked = own.map((window) => system.askToClose(window.id));
    if (!asked.includes(true) && !IS_WINDOWS) send(owner, 'SIGTERM');
    return owner;
  });
  const hasEnded = (): boolean => !isRunning(pid);
  if (await pollUntil(hasEnded, { timeout, signal })) return 'clean';
  send(pid, 'SIGKILL');
  if (await pollUntil(hasEnded, { timeout: KILL_TIMEOUT, signal })) return 'forced';
  throw new MullionError('TIMED_OUT', `process ${pid} did not end, even by force`);
}
