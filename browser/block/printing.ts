import { spawn } from 'node:child_process';
import { errorCode, errorMessage, MullionError } from '../../src/errors.js';
import { fileError } from '../../src/files/file-error.js';
import { type Append, writeInPlace } from '../../src/files/write-in-place.js';

type Produce = (append: Append) => Promise<void>;

/** Whether a printer's name is a device or a file, rather than a queue. */
const isDevice = (printer: string): boolean => /[/\\]|^(lpt\d|com\d|prn):?$/i.test(printer);

async function toDevice(device: string, produce: Produce, signal?: AbortSignal): Promise<void> {
  const fail = (cause: unknown): never => {
    throw fileError('print to', device, cause);
  };
  // The PC's first parallel port is LPT1, and Linux's is lp0.
  const port = /^(?:lpt(\d)|prn):?$/i.exec(device);
  const onWindows = port ? `\\\\.\\LPT${port[1] ?? 1}` : device;
  const path = process.platform === 'win32' ? onWindows : port ? `/dev/lp${Number(port[1] ?? 1) - 1}` : device;
  // A device that is not there must not become a file.
  await writeInPlace(path, /^\/dev\/(?!shm\/)/.test(path) ? 'r+' : 'a', { produce, fail, signal });
}

async function toQueue(queue: string | undefined, produce: Produce, signal?: AbortSignal): Promise<void> {
  const lp = spawn('lp', queue ? ['-d', queue] : [], { stdio: ['pipe', 'ignore', 'pipe'] });
  // If it never started, Node would signal our own group.
  const stop = (): void => void (lp.pid !== undefined && lp.kill());
  signal?.addEventListener('abort', stop);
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
    // Before its input ends, so that half a job is not printed.
    stop();
    throw error;
  }
  lp.stdin.end();
  if (await failure) await refused();
}

/** Sends text to `lp`, to one of its queues, or to a device. */
export function print(printer: string | undefined, produce: Produce, signal?: AbortSignal): Promise<void> {
  return printer && isDevice(printer) ? toDevice(printer, produce, signal) : toQueue(printer, produce, signal);
}
