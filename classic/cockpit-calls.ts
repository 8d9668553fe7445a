import { MullionError } from '../src/errors.js';
import { type Address, hex, toAddress } from '../src/native/address.js';
import * as native from '../src/native/index.js';
import { numbered } from './numbered.js';

/** C's own convention. */
export const CALLBACK_CALLCONVENTION_CDECL = 0;
/** The convention of Windows functions. It differs from C's only on 32-bit Windows. */
export const CALLBACK_CALLCONVENTION_STDCALL = 1;

const CONVENTIONS = ['cdecl', 'stdcall'] as const;
const callbacks = new Map<bigint, native.NativeCallback>();

/** Gives a function an address that C can call. */
export function Callback(run: native.CallbackFunction, convention = CALLBACK_CALLCONVENTION_STDCALL): bigint {
  const callback = native.createCallback(run, { convention: numbered(CONVENTIONS, convention, 'the convention') });
  callbacks.set(callback.address, callback);
  return callback.address;
}

/** Gives up the address of a callback. */
export function ReleaseCallback(address: Address): true {
  const callback = callbacks.get(toAddress(address));
  if (!callback) throw new MullionError('BAD_ADDRESS', `there is no callback at ${hex(toAddress(address))}`);
  callbacks.delete(callback.address);
  callback.close();
  return true;
}

/** Calls the C function at an address. */
export function CallAddress(address: Address, ...args: (native.NativeInteger | boolean)[]): native.NativeInteger {
  return native.callAddress(address, ...args);
}

/** Loads a shared library. */
export function LoadLibrary(file: string): native.NativeLibrary {
  return native.loadLibrary(file);
}

/** The address of a library's function or variable, or 0n if it has none of that name. */
export function GetProcAddress(library: native.NativeLibrary, name: string): bigint {
  return library.findSymbol(name) ?? 0n;
}

/** Unloads a library. */
export function FreeLibrary(library: native.NativeLibrary): true {
  library.close();
  return true;
}

/** Makes a 16-bit value of two bytes, or a 32-bit value of two words. */
export function BitCombine(low: number, high: number, bytesPerValue: number, noSign = false): number {
  return native.combineBits(low, high, { size: bytesPerValue, signed: !noSign });
}
