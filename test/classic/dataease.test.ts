import { chmodSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import * as classic from '../../classic/index.js';
import { openSerialPort } from '../../src/system/index.js';
import { describeWith, ROOT } from '../support/programs.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';
import * as fixtures from '../system/fixtures.js';

const { CopyFile, FileRead, FileWrite, GetSizeOf, IsFile, MakeDir, RemoveDir, RenameFile } = classic;
const { outputOf, setEnv, standIns } = fixtures;

function enter(files) {
  const [former, folder] = [process.cwd(), scratchFolder(files)];
  onTestFinished(() => process.chdir(former));
  expect([classic.ChangeDir(folder), classic.GetCurrentDirName('N')]).toEqual([0, folder]);
  return folder;
}

test('folders are made and removed', () => {
  enter({ 'full/a': '' });
  expect([
    MakeDir('new', 'N'),
    MakeDir('new', 'N'),
    MakeDir('no\\new'),
    RemoveDir('new'),
    RemoveDir('full'),
    classic.ChangeDir('new'),
  ]).toEqual([0, 183, 3, 0, 145, 2]);
  expect(classic.GetLastErrorMessage()).toBe('cannot enter new: no such file or folder');
});

test('a copy keeps its time, and a rename replaces nothing', () => {
  enter({ a: 'first', b: 'second', 'sub/.keep': '' });
  utimesSync('a', 1e9, 1e9);
  expect([RenameFile('a', 'b'), CopyFile('none', 'b'), CopyFile('sub', 'b'), readFileSync('b', 'utf8')]).toEqual([
    183,
    2,
    5,
    'second',
  ]);
  expect([CopyFile('a', 'a'), CopyFile('a', 'b'), CopyFile('a', 'sub'), RenameFile('a', 'c')]).toEqual([0, 0, 0, 0]);
  expect(readdirSync('.', { recursive: true }).sort()).toEqual(['b', 'c', 'sub', 'sub/.keep', 'sub/a']);
  expect([readFileSync('b', 'utf8'), statSync('b').mtimeMs]).toEqual(['first', 1e12]);
  expect(classic.GetDateTimeOf('b')).toBe(outputOf('date', '-d', '@1000000000', '+%F %T').trim());
});

test('the case of a path does not count, unless two names differ in nothing else', () => {
  enter({ 'data/members.txt': 'abc', 'two/ab': 'small', 'two/AB': 'large' });
  expect([IsFile('DATA\\MEMBERS.TXT'), FileRead('DATA\\MEMBERS.TXT', 2, 2)]).toEqual(['YES', 'bc']);
  expect(['ab', 'AB', 'Ab'].map((name) => FileRead(`TWO\\${name}`, 5, 1))).toEqual(['small', 'large', '']);
  expect([MakeDir('DATA'), CopyFile('DATA\\MEMBERS.TXT', 'DATA\\OLD.TXT')]).toEqual([183, 0]);
  expect([RenameFile('data/old.txt', 'DATA/Old.txt'), RenameFile('data/Old.txt', 'data/MEMBERS.TXT')]).toEqual([
    0, 183,
  ]);
  expect(readdirSync('data').sort()).toEqual(['Old.txt', 'members.txt']);
});

test('a drive is refused, and does not become part of a name', async () => {
  enter({ a: '' });
  expect([IsFile('A:a'), CopyFile('a', 'A:B.TXT'), classic.GetLastErrorMessage()]).toEqual([
    'NO',
    3,
    'this system has no drive A:; give another path',
  ]);
  await classic.CreateZipArchive('.', '*', 'a.zip');
  await expect(classic.ExtractZipArchive('C:\\OUT', '*', 'a.zip')).rejects.toMatchObject({ code: 'FOLDER_NOT_FOUND' });
  expect(readdirSync('.')).toEqual(['a', 'a.zip']);
});

test('a write that finds no room leaves the file as it was', () => {
  enter({ a: 'old' });
  const program = `import('${ROOT}/dist/classic.js').then((c) => console.log(c.FileWrite('a', 2, 'x'.repeat(9999)), c.GetLastError()))`;
  const said = outputOf('sh', '-c', 'ulimit -f 2; exec "$0" -e "$1"', process.execPath, program);
  expect([said, readFileSync('a', 'utf8')]).toEqual(['Failure 112\n', 'old']);
});

test('files are searched for here and on PATH, by attribute', () => {
  const [here, there] = [
    enter({ 'a.txt': '', '.hidden': '', 'sub/x': '' }),
    scratchFolder({ 'dfw.exe': '', 'a.txt': '' }),
  ];
  setEnv({ PATH: there });
  expect(['DFW.EXE', 'a.txt', 'none', ''].map((name) => classic.SearchFileInPath(name, 'N'))).toEqual([
    join(there, 'dfw.exe'),
    join(here, 'a.txt'),
    '',
    '',
  ]);
  expect(
    [
      IsFile('DFW.EXE', 0),
      IsFile('sub', 0),
      IsFile('sub', 10),
      IsFile('.hidden', '00'),
      IsFile('.hidden', '02'),
    ].join(),
  ).toBe('YES,NO,YES,NO,YES');
});

test('sizes, disks and the system', () => {
  const folder = scratchFolder({ 'a.sys': '123', 'B.SYS': '45', c: '6', 'sub/d.sys': '789' });
  expect([folder, `${folder}\\*.sys`, `${folder}/c`, `${folder}/*.no`].map((path) => GetSizeOf(path, 'N'))).toEqual([
    6, 5, 1, -1,
  ]);
  expect(
    classic.FreeDiskSpace(folder) / Number(outputOf('df', '-B1', '--output=avail', folder).split('\n')[1]),
  ).toBeCloseTo(1, 1);
  expect([classic.FreeDiskSpace('C'), classic.GetCurrentDiskLetter('N'), classic.GetLastError()]).toEqual([-1, '', 15]);
  expect(classic.OSVersion('N')).toBe(outputOf('uname', '-sr').trim());
});

test('strings', () => {
  expect([
    classic.StripChar('(555) e\u0301-e]\r\n', '()- é]\n'),
    classic.PadChar('=-', 3),
    classic.JoinStrings('a', '', 'b'),
  ]).toEqual(['555e\r', '=-=-=-', 'ab']);
  expect(['cA', 'n65', 'C ', 'c😀', 'n10'].map(classic.Convert)).toEqual(['65', 'A', '32', '128512', '\n']);
  expect(() => classic.Convert('x1')).toThrow('write c and a character');
});

test.each([
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16, high byte first', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
])('a file in %s is read and written by characters', (_name, encode) => {
  const file = scratchFile(encode('Größe: 12 m²'));
  expect([FileRead(file, 5, 1, 'N'), FileRead(file, 99, 8, 'N'), FileRead(file, 1, 99, 'N')]).toEqual([
    'Größe',
    '12 m²',
    '',
  ]);
  expect([FileWrite(file, 3, 'os', 'N'), FileWrite(file, 15, 'é', 'N')]).toEqual(['Success', 'Success']);
  expect(readFileSync(file)).toEqual(encode('Grose: 12 m²  é'));
});

test('a stray byte in UTF-8 is one character, and changes no other', () => {
  const file = scratchFile(Buffer.concat([Buffer.of(0xe9), Buffer.from('aGröße')]));
  expect([FileRead(file, 2, 1), FileRead(file, 9, 3)]).toEqual(['éa', 'Größe']);
  writeFileSync(`${file}.mixed`, 'M\xc3\xbcller Cr\xe8me br\xfbl\xe9e', 'latin1');
  writeFileSync(`${file}.cut`, '\xff\xfea\0b', 'latin1');
  expect([FileRead(`${file}.mixed`, 99, 1), FileRead(`${file}.cut`, 9, 1)]).toEqual(['Müller Crème brûlée', '']);
});

test('a write creates its file, and a failure changes nothing', () => {
  const file = scratchFile(Buffer.from('café', 'latin1'));
  expect([FileWrite(`${file}2`, 1, '😀b'), FileRead(`${file}2`, 1, 2)]).toEqual(['Success', 'b']);
  expect([FileWrite(file, 1, '漢'), FileWrite(`${file}3/x`, 1, 'a'), FileRead(file, 9, 0)]).toEqual([
    'Failure',
    'Failure',
    'café',
  ]);
  expect([FileRead(`${file}3`, 1, 1), classic.GetLastError()]).toEqual(['', 2]);
});

test('FileExec finds a program whose path has spaces', async () => {
  const program = scratchFile('#!/bin/sh\nprintf "%s|" "$@" > "$0.out"\n', 'My Programs/view it');
  chmodSync(program, 0o755);
  expect(await classic.FileExecCDF(`${program} "a b" ; c`, 0, 0, 0, 0, 0)).toBe(0);
  await expect.poll(() => readFileSync(`${program}.out`, 'utf8')).toBe('a b|;|c|');
});

test('sound and video go to a player, or say what to install', async () => {
  const file = scratchFile('', 'chimes.wav');
  const calls = standIns({ paplay: 0 });
  await classic.PlaySound(file);
  await expect.poll(calls).toEqual(['paplay', file]);
  await expect(classic.PlayVideo(file)).rejects.toThrow('install the package mpv');
});

describeWith(['socat'], 'DialPhone', () => {
  test("dials the manual's example, and gives a number for a port that is not there", async () => {
    const cable = await fixtures.serialCable();
    const modem = await openSerialPort(cable.far);
    onTestFinished(() => modem.close());
    const commands = fixtures.playModem(modem, 'OK\r\n');
    setEnv({ MULLION_COM1: cable.near, MULLION_COM2: `${cable.near}x` });
    expect([await classic.DialPhone('9,375-8076', 1, 2, 1, 2), await classic.DialPhone('1', 2, 2, 1, 2)]).toEqual([
      0, 2,
    ]);
    expect(commands).toEqual(['ATV1Q0M2L1', 'ATDT9,375-8076;', 'ATH0']);
  });
});

describeWith(fixtures.DESKTOP_PROGRAMS, 'on an X11 desktop', () => {
  fixtures.useGraphicalDesktop();

  test('text goes through the clipboard', async () => {
    expect(await classic.PasteFromClip()).toBe('');
    await classic.CopyToClip('Größe');
    expect(await classic.PasteFromClip()).toBe('Größe');
  });

  test("FileExec places the program's window", async () => {
    expect(await classic.FileExec('xmessage -title Placed -timeout 50 hello', 3, 100, 120, 350, 250)).toBe(0);
    await expect.poll(() => outputOf('xwininfo', '-name', 'Placed')).toMatch('+100+120');
    await new classic.ApiSimple().killProcess('Placed');
  });
});

test('a name that is not UTF-8 is measured and found', () => {
  writeFileSync(fixtures.latin1Path(enter({ 'a.txt': '12' }), 'Müller.txt'), '345');
  expect([GetSizeOf('.'), GetSizeOf('*.txt'), IsFile('M?ller.txt')]).toEqual([5, 5, 'YES']);
});

test('a copy or a move into a folder finds a file there in another case', () => {
  enter({ 'A.DBF': 'new', 'out/a.dbf': 'old' });
  expect([RenameFile('A.DBF', 'out'), CopyFile('A.DBF', 'out')]).toEqual([183, 0]);
  expect([readdirSync('out'), FileRead('out\\a.dbf', 3, 1)]).toEqual([['a.dbf'], 'new']);
});
