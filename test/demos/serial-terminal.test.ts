import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openDesktop } from '../../src/index.js';
import { openSerialPort } from '../../src/system/index.js';
import { emulator } from '../support/emulator.js';
import { describeWith, ROOT } from '../support/programs.js';
import { tmuxShell } from '../support/tmux.js';
import { serialCable } from '../system/fixtures.js';

const DEMO = join(ROOT, 'dist/demos/serial-terminal.js');

async function opened(path) {
  const port = await openSerialPort(path);
  onTestFinished(() => port.close({ timeout: 0 }));
  return port;
}

test('with no port, the demo says what to give', () => {
  const { status, stderr } = spawnSync(process.execPath, [DEMO], { encoding: 'utf8' });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^serial-terminal: no port was named/)]);
});

describeWith(['socat', 'tmux'], 'on a serial line', () => {
  test('the demo shows what arrives, sends what is typed, and survives a hang-up', async () => {
    const [cable, shell] = [await serialCable(), await tmuxShell({ rows: 10, cols: 60 })];
    const peer = await opened(cable.far);
    let typed = '';
    peer.input.on('data', (bytes) => (typed += bytes));
    shell.run(`node ${DEMO} ${cable.near} 19200; echo ended $?`);
    await shell.shows('19200,n,8,1');
    await peer.write('\x1b[1mWelcomX\be\x1b[0m 漢\r\n10%\r99%\r\nlogin:');
    await shell.shows(/Welcome 漢 .*\n.99% .*\n.login: /);
    shell.press('F2', 'm', 'e', 'Tab', 'C-c', 'Enter');
    await expect.poll(() => typed).toBe('me\t\x03\r');
    await shell.shows('login:me');
    cable.cut();
    await shell.shows('The line has hung up');
    shell.press('x', 'F10');
    await shell.shows('ended 0');
  });

  test('a desktop draws on a port, takes its keys, and leaves the port usable', async () => {
    const cable = await serialCable();
    const [port, peer, screen] = [await opened(cable.near), await opened(cable.far), emulator({ rows: 3, cols: 12 })];
    peer.input.on('data', (bytes) => screen.write(bytes));
    const desktop = openDesktop({ input: port.input, output: port.output, rows: 3, cols: 12 });
    desktop.createWindow({ row: 0, col: 0, width: 12, height: 3, frame: 'single' }).write(0, 0, 'Till 4');
    await expect.poll(() => screen.lines()[1]).toBe('│Till 4    │');
    const key = desktop.readKey();
    await peer.write('\x1b[A');
    expect((await key).name).toBe('up');
    desktop.close();
    await peer.write('!');
    expect(String(await port.read())).toBe('!');
  });
});
