import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import * as classic from '../../classic/index.js';
import { listZip } from '../../src/system/index.js';
import { describeWith } from '../support/programs.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';
import { outputOf, setEnv, withPrivateSyslog } from '../system/fixtures.js';

const { CreateZipArchive, ExtractZipArchive, GetWinErrorString, UrlEscape, UrlUnescape } = classic;

describe('zip', () => {
  /** Runs a call with a feedback function that replies by state, and returns the states that it was told. */
  async function states(call, replies = {}) {
    const told = [];
    await call((_file, state) => told.push(state) && (replies[state] ?? 1));
    return told.join('');
  }
  const create = (files, archive, replies, password) =>
    states(
      (feedback) => CreateZipArchive(scratchFolder(files), '*.dbf;*.fpt', archive, feedback, -1, true, password),
      replies,
    );
  const extract = (folder, archive, replies, password) =>
    states((feedback) => ExtractZipArchive(folder, '*.*', archive, feedback, password), replies);
  const namesIn = async (archive) => (await listZip(archive)).map(({ name }) => name).sort();
  const newArchive = () => join(scratchFolder(), 'a.zip');

  test('a file or a folder that exists in another case is the same one', async () => {
    const [archive, folder] = [newArchive(), scratchFolder({ 'data/a.dbf': 'old' })];
    await create({ 'DATA/A.DBF': 'new' }, archive);
    expect([await extract(folder, archive), await extract(folder, archive, { 1: 2 })]).toEqual(['15', '1235']);
    expect(readdirSync(folder, { recursive: true })).toEqual(['data', 'data/a.dbf']);
    expect(readFileSync(join(folder, 'data/a.dbf'), 'utf8')).toBe('new');

    await create({ 'data/a.dbf': 'newer' }, archive);
    expect(await namesIn(archive)).toEqual(['data/a.dbf']);
  });

  test('two entries that differ only in case stay two', async () => {
    const [archive, folder] = [newArchive(), scratchFolder({ 'a.dbf': 'old' })];
    await create({ 'A.DBF': 'big', 'a.dbf': 'small' }, archive);
    await create({ 'a.dbf': 'smaller' }, archive);
    await extract(folder, archive, { 1: 2 });
    expect(['A.DBF', 'a.dbf'].map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual(['big', 'smaller']);
  });

  test('creating tells of each file, with sizes', async () => {
    const [archive, told] = [newArchive(), []];
    await CreateZipArchive(
      scratchFolder({ 'a.dbf': '123', 'b.dbf': '45' }),
      '*.DBF',
      archive,
      (...args) => void told.push(args),
      9,
      false,
      '',
    );
    expect(told.map((args) => args.slice(0, 4).join(' '))).toEqual([
      'a.dbf 2 5 0',
      'a.dbf 3 5 3',
      'b.dbf 2 5 3',
      'b.dbf 3 5 5',
      `${archive} 5 5 5`,
    ]);
    expect(told.at(-1)[4]).toBe(readFileSync(archive).length);
  });

  test('an archive that exists is added to, replaced or left, as the reply says', async () => {
    const archive = newArchive();
    expect([await create({ 'x.txt': '' }, archive), await create({ 'a.dbf': '' }, archive)]).toEqual(['7', '235']);
    expect([await create({ 's/b.fpt': '' }, archive), await namesIn(archive)]).toEqual(['1235', ['a.dbf', 's/b.fpt']]);
    expect([await create({ 'c.dbf': '' }, archive, { 1: 2 }), await namesIn(archive)]).toEqual(['1235', ['c.dbf']]);
    expect([
      await create({ 'd.dbf': '' }, archive, { 1: 0 }),
      await create({ 'd.dbf': '' }, archive, { 3: 0 }),
    ]).toEqual(['16', '1236']);
    expect([await namesIn(archive), classic.GetLastError()]).toEqual([['c.dbf'], 1223]);
    expect(await create({ 'a.dbf': '' }, join(archive, 'no/a.zip'))).toBe('7');
  });

  test('extracting asks before it overwrites, and tells of a wrong password', async () => {
    const [archive, folder] = [newArchive(), scratchFolder({ 'a.dbf': 'old' })];
    const content = () => readFileSync(join(folder, 'a.dbf'), 'utf8');
    await create({ 'a.dbf': 'new' }, archive, {}, 'pw');
    expect([await extract(folder, archive, {}, 'pw'), content()]).toEqual(['15', 'old']);
    expect([
      await extract(folder, archive, { 1: 0 }, 'pw'),
      await extract(folder, archive, { 1: 2 }, 'bad'),
      content(),
    ]).toEqual(['16', '128', 'old']);
    expect([await extract(folder, archive, { 1: 2 }, 'pw'), content()]).toEqual(['1235', 'new']);
  });

  test('a file that fails is state 4 and the whole state 6; with no feedback it is thrown', async () => {
    const archive = newArchive();
    await create({ 'a.dbf': '', 'b.dbf': '' }, archive);
    expect(await extract(scratchFolder({ 'a.dbf/in-the-way': '' }), archive, { 1: 2 })).toBe('124236');
    writeFileSync(archive, 'junk');
    await expect(ExtractZipArchive(scratchFolder(), '*', archive, '')).rejects.toThrow('not a zip archive');
  });
});

test('URLs are escaped, unescaped and taken apart', () => {
  expect(UrlEscape('http://h/a b/ü<"x">?q=1 2&r=50%#f')).toBe('http://h/a%20b/%C3%BC%3C%22x%22%3E?q=1%202&r=50%#f');
  expect([UrlEscape('a/b&c=5%', 0x3000), UrlEscape('ü b?c d', 0x6000000)]).toEqual(['a%2Fb%26c%3D5%25', 'ü%20b?c d']);
  expect([UrlUnescape('%C3%BC %fc+100% %zz'), UrlUnescape('%41?%41', 0x2000000)]).toEqual(['ü ü+100% %zz', 'A?%41']);
  expect(Object.values(classic.CrackUrl('https://me:pw@example.test/a?b#c'))).toEqual([
    'https',
    'example.test',
    443,
    'me',
    'pw',
    '/a',
    '?b#c',
  ]);
});

test('error numbers have messages, with their places filled', () => {
  expect(GetWinErrorString(34, 'A:', undefined, '0000-0000')).toMatch(/\[2\].*0000-0000.*A:/);
  expect([0x80070005, -2147024891, 5, 99_999].map((number) => GetWinErrorString(number))).toEqual([
    ...Array(3).fill('Access is denied.'),
    '',
  ]);
});

test('facts about the system', () => {
  setEnv({ HOME: scratchFolder(), XDG_CONFIG_HOME: '/srv/config' });
  expect([classic.ShellFolder(0x1a), classic.ShellFolder('config'), classic.ShellFolder(0x24)]).toEqual([
    '/srv/config',
    '/srv/config',
    '',
  ]);
  expect([classic.ComputerName(5), classic.ComputerName(8)]).toEqual([
    outputOf('uname', '-n').trim().split('.')[0],
    '',
  ]);
  expect([classic.UserName(2), classic.UserName(6)]).toEqual([
    `${classic.ComputerName()}\\${outputOf('id', '-un').trim()}`,
    '',
  ]);
  expect([classic.IsWinNT(), classic.CheckAdminRights()]).toEqual([false, outputOf('id', '-u') === '0\n']);
  expect([classic.dFPUGFllVersion(5), classic.dFPUGFllVersion(4)]).toEqual([300, '03.00.0000.0000']);
});

test('what only Windows has fails, and says why', async () => {
  expect([
    classic.RegisterEventSource('x'),
    classic.UnregisterEventSource('x'),
    await classic.dFPUGFllVersion(105),
  ]).toEqual([50, 50, 0]);
  expect(classic.GetLastErrorMessage()).toBe('shlwapi.dll is not offered on linux');
  expect(() => classic.GetNullSA()).toThrow('not offered on linux');
  expect(classic.GetShortPath('/tmp')).toBe('/tmp');
  expect(() => classic.GetShortPath(scratchFile('', 'n'.repeat(70)))).toThrow('over 67 characters');
  expect(() => classic.GetShortPath('/tmp/mullion-nothing')).toThrow('no such file');
});

describeWith(['unshare', 'socat'], 'ReportEvent', () => {
  const code = `const { ReportEvent } = await import('mullion/classic'); console.error(ReportEvent('', 'app', 2, 112, 'drive D'))`;

  test("logs its number's message", () => {
    const { stdout, stderr } = withPrivateSyslog(code);
    expect([stdout, stderr]).toEqual([
      expect.stringMatching(/^<12>.* app\[\d+\]: Event 112: The disk is full. drive D$/),
      '0\n',
    ]);
  });

  test('gives 50 where there is no log', () => {
    expect(withPrivateSyslog(code, { listening: false }).stderr).toBe('50\n');
  });
});

test('a feedback function that is given by name, as in FoxPro, is refused', async () => {
  const call = async () => classic.CreateZipArchive('.', '*', 'a.zip', 'Feedback');
  await expect(call).rejects.toMatchObject({ code: 'BAD_OPTION' });
});
