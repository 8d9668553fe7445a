import { POINTER_SIZE, viewMemory } from './koffi.js';

const SIZES = { short: 2, int: 4, uint: 4, word: POINTER_SIZE, pointer: POINTER_SIZE };

/** Reads a little-endian unsigned integer of 2, 4 or 8 bytes. */
export function readUnsigned(bytes: Buffer, offset = 0, size: number = POINTER_SIZE): bigint {
  return size === 8 ? bytes.readBigUInt64LE(offset) : BigInt(bytes.readUIntLE(offset, size));
}

/** The little-endian bytes of an integer, in two's complement. */
export function integerBytes(value: number | bigint, size: number = POINTER_SIZE): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64LE(BigInt.asUintN(64, BigInt(value)));
  return bytes.subarray(0, size);
}

/** A C structure of integers and pointers, each aligned to its own size. */
export class Layout<Field extends string> {
  readonly size: number;
  private readonly offsets = new Map<string, number>();

  constructor(private readonly types: Record<Field, keyof typeof SIZES>) {
    let end = 0;
    let widest = 1;
    for (const field in types) {
      const size = SIZES[types[field]];
      const offset = Math.ceil(end / size) * size;
      this.offsets.set(field, offset);
      end = offset + size;
      widest = Math.max(widest, size);
    }
    this.size = Math.ceil(end / widest) * widest;
  }

  /** A structure with these values and zeros elsewhere. `size` makes room for fields that were not declared. */
  create(values: Partial<Record<Field, number | bigint>> = {}, size = this.size): Buffer {
    const bytes = Buffer.from(new ArrayBuffer(size));
    for (const field in this.types) {
      bytes.set(integerBytes(values[field] ?? 0, SIZES[this.types[field]]), this.offsets.get(field));
    }
    return bytes;
  }

  /** A field as an unsigned integer, from a buffer or from an address that the system gave us. */
  pointer(structure: Buffer | bigint, field: Field): bigint {
    const bytes = typeof structure === 'bigint' ? viewMemory(structure, this.size) : structure;
    return readUnsigned(bytes, this.offsets.get(field), SIZES[this.types[field]]);
  }

  /** A field as a number, with its sign if it is an `int`. */
  number(structure: Buffer | bigint, field: Field): number {
    const value = this.pointer(structure, field);
    return Number(this.types[field] === 'int' ? BigInt.asIntN(32, value) : value);
  }
}

/** Room for what a C function returns through a pointer: an address, or an integer no wider than one. */
export class Output {
  readonly bytes: Buffer = Buffer.from(new ArrayBuffer(8));

  constructor(initial = 0) {
    this.bytes.writeUInt32LE(initial);
  }

  get pointer(): bigint {
    return readUnsigned(this.bytes);
  }

  get number(): number {
    return Number(this.pointer);
  }
}
