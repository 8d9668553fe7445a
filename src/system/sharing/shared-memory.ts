import { MullionError } from '../../errors.js';
import { bytesOf } from '../bytes.js';
import { spinUntil } from '../waiting.js';
import { openNamedObject } from './open-object.js';

/** Bytes that the user's processes share by name. */
export interface SharedMemory {
  /** Whether it was open already, here or in another process. */
  readonly existed: boolean;
  /** Whoever opened it first decided this. */
  readonly size: number;
  /** A copy of the bytes, all of them by default. */
  read(offset?: number, length?: number): Buffer;
  /** Writes bytes, or a string as UTF-8. Readers see all of it or none. */
  write(data: Uint8Array | string, offset?: number): void;
  close(): void;
}

const MAX_SIZE = 512 * 1024 * 1024;
const LOCK_TIMEOUT = 5000;

// The memory is a header, the data, and as much again for the bytes that a write in progress is replacing.
// If its writer is killed, the next to take the lock puts them back.
const [WRITING, OFFSET, LENGTH, HEADER] = [0, 4, 8, 16];

/** Opens the shared memory of this name, as `size` zeros if it is new. It lasts until its last user closes or ends. */
export function openSharedMemory(name: string, size: number): SharedMemory {
  if (!Number.isInteger(size) || size < 1 || size > MAX_SIZE) {
    throw new MullionError('BAD_OPTION', `the size of shared memory must be from 1 to ${MAX_SIZE} bytes, not ${size}`);
  }
  const object = openNamedObject(name, HEADER + 2 * size);
  const { memory } = object;
  const actualSize = (memory.length - HEADER) / 2;
  const data = memory.subarray(HEADER, HEADER + actualSize);
  const replaced = memory.subarray(HEADER + actualSize);
  let open = true;

  function access<Result>(offset: number, length: number, act: () => Result): Result {
    if (!open) throw new MullionError('CLOSED', `the shared memory "${name}" is closed`);
    if (![offset, length].every((count) => Number.isInteger(count) && count >= 0) || offset + length > actualSize) {
      throw new MullionError('OUT_OF_BOUNDS', `${length} bytes at ${offset} do not fit the ${actualSize} of "${name}"`);
    }
    if (!spinUntil(object.tryLock, LOCK_TIMEOUT)) {
      throw new MullionError('TIMED_OUT', `a process that seems to be stopped has locked "${name}"`);
    }
    try {
      if (memory[WRITING]) replaced.copy(data, memory.readUInt32LE(OFFSET), 0, memory.readUInt32LE(LENGTH));
      memory[WRITING] = 0;
      return act();
    } finally {
      object.unlock();
    }
  }

  return {
    existed: object.existed,
    size: actualSize,
    read: (offset = 0, length = actualSize - offset) =>
      access(offset, length, () => Buffer.from(data.subarray(offset, offset + length))),
    write(content, offset = 0) {
      const bytes = bytesOf(content);
      access(offset, bytes.length, () => {
        data.copy(replaced, 0, offset, offset + bytes.length);
        memory.writeUInt32LE(offset, OFFSET);
        memory.writeUInt32LE(bytes.length, LENGTH);
        memory[WRITING] = 1;
        data.set(bytes, offset);
        memory[WRITING] = 0;
      });
    },
    close() {
      if (!open) return;
      open = false;
      object.close();
    },
  };
}
