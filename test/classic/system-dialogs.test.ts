import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import * as classic from '../../classic/index.js';
import { openSerialPort } from '../../src/system/index.js';
import { describeWith } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { tmuxShell } from '../support/tmux.js';
import { playModem, serialCable, standIns, useScanners } from '../system/fixtures.js';

/** A terminal in which a script prints the value of this expression, where `c` is mullion/classic. */
async function running(expression, { files = {}, env = {} } = {}) {
  const script = `import * as c from 'mullion/classic'; console.log('gave', JSON.stringify(${expression}));`;
  const shell = await tmuxShell({ cols: 100, files: { ...files, 'run.mjs': script }, env });
  shell.run('node run.mjs');
  return shell;
}

/** Waits for each text in turn, and presses the keys that follow it. */
async function converse(shell, ...steps) {
  for (const [text, ...keys] of steps) {
    await shell.shows(text);
    if (keys.length > 0) shell.press(...keys);
  }
}

describeWith(['tmux', 'socat'], 'dialogs', () => {
  test('a flag of Y shows the result or the failure, as FileExec does its failure', async () => {
    const shell = await running(
      `[await c.MakeDir('new', 'Y'), await c.RemoveDir('none', 'y'), await c.FileExec('nothing')]`,
    );
    await converse(
      shell,
      [/MakeDir[^]*Created new/, 'Enter'],
      ['cannot remove none: no such file', 'Enter'],
      ['cannot open nothing', 'Enter'],
      ['gave [0,2,2]'],
    );
  });

  test('FileDialog lists by its filters, and fills in its blocks', async () => {
    const call = `await c.FileDialog('Reports (*.rpt)\\0*.RPT\\0All\\0*.*\\0\\0', name, 'Pick one\\0', option)`;
    const expression = `await (async (name, option) => [${call}, name.value.slice(-11), option, ${call}])({ value: 'sub' }, { maxBufferSize: 200 })`;
    const shell = await running(expression, { files: { 'sub/may.rpt': '', 'sub/notes.txt': '' } });
    await shell.shows(/Pick one[^]*may\.rpt/);
    expect(shell.screen()).not.toMatch('notes.txt');
    shell.type('may.rpt');
    shell.press('Enter', 'Escape');
    await shell.shows('gave [1,"sub/may.rpt",{"maxBufferSize":200,"fileNameWithoutPath":"may.rpt","result":0},0]');
  });

  test('DialPhone asks before it dials, and hangs up when the person has the line', async () => {
    const cable = await serialCable();
    const modem = await openSerialPort(cable.far);
    onTestFinished(() => modem.close());
    const commands = playModem(modem, 'OK\r\n');
    const calls = `[await c.DialPhone('111', 1, 1, 1, 1), await c.DialPhone('222', 1, 3, 3, 1)]`;
    const shell = await running(calls, { env: { MULLION_COM1: cable.near } });
    await converse(
      shell,
      ['Dial 111?', 'Escape'],
      ['Dial 222?', 'Enter'],
      ['Lift the receiver', 'Enter'],
      ['gave [1223,0]'],
    );
    expect(commands).toEqual(['ATV1Q0M3L3', 'ATDT222;', 'ATH0']);
  });
});

describeWith(['tmux', 'scanimage'], 'the TWAIN functions', () => {
  test('list the sources, and scan to each format', async () => {
    useScanners();
    const [sources, file] = [{}, join(scratchFolder(), 'page')];
    expect([await classic.GetTWAINSources(sources), sources.value]).toEqual([0, 'test:0;test:1']);
    for (const [format, signature] of [
      ['', 'II*'],
      ['BMP', 'BM'],
      ['jpg', '\xff\xd8'],
      ['GIF', 'GIF'],
      ['PNG', '\x89PNG'],
    ]) {
      expect(await classic.GetTWAINImage(file, format, false, 'test:1', false, false)).toBe(0);
      expect(readFileSync(file).toString('latin1', 0, signature.length)).toBe(signature);
    }
    expect(await classic.GetTWAINImage(file, 'PDF', true, '', false, false)).toBe(10);
    standIns({});
    expect([await classic.GetTWAINSources(sources), classic.GetLastErrorMessage()]).toEqual([
      3,
      expect.stringMatching('sane-utils'),
    ]);
  });

  test('ask for the scanner and its settings', async () => {
    useScanners();
    const shell = await running(`await c.GetTWAINImage('page', 'PNG', false, '', true)`, {
      env: { SANE_CONFIG_DIR: process.env.SANE_CONFIG_DIR },
    });
    await converse(
      shell,
      ['(test:1)', 'Down', 'Enter'],
      ['Dots per inch', '127', 'Enter'],
      ['In colour?', 'y'],
      ['gave 0'],
    );
    expect(readFileSync(join(shell.folder, 'page')).readUInt32BE(16)).toBe(400);
  });

  test('show progress, and Esc cancels', async () => {
    useScanners('test', 'read-delay true\nread-delay-duration 200000\nresolution 600.0');
    const shell = await running(`[await c.GetTWAINImage('page'), c.GetLastError()]`, {
      env: { SANE_CONFIG_DIR: process.env.SANE_CONFIG_DIR },
    });
    await converse(shell, [/Scanning[^]* [1-9]\d?%/, 'Escape'], ['gave [1,1223]']);
  });
});
