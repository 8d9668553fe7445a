import { randomBytes } from 'node:crypto';
import { expect, onTestFinished, test } from 'vitest';
import { dial, hangUp, openSerialPort } from '../../src/system/index.js';
import { devicePath, parseSettings } from '../../src/system/serial/settings.js';
import { describeWith } from '../support/programs.js';
import { scratchFile } from '../support/scratch.js';
import { failure, outputOf, playModem, serialCable, setEnv } from './fixtures.js';

async function connect(options) {
  const cable = await serialCable();
  const [port, peer] = [await openSerialPort(cable.near, options), await openSerialPort(cable.far)];
  onTestFinished(() => Promise.all([port.close({ timeout: 0 }), peer.close({ timeout: 0 })]));
  return { cable, port, peer };
}

async function readCount(port, count) {
  const parts = [];
  for (let left = count; left > 0; left -= parts.at(-1).length) parts.push(await port.read({ maxBytes: left }));
  return Buffer.concat(parts);
}

test.each([
  ['9600,n,8,1', [9600, 'none', 8, 1, 'none']],
  [' COM2: 19200, E, 7, 2, P ', [19200, 'even', 7, 2, 'hardware']],
  ['96,o,,,x', [9600, 'odd', 8, 1, 'software']],
  ['115200', [115200, 'none', 8, 1, 'none']],
  ['baud=1200 parity=M data=5 stop=1.5 xon=on', [1200, 'mark', 5, 1.5, 'software']],
])('the settings "%s" are understood', (text, values) => {
  expect(Object.values(parseSettings(text))).toEqual(values);
});

test.each(['', 'fast', '9600,q,8,1', '9600,n,9,1', '9600,n,8,3', '9600,n,8,1,z', 'speed=9600'])(
  '"%s" is refused',
  (text) => {
    expect(() => parseSettings(text)).toThrow(failure('BAD_SETTINGS'));
  },
);

test('COM names map to devices', () => {
  setEnv({ MULLION_COM3: '/dev/ttyUSB0' });
  expect(['COM1', 'com12:', 'COM3', '/dev/x'].map(devicePath)).toEqual([
    '/dev/ttyS0',
    '/dev/ttyS11',
    '/dev/ttyUSB0',
    '/dev/x',
  ]);
});

test('what is no port is named so', async () => {
  await expect(openSerialPort(`${scratchFile('')}.missing`)).rejects.toEqual(failure('FILE_NOT_FOUND'));
  await expect(openSerialPort(scratchFile(''))).rejects.toEqual(failure('PORT_ERROR'));
});

describeWith(['socat'], 'a serial line', () => {
  test.each([
    ['none', ['-crtscts', '-ixon', '-ixoff']],
    ['software', ['-crtscts', 'ixon', 'ixoff']],
    ['hardware', ['crtscts', '-ixon', '-ixoff']],
  ])('is set up with flow control %s', async (flowControl, flags) => {
    const { cable } = await connect({ settings: '4800,n,8,2', flowControl });
    const words = outputOf('stty', '-a', '-F', cable.near).split(/\s+/);
    expect(words).toEqual(expect.arrayContaining(['4800', 'cstopb', ...flags]));
  });

  test('loses nothing to a read that timed out or was aborted', async () => {
    const { port, peer } = await connect();
    expect(await port.read({ timeout: 20 })).toHaveLength(0);
    await expect(port.read({ signal: AbortSignal.timeout(5) })).rejects.toMatchObject({ name: 'TimeoutError' });
    await peer.write('hello');
    expect(`${await readCount(port, 2)} ${await readCount(port, 3)}`).toBe('he llo');
  });

  test('drops the rest of a write that is aborted, and stays usable', async () => {
    const { port, peer } = await connect();
    const stuck = port.write(Buffer.alloc(8 << 20, 'a'), { signal: AbortSignal.timeout(20) });
    await expect(stuck).rejects.toMatchObject({ name: 'TimeoutError' });
    const sent = port.write('z');
    let received = '';
    while (!received.endsWith('z')) received += await peer.read();
    await sent;
    expect(received.length).toBeLessThan(8 << 20);
  });

  test('carries a megabyte through an echo while both directions are full', async () => {
    const { port, peer } = await connect();
    const bytes = randomBytes(1 << 20);
    peer.input.on('data', (chunk) => peer.output.write(chunk));
    const [, echoed] = await Promise.all([port.write(bytes), readCount(port, bytes.length)]);
    expect(echoed.equals(bytes)).toBe(true);
  });

  test('holds its output between XOFF and XON, and can be closed while held', async () => {
    const { port, peer } = await connect({ flowControl: 'software' });
    const hold = async () => {
      await peer.write('\x13.');
      expect(String(await port.read())).toBe('.');
    };
    await hold();
    const writing = port.write('held');
    expect(await peer.read({ timeout: 100 })).toHaveLength(0);
    await peer.write('\x11');
    await writing;
    expect(String(await readCount(peer, 4))).toBe('held');
    await hold();
    const lost = expect(port.write('never')).rejects.toEqual(failure('CLOSED'));
    await port.close({ timeout: 20 });
    await lost;
  });

  test('sends what is waiting before it closes', async () => {
    const { port, peer } = await connect();
    port.output.write(Buffer.alloc(100_000, 'x'));
    const [, received] = await Promise.all([port.close({ timeout: 30_000 }), readCount(peer, 100_000)]);
    expect(received).toHaveLength(100_000);
  });

  test('is locked against a second user', async () => {
    const { cable } = await connect();
    await expect(openSerialPort(cable.near)).rejects.toEqual(failure('PORT_BUSY'));
  });

  test('ends a read when the cable is cut, before it or during it', async () => {
    const { cable, port, peer } = await connect();
    const reading = port.read();
    cable.cut();
    await expect(reading).rejects.toEqual(failure('CLOSED'));
    await expect(peer.read()).rejects.toEqual(failure('CLOSED'));
    await expect(port.write('x')).rejects.toEqual(failure('CLOSED'));
  });

  test('dials, leaves what follows CONNECT unread, and hangs up', async () => {
    const { port, peer } = await connect();
    const commands = playModem(peer, 'CONNECT 9600\r\nlogin:');
    expect(await dial(port, '9,555-0100', { speaker: 'off', volume: 'high' })).toBe('CONNECT 9600');
    expect(String(await readCount(port, 6))).toBe('login:');
    await hangUp(port);
    expect(commands).toEqual(['ATV1Q0M0L3', 'ATDT9,555-0100', '+++', 'ATH0']);
  });

  test('says why a call failed', async () => {
    const { port, peer } = await connect();
    await expect(dial(port, '1', { timeout: 30 })).rejects.toEqual(failure('TIMED_OUT'));
    await expect(dial(port, '1\rATZ')).rejects.toEqual(failure('BAD_OPTION'));
    playModem(peer, 'BUSY\r\n');
    await expect(dial(port, '1')).rejects.toEqual(failure('LINE_BUSY'));
  });
});
