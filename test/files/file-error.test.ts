import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MullionError } from '../../src/errors.js';
import { fileError } from '../../src/files/file-error.js';
import { scratchFolder } from '../support/scratch.js';

test.each([
  ['none', 'FILE_NOT_FOUND', 'no such file or folder'],
  ['a.txt/b', 'FILE_NOT_FOUND', 'part of the path is not a folder'],
  ['.', 'IS_FOLDER', 'it is a folder'],
  ['n'.repeat(300), 'FILE_ERROR', 'the name is too long'],
])('case %#: a failure of fs becomes one plain line', async (name, code, reason) => {
  const cause = await readFile(join(scratchFolder({ 'a.txt': '' }), name)).catch((error) => error);
  expect(fileError('read', name, cause)).toMatchObject({ code, message: `cannot read ${name}: ${reason}`, cause });
});

test('other failures keep their message, and ours pass through', () => {
  expect(fileError('write', 'a', new Error('odd'))).toMatchObject({
    code: 'FILE_ERROR',
    message: 'cannot write a: odd',
  });
  const ours = new MullionError('BAD_OPTION', 'no');
  expect(fileError('write', 'a', ours)).toBe(ours);
});
