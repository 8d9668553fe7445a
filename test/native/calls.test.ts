import { expect, test } from 'vitest';
import * as native from '../../src/native/index.js';

const { allocateString, callAddress, createCallback, loadLibrary, readBytes, readString } = native;
const libc = (name, ...args) => callAddress(loadLibrary('libc.so.6').findSymbol(name), ...args);

test('a library gives the addresses of its symbols', () => {
  const library = loadLibrary('libc.so.6');
  expect(callAddress(library.findSymbol('strlen'), allocateString('héllo'))).toBe(6);
  expect(library.findSymbol('no_such_function')).toBeUndefined();
  library.close();
  expect(() => library.findSymbol('strlen')).toThrow('closed');
  expect(() => loadLibrary('libnothing.so')).toThrow(expect.objectContaining({ code: 'LIBRARY_NOT_FOUND' }));
});

test('a negative int comes back negative', () => {
  expect(libc('close', -1)).toBe(-1);
  expect(libc('strcmp', allocateString('a'), allocateString('b'))).toBeLessThan(0);
});

test('qsort sorts a table of strings through a callback', () => {
  const table = native.allocateStringTable(['pear', 'apple', 'fig']);
  const at = (slot) => readString(readBytes(slot, 8).readBigUInt64LE());
  const compare = createCallback((left, right) => at(left).localeCompare(at(right)));
  libc('qsort', table, 3, native.POINTER_SIZE, compare.address);
  expect(native.readStringTable(table)).toEqual(['apple', 'fig', 'pear']);
});

test('a callback takes the arguments that it declares: numbers if they fit a LONG', () => {
  let seen;
  const callback = createCallback((a, b, c, d, e, f, g, h) => void (seen = [a, b, c, d, e, f, g, h]));
  const args = [0, -1, 2 ** 31 - 1, -(2 ** 31), 1n << 40n, -(1n << 40n), 7, 8];
  expect(callAddress(callback.address, ...args)).toBe(0);
  expect(seen).toEqual(args);
});

test('a function with a rest parameter is given its count', () => {
  const callback = createCallback((...args) => args.length, { argumentCount: 3 });
  expect(callAddress(callback.address, 1, 2, 3)).toBe(3);
});

test("a callback's error comes out of the call", () => {
  const callback = createCallback(() => {
    throw new Error('from inside');
  });
  expect(() => callAddress(callback.address)).toThrow('from inside');
});

test('a closed callback, data and bad arguments are refused', () => {
  const callback = createCallback(() => 1);
  expect(() => callAddress(callback.address, 1.5)).toThrow('argument 1 must be a whole number');
  callback.close();
  expect(() => callAddress(callback.address)).toThrow('is closed');
  expect(() => callAddress(allocateString('data'))).toThrow('there is no code');
  expect(() => callAddress(loadLibrary().findSymbol('environ'))).toThrow('there is no code');
});

test('running out of callbacks is an error that closing cures', () => {
  const open = [];
  expect(() => {
    for (let count = 0; count < 20_000; count++) open.push(createCallback(() => 0));
  }).toThrow(expect.objectContaining({ code: 'LIMIT_EXCEEDED' }));
  for (const callback of open) callback.close();
  expect(callAddress(createCallback(() => 5).address)).toBe(5);
});
