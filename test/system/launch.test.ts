import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openFile, playSound, playVideo, runProgram } from '../../src/system/index.js';
import { joinCommandLine, splitCommandLine } from '../../src/system/launch/command-line.js';
import { describeWith } from '../support/programs.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';
import { failure, setEnv, standIns } from './fixtures.js';

const ODD_NAME = '-n $(touch x); `y` & "z".txt';

test('a command line splits as on Windows', () => {
  const line = String.raw`"C:\Program Files\a.exe" it's  "" a"b c"d \"q\" "dir\\" $HOME;*`;
  expect(splitCommandLine(line)).toEqual(['C:\\Program Files\\a.exe', "it's", '', 'ab cd', '"q"', 'dir\\', '$HOME;*']);
  const words = fc.array(fc.string({ unit: fc.constantFrom('a', ' ', '"', '\\') }));
  fc.assert(fc.property(words, (all) => void expect(splitCommandLine(joinCommandLine(all))).toEqual(all)));
});

test('a program gets its arguments untouched, and gives its exit code', async () => {
  const calls = standIns({ tool: 3 });
  expect(await runProgram('tool', [ODD_NAME, '*'], { wait: true })).toMatchObject({ exitCode: 3 });
  expect(calls()).toEqual(['tool', ODD_NAME, '*']);
});

test('a program that is not waited for runs on, in its folder', async () => {
  const cwd = scratchFolder();
  expect(await runProgram('touch', ['made'], { cwd })).toEqual({ pid: expect.any(Number) });
  await expect.poll(() => existsSync(join(cwd, 'made'))).toBe(true);
});

test('running fails clearly, and can be aborted', async () => {
  await expect(runProgram('no-such-program')).rejects.toEqual(failure('FILE_NOT_FOUND'));
  await expect(runProgram(scratchFile(''))).rejects.toEqual(failure('ACCESS_DENIED'));
  await expect(runProgram('true', [], { cwd: join(scratchFolder(), 'no') })).rejects.toEqual(
    failure('FOLDER_NOT_FOUND'),
  );
  const waiting = runProgram('sleep', ['60'], { wait: true, signal: AbortSignal.timeout(50) });
  await expect(waiting).rejects.toMatchObject({ name: 'TimeoutError' });
});

test('each verb goes to its program, with a full path', async () => {
  const calls = standIns({ 'xdg-open': 0, lp: 0, catfish: 0 });
  const cwd = scratchFolder({ [ODD_NAME]: '' });
  for (const [verb, target] of [
    ['open', 'mailto:a@example.test'],
    ['edit', ODD_NAME],
    ['print', ODD_NAME],
    ['explore', '.'],
    ['find', '.'],
  ]) {
    await openFile(target, { verb, cwd, wait: true });
  }
  const path = join(cwd, ODD_NAME);
  expect(calls()).toEqual([
    'xdg-open',
    'mailto:a@example.test',
    'xdg-open',
    path,
    'lp',
    path,
    'xdg-open',
    cwd,
    'catfish',
    '--path',
    cwd,
  ]);
});

test('what cannot be opened or played is an error, which names a missing package', async () => {
  standIns({ 'xdg-open': 3, aplay: 1 });
  const file = scratchFile('', 'a.wav');
  await expect(openFile(file, { wait: true })).rejects.toEqual(failure('NO_ASSOCIATION'));
  await expect(openFile(`${file}x`)).rejects.toEqual(failure('FILE_NOT_FOUND'));
  await expect(openFile(file, { verb: 'prnt' })).rejects.toThrow('did you mean print?');
  await expect(openFile(file, { verb: 'print' })).rejects.toThrow('install the package cups-client');
  await expect(playSound(file, { wait: true })).rejects.toEqual(failure('PLAY_FAILED'));
  await expect(playSound(scratchFile('', 'a.mp3'))).rejects.toThrow('install the package mpv');
  await expect(playVideo(file, { wait: true })).rejects.toThrow('install the package mpv');
});

test('sound and video go to the players that are there', async () => {
  const calls = standIns({ aplay: 0, vlc: 0 });
  const file = scratchFile('', 'a.WAV');
  await playSound(file, { wait: true });
  await playVideo(file, { wait: true });
  expect(calls()).toEqual(['aplay', '-q', file, 'vlc', '--play-and-exit', file]);
});

describeWith(['xdg-open'], 'the real xdg-open', () => {
  test('hands a URL to the program that the user has for its scheme', async () => {
    const home = scratchFolder({ viewer: '#!/bin/sh\necho "$1" > "$HOME/seen"\n' });
    chmodSync(join(home, 'viewer'), 0o755);
    const unset = { DISPLAY: undefined, WAYLAND_DISPLAY: undefined, XDG_CURRENT_DESKTOP: 'X-Generic' };
    setEnv({ ...unset, HOME: home, BROWSER: join(home, 'viewer') });
    await openFile('ledger:page?a=1&b=$2');
    await expect.poll(() => readFileSync(join(home, 'seen'), 'utf8')).toBe('ledger:page?a=1&b=$2\n');
  });
});
