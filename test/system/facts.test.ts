import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import * as system from '../../src/system/index.js';
import { describeWith } from '../support/programs.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';
import { failure, outputOf, setEnv, standIns, useScanners, windowsLibrary, withPrivateSyslog } from './fixtures.js';

describe('version resources', () => {
  test.each([true, false])('are read (32 bits: %s), also from a file with symbols', async (is32Bit) => {
    const bytes = await windowsLibrary({ is32Bit });
    bytes.writeUInt32LE(5, bytes.readUInt32LE(0x3c) + 16);
    expect(await system.readVersionInfo(scratchFile(bytes))).toEqual({
      fileVersion: '1.2.3.65535',
      productVersion: '5.0.0.0',
      strings: { CompanyName: 'Müller & Söhne', FileVersion: '1.2 beta', LegalTrademarks: 'Ledger™' },
    });
  });

  test('may be missing, and other files are refused', async () => {
    expect(await system.readVersionInfo(scratchFile(await windowsLibrary({ versioned: false })))).toBeUndefined();
    for (const bytes of ['', 'MZ'.padEnd(200), (await windowsLibrary()).subarray(0, 600)]) {
      await expect(system.readVersionInfo(scratchFile(bytes))).rejects.toEqual(failure('BAD_EXECUTABLE'));
    }
  });
});

describeWith(['unshare', 'socat'], 'the event log', () => {
  test('gets one entry, with its level and source, and its text as text', () => {
    const code = `system.logEvent('100%s %m\\nnext', { source: 'ledger', level: 'error', data: Buffer.of(1, 255) })`;
    expect(withPrivateSyslog(code).stdout).toMatch(/^<11>.* ledger\[\d+\]: 100%s %m␊next \[data 01ff\]$/);
  });

  test('is not pretended where nothing listens', () => {
    expect(withPrivateSyslog(`system.logEvent('lost')`, { listening: false }).stderr).toMatch(
      'install the package rsyslog',
    );
  });
});

describeWith(['scanimage'], "SANE's test scanner", () => {
  test('is listed, and scans with settings and progress', async () => {
    useScanners();
    expect((await system.listScanners()).map(({ device }) => device)).toEqual(['test:0', 'test:1']);
    const seen = [];
    const onProgress = ({ fraction }) => seen.push(fraction);
    const page = await system.scanImage({ device: 'test:1', resolution: 127, mode: 'color', onProgress });
    expect([page.width, page.height, seen.at(-1)]).toEqual([400, 500, 1]);
    expect(page.data.some((red, at) => at % 4 === 0 && red !== page.data[at + 1])).toBe(true);
  });

  test('reports a jam, no scanner and no program', async () => {
    useScanners('test', 'read-status-code "SANE_STATUS_JAMMED"');
    await expect(system.scanImage()).rejects.toEqual(failure('PAPER_JAM'));
    useScanners('');
    expect(await system.listScanners()).toEqual([]);
    await expect(system.scanImage()).rejects.toEqual(failure('SCANNER_NOT_FOUND'));
    standIns({});
    await expect(system.scanImage()).rejects.toThrow('install the package sane-utils');
  });
});

test("special folders follow the user's settings", () => {
  const settings =
    '# made by hand\r\nXDG_DESKTOP_DIR="$HOME/Área de \\"trabalho\\""\r\nXDG_MUSIC_DIR=/srv/music # shared\r\n';
  const home = scratchFolder({ '.config/user-dirs.dirs': settings });
  setEnv({ HOME: home, XDG_CONFIG_HOME: undefined, XDG_DATA_HOME: '/srv/data', XDG_CACHE_HOME: 'relative' });
  expect(['desktop', 'music', 'documents', 'fonts', 'cache'].map((name) => system.specialFolder(name))).toEqual([
    join(home, 'Área de "trabalho"'),
    '/srv/music',
    join(home, 'Documents'),
    '/srv/data/fonts',
    join(home, '.cache'),
  ]);
  expect(() => system.specialFolder('constructor')).toThrow(failure('BAD_OPTION'));
});

test("names are the system's", () => {
  const [login, , , , gecos] = outputOf('getent', 'passwd', `${process.geteuid()}`).split(':');
  const host = outputOf('uname', '-n').trim().split('.')[0];
  const short = host.slice(0, 15).toUpperCase();
  expect([system.userName(), system.userName('full'), system.userName('qualified')]).toEqual([
    login,
    gecos.split(',')[0],
    `${short}\\${login}`,
  ]);
  expect([system.computerName(), system.computerName('short')]).toEqual([host, short]);
});

test('a scanimage that fails and then hangs is ended, and its fault is told', async () => {
  const script = `#!/bin/sh
echo "scanimage: sane_read: Document feeder out of documents" >&2
echo "scanimage: received signal 13" >&2
exec /bin/sleep 600
`;
  const folder = scratchFolder({ scanimage: script });
  chmodSync(join(folder, 'scanimage'), 0o755);
  setEnv({ PATH: folder });
  await expect(system.scanImage()).rejects.toEqual(failure('NO_PAPER'));
});
