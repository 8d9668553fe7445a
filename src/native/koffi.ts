import type Koffi from 'koffi';
import { errorMessage, isMullionError, MullionError } from '../errors.js';
import { loadUnbundled } from '../load.js';

let loaded: typeof Koffi | undefined;

/**
 * The foreign function interface, loaded at first use. Its type stays out of the declarations, since a CommonJS program
 * cannot import koffi's.
 * @internal
 */
export function koffi(): typeof Koffi {
  try {
    return (loaded ??= loadUnbundled<typeof Koffi>('koffi'));
  } catch (cause) {
    if (isMullionError(cause)) throw cause;
    const reason = errorMessage(cause).split('\n')[0];
    const cure = 'install mullion with its optional dependencies';
    throw new MullionError('UNSUPPORTED', `native calls are not available (${reason}): ${cure}`, { cause });
  }
}

/** Whether this is Windows. */
export const IS_WINDOWS = process.platform === 'win32';

/** The bytes in an address on this platform. */
export const POINTER_SIZE: 4 | 8 = ['ia32', 'arm', 'mips', 'mipsel', 'ppc', 's390'].includes(process.arch) ? 4 : 8;

/** The memory at an address as a buffer, with no copy and no check. */
export function viewMemory(address: bigint, size: number): Buffer {
  return size === 0 ? Buffer.alloc(0) : Buffer.from(koffi().view(address, size));
}

/** Where a buffer's bytes are. The caller keeps the buffer alive. */
export function addressOf(buffer: Uint8Array): bigint {
  return koffi().address(buffer);
}

/** The string at an address that the system gave us, up to its terminator. */
export function systemString(address: bigint, width: 'narrow' | 'wide' = 'narrow'): string {
  if (address === 0n) return '';
  return width === 'wide' ? koffi().decode.string16(address) : koffi().decode.string(address);
}
