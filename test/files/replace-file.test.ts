import { execFileSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { replaceFile } from '../../src/files/replace-file.js';
import { describeWith } from '../support/programs.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';
import { runModule } from './second-process.js';

const writeNew = (path) => replaceFile(path, (append) => append('new'));
const contents = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));

test('the target changes only once all is written', async () => {
  const folder = scratchFolder({ a: 'old' });
  await replaceFile(join(folder, 'a'), async (append) => {
    await append('né');
    await append(Uint8Array.of(0x77));
    expect(contents(folder).a).toBe('old');
  });
  expect(contents(folder)).toEqual({ a: 'néw' });
});

test('a failure passes through, and leaves the folder as it was', async () => {
  const folder = scratchFolder({ a: 'old' });
  const failure = new Error('no more rows');
  const replacing = replaceFile(join(folder, 'a'), (append) => append('half').then(() => Promise.reject(failure)));
  await expect(replacing).rejects.toBe(failure);
  expect(contents(folder)).toEqual({ a: 'old' });
});

test('so does a signal', async () => {
  const folder = scratchFolder({ a: 'old' });
  const { child, output, ended } = runModule(`
    import { replaceFile } from './src/files/replace-file.ts';
    await replaceFile(${JSON.stringify(join(folder, 'a'))}, async (append) => {
      await append('half');
      console.log('ready');
      await new Promise(() => setInterval(() => {}, 1000));
    });`);
  await expect.poll(() => output.stdout).toBe('ready\n');
  child.kill('SIGTERM');
  await ended;
  expect(contents(folder)).toEqual({ a: 'old' });
});

test('the mode is kept', async () => {
  const path = scratchFile('old');
  chmodSync(path, 0o640);
  await writeNew(path);
  expect(statSync(path).mode & 0o777).toBe(0o640);
});

test.each([
  ['a file', { a: 'old' }],
  ['a file that is yet to be made', {}],
])('a link to %s stays a link', async (_kind, files) => {
  const folder = scratchFolder(files);
  symlinkSync('a', join(folder, 'link'));
  await writeNew(join(folder, 'link'));
  expect(lstatSync(join(folder, 'link')).isSymbolicLink()).toBe(true);
  expect(contents(folder)).toEqual({ a: 'new', link: 'new' });
});

test('the longest names can be written', async () => {
  const folder = scratchFolder();
  await writeNew(join(folder, '表'.repeat(85)));
  expect(Object.values(contents(folder))).toEqual(['new']);
});

test('a folder, a missing folder and a loop of links are named', async () => {
  const folder = scratchFolder();
  symlinkSync('loop', join(folder, 'loop'));
  await expect(writeNew(folder)).rejects.toMatchObject({ code: 'IS_FOLDER' });
  await expect(writeNew(join(folder, 'no/a'))).rejects.toThrow(`cannot write ${folder}/no/a: no such file or folder`);
  await expect(writeNew(join(folder, 'loop'))).rejects.toThrow('too many links');
});

describeWith(['mkfifo'], 'a named pipe', () => {
  test('is written in place', async () => {
    const path = join(scratchFolder(), 'pipe');
    execFileSync('mkfifo', [path]);
    const [text] = await Promise.all([readFile(path, 'utf8'), writeNew(path)]);
    expect([text, statSync(path).isFIFO()]).toEqual(['new', true]);
  });
});
