import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { deleteFiles, findFiles, matchesMask } from '../../src/system/index.js';
import { scratchFolder } from '../support/scratch.js';
import { failure, latin1Path } from './fixtures.js';

test.each([
  ['*.DBF', ['a.dbf', 'a.b.Dbf', '.dbf'], ['a.dbfx', 'dbf']],
  ['*.*', ['a.b', 'README', '.profile'], []],
  ['*.', ['README'], ['a.txt']],
  ['*.???', ['a.txt', 'a.c', 'README'], ['a.text']],
  ['report.*', ['report', 'REPORT.1'], ['reports.1']],
  ['a?c', ['abc'], ['ac', 'a.c', 'abbc']],
  ['jan??.dat', ['jan.dat', 'jan1.dat', 'jan31.dat'], ['jan311.dat']],
  ['*.dbf; *.fpt', ['a.dbf', 'a.fpt'], ['a.cdx']],
  ['[a]+(é).*', ['[A]+(E\u0301).x'], ['a.x']],
  ['', [], ['a']],
  [`${'*a'.repeat(40)}b`, [], ['a'.repeat(200)]],
])('the mask %s', (mask, matching, others) => {
  expect([...matching, ...others].filter((name) => matchesMask(name, mask))).toEqual(matching);
});

function tree() {
  const outside = scratchFolder({ 'kept.tmp': '' });
  const folder = scratchFolder({ 'A.TMP': '', 'b.txt': '', 'sub.tmp/c.tmp': '' });
  symlinkSync(outside, join(folder, 'link.tmp'));
  return { folder, outside };
}

test('finding descends on request, but not through a link', () => {
  const { folder } = tree();
  expect(findFiles(folder, '*.tmp', { folders: true })).toEqual(['A.TMP', 'link.tmp', 'sub.tmp']);
  expect(findFiles(folder, '*.tmp', { recursive: true })).toEqual(['A.TMP', 'link.tmp', 'sub.tmp/c.tmp']);
});

test('deleting neither follows links nor descends', () => {
  const { folder, outside } = tree();
  expect(deleteFiles(folder, '*.tmp')).toEqual(['A.TMP', 'link.tmp']);
  expect(readdirSync(folder, { recursive: true }).sort()).toEqual(['b.txt', 'sub.tmp', 'sub.tmp/c.tmp']);
  expect(readdirSync(outside)).toEqual(['kept.tmp']);
});

test('a mask with a folder in it, an empty folder name and a missing folder are errors', () => {
  const folder = scratchFolder();
  expect(() => findFiles(folder, '../*')).toThrow(failure('BAD_OPTION'));
  expect(() => findFiles('', '*')).toThrow(failure('BAD_OPTION'));
  expect(() => findFiles(join(folder, 'none'), '*')).toThrow(failure('FILE_NOT_FOUND'));
});

test('a name that is not UTF-8 is entered, found and deleted', () => {
  const folder = scratchFolder({ 'a.txt': '' });
  mkdirSync(latin1Path(folder, 'Köln'));
  for (const name of ['Köln/b.txt', 'Müller.txt']) writeFileSync(latin1Path(folder, name), '');
  expect(findFiles(folder, '*.txt', { recursive: true })).toEqual(['K\ufffdln/b.txt', 'M\ufffdller.txt', 'a.txt']);
  expect(deleteFiles(folder, '*.txt')).toEqual(['M\ufffdller.txt', 'a.txt']);
  expect(readdirSync(folder, 'latin1')).toEqual(['Köln']);
});
