import { createCallback } from '../../native/calls.js';
import { Layout, Output } from '../../native/layout.js';
import { receiveText, win32, windowsError } from '../../native/platform/win32.js';
import type { Bitmap } from '../images/bitmap.js';
import type { PixelArea, ProgramWindow, WindowSystem } from './window-system.js';

const RECTANGLE = new Layout({ left: 'int', top: 'int', right: 'int', bottom: 'int' });
const BITMAP_HEADER = new Layout({ size: 'uint', width: 'int', height: 'int', planes: 'short', bitCount: 'short' });
/** The SW_ numbers. Where Windows has a choice, they do not activate. */
const SHOW_COMMANDS = { hidden: 0, normal: 4, minimized: 7, maximized: 3, current: 8 };
const [RESTORE, WM_CLOSE, TOP, TOPMOST] = [9, 0x10, 0, -1];
const [KEEP_SIZE, KEEP_PLACE, KEEP_ORDER, NO_ACTIVATING, SHOW, WITHOUT_WAITING] = [1, 2, 4, 0x10, 0x40, 0x4000];

function describe(id: number): ProgramWindow {
  const pid = new Output();
  win32.GetWindowThreadProcessId(id, pid.bytes);
  const title = receiveText((buffer, length) => win32.GetWindowText(id, buffer, length));
  return { id, title, visible: win32.IsWindowVisible(id) !== 0, pid: pid.number || undefined };
}

function capture({ x, y, width, height }: PixelArea): Bitmap {
  const COPY_WITH_LAYERS = 0x40cc0020;
  const screen = win32.GetDC(0);
  const canvas = win32.CreateCompatibleDC(screen);
  const bitmap = win32.CreateCompatibleBitmap(screen, width, height);
  try {
    const former = win32.SelectObject(canvas, bitmap);
    const copied = win32.BitBlt(canvas, 0, 0, width, height, screen, x, y, COPY_WITH_LAYERS);
    win32.SelectObject(canvas, former);
    // A negative height asks for the top row first.
    const header = BITMAP_HEADER.create({ size: 40, width, height: -height, planes: 1, bitCount: 32 }, 52);
    const data = Buffer.alloc(width * height * 4);
    if (!copied || !win32.GetDIBits(canvas, bitmap, 0, height, data, header, 0)) throw windowsError('read the screen');
    for (let at = 0; at < data.length; at += 4) [data[at], data[at + 2], data[at + 3]] = [data[at + 2], data[at], 255];
    return { width, height, data };
  } finally {
    win32.DeleteObject(bitmap);
    win32.DeleteDC(canvas);
    win32.ReleaseDC(0, screen);
  }
}

/** The windows of a Windows desktop. */
export const win32Windows: WindowSystem = {
  windows() {
    const ids: number[] = [];
    const collect = createCallback((id) => ids.push(Number(id)), { convention: 'stdcall', argumentCount: 2 });
    win32.EnumWindows(collect.address, 0);
    collect.close();
    return ids.map(describe).filter(({ title }) => title !== '');
  },
  exists: (id) => win32.IsWindow(id) !== 0,
  show(id, state) {
    win32.ShowWindowAsync(id, state === 'current' && win32.IsIconic(id) ? RESTORE : SHOW_COMMANDS[state]);
  },
  focus(id, keepOnTop) {
    if (win32.IsIconic(id)) win32.ShowWindowAsync(id, RESTORE);
    win32.SetWindowPos(id, keepOnTop ? TOPMOST : TOP, 0, 0, 0, 0, KEEP_SIZE | KEEP_PLACE | SHOW | WITHOUT_WAITING);
    win32.SetForegroundWindow(id);
  },
  place(id, { x, y, width, height }) {
    const flags = KEEP_ORDER | NO_ACTIVATING | WITHOUT_WAITING;
    if (!win32.SetWindowPos(id, 0, x, y, width, height, flags)) throw windowsError('move the window');
  },
  askToClose: (id) => win32.PostMessage(id, WM_CLOSE, 0, 0) !== 0,
  screenArea: () => ({ x: 0, y: 0, width: win32.GetSystemMetrics(0), height: win32.GetSystemMetrics(1) }),
  activeArea() {
    const bounds = RECTANGLE.create();
    if (!win32.GetWindowRect(win32.GetForegroundWindow(), bounds)) return undefined;
    const [x, y] = [RECTANGLE.number(bounds, 'left'), RECTANGLE.number(bounds, 'top')];
    return { x, y, width: RECTANGLE.number(bounds, 'right') - x, height: RECTANGLE.number(bounds, 'bottom') - y };
  },
  capture,
  close: () => undefined,
};
