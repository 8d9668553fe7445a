import { readSync, writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { errorCode, errorMessage, MullionError } from '../../errors.js';
import { loadUnbundled } from '../../load.js';
import { IS_WINDOWS } from '../../native/koffi.js';
import { rowOf, unsupported } from '../choice.js';
import { pause } from '../waiting.js';
import type { SerialSettings } from './settings.js';

/** An open line, as bytes in and out. */
export interface Device {
  /** At least one byte, or none once the line has gone. */
  receive(): Promise<Buffer>;
  /** After an abort it resolves, with the rest unsent. Windows cannot take back a write that has begun. */
  send(bytes: Buffer, signal?: AbortSignal): Promise<void>;
  /** Waits until what was sent has left. */
  drain(): Promise<void>;
  /** Throws away what has not left. */
  flush(): Promise<void>;
  close(): Promise<void>;
}

type Binding = Awaited<ReturnType<(typeof import('serialport'))['SerialPort']['binding']['open']>>;
type PosixBinding = Extract<Binding, { poller: unknown }>;

const FLOW_FLAGS = { none: {}, software: { xon: true, xoff: true }, hardware: { rtscts: true } };

const OPEN_FAULTS: [RegExp, code: string, reason: string][] = [
  [/no such|not found/i, 'FILE_NOT_FOUND', 'there is no such port'],
  [/cannot lock|busy|access denied/i, 'PORT_BUSY', 'another program is using it'],
  [/inappropriate ioctl/i, 'PORT_ERROR', 'it is not a serial port, or cannot run at that speed'],
  [/permission/i, 'ACCESS_DENIED', 'permission denied; join the group dialout'],
];

const wouldBlock = (error: unknown): boolean => ['EAGAIN', 'EINTR'].includes(errorCode(error) ?? '');

// serialport's own read spins for ever once the line has hung up, and its poller forgets a waiting read when a write
// has to wait too. So on POSIX it only opens the port and tells us when there is something to read.
async function receivePosix(port: PosixBinding, buffer: Buffer): Promise<number> {
  while (port.fd !== null) {
    try {
      return readSync(port.fd, buffer);
    } catch (error) {
      if (!wouldBlock(error) || (await new Promise<Error | null>((resolve) => port.poller.once('readable', resolve))))
        break;
    }
  }
  return 0;
}

async function sendPosix(port: PosixBinding, bytes: Buffer, signal?: AbortSignal): Promise<void> {
  for (let sent = 0; sent < bytes.length && !signal?.aborted;) {
    if (port.fd === null) throw new Error('it is closed');
    try {
      sent += writeSync(port.fd, bytes, sent);
    } catch (error) {
      if (!wouldBlock(error)) throw error;
      await pause(2);
    }
  }
}

/** Opens a device, and locks it against other programs that ask. */
export async function openDevice(path: string, { flowControl, ...line }: SerialSettings): Promise<Device> {
  if (!IS_WINDOWS && (line.stopBits === 1.5 || ['mark', 'space'].includes(line.parity))) {
    throw unsupported('a line with mark or space parity, or with 1.5 stop bits,');
  }
  const options = { path, ...line, ...rowOf(FLOW_FLAGS, flowControl, 'flow control') };
  const { SerialPort } = loadUnbundled<typeof import('serialport')>('serialport');
  const opener: { open(options: { path: string; baudRate: number }): Promise<Binding> } = SerialPort.binding;
  const port = await opener.open(options).catch((cause: unknown) => {
    const said = errorMessage(cause).replace(/^Error:? /, '');
    const [, code, reason] = OPEN_FAULTS.find(([pattern]) => pattern.test(said)) ?? [0, 'PORT_ERROR', said];
    throw new MullionError(code, `cannot open ${path}: ${reason}`, { cause });
  });
  if ('poller' in port && !isatty(port.fd ?? -1)) {
    await port.close();
    throw new MullionError('PORT_ERROR', `cannot open ${path}: it is not a serial port`);
  }
  const buffer = Buffer.alloc(16 * 1024);
  const receiveWindows = (): Promise<number> =>
    port.read(buffer, 0, buffer.length).then(
      ({ bytesRead }) => bytesRead || receiveWindows(),
      () => 0,
    );
  return {
    async receive() {
      const count = await ('poller' in port ? receivePosix(port, buffer) : receiveWindows());
      return Buffer.from(buffer.subarray(0, count));
    },
    async send(bytes, signal) {
      if (!signal?.aborted) await ('poller' in port ? sendPosix(port, bytes, signal) : port.write(bytes));
    },
    drain: () => port.drain(),
    flush: () => port.flush(),
    close: () => port.close(),
  };
}
