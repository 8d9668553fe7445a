import type { LibraryHandle } from 'koffi';
import { MullionError } from '../errors.js';
import { koffi } from './koffi.js';

interface Parameters {
  int: number;
  uint: number;
  /** As wide as an address: `size_t`, a window, an X11 `long`. */
  word: number | bigint;
  pointer: bigint | Uint8Array | null;
  string: string | null;
  wide: string | null;
}

interface Results {
  void: undefined;
  int: number;
  uint: number;
  word: number;
  pointer: bigint;
}

type Arguments<Types extends (keyof Parameters)[]> = { [Index in keyof Types]: Parameters[Types[Index]] };

/** Declares one function of a library. Its TypeScript type follows from the names of its C types. */
export type Declare = <Result extends keyof Results, Types extends (keyof Parameters)[]>(
  result: Result,
  name: string,
  ...types: Types
) => (...args: Arguments<Types>) => Results[Result];

const C_TYPES = {
  void: 'void',
  int: 'int',
  uint: 'uint',
  word: 'intptr_t',
  pointer: 'void *',
  string: 'str',
  wide: 'str16',
};

const CONVERSIONS: { [Type in keyof Results]: (raw: number | bigint | null) => Results[Type] } = {
  void: () => undefined,
  int: Number,
  uint: Number,
  word: Number,
  pointer: (raw) => BigInt(raw ?? 0),
};

/** A library of the system's, or with `null` the process itself. Nothing is loaded until a function is called. */
export function systemLibrary(file: string | null, debianPackage?: string): Declare {
  let handle: LibraryHandle | undefined;
  const open = (): LibraryHandle => {
    const { load } = koffi();
    try {
      return (handle ??= load(file));
    } catch (cause) {
      const cure = debianPackage ? `: install the package ${debianPackage}` : '';
      throw new MullionError('PROGRAM_MISSING', `the library ${file} is missing${cure}`, { cause });
    }
  };
  return (result, name, ...types) => {
    let bound: ReturnType<LibraryHandle['func']> | undefined;
    const parameters = types.map((type) => C_TYPES[type]);
    // Only 32-bit Windows has a choice of convention; koffi ignores it elsewhere.
    const convention = file?.endsWith('.dll') ? '__stdcall' : '__cdecl';
    return (...args) => {
      bound ??= open().func(convention, name, C_TYPES[result], parameters);
      return CONVERSIONS[result](bound(...args));
    };
  };
}
