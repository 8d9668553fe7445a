// Runs in Node for Windows, beside the built package: see .ci/stages/wine.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import * as classic from 'mullion/classic';
import * as native from 'mullion/native';
import * as system from 'mullion/system';

const same = assert.deepEqual;
const scratch = () => fs.mkdtempSync(join(tmpdir(), 'mullion-'));
const wide = (text) => native.allocateString(text, { encoding: 'utf16le' });
const call = (library, name, ...args) => native.callAddress(native.loadLibrary(library).findSymbol(name), ...args);

async function eventually(read) {
  for (let tries = 0; tries < 1200; tries++) {
    const value = read();
    if (value) return value;
    await sleep(50);
  }
  assert.fail(`never true: ${read}`);
}

async function otherProcess(code) {
  const ready = join(scratch(), 'ready');
  const script = `import * as system from 'mullion/system'; import * as fs from 'node:fs'; ${code};
    fs.writeFileSync(process.argv[1], ''); setInterval(() => {}, 1000);`;
  const child = spawn(process.execPath, ['--input-type=module', '-e', script, ready], { stdio: 'ignore' });
  await eventually(() => fs.existsSync(ready));
  return () => child.kill('SIGKILL') && once(child, 'exit');
}

test("the manual's two examples", () => {
  const address = classic.LockNullString(10, classic.STRINGTYPE_UNICODETEXT);
  classic.CopyStringToMemory(address, 'Here_goes_the_string', classic.STRINGTYPE_UNICODETEXT, 20);
  same(classic.CopyMemoryToString(address, classic.STRINGTYPE_UNICODETEXT), 'Here_goes');
  same(call('kernel32.dll', 'lstrlenW', address), 9);
  same(
    classic.CallAddress(
      classic.Callback((a, b, c) => a + b + c),
      1,
      2,
      -5,
    ),
    -2,
  );
});

test('text is in the ANSI code page, and bad addresses throw', () => {
  same([...native.readBytes(classic.LockString('é€', classic.STRINGTYPE_TEXT), 3)], [0xe9, 0x80, 0]);
  assert.throws(() => native.readString(16n), { code: 'BAD_ADDRESS' });
  assert.throws(() => native.writeString(native.loadLibrary('kernel32.dll').findSymbol('Beep'), 'x'), {
    code: 'BAD_ADDRESS',
  });
  assert.match(native.readString(call('kernel32.dll', 'GetCommandLineW'), { encoding: 'utf16le' }), /checks\.js/);
});

test('a mutex and shared memory go with a process that is killed', async () => {
  const kill = await otherProcess(
    `system.openMutex('a\\\\b').tryLock(); system.openSharedMemory('a', 5).write('hello')`,
  );
  const [mutex, memory] = [system.openMutex('a\\b'), system.openSharedMemory('a', 99)];
  same([mutex.existed, mutex.tryLock(), memory.existed, String(memory.read())], [true, false, true, 'hello']);
  await kill();
  await mutex.lock({ timeout: 30_000 });
  const second = system.openMutex('a\\b');
  same(second.tryLock(), false);
  for (const object of [mutex, second, memory]) object.close();
  const api = new classic.ApiSimple();
  same(
    [api.apiCreateMutex('a\\b'), api.apiCreateMutex('a\\b'), api.mapMemory('a', 1)],
    [0, 183, 'Success: New memory mapped'],
  );
});

test('error messages, names, folders and versions come from Windows', async () => {
  assert.match(classic.GetWinErrorString(1326), /logon/i);
  same([classic.GetWinErrorString(987_654), classic.IsWinNT(), classic.CheckAdminRights()], ['', true, true]);
  same(
    [classic.ComputerName(), classic.UserName(2)],
    [process.env.COMPUTERNAME, `${process.env.USERDOMAIN}\\${process.env.USERNAME}`],
  );
  same(
    [classic.ShellFolder(0x24), system.specialFolder('downloads')],
    [process.env.windir, join(process.env.USERPROFILE, 'Downloads')],
  );
  assert.match(classic.GetShortPath('C:\\Program Files'), /^C:\\PROG\S{4}$/);
  same((await system.readVersionInfo(process.execPath)).fileVersion, `${process.versions.node}.0`);
  same(await classic.dFPUGFllVersion(105), 600);
});

test("GetNullSA serves the manual's example", () => {
  const folder = join(scratch(), 'everyone');
  same([call('kernel32.dll', 'CreateDirectoryW', wide(folder), classic.GetNullSA()), fs.existsSync(folder)], [1, true]);
  const [, , descriptor, inherit] = native.unpack(native.readBytes(classic.GetNullSA(true), 20), [0, 0, 0n, false]);
  same([call('advapi32.dll', 'IsValidSecurityDescriptor', descriptor), inherit], [1, true]);
  classic.dFPUGUnInitialize();
  assert.throws(() => native.readBytes(descriptor, 1), { code: 'RELEASED' });
});

test('an event source is registered, used and removed', () => {
  const { RegisterEventSource, ReportEvent, UnregisterEventSource } = classic;
  same([RegisterEventSource('ledger'), ReportEvent('', 'ledger', 1, 5, 'x', 'raw')], [0, 0]);
  same([UnregisterEventSource('ledger'), UnregisterEventSource('ledger')], [0, 2]);
});

test('text and pictures go through the clipboard', async () => {
  await system.writeClipboardText('héllo 漢');
  same([await system.readClipboardText(), await system.readClipboardImage()], ['héllo 漢', undefined]);
  const image = { width: 1, height: 2, data: Buffer.of(1, 2, 3, 255, 4, 5, 6, 255) };
  await system.writeClipboardImage(image);
  same([await system.readClipboardImage(), await system.readClipboardText()], [image, undefined]);
});

test("another program's window is found, arranged, captured and ended", async () => {
  const { pid } = await system.runProgram('notepad.exe');
  const { id, title } = await eventually(() =>
    system.listWindows().find((window) => window.pid === pid && window.visible),
  );
  same(system.findWindow(title.toUpperCase()).id, id);
  system.showWindow(id, 'hidden');
  await eventually(() => !system.findWindow(title).visible);
  system.showWindow(id, 'normal');
  system.moveWindow(id, { x: 10, y: 20, width: 300, height: 200 });
  await eventually(() => system.findWindow(title).visible);
  system.focusWindow(id);
  await eventually(() => call('user32.dll', 'GetForegroundWindow') === id);
  await eventually(() => system.captureScreen({ activeWindow: true }).width === 300);
  await eventually(() => system.captureScreen().data.readUInt32BE(4 * (120 * 640 + 150)) === 0xffffffff);
  same([system.screenSize(), await system.endProgram(id, { timeout: 30_000 })], [{ width: 640, height: 480 }, 'clean']);
});

test('a program that does not answer is ended by force', async () => {
  await otherProcess(`const n = await import('mullion/native'); const text = (value) => n.allocateString(value);
    const create = n.loadLibrary('user32.dll').findSymbol('CreateWindowExA');
    n.callAddress(create, 0, text('STATIC'), text('Stuck'), 0, 0, 0, 50, 50, 0, 0, 0, 0)`);
  const api = Object.assign(new classic.ApiSimple(), { killTimeout: 50 });
  same(await api.killProcess('STUCK'), 'Success: Terminated but Killed');
});

test('pictures are written and read', async () => {
  const [folder, image] = [scratch(), { width: 1, height: 1, data: Buffer.of(255, 255, 255, 255) }];
  for (const name of ['a.bmp', 'a.png', 'a.jpg']) {
    await system.writeImage(join(folder, name), image);
    same(await system.readImage(join(folder, name)), image);
  }
});

test('programs get their parameters, and documents their programs', async () => {
  const [api, folder] = [new classic.ApiSimple(), scratch()];
  Object.assign(api, {
    verb: 'open',
    startupFolder: folder,
    parms: `-e "fs.writeFileSync('made', process.argv[1])" "a & b"`,
  });
  same([await api.ShellWait(process.execPath), fs.readFileSync(join(folder, 'made'), 'utf8')], ['Success', 'a & b']);
  same(await api.Shell(join(folder, 'missing.exe')), 'The specified file is not found.');
  for (const name of ['note.txt', 'note.unknown']) fs.writeFileSync(join(folder, name), '');
  await assert.rejects(system.openFile('note.unknown', { cwd: folder }), { code: 'NO_ASSOCIATION' });
  await system.openFile('note.txt', { cwd: folder });
  const editor = await eventually(() => system.listWindows().find(({ title }) => title.startsWith('note')));
  await system.endProgram(editor.id);
});

test('files are zipped, unzipped and deleted by mask', async () => {
  const [from, to] = [scratch(), scratch()];
  fs.mkdirSync(join(from, 'sub'));
  fs.writeFileSync(join(from, 'sub', 'A.DBF'), 'data');
  same(await system.createZip(join(to, 'a.zip'), from, { password: 'p' }), ['sub/A.DBF']);
  await system.extractZip(join(to, 'a.zip'), to, { password: 'p' });
  same(
    [fs.readFileSync(join(to, 'sub', 'A.DBF'), 'utf8'), system.deleteFiles(join(to, 'sub'), '*.dbf')],
    ['data', ['A.DBF']],
  );
});

test('a pipe and a gzip file are browsed, and leave no spool behind', async () => {
  const [folder, spools] = [scratch(), scratch()];
  const text = 'A line of the report\n'.repeat(20_000);
  fs.writeFileSync(join(folder, 'a.gz'), gzipSync(text));
  for (const operands of [[], [join(folder, 'a.gz')]]) {
    const out = fs.openSync(join(folder, 'out'), 'w');
    const child = spawn(process.execPath, ['dist/mullion.cjs', 'browse', ...operands], {
      stdio: [operands.length > 0 ? 'ignore' : 'pipe', out, out],
      env: { ...process.env, TEMP: spools, TMP: spools },
    });
    child.stdin?.on('error', () => {}).end(text);
    const [status] = await once(child, 'exit');
    fs.closeSync(out);
    const printed = fs.readFileSync(join(folder, 'out'), 'utf8');
    same([status, printed === text || printed.slice(0, 300), fs.readdirSync(spools)], [0, true, []]);
  }
});

test('a serial line that echoes', { timeout: 60_000 }, async () => {
  const port = await system.openSerialPort('COM9');
  same((await port.read({ timeout: 50 })).length, 0);
  await port.write('ping');
  let echoed = '';
  while (echoed.length < 4) echoed += await port.read();
  await port.close();
  same(echoed, 'ping');
});
