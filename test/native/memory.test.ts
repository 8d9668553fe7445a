import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as native from '../../src/native/index.js';

const { allocate, allocateString, callAddress, readBytes, readString, release, writeBytes, writeString } = native;
const failure = (code) => expect.objectContaining({ code });
const libc = (name, ...args) => callAddress(native.loadLibrary().findSymbol(name), ...args);
const [READ, READ_WRITE, PRIVATE_ANONYMOUS, FIXED_IF_FREE] = [1, 3, 0x22, 0x100000];

describe('blocks', () => {
  test('a large block lies above 4 GiB, starts as zeros and keeps its bytes', () => {
    const address = allocate(1 << 20);
    expect(address).toBeGreaterThan(1n << 32n);
    expect(readBytes(address, 1 << 20).every((byte) => byte === 0)).toBe(true);
    writeBytes(address + BigInt((1 << 20) - 2), Uint8Array.of(7, 8));
    expect([...readBytes(address + BigInt((1 << 20) - 3), 3)]).toEqual([0, 7, 8]);
    release(address);
  });

  test('going past the end throws and writes nothing', () => {
    const address = allocate(4);
    expect(() => writeBytes(address + 2n, Buffer.from('abc'))).toThrow(failure('OUT_OF_BOUNDS'));
    expect(() => writeBytes(address + 4n, Buffer.from('a'))).toThrow(failure('OUT_OF_BOUNDS'));
    expect(() => readBytes(address, 5)).toThrow('the block ends after 4');
    expect([...readBytes(address, 4)]).toEqual([0, 0, 0, 0]);
  });

  test('use after release and a second release throw, even after more is allocated', () => {
    const address = allocateString('gone');
    release(address);
    for (let count = 0; count < 100; count++) allocateString('here');
    expect(() => readString(address)).toThrow(failure('RELEASED'));
    expect(() => writeString(address + 1n, 'x')).toThrow(failure('RELEASED'));
    expect(() => libc('strlen', address)).toThrow(failure('RELEASED'));
    expect(() => release(address)).toThrow(failure('RELEASED'));
  });

  test('only the start of a block can be released', () => {
    expect(() => release(allocate(8) + 1n)).toThrow(failure('BAD_ADDRESS'));
  });

  test('blocks stay distinct while thousands come and go', () => {
    const kept = allocateString('kept');
    for (let count = 0; count < 10_000; count++) release(allocate(count % 50));
    expect(readString(kept)).toBe('kept');
  });

  test.each([-1, 1.5, NaN, 2 ** 50])('a size of %d is refused', (size) => {
    expect(() => allocate(size)).toThrow(/size|cannot allocate/);
  });
});

describe('memory that is not ours', () => {
  test.each([0, 0n, 16n, -1n, 1n << 46n, 1n << 70n, undefined, 'text'])('%s is no address to use', (address) => {
    expect(() => readString(address)).toThrow(failure('BAD_ADDRESS'));
    expect(() => writeString(address, 'x')).toThrow(failure('BAD_ADDRESS'));
    expect(() => callAddress(address)).toThrow(failure('BAD_ADDRESS'));
  });

  test('a string may end on the last byte before an unmapped page', () => {
    const page = BigInt(libc('mmap', 0, 8192, READ_WRITE, PRIVATE_ANONYMOUS, -1, 0));
    libc('mprotect', page + 4096n, 4096, 0);
    writeString(page + 4092n, 'end');
    expect(readString(page + 4092n)).toBe('end');
    writeBytes(page + 4095n, Buffer.from('!'));
    expect(() => readString(page + 4092n)).toThrow(failure('BAD_ADDRESS'));
    libc('mprotect', page, 4096, READ);
    expect(() => writeString(page, 'x')).toThrow(failure('BAD_ADDRESS'));
  });

  test('a table of 4-byte addresses is read on request', () => {
    const page = libc('mmap', 0xd0000000, 4096, READ_WRITE, PRIVATE_ANONYMOUS | FIXED_IF_FREE, -1, 0);
    expect(page).toBe(0xd0000000n);
    writeBytes(page, native.pack([0xd000000c, 0xd0000010, 0, 'one', 'two']));
    expect(native.readStringTable(page, { pointerSize: 4 })).toEqual(['one', 'two']);
  });
});

describe('strings', () => {
  const text = fc.string({ unit: 'grapheme' });
  const encoding = fc.constantFrom('utf8', 'utf16le', 'utf-16be');

  test('come back as they went in, singly, in lists and in tables', () => {
    fc.assert(
      fc.property(fc.array(text), encoding, (texts, encoding) => {
        const filled = texts.filter(Boolean);
        expect(readString(allocateString(texts.join(), { encoding }), { encoding })).toBe(texts.join());
        expect(native.readStringList(native.allocateStringList(filled, { encoding }), { encoding })).toEqual(filled);
        expect(native.readStringTable(native.allocateStringTable(texts, { encoding }), { encoding })).toEqual(texts);
      }),
    );
  });

  test.each([
    ['utf8', 'aé', 3, 'a'],
    ['utf8', 'ae\u0301', 4, 'a'],
    ['utf16le', 'a😀', 6, 'a'],
    ['utf16le', 'abc', 7, 'ab'],
    ['shift_jis', '漢字', 4, '漢'],
  ])('in %s, %s is cut to %d bytes between characters', (encoding, whole, size, cut) => {
    const address = allocate(size);
    writeString(address, whole, { encoding, size });
    expect(readString(address, { encoding })).toBe(cut);
  });

  test('nothing is written where the terminator does not fit', () => {
    expect(writeString(allocate(1), 'a', { encoding: 'utf16le', size: 1 })).toBe(0);
  });

  test('an empty string cannot be in a list', () => {
    expect(() => native.allocateStringList(['a', '', 'b'])).toThrow('index 1 is empty');
  });

  test('fixed fields are read by length and count', () => {
    expect(native.readStringList(allocateString('abcdef'), { length: 2, count: 2 })).toEqual(['ab', 'cd']);
    expect(native.readStringList(allocateString('abcdef'), { length: 3 })).toEqual(['abc', 'def']);
  });
});

describe('packing', () => {
  test('each kind of value has its width', () => {
    const bytes = native.pack([1, [-2, true], 'hi', Int16Array.of(3), 5n]);
    expect(bytes.toString('hex')).toBe('01000000' + 'feffffff' + '01000000' + '686900' + '0300' + '0500000000000000');
  });

  test('unpack is the inverse, and leaves its template alone', () => {
    const template = [0, [false, '     '], Float64Array.of(0), null];
    const bytes = native.pack([-7, [true, 'ab\0\0\0'], Float64Array.of(1.5), 9n]);
    expect(native.unpack(bytes, template)).toEqual([-7, [true, 'ab'], Float64Array.of(1.5), 9n]);
    expect(template[2]).toEqual(Float64Array.of(0));
    expect(() => native.unpack(bytes.subarray(1), template)).toThrow(failure('OUT_OF_BOUNDS'));
  });

  test.each([1.5, 2 ** 32, -(2 ** 31) - 1])('%d does not wrap silently', (value) => {
    expect(() => native.pack([value])).toThrow('does not fit');
  });
});

test('a length splits no character of a code page', () => {
  const encoding = 'shift_jis';
  expect(native.readString(allocateString('漢字', { encoding }), { encoding, length: 3 })).toBe('漢');
});
