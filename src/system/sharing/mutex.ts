import { MullionError } from '../../errors.js';
import { pollUntil, type WaitOptions } from '../waiting.js';
import { openNamedObject } from './open-object.js';

/** A lock that the user's processes share by name. */
export interface Mutex {
  /** Whether it was open already, here or in another process. */
  readonly existed: boolean;
  /** @internal The system's handle or file descriptor. */
  readonly handle: number;
  /** Takes the lock if it is free, and says whether it was. It is not re-entrant. */
  tryLock(): boolean;
  /** Waits for the lock. Rejects with `TIMED_OUT` after `timeout`. */
  lock(options?: WaitOptions): Promise<void>;
  unlock(): void;
  /** Unlocks it if need be, and gives up the name. */
  close(): void;
}

/** Opens the mutex of this name, unlocked. It exists until the last process that has it open closes it or ends. */
export function openMutex(name: string): Mutex {
  const object = openNamedObject(name);
  let state: 'open' | 'locked' | 'closed' = 'open';
  const tryLock = (): boolean => {
    if (state === 'closed') throw new MullionError('CLOSED', `the mutex "${name}" is closed`);
    if (state === 'locked' || !object.tryLock()) return false;
    state = 'locked';
    return true;
  };
  return {
    existed: object.existed,
    handle: object.handle,
    tryLock,
    async lock(options = {}) {
      if (await pollUntil(tryLock, options)) return;
      throw new MullionError('TIMED_OUT', `the mutex "${name}" was still locked after ${options.timeout} ms`);
    },
    unlock() {
      if (state !== 'locked') throw new MullionError('NOT_LOCKED', `the mutex "${name}" is not locked here`);
      object.unlock();
      state = 'open';
    },
    close() {
      if (state === 'closed') return;
      if (state === 'locked') object.unlock();
      state = 'closed';
      object.close();
    },
  };
}
