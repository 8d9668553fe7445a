import { createHash } from 'node:crypto';
import { networkInterfaces } from 'node:os';
import { MullionError } from '../../src/errors.js';
import { computerName, openMutex, openSharedMemory, type SharedMemory, userName } from '../../src/system/index.js';
import { asText } from '../as-text.js';
import type { StringData } from '../string-types.js';
import { noteSuccess } from '../win32-errors.js';
import { DesktopMethods } from './desktop.js';
import { failure } from './status.js';
import { fieldBytes } from './streams.js';

const ALREADY_EXISTS = 183;
const memoryFailure = (): string => 'Fail: Memory Locked or Unavailable';

/** The ApiSimple control. Methods that wait return promises. */
export class ApiSimple extends DesktopMethods {
  /** The handle of the last mutex. */
  apiDataLastHandle = 0;
  /** What `readMemory` read, a character for each byte. */
  myMemory = '';
  #addresses: string[] = [];
  #memory: SharedMemory | undefined;

  /** The version of the control whose manual this follows. */
  getVersion(): string {
    return '1.0.1.5';
  }

  apiGetComputerName(): string {
    return computerName('short');
  }

  apiGetUserName(): string {
    return userName();
  }

  /** Returns the number of network cards' addresses. */
  apiGetMac(): number {
    const cards = Object.values(networkInterfaces()).flatMap((addresses) => addresses ?? []);
    const addresses = cards.map(({ mac }) => mac.toUpperCase().replaceAll(':', '-'));
    this.#addresses = [...new Set(addresses)].filter((address) => /[^0-]/.test(address));
    return this.#addresses.length;
  }

  /** One of those addresses, counted from 1. */
  apiRetMac(item: number): string {
    return this.#addresses[item - 1] ?? 'Error';
  }

  /** The hash of bytes, or of a string's UTF-8. */
  getMD5(data: StringData | number): string {
    return createHash('md5').update(asText(data)).digest('hex');
  }

  /** Returns 0, or 183 if the mutex existed. It is held until this process ends. */
  apiCreateMutex(name: string): number {
    const mutex = this.attempt(
      () => openMutex(asText(name).trimEnd()),
      () => undefined,
    );
    this.apiDataLastHandle = mutex?.handle ?? 0;
    if (mutex?.existed) this.lastError = noteSuccess(ALREADY_EXISTS);
    return this.lastError;
  }

  mapMemory(name: string, size: number): string {
    return this.attempt(() => {
      const memory = openSharedMemory(asText(name).trimEnd(), Number(size));
      this.#memory?.close();
      this.#memory = memory;
      return memory.existed ? 'Success: Existing memory mapped' : 'Success: New memory mapped';
    }, failure);
  }

  #withMemory(act: (memory: SharedMemory) => void): string {
    return this.attempt(() => {
      if (!this.#memory) throw new MullionError('CLOSED', 'no memory is mapped');
      act(this.#memory);
      return 'Success';
    }, memoryFailure);
  }

  writeMemory(data: StringData | number, length?: number): string {
    return this.#withMemory((memory) => memory.write(fieldBytes(data, length)));
  }

  readMemory(): string {
    return this.#withMemory((memory) => (this.myMemory = memory.read().toString('latin1')));
  }

  releaseMemory(): string {
    return this.#withMemory((memory) => {
      this.#memory = undefined;
      memory.close();
    });
  }
}
