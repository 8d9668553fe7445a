import { closeSync, fstatSync, futimesSync, openSync, readSync, writeFileSync } from 'node:fs';
import { errorCode, MullionError } from '../../src/errors.js';
import { checkCount } from '../../src/native/address.js';
import { binaryBytes } from '../../src/native/string-codec.js';
import { fromFileTime } from '../../src/system/file-time.js';
import { openSerialPort, type SerialPort } from '../../src/system/index.js';
import { asText } from '../as-text.js';
import { atPath } from '../paths.js';
import type { StringData } from '../string-types.js';
import { FileMethods } from './files.js';

const MAX_READ = 8192;
const READ_TIMEOUT = 2000;
const PORT_FAILURES: Record<string, string> = {
  BAD_SETTINGS: 'Fail Build',
  UNSUPPORTED: 'Fail Set',
  PORT_ERROR: 'Fail Set',
};

/** A property that the manual sets with 1 or 0. */
export const isSet = (flag: boolean | number): boolean => Number(flag) !== 0;

/** Exactly `length` bytes. COBOL drops trailing spaces on the way, so they are what is added. */
export function fieldBytes(data: StringData | number, length: number = asText(data).length): Buffer {
  const bytes = Buffer.alloc(checkCount('the length', Number(length)), ' ');
  binaryBytes(asText(data)).copy(bytes);
  return bytes;
}

const nothingOpen = (what: string): MullionError => new MullionError('CLOSED', `no ${what} is open`);

/** The methods for the one file or serial port that a control can have open. */
export class StreamMethods extends FileMethods {
  /** What was last read, a character for each byte. */
  myData = '';
  /** What `apiWriteFileX` writes. */
  myDataBuffer: StringData = '';
  /** The most bytes that `readData` returns. */
  maxBytes = 0;
  hardwareFlowControl: boolean | number = false;
  noFlowControl: boolean | number = false;
  #file: { fd: number; writable: boolean; written?: number } | undefined;
  #port: SerialPort | undefined;
  #portClosed: Promise<void> | undefined;

  #openFile(path: string, writable: boolean): string {
    return this.succeed(() => {
      this.apiCloseFile();
      const fd = atPath('open', path, (local) => openSync(local, writable ? 'w' : 'r'));
      this.#file = { fd, writable };
      if (!fstatSync(fd).isDirectory()) return;
      this.apiCloseFile();
      throw new MullionError('ACCESS_DENIED', `cannot read ${path}: it is a folder`);
    });
  }

  apiCreateFile(path: string): string {
    return this.#openFile(path, true);
  }

  apiOpenRead(path: string): string {
    return this.#openFile(path, false);
  }

  /** Reads from the file into `myData`, and returns the number of bytes. */
  apiReadData(bytesToRead: number): number {
    this.myData = this.attempt(
      () => {
        if (!this.#file) throw nothingOpen('file');
        const bytes = Buffer.alloc(Math.min(checkCount('the number of bytes', Number(bytesToRead)), MAX_READ));
        return bytes.toString('latin1', 0, readSync(this.#file.fd, bytes));
      },
      () => '',
    );
    return this.myData.length;
  }

  #writeToFile(bytes: Buffer): number {
    if (!this.#file?.writable) throw nothingOpen('file for writing');
    writeFileSync(this.#file.fd, bytes);
    return bytes.length;
  }

  apiWriteFileX(bytes: number): number {
    return this.attempt(
      () => this.#writeToFile(fieldBytes(this.myDataBuffer, bytes)),
      () => 0,
    );
  }

  /** Writes to the port or the file, and returns the number of bytes. */
  apiWriteFile(buffer: StringData | number, bytes?: number): Promise<number> {
    return this.attemptLater(
      async () => {
        const data = fieldBytes(buffer, bytes);
        return this.#port ? this.#port.write(data).then(() => data.length) : this.#writeToFile(data);
      },
      () => 0,
    );
  }

  setLastWriteTime(low: number, high: number): string {
    return this.succeed(() => {
      if (!this.#file?.writable) throw nothingOpen('file for writing');
      // Node takes seconds and drops what is below a microsecond, so half of one makes it round.
      this.#file.written = (Number(fromFileTime(low, high) / 1000n) + 0.5) / 1e6;
      this.#stamp(this.#file);
    });
  }

  /** The time goes as a string, because Node reads a negative number as "now". */
  #stamp({ fd, written }: { fd: number; written?: number }): void {
    if (written !== undefined) futimesSync(fd, new Date(), String(written));
  }

  /** Closes the file or the port. */
  apiCloseFile(): void {
    const [file, port] = [this.#file, this.#port];
    this.#file = this.#port = undefined;
    if (port) this.#portClosed = port.close().catch(() => undefined);
    if (!file) return;
    // On Windows a time that was set stays, whatever is written afterwards.
    this.succeed(() => this.#stamp(file));
    closeSync(file.fd);
  }

  apiOpenComPort(port: string, settings: string): Promise<string> {
    const chosen = isSet(this.hardwareFlowControl) ? 'hardware' : isSet(this.noFlowControl) ? 'none' : 'software';
    return this.succeedLater(
      async () => {
        this.apiCloseFile();
        await this.#portClosed;
        this.#port = await openSerialPort(asText(port).trim(), { settings: asText(settings), flowControl: chosen });
      },
      (error) => PORT_FAILURES[errorCode(error) ?? ''] ?? 'Failed z',
    );
  }

  apiCloseComPort(): Promise<string> {
    return this.succeedLater(async () => {
      const port = this.#port;
      this.#port = undefined;
      if (!port) throw nothingOpen('port');
      await port.close();
    });
  }

  /** Reads from the port into `myData` until it has `maxBytes` or two seconds have passed. */
  async readData(): Promise<number> {
    let data = '';
    await this.succeedLater(async () => {
      const [port, wanted] = [this.#port, Number(this.maxBytes)];
      if (!port) throw nothingOpen('port');
      if (!(wanted >= 1 && wanted <= MAX_READ))
        throw new MullionError('BAD_OPTION', `set maxBytes to 1 to ${MAX_READ}`);
      const deadline = performance.now() + READ_TIMEOUT;
      for (let timeout = READ_TIMEOUT; timeout > 0 && data.length < wanted; timeout = deadline - performance.now()) {
        data += (await port.read({ maxBytes: wanted - data.length, timeout })).toString('latin1');
      }
    });
    this.myData = data;
    return data.length;
  }
}
