import { viewMemory } from '../../native/koffi.js';
import { win32, windowsError } from '../../native/platform/win32.js';
import type { NamedObject } from './named-object.js';

const [ALREADY_EXISTS, PAGE_READWRITE, FILE_MAP_WRITE, PAGING_FILE] = [183, 4, 2, -1];
const [OWNED, ABANDONED] = [0, 0x80];
/** Windows does not say how large a mapping was asked to be, so its first bytes do. */
const HEADER = 8;

/** Windows lets a thread lock a mutex again, even through another handle. */
const locked = new Set<string>();

/** A backslash is only allowed after the name of a namespace. */
function objectName(name: string): string {
  return name.replace(/(?<!^(?:Global|Local))\\/g, '%5C');
}

function openLock(name: string): NamedObject {
  const handle = win32.CreateMutex(null, 0, name);
  const status = win32.GetLastError();
  if (!handle) throw windowsError(`open "${name}"`, status);
  return {
    existed: status === ALREADY_EXISTS,
    handle,
    memory: Buffer.alloc(0),
    tryLock() {
      if (locked.has(name) || ![OWNED, ABANDONED].includes(win32.WaitForSingleObject(handle, 0))) return false;
      locked.add(name);
      return true;
    },
    unlock() {
      locked.delete(name);
      win32.ReleaseMutex(handle);
    },
    close: () => void win32.CloseHandle(handle),
  };
}

function withMemory(lock: NamedObject, name: string, wanted: number): NamedObject {
  const handle = win32.CreateFileMapping(PAGING_FILE, null, PAGE_READWRITE, 0, HEADER + wanted, name);
  const status = win32.GetLastError();
  if (!handle) throw windowsError(`open "${name}"`, status);
  const address = win32.MapViewOfFile(handle, FILE_MAP_WRITE, 0, 0, 0);
  if (!address) {
    const failure = windowsError(`map "${name}"`);
    win32.CloseHandle(handle);
    throw failure;
  }
  const header = viewMemory(address, HEADER);
  const existed = status === ALREADY_EXISTS;
  if (!existed) header.writeUInt32LE(wanted);
  const close = (): void => {
    win32.UnmapViewOfFile(address);
    win32.CloseHandle(handle);
    lock.close();
  };
  return { ...lock, existed, handle, memory: viewMemory(address + BigInt(HEADER), header.readUInt32LE()), close };
}

/** Opens a named lock, with memory if `size` is given. The default security of both admits only this user. */
export function openWindowsObject(name: string, size?: number): NamedObject {
  if (size === undefined) return openLock(objectName(name));
  const lock = openLock(`${objectName(name)}.mullion-lock`);
  const status = win32.WaitForSingleObject(lock.handle, 10_000);
  try {
    if (![OWNED, ABANDONED].includes(status)) throw windowsError(`open "${name}"`, status);
    try {
      return withMemory(lock, `${objectName(name)}.mullion-memory`, size);
    } finally {
      win32.ReleaseMutex(lock.handle);
    }
  } catch (error) {
    lock.close();
    throw error;
  }
}
