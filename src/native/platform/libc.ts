import { getSystemErrorName } from 'node:util';
import { systemLibrary } from '../binding.js';
import { koffi } from '../koffi.js';

const c = systemLibrary(null);

/** The functions of the C library that we use on Linux and other POSIX systems. */
export const libc = {
  close: c('int', 'close', 'int'),
  closelog: c('void', 'closelog'),
  connect: c('int', 'connect', 'int', 'pointer', 'uint'),
  flock: c('int', 'flock', 'int', 'int'),
  getpwuid: c('pointer', 'getpwuid', 'uint'),
  mmap: c('pointer', 'mmap', 'pointer', 'word', 'int', 'int', 'int', 'word'),
  munmap: c('int', 'munmap', 'pointer', 'word'),
  openlog: c('void', 'openlog', 'pointer', 'int', 'int'),
  processVmReadv: c('word', 'process_vm_readv', 'int', 'pointer', 'word', 'pointer', 'word', 'word'),
  processVmWritev: c('word', 'process_vm_writev', 'int', 'pointer', 'word', 'pointer', 'word', 'word'),
  shmat: c('pointer', 'shmat', 'int', 'pointer', 'int'),
  shmctl: c('int', 'shmctl', 'int', 'int', 'pointer'),
  shmdt: c('int', 'shmdt', 'pointer'),
  shmget: c('int', 'shmget', 'int', 'word', 'int'),
  socket: c('int', 'socket', 'int', 'int', 'int'),
  syslog: c('void', 'syslog', 'int', 'string'),
};

/** The name of `errno` after the last call, such as `ENOMEM`. */
export function errnoName(): string {
  return getSystemErrorName(-koffi().errno());
}
