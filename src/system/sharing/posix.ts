import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { MullionError } from '../../errors.js';
import { fileError } from '../../files/file-error.js';
import { POINTER_SIZE, viewMemory } from '../../native/koffi.js';
import { errnoName, libc } from '../../native/platform/libc.js';
import { spinUntil } from '../waiting.js';
import type { NamedObject } from './named-object.js';

// A name is two files. Everybody who has it open holds a shared flock on NAME.open, and its owner an exclusive one on
// NAME.lock. The kernel drops both however a process ends.
const [SHARED, EXCLUSIVE, NO_WAIT, UNLOCK] = [1, 2, 4, 8];
const FAILED = BigInt.asUintN(POINTER_SIZE * 8, -1n);

const tryFlock = (fd: number, kind: number): boolean => libc.flock(fd, kind | NO_WAIT) === 0;

/** Not taken from the environment, which differs between a user's login and their cron jobs. */
function privateFolder(): string {
  const uid = process.geteuid?.();
  const folder = join(fs.existsSync('/dev/shm') ? '/dev/shm' : '/tmp', `mullion-${uid}`);
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  const status = fs.lstatSync(folder);
  if (status.isDirectory() && status.uid === uid && (status.mode & 0o077) === 0) return folder;
  throw new MullionError('ACCESS_DENIED', `${folder} is not private to this user: remove it`);
}

/** Runs `act` while no other process is opening or closing a name. */
function guarded<Result>(folder: string, act: () => Result): Result {
  const guard = fs.openSync(folder, 'r');
  try {
    if (spinUntil(() => tryFlock(guard, EXCLUSIVE), 10_000)) return act();
    throw new MullionError('TIMED_OUT', `a process that seems to be stopped has locked ${folder}`);
  } finally {
    fs.closeSync(guard);
  }
}

function removeIfUnused(base: string): void {
  const fd = fs.openSync(`${base}.open`, 'a', 0o600);
  if (tryFlock(fd, EXCLUSIVE)) for (const ending of ['lock', 'open']) fs.rmSync(`${base}.${ending}`, { force: true });
  fs.closeSync(fd);
}

let swept = false;

/** Removes the files of names whose last holder ended without closing them. */
function sweepOnce(folder: string): void {
  if (swept) return;
  swept = true;
  const names = fs.readdirSync(folder).filter((file) => file.endsWith('.open'));
  for (const file of names) removeIfUnused(join(folder, file.replace('.open', '')));
}

type Mapping = { memory: Buffer; unmap(): void };

function mappingError(size: number): MullionError {
  return new MullionError('OUT_OF_MEMORY', `cannot map ${size} bytes of shared memory (${errnoName()})`);
}

/** Linux lets others attach to a segment that is marked for removal, and frees it with its last user. */
function mapSegment(fd: number, existed: boolean, wanted: number): Mapping {
  const [PRIVATE, CREATE, REMOVE] = [0, 0o1000, 0];
  const [id, size] = existed
    ? fs.readFileSync(fd, 'latin1').split(' ').map(Number)
    : [libc.shmget(PRIVATE, wanted, CREATE | 0o600), wanted];
  if (id < 0) throw mappingError(size);
  const address = libc.shmat(id, null, 0);
  const failure = address === FAILED && mappingError(size);
  if (!existed) libc.shmctl(id, REMOVE, null);
  if (failure) throw failure;
  if (!existed) fs.writeSync(fd, `${id} ${size}`);
  return { memory: viewMemory(address, size), unmap: () => void libc.shmdt(address) };
}

function mapFile(fd: number, existed: boolean, wanted: number): Mapping {
  const [READ_WRITE, MAP_SHARED] = [3, 1];
  if (!existed) fs.ftruncateSync(fd, wanted);
  const { size } = fs.fstatSync(fd);
  const address = libc.mmap(null, size, READ_WRITE, MAP_SHARED, fd, 0);
  if (address === FAILED) throw mappingError(size);
  return { memory: viewMemory(address, size), unmap: () => void libc.munmap(address, size) };
}

function openFiles(folder: string, base: string, size: number | undefined): NamedObject {
  const presence = fs.openSync(`${base}.open`, 'a+', 0o600);
  const existed = !tryFlock(presence, EXCLUSIVE);
  let mapping: Mapping | undefined;
  let lock: number;
  try {
    if (!existed) fs.ftruncateSync(presence);
    tryFlock(presence, SHARED);
    if (size !== undefined) mapping = (process.platform === 'linux' ? mapSegment : mapFile)(presence, existed, size);
    lock = fs.openSync(`${base}.lock`, 'a', 0o600);
  } catch (error) {
    mapping?.unmap();
    fs.closeSync(presence);
    throw error;
  }
  return {
    existed,
    handle: presence,
    memory: mapping?.memory ?? Buffer.alloc(0),
    tryLock: () => tryFlock(lock, EXCLUSIVE),
    unlock: () => void libc.flock(lock, UNLOCK),
    close() {
      // The files go first: whoever finds the name open must still be able to attach to its memory.
      guarded(folder, () => {
        fs.closeSync(lock);
        fs.closeSync(presence);
        removeIfUnused(base);
      });
      mapping?.unmap();
    },
  };
}

/** Opens a named lock, with memory if `size` is given. */
export function openPosixObject(name: string, size?: number): NamedObject {
  const digest = createHash('sha256').update(name).digest('hex');
  try {
    const folder = privateFolder();
    return guarded(folder, () => {
      sweepOnce(folder);
      return openFiles(folder, join(folder, `${size === undefined ? 'mutex' : 'memory'}-${digest}`), size);
    });
  } catch (cause) {
    throw fileError('open', `"${name}"`, cause);
  }
}
