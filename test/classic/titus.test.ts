import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as classic from '../../classic/index.js';
import { scratchFile } from '../support/scratch.js';

const { ConvertCase, JustifyString, ParseMergeRecord, TableFile, TransferData } = classic;

test.each([
  [1, ' a b   ', '    a b'],
  [2, '  a b  ', 'a b    '],
  [3, 'e\u0301😀     ', '  e\u0301😀   '],
  [4, ' a b c ', 'abc    '],
  [5, ' 42    ', '0000042'],
  [5, ' -4.5  ', '-0004.5'],
  [5, '   ', '000'],
])('JustifyString(%d, "%s")', (key, text, justified) => {
  expect(JustifyString(key, text)).toBe(justified);
});

test.each([
  [1, 'ÄRGER ΟΔΟΣ', 'ärger οδος'],
  [2, 'IT IS. SO IS THIS. and THAT', 'It is. So is this. and that'],
  [3, "JOHN O'BRIEN McDONALD van", "John O'brien Mcdonald van"],
  [4, "JOHN O'BRIEN McDONALD", "John O'brien McDonald"],
  [5, "O'BRIEN-MCDONALD EMCEE 3RD E\u0301MILE", "O'Brien-McDonald Emcee 3Rd E\u0301mile"],
  [6, "O'BRIEN 3RD 4B ΟΔΟΣ", "O'Brien 3rd 4b Οδος"],
  [7, '21ST STREET 4B THE', '21st Street 4B The'],
])('ConvertCase(%d, "%s")', (option, text, converted) => {
  expect(ConvertCase(option, text)).toBe(converted);
});

test('a key that does not exist is named', () => {
  expect(() => JustifyString(6, '')).toThrow('the key must be one of 1, 2, 3, 4, 5, not 6');
});

test.each([
  ['12,"Smith, J","5"" disk"', '12  Smith, J5" dis'],
  ['\ufeff12 , "Smith" ,x    \r\n', '12  Smith   x     '],
  ['123456,,5" disk,extra', '1234        5" dis'],
  ['1', '1                 '],
  ['', '                  '],
])('the merge record %j', (record, fields) => {
  const result = {};
  expect([ParseMergeRecord(record, [3, 4, 8, 6], result), result.value]).toEqual([fields, fields]);
});

test('a bad merge record or pattern is an error', () => {
  expect(() => ParseMergeRecord('1,"open', [2, 4, 4])).toThrow('quote that is not closed');
  expect(() => ParseMergeRecord('1;2', [2, 4, 4])).toThrow('save it with commas');
  expect(() => ParseMergeRecord('1\n2', [1, 4])).toThrow('one at a time');
  expect(() => ParseMergeRecord('1', [6, 30])).toThrow('starts with the count 6');
});

test('a table is loaded, changed and stored', async () => {
  const [file, memory, count] = [scratchFile('aaabbb\x1a'), Buffer.alloc(12, '?'), {}];
  expect([TableFile(0, `${file}   `), TableFile(1, 3), TableFile(2, memory), TableFile(5, count)]).toEqual([
    0, 0, 0, 0,
  ]);
  expect([memory.toString(), count.value]).toEqual(['aaabbb\0\0\0\0\0\0', 2]);
  memory.write('c', 6);
  expect([await TableFile(6), readFileSync(file, 'latin1'), await TableFile(6)]).toEqual([0, 'aaabbbc\0\0', 6]);
  expect([await TableFile(4, 1), await TableFile(4, 5), readFileSync(file, 'latin1')]).toEqual([0, 122, 'aaa']);
  const address = classic.LockNullString(3);
  expect([TableFile(2, address), TableFile(3), classic.CopyMemoryToString(address)]).toEqual([0, 0, 'aaa']);
  const loading = (content) => writeFileSync(file, content) ?? TableFile(3);
  expect([loading('aaabbb'), loading('aa'), loading('bbb\x1a'), TableFile(9)]).toEqual([122, 13, 0, 87]);
});

test('records are transferred as they were written', () => {
  const [file, records] = [scratchFile(''), ['This is a test', '', 'two\nlines 漢  ']];
  expect([TransferData(1, file), ...records.map((record) => TransferData(2, record)), TransferData(3)]).toEqual([
    0, 0, 0, 0, 0,
  ]);
  expect(readFileSync(file).toString('latin1', 0, 6)).toBe('\x0e\0This');
  const [read, record] = [[], {}];
  TransferData(4, file);
  while (TransferData(5, record) === 0) read.push(record.value);
  expect([read, classic.GetLastError(), TransferData(6), TransferData(2, 'closed')]).toEqual([records, 38, 0, 6]);
  expect([TransferData(4, scratchFile('plain text')), TransferData(5, record), TransferData(4, `${file}x`)]).toEqual([
    0, 13, 2,
  ]);
});
