import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import * as system from '../../src/system/index.js';
import { describeWith } from '../support/programs.js';
import {
  DESKTOP_PROGRAMS,
  failure,
  openMessageWindow,
  outputOf,
  setEnv,
  standIns,
  useGraphicalDesktop,
} from './fixtures.js';

const states = (id) => outputOf('xprop', '-id', `${id}`, '_NET_WM_STATE');
const activeId = () => Number(/0x\w+/.exec(outputOf('xprop', '-root', '_NET_ACTIVE_WINDOW'))?.[0]);
const pixel = ({ width, data }, x, y) => data.toString('hex', 4 * (y * width + x), 4 * (y * width + x + 1));
const xclip = (input, ...args) =>
  spawnSync('xclip', ['-selection', 'clipboard', ...args], { input, stdio: ['pipe', 'ignore', 'ignore'] });

test('with no display, each says so', async () => {
  setEnv({ DISPLAY: undefined, WAYLAND_DISPLAY: undefined });
  expect(() => system.screenSize()).toThrow(failure('NO_DISPLAY'));
  expect(() => system.findWindow('x')).toThrow('DISPLAY is not set');
  await expect(system.readClipboardText()).rejects.toEqual(failure('NO_DISPLAY'));
});

describeWith(DESKTOP_PROGRAMS, 'on an X11 desktop', () => {
  useGraphicalDesktop();

  test('a window is found by its whole title in any case, with its process', async () => {
    const { child, id } = await openMessageWindow('Monthly Ledger');
    expect(system.findWindow('MONTHLY ledger')).toEqual({ id, title: 'Monthly Ledger', visible: true, pid: child.pid });
    expect(system.findWindow('Monthly')).toBeUndefined();
    outputOf(
      'env',
      'LC_ALL=C.UTF-8',
      'xprop',
      '-id',
      `${id}`,
      '-f',
      '_NET_WM_NAME',
      '8u',
      '-set',
      '_NET_WM_NAME',
      'Größe 漢',
    );
    expect(system.findWindow('GRÖßE 漢')?.id).toBe(id);
  });

  test('a window is maximized, minimized, hidden, found again, shown and moved', async () => {
    const { id, describe } = await openMessageWindow('Shown');
    system.showWindow(id, 'maximized');
    await expect.poll(describe).toMatch('Width: 640');
    system.showWindow(id, 'minimized');
    await expect.poll(() => states(id)).toMatch('HIDDEN');
    system.showWindow(id, 'normal');
    await expect.poll(describe).toMatch(/Width: 200[^]*IsViewable/);
    system.showWindow(id, 'hidden');
    await expect.poll(() => system.findWindow('Shown')?.visible).toBe(false);
    system.showWindow(id);
    await expect.poll(describe).toMatch('IsViewable');
    system.moveWindow(id, { x: 10, y: 20, width: 300, height: 150 });
    await expect.poll(describe).toMatch('+10+20');
    system.focusWindow(id);
    await expect.poll(() => system.captureScreen({ activeWindow: true })).toMatchObject({ width: 300, height: 150 });
  });

  test('focus goes to the window asked for', async () => {
    const [first, second] = [await openMessageWindow('First'), await openMessageWindow('Second')];
    await expect.poll(activeId).toBe(second.id);
    system.focusWindow(first.id, { keepOnTop: true });
    await expect.poll(activeId).toBe(first.id);
    expect(states(first.id)).toMatch('ABOVE');
  });

  test('a program is ended cleanly, or by force if it does not respond', async () => {
    const [polite, stuck] = [await openMessageWindow('Polite'), await openMessageWindow('Stuck')];
    stuck.child.kill('SIGSTOP');
    expect(await system.endProgram(polite.id, { timeout: 30_000 })).toBe('clean');
    expect(await system.endProgram(stuck.id, { timeout: 50 })).toBe('forced');
    await expect.poll(() => [polite.child.exitCode, stuck.child.signalCode]).toEqual([1, 'SIGKILL']);
  });

  test('a window that claims another process does not get that one ended', async () => {
    const [claimant, other] = [await openMessageWindow('Claimant'), await openMessageWindow('Other')];
    outputOf('xprop', '-id', `${claimant.id}`, '-f', '_NET_WM_PID', '32c', '-set', '_NET_WM_PID', `${other.child.pid}`);
    await expect(system.endProgram(claimant.id)).rejects.toEqual(failure('PROCESS_UNKNOWN'));
  });

  test('a window that is gone is an error, not the end of this process', () => {
    expect(() => system.showWindow(0x7654321)).toThrow(failure('WINDOW_NOT_FOUND'));
  });

  test('a screenshot has the size and the colours of the screen', async () => {
    outputOf('xsetroot', '-solid', '#102030');
    await openMessageWindow('Red', '-bg', '#ff0000');
    expect(system.screenSize()).toEqual({ width: 640, height: 480 });
    const colours = (image) => [pixel(image, 639, 479), pixel(image, 200, 120)];
    await expect.poll(() => colours(system.captureScreen())).toEqual(['102030ff', 'ff0000ff']);
  });

  test('text and pictures go through the clipboard, and are not taken for each other', async () => {
    expect(await system.readClipboardText()).toBeUndefined();
    await system.writeClipboardText('-héllo 漢\n');
    expect(outputOf('xclip', '-selection', 'clipboard', '-o')).toBe('-héllo 漢\n');
    expect(await system.readClipboardImage()).toBeUndefined();
    const image = { width: 2, height: 1, data: Buffer.of(1, 2, 3, 255, 4, 5, 6, 128) };
    await system.writeClipboardImage(image);
    expect([await system.readClipboardImage(), await system.readClipboardText()]).toEqual([image, undefined]);
    xclip(Buffer.from('café', 'latin1'), '-t', 'STRING');
    await expect.poll(() => system.readClipboardText()).toBe('café');
  });

  test('a missing clipboard program is named', async () => {
    standIns({});
    await expect(system.writeClipboardText('x')).rejects.toThrow('install the package xclip');
  });
});
