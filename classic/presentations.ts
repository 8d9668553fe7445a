import type { Color as ColorName } from '../src/cells/color.js';
import type { Frame } from '../src/cells/frames.js';
import { clamp } from '../src/cells/geometry.js';
import type { Style } from '../src/cells/style.js';
import type { Desktop } from '../src/desktop/desktop.js';
import type { TitlePosition } from '../src/desktop/drawing/window-frame.js';
import { explode } from '../src/desktop/window/explode.js';
import { borrowDesktop, type Loan } from '../src/desktop/open-desktop.js';
import type { Window } from '../src/desktop/window/window.js';
import { checkBounds } from '../src/desktop/window/window-options.js';
import type { Align } from '../src/text/fit.js';
import { textWidth } from '../src/text/graphemes.js';
import { asText } from './as-text.js';
import { findPath } from './paths.js';

/** The PC numbers its colours with blue as 1 and red as 4. */
const PC_COLORS: ColorName[] = ['black', 'blue', 'green', 'cyan', 'red', 'magenta', 'yellow', 'white'];
PC_COLORS.push(
  'gray',
  'brightBlue',
  'brightGreen',
  'brightCyan',
  'brightRed',
  'brightMagenta',
  'brightYellow',
  'brightWhite',
);

const FRAMES: Frame[] = ['none', 'mixed', 'single', 'double'];
const TITLE_POSITIONS: TitlePosition[] = [
  'top-center',
  'top-center',
  'top-left',
  'top-center',
  'top-right',
  'bottom-left',
  'bottom-center',
  'bottom-right',
];
const DEFAULT_COLOR = 0x17;
const BAD_HANDLE = -1;

interface WindowObject {
  window: Window;
  loan: Loan;
  speed: number;
  sound: boolean;
  /** Whether it should show, which during an explosion it does not yet. */
  wanted: boolean;
}

const windows = new Map<number, WindowObject>();
let lastHandle = 0;
/** What CRTWriteRJAttr has written: a window for each row, as wide as its text. */
const screenLines = new WeakMap<Desktop, Map<number, Window>>();

const styleOf = (color: number): Style => ({ fg: PC_COLORS[color & 15], bg: PC_COLORS[(color >> 4) & 15] });

function find(handle: number): WindowObject | undefined {
  const found = windows.get(handle);
  return found && !found.window.closed ? found : undefined;
}

function onWindow(handle: number, action: (window: Window) => void): number {
  const found = find(handle);
  if (found) action(found.window);
  return found ? 0 : BAD_HANDLE;
}

/** Packs a screen position, counted from 1, into one number. */
export function MakePoint(column: number, row: number): number {
  return (row << 16) | (column & 0xffff);
}

/** Packs two of the PC's 16 colours into one number. */
export function Color(foreground: number, background: number): number {
  return foreground + 16 * background;
}

/** The last arguments of `CreateWindowObject`. */
export type WindowEffects = [
  explodeSpeed: number,
  sound: number,
  displayNow: number,
  eraseAfter: number,
  fileToShow: string,
];
/** The first arguments of `CreateWindowObject`. */
export type WindowPlacing = [upperLeft: number, lowerRight: number, title: string | number, titlePosition: number];

/** Makes a window, and resolves to its handle when its explosion and its timed display are over. */
export function CreateWindowObject(...args: [...WindowPlacing, frameConfig: number, ...WindowEffects]): Promise<number>;
/** The same, with a double frame. */
export function CreateWindowObject(...args: [...WindowPlacing, ...WindowEffects]): Promise<number>;
export async function CreateWindowObject(
  upperLeft: number,
  lowerRight: number,
  title: string | number,
  titlePosition: number,
  ...rest: (number | string)[]
): Promise<number> {
  // The file's name is the first text among them, so a trigger after it changes nothing.
  const framed = typeof rest[4] !== 'string' && rest.length > 5;
  const [frame, speed = 0, sound = 0, displayNow = 0, eraseAfter = 0] = (framed ? rest : [3, ...rest]).map(Number);
  const file = findPath(String(rest[framed ? 5 : 4] ?? ''));
  const [top, bottom] = [upperLeft >> 16, lowerRight >> 16].sort((a, b) => a - b);
  const [left, right] = [(upperLeft << 16) >> 16, (lowerRight << 16) >> 16].sort((a, b) => a - b);
  const lines = file === '' ? [] : (await import('../src/reader/first-lines.js')).firstLines(file, bottom - top + 1);

  const bounds = { row: top - 1, col: left - 1, width: right - left + 1, height: bottom - top + 1 };
  // Before the terminal is taken, since a window that fails could never be killed to give it back.
  checkBounds(bounds);
  const loan = borrowDesktop();
  const looks = {
    title: asText(title),
    titlePosition: TITLE_POSITIONS[titlePosition],
    frame: FRAMES[frame] ?? 'double',
    style: styleOf(DEFAULT_COLOR),
  };
  const window = loan.desktop.createWindow({ ...bounds, ...looks, visible: false });
  for (const [row, line] of lines.entries()) window.write(row, 0, line);
  const handle = ++lastHandle;
  windows.set(handle, { window, loan, speed, sound: sound !== 0, wanted: false });
  if (displayNow) await ShowWindow(handle);
  if (displayNow && eraseAfter) {
    await (eraseAfter < 0 ? loan.desktop.readKey() : loan.desktop.wait(eraseAfter));
    await putAway(handle);
  }
  return handle;
}

async function putAway(handle: number): Promise<void> {
  const found = find(handle);
  if (found) found.wanted = false;
  if (!found?.window.visible) return;
  found.window.hide();
  if (found.speed) await explode(found.window, { ...found, inwards: true, style: styleOf(DEFAULT_COLOR) });
}

/** Shows a window on top of the others. Resolves to 0 when its explosion is over, or to -1 for a bad handle. */
export async function ShowWindow(handle: number, _trigger?: unknown): Promise<number> {
  const found = find(handle);
  if (found) found.wanted = true;
  if (found?.speed && !found.window.visible) await explode(found.window, { ...found, style: styleOf(DEFAULT_COLOR) });
  return onWindow(handle, (window) => {
    if (found?.wanted) window.show();
    window.desktop.flush();
  });
}

/** Takes a window off the screen. It keeps what is written to it. */
export function HideWindow(handle: number, _trigger?: unknown): number {
  return onWindow(handle, () => void putAway(handle));
}

/** Destroys a window. When the last one goes, so does a desktop that was opened for them. */
export function KillWindowObject(handle: number, _trigger?: unknown): number {
  const status = onWindow(handle, (window) => window.close());
  windows.get(handle)?.loan.release();
  windows.delete(handle);
  return status;
}

/** Blanks the inside of a window. */
export function ClrWin(handle: number, _trigger?: unknown): number {
  return onWindow(handle, (window) => window.clear());
}

/** Fills the inside of a window with a character, in a colour that becomes the window's own. */
export function ClrWinAttr(handle: number, fill: string | number, color: number, _trigger?: unknown): number {
  return onWindow(handle, (window) => window.clear({ fill: asText(fill), style: styleOf(color) }));
}

/** Writes text in the window's own colour. */
export function WinWrite(
  handle: number,
  row: number,
  column: number,
  text: string | number,
  _trigger?: unknown,
): number {
  return onWindow(handle, (window) => window.write(row - 1, column - 1, asText(text)));
}

/** Writes text in a colour. */
export function WinWriteAttr(
  handle: number,
  row: number,
  column: number,
  color: number,
  text: string | number,
  _trigger?: unknown,
): number {
  return onWindow(handle, (window) => window.write(row - 1, column - 1, asText(text), styleOf(color)));
}

/** Writes text downwards. */
export function WinWriteVerticalAttr(
  handle: number,
  row: number,
  column: number,
  color: number,
  text: string | number,
  _trigger?: unknown,
): number {
  return onWindow(handle, (window) => window.writeVertical(row - 1, column - 1, asText(text), styleOf(color)));
}

function writeAligned(handle: number, row: number, align: Align, color: number, text: string | number): number {
  return onWindow(handle, (window) => window.writeAligned(row - 1, align, asText(text), styleOf(color)));
}

/** Writes text at the right of a row. */
export function WinWriteRJAttr(
  handle: number,
  row: number,
  color: number,
  text: string | number,
  _trigger?: unknown,
): number {
  return writeAligned(handle, row, 'right', color, text);
}

/** Writes text in the middle of a row. */
export function WinWriteCenterAttr(
  handle: number,
  row: number,
  color: number,
  text: string | number,
  _trigger?: unknown,
): number {
  return writeAligned(handle, row, 'center', color, text);
}

/** Writes a line under the last one, and scrolls when the window is full. */
export function WinWriteTextandScroll(handle: number, text: string | number, _trigger?: unknown): number {
  return onWindow(handle, (window) => window.writeLine(asText(text)));
}

/** Writes text at the right of a row of the screen itself. */
export function CRTWriteRJAttr(row: number, color: number, text: string | number, _trigger?: unknown): number {
  const { desktop } = borrowDesktop();
  const lines = screenLines.get(desktop) ?? new Map<number, Window>();
  screenLines.set(desktop, lines);
  const before = lines.get(row);
  const width = Math.min(desktop.cols, Math.max(before?.width ?? 0, textWidth(asText(text))));
  const line = before ?? desktop.createLabel();
  lines.set(row, line);
  line.resize({ width, height: 1 });
  line.clear({ style: styleOf(color) });
  line.moveTo(row - 1, desktop.cols - width);
  line.writeAligned(0, 'right', asText(text), styleOf(color));
  return 0;
}

/** The characters in a stretch of a row, with spaces for any beyond the window. Empty for a bad handle. */
export function ReadWin(handle: number, row: number, column: number, count: number, _trigger?: unknown): string {
  const text = find(handle)?.window.read(row - 1, column - 1, count);
  if (text === undefined || !(count > 0)) return '';
  const before = ' '.repeat(clamp(1 - column, 0, count));
  return before + text + ' '.repeat(Math.max(0, count - before.length - textWidth(text)));
}

/** The colour of a cell, or -1 for a bad handle or a place outside the window. */
export function ReadWinAttr(handle: number, row: number, column: number, _trigger?: unknown): number {
  const style = find(handle)?.window.styleAt(row - 1, column - 1);
  return style ? Color(PC_COLORS.indexOf(style.fg ?? 'white'), PC_COLORS.indexOf(style.bg ?? 'blue')) : BAD_HANDLE;
}

/** Opens the report browser. Resolves to 0 when its reader leaves, and rejects if the file cannot be read. */
export async function BrowseFile(
  file: string,
  message: string | number = '',
  title: string | number = '',
  headingRows = 0,
  headingCols = 0,
  titleRows = 0,
  maxPan = 0,
  skipBytes = 0,
  strip = 0,
  helpFile = '',
  _trigger?: unknown,
): Promise<number> {
  const { browse } = await import('../browser/browse.js');
  await browse(findPath(file), {
    message: asText(message),
    title: asText(title),
    headingRows,
    headingCols,
    titleRows,
    maxPan,
    skipBytes,
    strip: Boolean(strip),
    helpFile: findPath(helpFile),
  });
  return 0;
}
