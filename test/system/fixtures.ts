import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { afterAll, beforeAll, expect, onTestFinished, vi } from 'vitest';
import { ROOT } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';

/** Matches an error with this code. */
export const failure = (code) => expect.objectContaining({ code });

/** A name that no other test run shares. */
export const uniqueName = () => `test ${process.pid}/${Math.random()}`;

/** Sets variables until the test ends. */
export function setEnv(variables) {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
}

/** Starts a program that is killed when the test ends. */
export function background(program, args, options = {}) {
  const child = spawn(program, args, { stdio: 'ignore', ...options });
  onTestFinished(() => void child.kill('SIGKILL'));
  return child;
}

/** Node's arguments for a script in which `system` is the built `mullion/system`. */
export const scriptArguments = (code) => [
  '--input-type=module',
  '-e',
  `import * as system from 'mullion/system'; ${code}`,
];

/** A second process that runs `code` and stays. */
export function otherProcess(code) {
  const args = scriptArguments(`setInterval(() => {}, 1000); ${code}`);
  const child = background(process.execPath, args, { cwd: ROOT, stdio: ['ignore', 'pipe', 'inherit'] });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  return {
    nextLine: async () => (await lines.next()).value,
    kill: () => child.kill('SIGKILL') && once(child, 'exit'),
  };
}

/** Runs a script where /dev is empty but for a /dev/log of our own. The first entry to arrive comes out on stdout. */
export function withPrivateSyslog(code, { listening = true } = {}) {
  const listen = 'timeout 40 socat -u UNIX-RECVFROM:/dev/log - & until [ -S /dev/log ]; do sleep 0.02; done;';
  const script = `mount -t tmpfs none /dev && touch /dev/null && { ${listening ? listen : ''} "$@"; wait; }`;
  const args = ['-rm', 'sh', '-c', script, 'sh', process.execPath, ...scriptArguments(code)];
  return spawnSync('unshare', args, { cwd: ROOT, encoding: 'utf8', timeout: 50_000 });
}

/** The two ends of a null-modem cable. */
export async function serialCable() {
  const folder = scratchFolder();
  const [near, far] = [join(folder, 'near'), join(folder, 'far')];
  const socat = background('socat', [`pty,raw,echo=0,link=${near}`, `pty,raw,echo=0,link=${far}`]);
  await expect.poll(() => existsSync(near) && existsSync(far)).toBe(true);
  return { near, far, cut: () => socat.kill('SIGKILL') };
}

/** Plays a Hayes modem on a port, and returns the list of the commands that it gets. */
export function playModem(port, answerToDialling) {
  const commands = [];
  let pending = '';
  port.input.on('data', (bytes) => {
    const parts = (pending + bytes).split(/\r|(?<=\+\+\+)/);
    pending = parts.at(-1) === '+++' ? '' : parts.pop();
    for (const command of parts.filter(Boolean)) {
      commands.push(command);
      port.output.write(`${command}\r\r\n${command.startsWith('ATD') ? answerToDialling : 'OK\r\n'}`);
    }
  });
  return commands;
}

/** Makes PATH hold only these programs, each of which notes its arguments and exits with the code given. */
export function standIns(exitCodes) {
  const script = (name, code) => `#!/bin/sh\nprintf '%s\\n' ${name} "$@" >> "\${0%/*}/calls"\nexit ${code}\n`;
  const files = Object.entries(exitCodes).map(([name, code]) => [name, script(name, code)]);
  const folder = scratchFolder({ calls: '', ...Object.fromEntries(files) });
  for (const [name] of files) chmodSync(join(folder, name), 0o755);
  setEnv({ PATH: folder });
  return () => readFileSync(join(folder, 'calls'), 'utf8').split('\n').slice(0, -1);
}

/** Makes SANE see only the backends named, so that it looks for nothing on a network. */
export function useScanners(backends = 'test', settings = 'test-picture "Color pattern"') {
  const folder = scratchFolder({ 'dll.conf': `${backends}\n`, 'test.conf': `number_of_devices 2\n${settings}\n` });
  setEnv({ SANE_CONFIG_DIR: folder, SANE_DEFAULT_DEVICE: undefined });
}

export const DESKTOP_PROGRAMS = ['Xvfb', 'openbox', 'xmessage', 'xprop', 'xwininfo', 'xsetroot', 'xclip'];

/** What a program prints. */
export const outputOf = (program, ...args) => execFileSync(program, args, { encoding: 'utf8' });

/** Gives a suite an X server of 640 by 480 with a window manager. */
export function useGraphicalDesktop() {
  const children = [];
  beforeAll(async () => {
    const flags = ['-displayfd', '1', '-screen', '0', '640x480x24', '-nolisten', 'tcp', '-noreset'];
    children.push(spawn('Xvfb', flags, { stdio: ['ignore', 'pipe', 'ignore'] }));
    process.env.DISPLAY = `:${String((await once(children[0].stdout, 'data'))[0]).trim()}`;
    delete process.env.WAYLAND_DISPLAY;
    // Openbox misses a window that appears while it is starting, so it is asked to say when it is ready.
    children.push(
      spawn('openbox', ['--sm-disable', '--startup', 'echo ready'], { stdio: ['ignore', 'pipe', 'ignore'] }),
    );
    await once(children[1].stdout, 'data');
  });
  afterAll(() => children.reverse().forEach((child) => child.kill()));
}

/** Another program's window, once the window manager shows it. */
export async function openMessageWindow(title, ...args) {
  const child = background('xmessage', ['-title', title, '-geometry', '200x100+50+60', ...args, 'hello']);
  const describe = () => execFileSync('xwininfo', ['-name', title], { encoding: 'utf8', stdio: 'pipe' });
  await expect.poll(describe).toMatch('IsViewable');
  return { child, id: Number(/Window id: (\w+)/.exec(describe())[1]), describe };
}

/** A small Windows library with a version resource, made by resedit. */
export async function windowsLibrary({ is32Bit = false, versioned = true } = {}) {
  const { NtExecutable, NtExecutableResource, Resource } = await import('resedit');
  const library = NtExecutable.createEmpty(is32Bit, true);
  const resources = NtExecutableResource.from(library);
  const values = { CompanyName: 'Müller & Söhne', FileVersion: '1.2 beta', LegalTrademarks: 'Ledger™' };
  const fixedInfo = { fileVersionMS: 0x10002, fileVersionLS: 0x3ffff, productVersionMS: 0x50000 };
  const info = Resource.VersionInfo.create(1033, fixedInfo, [{ lang: 1033, codepage: 1200, values }]);
  if (versioned) {
    info.outputToResourceEntries(resources.entries);
    resources.outputResource(library);
  }
  return Buffer.from(library.generate());
}

/** The path of a file whose name is not UTF-8, as old archives and shares leave them. */
export const latin1Path = (folder, name) => Buffer.concat([Buffer.from(`${folder}/`), Buffer.from(name, 'latin1')]);
