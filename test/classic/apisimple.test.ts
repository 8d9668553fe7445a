import { randomBytes } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ApiSimple, GetWinErrorString } from '../../classic/index.js';
import { openSerialPort, readImage } from '../../src/system/index.js';
import { describeWith } from '../support/programs.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';
import * as fixtures from '../system/fixtures.js';

const { outputOf, setEnv, standIns, uniqueName } = fixtures;

test('names, addresses and hashes', () => {
  const api = new ApiSimple();
  expect([api.apiGetUserName(), api.apiGetCurrentDirectory()]).toEqual([outputOf('id', '-un').trim(), process.cwd()]);
  expect(outputOf('uname', '-n').toUpperCase()).toMatch(new RegExp(`^${api.apiGetComputerName()}`));
  expect([api.getMD5('abc'), api.getVersion()]).toEqual(['900150983cd24fb0d6963f7d28e17f72', '1.0.1.5']);
  const count = api.apiGetMac();
  const answers = Array.from({ length: count + 2 }, (_, item) => api.apiRetMac(item));
  expect(answers.join()).toMatch(/^Error,((?:[\dA-F]{2}-){5}[\dA-F]{2},)*Error$/);
});

test('a mutex that another process has gives 183', async () => {
  const [api, name] = [new ApiSimple(), uniqueName()];
  await fixtures.otherProcess(`console.log(system.openMutex('${name}').existed)`).nextLine();
  expect([api.apiCreateMutex(name), api.apiGetLastError(), api.apiCreateMutex(uniqueName())]).toEqual([183, 183, 0]);
  expect(api.apiDataLastHandle).toBeGreaterThan(0);
  expect([api.apiCreateMutex(''), api.apiDataLastHandle]).toEqual([87, 0]);
});

test('two controls share memory', () => {
  const [first, second, name] = [new ApiSimple(), new ApiSimple(), uniqueName()];
  expect([first.mapMemory(name, 6), second.mapMemory(name, 6), first.mapMemory(name, 0)]).toEqual([
    'Success: New memory mapped',
    'Success: Existing memory mapped',
    'Fail',
  ]);
  expect([first.writeMemory('A\xff X', 3), first.releaseMemory(), second.readMemory()]).toEqual(
    Array(3).fill('Success'),
  );
  expect(second.myMemory).toBe('A\xff \0\0\0');
  expect([first.readMemory(), second.writeMemory('1234567', 7)]).toEqual(
    Array(2).fill('Fail: Memory Locked or Unavailable'),
  );
  second.releaseMemory();
});

test('a file is copied in blocks, with its time', () => {
  const [from, to, bytes] = [new ApiSimple(), new ApiSimple(), randomBytes(20_000)];
  const source = scratchFile(bytes, 'Data.bin');
  utimesSync(source, 0, 1_000_000_000.125);
  expect(from.apiFindFirstFile(source.replace('Data.bin', 'DATA.*'))).toBe('Success');
  expect([from.FilesizeLow, from.DwHighDateAndTime, from.DwLowDateAndTime]).toEqual([20_000, 0x01c138d1, 0x451292d0]);
  expect([from.apiOpenRead(source), to.apiCreateFile(`${source}.copy`)]).toEqual(['Success', 'Success']);
  expect(to.setLastWriteTime(from.DwLowDateAndTime, from.DwHighDateAndTime)).toBe('Success');
  const counts = [];
  for (let count; (count = from.apiReadData(9000)) > 0; counts.push(to.apiWriteFileX(count)))
    to.myDataBuffer = `${from.myData}X`;
  for (const api of [from, to]) api.apiCloseFile();
  expect(counts).toEqual([8192, 8192, 3616]);
  expect([readFileSync(`${source}.copy`).equals(bytes), statSync(`${source}.copy`).mtimeMs]).toEqual([
    true,
    1_000_000_000_125,
  ]);
  expect([to.apiWriteFileX(1), to.apiGetLastError()]).toEqual([0, 6]);
});

test('files are found and deleted, with Win32 numbers for failures', () => {
  const [api, folder] = [new ApiSimple(), scratchFolder({ 'a.ddd': '', 'B.DDD': '', 'c.txt': '' })];
  expect([api.findFile(folder, '*.ddd'), api.retFileName(1), api.retFileName(3)]).toEqual([2, 'B.DDD', 'Error']);
  const outcome = (status) => `${status} ${api.apiGetLastError()}`;
  expect([
    outcome(api.apiDeleteFileWC(folder, '*.DDD')),
    outcome(api.apiDeleteFileWC(folder, '*.DDD')),
    outcome(api.apiDeleteFile(`${folder}\\c.txt   `)),
    outcome(api.apiDeleteFile(`${folder}\\c.txt`)),
    outcome(api.apiOpenRead(`${folder}\\no\\c.txt`)),
    outcome(api.apiCreateDirectory(`${folder}\\new`)),
    outcome(api.apiCreateDirectory(`${folder}\\new`)),
    outcome(api.apiDeleteFile(`${folder}\\new`)),
    outcome(api.apiOpenRead(folder)),
  ]).toEqual(['Success 0', 'Fail 2', 'Success 0', 'Fail 2', 'Fail 3', 'Success 0', 'Fail 183', 'Fail 5', 'Fail 5']);
  expect(readdirSync(folder)).toEqual(['new']);
});

test('version information is kept until the next file', async () => {
  const api = new ApiSimple();
  expect(await api.retrieveVersionInfo(scratchFile(await fixtures.windowsLibrary()))).toBe('Success');
  expect([api.getCompanyName(), api.getFileVersion(), api.getFileVersionString(), api.getProductVersion()]).toEqual([
    'Müller & Söhne',
    '1.2.3.65535',
    '1.2 beta',
    '5.0.0.0',
  ]);
  expect([api.getLegalTrademark(), api.getComments(), api.getCreationTime()]).toEqual([
    'Ledger™',
    '',
    '1601-01-01 00:00:00',
  ]);
  expect([await api.retrieveVersionInfo(scratchFile('text')), api.getCompanyName()]).toEqual(['Fail', '']);
  expect(GetWinErrorString(api.apiGetLastError())).toBe('The file is not a valid program.');
});

test('Shell runs programs, opens documents and clears its properties', async () => {
  const [api, calls, folder] = [
    new ApiSimple(),
    standIns({ tool: 1, 'xdg-open': 0 }),
    scratchFolder({ 'a.pdf': 'tool' }),
  ];
  chmodSync(join(folder, 'a.pdf'), 0o755);
  Object.assign(api, { verb: 'Open', parms: '"two words" $HOME;x', startupFolder: folder });
  expect([await api.ShellWait('tool'), api.verb + api.parms + api.startupFolder]).toEqual(['Success', '']);
  expect(await api.ShellWait(join(folder, 'a.pdf'))).toBe('Success');
  expect(calls()).toEqual(['tool', 'two words', '$HOME;x', 'xdg-open', join(folder, 'a.pdf')]);
});

test("Shell fails with the manual's strings", async () => {
  const [api, file] = [new ApiSimple(), scratchFile('')];
  standIns({ 'xdg-open': 3 });
  expect([await api.Shell(`${file}x`), await api.Shell(`${file}x/y`), await api.ShellWait(file)]).toEqual([
    'The specified file is not found.',
    'The specified path is not found.',
    'There is no application associated with the given file name extension.',
  ]);
  api.verb = 'print';
  expect(await api.Shell(file)).toMatch(/^Fail: .*install the package cups-client/);
});

test('with no display, nothing pretends to succeed', async () => {
  setEnv({ DISPLAY: undefined, WAYLAND_DISPLAY: undefined });
  const api = new ApiSimple();
  for (const status of [api.apiGetScreenRes(), await api.apiSnapshot(0), await api.killProcess('x')])
    expect(status).toMatch(/^Fail: .*DISPLAY is not set/);
  expect([api.apiFindWindow('x'), api.apiGetLastError()]).toEqual([0, 21]);
});

describeWith(['socat'], 'a COM port', () => {
  test('carries bytes both ways, and a read gives what came in two seconds', async () => {
    const [api, cable] = [new ApiSimple(), await fixtures.serialCable()];
    const peer = await openSerialPort(cable.far);
    onTestFinished(() => peer.close());
    setEnv({ MULLION_COM2: cable.near });
    expect([await api.apiOpenComPort('COM2', '9600,z'), await api.apiOpenComPort(`${cable.near}x`, '9600')]).toEqual([
      'Fail Build',
      'Failed z',
    ]);
    expect(await api.apiOpenComPort('COM2', '9600,n,8,1')).toBe('Success');
    expect(outputOf('stty', '-a', '-F', cable.near)).toMatch(/\sixon ixoff/);
    expect([await api.apiWriteFile('AB *', 3), String(await peer.read())]).toEqual([3, 'AB ']);
    await peer.write(Buffer.from('hell\xf6', 'latin1'));
    api.maxBytes = 3;
    expect([await api.readData(), api.myData, await api.readData(), api.myData]).toEqual([3, 'hel', 2, 'l\xf6']);
    api.hardwareFlowControl = 1;
    expect(await api.apiOpenComPort('COM2', '9600,n,8,1')).toBe('Success');
    expect(outputOf('stty', '-a', '-F', cable.near)).toMatch(/\scrtscts/);
    expect([await api.apiCloseComPort(), await api.apiCloseComPort()]).toEqual(['Success', 'Fail']);
  });
});

describeWith(fixtures.DESKTOP_PROGRAMS, 'on an X11 desktop', () => {
  fixtures.useGraphicalDesktop();

  test('a snapshot goes through the clipboard to BMP and JPG files', async () => {
    const [api, folder] = [new ApiSimple(), scratchFolder()];
    const [bmp, jpg, converted] = ['b.dat', 'j.dat', 'c.dat'].map((name) => join(folder, name));
    expect([api.apiGetScreenRes(), api.hRes, api.vRes]).toEqual(['Success', 640, 480]);
    expect([await api.clipToBmp(bmp), existsSync(bmp)]).toEqual(['Fail', false]);
    await api.apiSnapshot(0);
    expect([await api.clipToBmp(bmp), await api.clipToJpg(jpg), await api.bmpToJpg(bmp, converted)]).toEqual(
      Array(3).fill('Success'),
    );
    expect([bmp, jpg].map((file) => readFileSync(file).toString('hex', 0, 2))).toEqual(['424d', 'ffd8']);
    expect(await readImage(converted)).toMatchObject({ width: 640, height: 480 });
  });

  test('a window is found, shown, focused and ended', async () => {
    const api = new ApiSimple();
    const [window, stuck] = [
      await fixtures.openMessageWindow('To Be Killed'),
      await fixtures.openMessageWindow('Stuck'),
    ];
    expect([api.apiFindWindow('to be killed  '), api.apiFindWindow('none')]).toEqual([window.id, 0]);
    expect([api.apiShowWindow(window.id, 3), api.apiShowWindow(window.id, 12), api.grabFocus(window.id)]).toEqual([
      'Success',
      'Fail',
      'Success',
    ]);
    await expect.poll(() => outputOf('xprop', '-id', `${window.id}`, '_NET_WM_STATE')).toMatch(/MAXIMIZED.*ABOVE/);
    api.killTimeout = 30_000;
    expect([await api.killProcess('To Be Killed'), await api.killProcess('none')]).toEqual([
      'Success: Clean Termination',
      'Fail: Window not Found',
    ]);
    stuck.child.kill('SIGSTOP');
    api.killTimeout = 20;
    expect(await api.killProcess('Stuck')).toBe('Success: Terminated but Killed');
  });

  test('showOption applies to the window of a program that Shell starts', async () => {
    const api = Object.assign(new ApiSimple(), { showOption: 3, parms: '-title Started -timeout 50 hello' });
    expect(await api.Shell('xmessage')).toBe('Success');
    await expect.poll(() => outputOf('xwininfo', '-name', 'Started')).toMatch('Width: 640');
    await api.killProcess('Started');
  });
});
