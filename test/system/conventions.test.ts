import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as system from '../../src/system/index.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';
import { failure } from './fixtures.js';

const DOT = { width: 1, height: 1, data: Buffer.alloc(4) };

test.each([
  ['readImage', (path, options) => system.readImage(path, options)],
  ['writeImage', (path, options) => system.writeImage(path, DOT, { format: 'png', ...options })],
  ['readVersionInfo', (path, options) => system.readVersionInfo(path, options)],
  ['listZip', (path, options) => system.listZip(path, options)],
  ['openSerialPort', (path, options) => system.openSerialPort(path, options)],
])('%s rejects with the reason of its signal, and changes nothing', async (_, call) => {
  const [folder, reason] = [scratchFolder(), new Error('stop')];
  const path = join(folder, 'a.zip');
  await system.createZip(path, scratchFolder({ a: 'a' }));
  const before = readFileSync(path);
  await expect(call(path, { signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
  expect([readdirSync(folder), readFileSync(path)]).toEqual([['a.zip'], before]);
});

test.each([
  ['masks as an array', () => system.findFiles('.', ['*.dbf'])],
  ['options in place of arguments', () => system.runProgram('true', { wait: true })],
  ['a NUL in an argument', () => system.runProgram('true', ['a\0'])],
])('%s is a bad option', async (_, call) => {
  await expect(async () => call()).rejects.toEqual(failure('BAD_OPTION'));
});

test.each([
  ['PNG', '89504e470d0a1a0a0000000d4948445200004e2000004e20'],
  ['BMP', `424d00000000000000003600000028000000204e0000204e000001001800${'00'.repeat(30)}`],
  ['JPG', 'ffd8ffc0000b084e204e2001011100ffd9'],
])('a %s of 400 megapixels is over the limit, not damaged', async (_, hex) => {
  await expect(system.readImage(scratchFile(Buffer.from(hex, 'hex')))).rejects.toEqual(failure('LIMIT_EXCEEDED'));
});

test("an archive's entries say what kind they are", async () => {
  const [folder, archive] = [scratchFolder({ 'sub/a': 'a' }), join(scratchFolder(), 'a.zip')];
  symlinkSync('sub', join(folder, 'way'));
  await system.createZip(archive, folder);
  const entries = await system.listZip(archive);
  expect(entries.map(({ name, kind }) => `${name} ${kind}`)).toEqual(['sub/ folder', 'sub/a file', 'way link']);
});
