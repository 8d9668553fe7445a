import { expect, onTestFinished, test } from 'vitest';
import * as classic from '../../classic/index.js';
import { readBytes } from '../../src/native/index.js';

const { Buffer2Complex, CallAddress, Callback, Complex2Buffer, CopyMemoryToString, CopyStringToMemory } = classic;
const { LockNullString, LockString, LockStringType, ReleaseLockString } = classic;
const {
  STRINGTYPE_BINARY: BINARY,
  STRINGTYPE_BINARY0: BINARY0,
  STRINGTYPE_TEXT: TEXT,
  STRINGTYPE_UNICODETEXT: UNICODE,
} = classic;

test("the manual's example of a truncated Unicode string", () => {
  const address = LockNullString(10, UNICODE);
  CopyStringToMemory(address, 'Here_goes_the_string', UNICODE, 20);
  expect(CopyMemoryToString(address, UNICODE)).toBe('Here_goes');
  ReleaseLockString(address);
  expect(() => ReleaseLockString(address)).toThrow('has been released');
});

test("the manual's example of a callback", () => {
  const shown = [];
  const address = Callback((a, b, c) => shown.push(a, b, c) && a + b + c, classic.CALLBACK_CALLCONVENTION_STDCALL);
  expect([CallAddress(address, 1, 2, 3), shown]).toEqual([6, [1, 2, 3]]);
  classic.ReleaseCallback(address);
  expect(() => CallAddress(address, 1, 2, 3)).toThrow('is closed');
});

test.each([
  [BINARY, undefined, '61e962'],
  [BINARY, 2, '61e9'],
  [BINARY0, undefined, '61e96200'],
  [BINARY0, 2, '6100'],
  [BINARY0, 0, ''],
  [TEXT, undefined, '61c3a96200'],
  [TEXT, 3, '6100'],
  [UNICODE, 7, '6100e9000000'],
])('type %d in a buffer of %s', (type, size, hex) => {
  const [address, written] = [LockString('#'.repeat(12)), {}];
  expect(CopyStringToMemory(address, 'aéb', type, size, written)).toBe(true);
  expect(readBytes(address, written.value + 1).toString('hex')).toBe(`${hex}23`);
});

test('a block knows its type and its end', () => {
  const binary = LockString(Uint8Array.of(1, 0, 255));
  expect([
    CopyMemoryToString(binary),
    CopyMemoryToString(binary, BINARY0),
    CopyMemoryToString(binary, BINARY, 2),
  ]).toEqual(['\x01\0\xff', '\x01', '\x01\0']);
  expect([binary, LockString('a', TEXT), classic.LockStringArray(['a'], UNICODE)].map(LockStringType)).toEqual([
    BINARY,
    TEXT,
    BINARY,
  ]);
  expect(() => CopyStringToMemory(binary, 'abc', TEXT)).toThrow('the block ends after 3');
  expect(() => LockString('漢')).toThrow('binary data cannot hold');
  expect(() => LockString('a', 9)).toThrow('not a string type');
});

test.each([BINARY, TEXT, UNICODE])('arrays of type %d come back, whole or in part', (type) => {
  const strings = ['one', 'two', 'thrée'];
  const [list, table] = [classic.LockStringArray(strings, type), classic.LockStringArrayIndexed(strings, type)];
  expect(classic.CopyMemoryToStringArray(list, type)).toEqual(strings);
  expect(classic.CopyMemoryToStringArray(list, type, 1)).toEqual(['one']);
  expect(classic.CopyMemoryToStringArrayIndexed(table, type)).toEqual(strings);
  expect(classic.CopyMemoryToStringArrayIndexed(table, type, 2, 2)).toEqual(['on', 'tw']);
});

test("with OEM conversion, the program's text is in code page 437", () => {
  expect(CopyMemoryToString(LockString(Uint8Array.of(0x80), TEXT), TEXT)).toBe('€');
  expect(classic.SetOemConversion(true)).toBe(false);
  onTestFinished(() => void classic.SetOemConversion(false));
  const address = LockString('caf\x82', UNICODE);
  expect(readBytes(address, 8).toString('utf16le')).toBe('café');
  expect([CopyMemoryToString(address, UNICODE), CopyMemoryToString(LockString('\x82'))]).toEqual(['caf\x82', '\x82']);
});

test('a C function fills a structure that goes out and comes back as complex data', () => {
  const libc = classic.LoadLibrary('libc.so.6');
  const time = { value: [0, 0, 0, [0, 0, 0], new Uint8Array(32)] };
  const [seconds, broken] = [LockString(Complex2Buffer(1_000_000_000n)), LockString(Complex2Buffer(time.value))];
  CallAddress(classic.GetProcAddress(libc, 'gmtime_r'), seconds, broken);
  expect(Buffer2Complex(CopyMemoryToString(broken), time)).toBe(time.value);
  expect(time.value.slice(0, 4)).toEqual([40, 46, 1, [9, 8, 101]]);
  expect([classic.GetProcAddress(libc, 'nothing'), Buffer2Complex(5, time), classic.FreeLibrary(libc)]).toEqual([
    0n,
    undefined,
    true,
  ]);
});

test('a structure is locked on the way out and unlocked on the way back', () => {
  const calls = [];
  const structure = { Lock: () => BigInt(calls.push('lock')), Unlock: () => calls.push('unlock') };
  const data = ['ab', structure];
  expect(Complex2Buffer(data, TEXT)).toBe('ab\0\x01\0\0\0\0\0\0\0');
  Buffer2Complex('x\0\0\x01\0\0\0\0\0\0\0', data, TEXT);
  expect([data, calls]).toEqual([
    ['x', structure],
    ['lock', 'unlock'],
  ]);
});

test('BitCombine takes signed or unsigned halves', () => {
  const cases = [
    [0x34, 0x12, 1, true],
    [-1, 255, 1, false],
    [-1, -1, 2, true],
    [0, 0x8000, 2, false],
  ];
  expect(cases.map((args) => classic.BitCombine(...args))).toEqual([0x1234, -1, 0xffffffff, -(2 ** 31)]);
  expect(() => classic.BitCombine(256, 0, 1, true)).toThrow('does not fit 8 bits');
});

test('what is no string is refused', () => {
  expect(() => classic.LockString(5)).toThrow('the data must be a string or a Uint8Array, not 5');
});

test('a length that ends within a character leaves it out', () => {
  const table = classic.LockStringArrayIndexed(['Müller', 'Köln'], TEXT);
  expect([
    CopyMemoryToString(LockString('üüab', TEXT), TEXT, 3),
    CopyMemoryToString(LockString('a😀', UNICODE), UNICODE, 2),
    classic.CopyMemoryToStringArrayIndexed(table, TEXT, 2, 2),
    Buffer2Complex('a\xc3\xbc', ['x'], TEXT),
  ]).toEqual(['ü', 'a', ['M', 'K'], ['a']]);
});

test('fixed fields split no character', () => {
  const fields = (data, type, length) =>
    classic.CopyMemoryToStringArray(LockString(data, type), type || TEXT, 2, length);
  expect([fields('üüab', TEXT, 3), fields('a😀b', UNICODE, 2), fields('ab\xc3def', BINARY, 3)]).toEqual([
    ['ü', 'üab'],
    ['a', '😀b'],
    ['ab', 'def'],
  ]);
});

test('a block for text is measured in bytes', () => {
  const address = LockNullString(8, TEXT);
  CopyStringToMemory(address, 'Müller', TEXT);
  expect(CopyMemoryToString(address, TEXT)).toBe('Müller');
  expect(() => CopyStringToMemory(address, 'Müllers', TEXT)).toThrow('the block ends after 8');
});
