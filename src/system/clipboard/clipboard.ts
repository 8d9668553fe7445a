import { BYTES, checkArgument, checkOptions, either, NUMBER, SIGNAL, TEXT } from '../../arguments.js';
import { MullionError } from '../../errors.js';
import { IS_WINDOWS } from '../../native/koffi.js';
import type { Bitmap } from '../images/bitmap.js';
import { BITMAP } from '../images/bitmap.js';
import { deadlineOf, pause, type WaitOptions } from '../waiting.js';
import type { ClipboardBackend } from './backend.js';
import { freeDesktopClipboard, macClipboard } from './unix.js';
import { windowsClipboard } from './windows.js';

/** The clipboard belongs to another program, which may hang. */
async function use<Result>(
  options: WaitOptions,
  act: (clipboard: ClipboardBackend, signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const { timeout = 30_000, signal } = checkOptions(options, { timeout: NUMBER, signal: SIGNAL });
  deadlineOf(timeout);
  signal?.throwIfAborted();
  const stop = new AbortController();
  const timers = new Set<() => void>();
  pause(timeout, signal, timers).then(
    () => stop.abort(new MullionError('TIMED_OUT', 'the program that has the clipboard does not answer')),
    (reason: unknown) => stop.abort(reason),
  );
  const unix = process.platform === 'darwin' ? macClipboard : freeDesktopClipboard;
  try {
    return await act(IS_WINDOWS ? windowsClipboard : unix, stop.signal);
  } finally {
    for (const cancel of timers) cancel();
  }
}

/** The text on the clipboard, or undefined if there is none. */
export function readClipboardText(options: WaitOptions = {}): Promise<string | undefined> {
  return use(options, (clipboard, signal) => clipboard.readText(signal));
}

/** Puts text on the clipboard, where it stays after this process has ended. */
export async function writeClipboardText(text: string, options: WaitOptions = {}): Promise<void> {
  checkArgument('text', text, either(TEXT, BYTES));
  return use(options, (clipboard, signal) => clipboard.writeText(text, signal));
}

/** The picture on the clipboard, or undefined if there is none. */
export function readClipboardImage(options: WaitOptions = {}): Promise<Bitmap | undefined> {
  return use(options, (clipboard, signal) => clipboard.readImage(signal));
}

/** Puts a picture on the clipboard. */
export async function writeClipboardImage(image: Bitmap, options: WaitOptions = {}): Promise<void> {
  checkArgument('image', image, BITMAP);
  return use(options, (clipboard, signal) => clipboard.writeImage(image, signal));
}
