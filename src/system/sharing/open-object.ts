import { MullionError } from '../../errors.js';
import { IS_WINDOWS } from '../../native/koffi.js';
import type { NamedObject } from './named-object.js';
import { openPosixObject } from './posix.js';
import { openWindowsObject } from './windows.js';

const LONGEST_NAME = 200;

/** Opens a named lock in this platform's way, with memory if `size` is given. */
export function openNamedObject(name: string, size?: number): NamedObject {
  if (typeof name !== 'string' || name === '' || name.length > LONGEST_NAME || name.includes('\0')) {
    throw new MullionError('BAD_OPTION', `a name must be 1 to ${LONGEST_NAME} characters, none of them NUL`);
  }
  return (IS_WINDOWS ? openWindowsObject : openPosixObject)(name, size);
}
