import { readFileSync } from 'node:fs';
import { addressOf, IS_WINDOWS } from './koffi.js';
import { Layout } from './layout.js';
import { errnoName, libc } from './platform/libc.js';
import { win32 } from './platform/win32.js';

type Access = 'read' | 'write' | 'execute';

/** Pages are this size, or a multiple of it. */
export const PAGE_SIZE = 4096;

const IO_VECTOR = new Layout({ base: 'pointer', length: 'word' });
const REGION = new Layout({
  base: 'pointer',
  allocationBase: 'pointer',
  allocationProtection: 'uint',
  size: 'word',
  state: 'uint',
  protection: 'uint',
  type: 'uint',
});
const PAGE_PROTECTIONS = { read: 0xee, write: 0xcc, execute: 0xf0 };
const [MEM_COMMIT, PAGE_GUARD] = [0x1000, 0x100];

function windowsAllows(access: Access, start: bigint, end: bigint): boolean {
  const region = REGION.create();
  for (let at = start; at < end; at = REGION.pointer(region, 'base') + REGION.pointer(region, 'size')) {
    if (!win32.VirtualQuery(at, region, REGION.size) || REGION.number(region, 'state') !== MEM_COMMIT) return false;
    const protection = REGION.number(region, 'protection');
    if (protection & PAGE_GUARD || !(protection & PAGE_PROTECTIONS[access])) return false;
  }
  return true;
}

function linuxAllows(access: Access, start: bigint, end: bigint): boolean {
  let maps: string;
  try {
    maps = readFileSync('/proc/self/maps', 'latin1');
  } catch {
    return true;
  }
  const letter = { read: 'r', write: 'w', execute: 'x' }[access];
  let at = start;
  for (const [, from, to, letters] of maps.matchAll(/^(\w+)-(\w+) (\S+)/gm)) {
    if (BigInt(`0x${from}`) <= at && at < BigInt(`0x${to}`) && letters.includes(letter)) at = BigInt(`0x${to}`);
  }
  return at >= end;
}

/** Whether this memory may be used so. True where the platform does not let us check. */
export function allows(access: Access, address: bigint, size = 1): boolean {
  const end = address + BigInt(size);
  if (IS_WINDOWS) return windowsAllows(access, address, end);
  return process.platform !== 'linux' || linuxAllows(access, address, end);
}

/**
 * Has Linux do a copy, which gives an error for a bad address where our own copy would give a fatal signal.
 * Returns whether it worked, or nothing where the kernel does not offer this.
 */
export function kernelCopy(access: 'read' | 'write', address: bigint, bytes: Uint8Array): boolean | undefined {
  if (process.platform !== 'linux') return undefined;
  const ours = IO_VECTOR.create({ base: addressOf(bytes), length: bytes.length });
  const theirs = IO_VECTOR.create({ base: address, length: bytes.length });
  const copied = (access === 'read' ? libc.processVmReadv : libc.processVmWritev)(process.pid, ours, 1, theirs, 1, 0);
  return copied >= 0 || errnoName() === 'EFAULT' ? copied === bytes.length : undefined;
}
