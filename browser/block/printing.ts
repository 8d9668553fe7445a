import { spawn } from 'node:child_process';
import { open } from 'node:fs/promises';
import { errorCode, errorMessage, MullionError } from '../../src/errors.js';
import { fileError } from '../../src/files/file-error.js';
import type { Append } from '../../src/files/replace-file.js';

/** Whether a printer's name is a device or a file, rather than a queue. */
const isDevice = (printer: string): boolean => /[/\\]|^(lpt\d|com\d|prn):?$/i.test(printer);

async function toDevice(device: string, produce: (append: Append) => Promise<void>): Promise<void> {
  const fail = (cause: unknown): never => {
    throw fileError('print to', device, cause);
  };
  // The PC's first parallel port is LPT1, and Linux's is lp0.
  const port = /^(?:lpt(\d)|prn):?$/i.exec(device);
  const onWindows = port ? `\\\\.\\LPT${port[1] ?? 1}` : device;
  const path = process.platform === 'win32' ? onWindows : port ? `/dev/lp${Number(port[1] ?? 1) - 1}` : device;
  // A device that is not there must not become a file.
  const file = await open(path, /^\/dev\/(?!shm\/)/.test(path) ? 'r+' : 'a').catch(fail);
  try {
    await produce((data) => file.writeFile(data).catch(fail));
  } finally {
    await file.close();
  }
}

async function toQueue(queue: string | undefined, produce: (append: Append) => Promise<void>): Promise<void> {
  const lp = spawn('lp', queue ? ['-d', queue] : [], { stdio: ['pipe', 'ignore', 'pipe'] });
  let complaint = '';
  lp.stderr.on('data', (data: Buffer) => (complaint = (complaint + data.toString()).slice(0, 500)));
  // Its exit status tells why it stopped reading.
  lp.stdin.on('error', () => {});
  const failure = new Promise<MullionError | undefined>((resolve) => {
    lp.on('error', (cause) => {
      const reason =
        errorCode(cause) === 'ENOENT'
          ? 'lp is not installed; install CUPS, or use --printer DEVICE'
          : errorMessage(cause);
      resolve(new MullionError('PROGRAM_MISSING', `cannot print: ${reason}`, { cause }));
    });
    lp.on('close', (status) => {
      const reason = complaint.trim().split('\n')[0] || `lp ended with status ${status}`;
      resolve(status === 0 ? undefined : new MullionError('PRINT_FAILED', `cannot print: ${reason}`));
    });
  });
  const refused = async (): Promise<never> => {
    throw (await failure) ?? new MullionError('PRINT_FAILED', 'cannot print: lp did not take all of the text');
  };
  try {
    await produce(
      (data) => new Promise((resolve) => lp.stdin.write(data, (error) => resolve(error ? refused() : undefined))),
    );
  } catch (error) {
    // Before its input ends, so that half a job is not printed. If it never started, Node would signal our own group.
    if (lp.pid !== undefined) lp.kill();
    throw error;
  }
  lp.stdin.end();
  if (await failure) await refused();
}

/** Sends text to `lp`, to one of its queues, or to a device. */
export function print(printer: string | undefined, produce: (append: Append) => Promise<void>): Promise<void> {
  return printer && isDevice(printer) ? toDevice(printer, produce) : toQueue(printer, produce);
}
