import type { TypeObject } from 'koffi';
import { checkArgument, checkOptions, NUMBER, STRING } from '../arguments.js';
import { errorMessage, MullionError } from '../errors.js';
import { type Address, checkCount, hex, toAddress } from './address.js';
import { blockAt, liveBlockAt } from './blocks.js';
import { koffi, POINTER_SIZE } from './koffi.js';
import { allows } from './protection.js';

/** What travels in a register: a number if it fits a LONG (32 bits, signed), else a bigint. */
export type NativeInteger = number | bigint;

/** A JavaScript function that C can call. It may take its arguments as numbers, bigints or either. */
export type CallbackFunction = { call(...args: NativeInteger[]): NativeInteger | boolean | void }['call'];

/** Options of `createCallback`. */
export interface CallbackOptions {
  /** Matters on 32-bit Windows only. The default is `cdecl`. */
  convention?: 'cdecl' | 'stdcall';
  /** How many arguments it takes. The default is as many as the function declares. */
  argumentCount?: number;
}

/** A JavaScript function with an address. */
export interface NativeCallback {
  readonly address: bigint;
  close(): void;
}

/** A shared library that has been loaded. */
export interface NativeLibrary {
  /** The address of a function or variable, or undefined if the library has none of that name. */
  findSymbol(name: string): bigint | undefined;
  close(): void;
}

const MAX_ARGUMENTS = 32;
const BITS = POINTER_SIZE * 8;

const prototypes = new Map<string, TypeObject>();
/** Addresses that were found to be code. Asking the system costs more than most calls do. */
const callable = new Set<bigint>();
const closedCallbacks = new Set<bigint>();
/** koffi unloads a library whose handle is collected, while its addresses may still be in use. */
const libraries = new Set<unknown>();

function prototype(convention: string, count: number): TypeObject {
  if (count > MAX_ARGUMENTS) {
    throw new MullionError('LIMIT_EXCEEDED', `a native function takes at most ${MAX_ARGUMENTS} arguments`);
  }
  const key = `${convention} ${count}`;
  const type = prototypes.get(key) ?? koffi().proto(`__${convention}`, null, 'intptr_t', Array(count).fill('intptr_t'));
  prototypes.set(key, type);
  return type;
}

function fromRegister(raw: NativeInteger): NativeInteger {
  const value = BigInt(raw);
  const long = BigInt.asIntN(32, value);
  if (value === long) return Number(long);
  // C leaves the upper half zero for a negative int, which then looks like an address between 2 and 4 GiB.
  if (value === BigInt.asUintN(32, value) && !blockAt(value) && !isMapped(value)) return Number(long);
  return value;
}

function isMapped(address: bigint): boolean {
  // macOS maps nothing below 4 GiB, and elsewhere we cannot ask.
  return ['linux', 'win32'].includes(process.platform) && allows('read', address);
}

function toRegister(value: NativeInteger | boolean, role: string): bigint {
  if (typeof value === 'bigint' || typeof value === 'boolean' || Number.isSafeInteger(value)) {
    const word = BigInt(value);
    if (word === BigInt.asIntN(BITS, word) || word === BigInt.asUintN(BITS, word)) return BigInt.asIntN(BITS, word);
  }
  throw new MullionError('BAD_OPTION', `${role} must be a whole number that fits ${BITS} bits, not ${String(value)}`);
}

/** Calls the C function at an address, with integers and addresses as its arguments. */
export function callAddress(address: Address, ...args: (NativeInteger | boolean)[]): NativeInteger {
  const target = toAddress(address);
  if (closedCallbacks.has(target)) throw new MullionError('RELEASED', `the callback at ${hex(target)} is closed`);
  if (!callable.has(target) && (blockAt(target) || !allows('execute', target))) {
    throw new MullionError('BAD_ADDRESS', `there is no code at ${hex(target)}`);
  }
  callable.add(target);
  for (const argument of args) if (typeof argument === 'bigint') liveBlockAt(argument);
  const words = args.map((argument, index) => toRegister(argument, `argument ${index + 1}`));
  // koffi restores the stack after a call, so this serves for stdcall too.
  return fromRegister(koffi().call(target, prototype('cdecl', words.length), ...words));
}

/** Gives a function an address that C can call, until `close`. What it throws comes out of `callAddress`. */
export function createCallback(run: CallbackFunction, options: CallbackOptions = {}): NativeCallback {
  options = checkOptions(options, { argumentCount: NUMBER });
  if (typeof run !== 'function') throw new MullionError('BAD_OPTION', 'a callback must be a function');
  const { convention = 'cdecl', argumentCount = run.length } = options;
  if (convention !== 'cdecl' && convention !== 'stdcall') {
    throw new MullionError('BAD_OPTION', `the convention must be cdecl or stdcall, not ${String(convention)}`);
  }
  const type = koffi().pointer(prototype(convention, checkCount('argumentCount', argumentCount)));
  const relay = (...raw: NativeInteger[]): bigint =>
    toRegister(run(...raw.map(fromRegister)) ?? 0, "a callback's result");
  let address: bigint;
  try {
    address = koffi().register(relay, type);
  } catch (cause) {
    throw new MullionError('LIMIT_EXCEEDED', 'too many callbacks are open: close some', { cause });
  }
  closedCallbacks.delete(address);
  let open = true;
  return {
    address,
    close() {
      if (!open) return;
      open = false;
      closedCallbacks.add(address);
      koffi().unregister(address);
    },
  };
}

/** Loads a shared library by its file name or path. With no name, gives the process's own symbols. */
export function loadLibrary(file?: string): NativeLibrary {
  if (file !== undefined && file !== null) checkArgument('file', file, STRING);
  const { load } = koffi();
  let handle: ReturnType<typeof load>;
  try {
    handle = load(file ?? null);
  } catch (cause) {
    throw new MullionError('LIBRARY_NOT_FOUND', `cannot load ${file}: ${errorMessage(cause)}`, { cause });
  }
  libraries.add(handle);
  return {
    findSymbol(name) {
      if (!libraries.has(handle)) throw new MullionError('RELEASED', `the library ${file} is closed`);
      try {
        return BigInt(handle.symbol(name));
      } catch {
        return undefined;
      }
    },
    close() {
      if (!libraries.delete(handle) || file === undefined) return;
      callable.clear();
      handle.unload();
    },
  };
}
