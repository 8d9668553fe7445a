import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { TextReader, Uint8ArrayWriter, ZipWriter } from '@zip.js/zip.js';
import { describe, expect, test } from 'vitest';
import { createZip, extractZip, findFiles, listZip } from '../../src/system/index.js';
import { describeWith } from '../support/programs.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';
import { failure, latin1Path } from './fixtures.js';

const FILES = { 'a.dbf': 'invoice 1234\n'.repeat(9000), 'empty.txt': '', 'sub/Größe 漢.DBF': 'deep' };
const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, env: { ...process.env, LC_ALL: 'C.UTF-8' } });
const newArchive = () => join(scratchFolder(), 'out.zip');
const contents = (folder) =>
  Object.fromEntries(
    findFiles(folder, '*', { recursive: true }).map((name) => [name, fs.readFileSync(join(folder, name), 'utf8')]),
  );

async function unpacked(archive, options) {
  const folder = scratchFolder();
  await extractZip(archive, folder, options);
  return contents(folder);
}

/** An archive of `[name, text]` files and `[name, target, 'link']` links, stored as given. */
async function crafted(...entries) {
  const writer = new ZipWriter(new Uint8ArrayWriter(), { level: 0, useWebWorkers: false });
  for (const [name, text, link] of entries)
    await writer.add(name, new TextReader(text), link && { unixMode: 0o120777 });
  return scratchFile(await writer.close(), 'crafted.zip');
}

describeWith(['zip', 'unzip', '7z'], 'other programs', () => {
  const unzip = ['unzip', '-q', '-P', 'sésame'];
  const sevenZip = ['7z', 'x', '-psesame'];
  test.each([
    [{}, unzip],
    [{ level: 0 }, unzip],
    [{ level: 9, zip64: true }, unzip],
    [{ level: 1, zip64: true }, sevenZip],
    [{ password: 'sésame', encryption: 'zipcrypto' }, unzip],
    [{ password: 'sesame', encryption: 'zipcrypto' }, sevenZip],
    [{ password: 'sesame' }, sevenZip],
  ])('read what we write with %j', async (options, command) => {
    const [archive, target] = [newArchive(), scratchFolder()];
    await createZip(archive, scratchFolder(FILES), options);
    run(target, ...command, archive);
    expect(contents(target)).toEqual(FILES);
    expect(fs.readFileSync(archive).includes('PK\x06\x06')).toBe(options.zip64 ?? false);
    expect(/AES-256/.test(run(target, '7z', 'l', '-slt', archive))).toBe(
      options.password !== undefined && !options.encryption,
    );
  });

  test.each(['zip -r', 'zip -r -fz', 'zip -r -P sesame', '7z a -psesame -mem=AES256', '7z a -mm=Deflate64'])(
    'write what we read: %s',
    async (command) => {
      const archive = newArchive();
      run(scratchFolder(FILES), ...command.split(' '), archive, '.');
      expect(await unpacked(archive, { password: 'sesame' })).toEqual(FILES);
    },
  );
});

test.each([[0xc3, 0xa9], [0xe9], [0x82]])(
  'a ZipCrypto password is found however its é was spelled: %d',
  async (...bytes) => {
    const writer = new ZipWriter(new Uint8ArrayWriter(), {
      zipCrypto: true,
      rawPassword: Uint8Array.from(bytes),
      useWebWorkers: false,
    });
    await writer.add('a', new TextReader('text'));
    expect(await unpacked(scratchFile(await writer.close()), { password: 'é' })).toEqual({ a: 'text' });
  },
);

describe('creating', () => {
  test('takes masks, subfolders and levels', async () => {
    const [folder, archive] = [scratchFolder(FILES), newArchive()];
    expect(await createZip(archive, folder, { masks: '*.dbf' })).toEqual(['a.dbf', 'sub/Größe 漢.DBF']);
    expect(await createZip(archive, folder, { recursive: false })).toEqual(['a.dbf', 'empty.txt']);
    const sizeAt = (level) => createZip(archive, folder, { level }).then(() => fs.statSync(archive).size);
    expect(await sizeAt(0)).toBeGreaterThan(await sizeAt(1));
    expect(await sizeAt(1)).toBeGreaterThan(await sizeAt(9));
    await expect(createZip(archive, folder, { masks: '*.no' })).rejects.toEqual(failure('NO_FILES'));
  });

  test('keeps times, modes, empty folders and links, and leaves the archive itself out', async () => {
    const [folder, target] = [scratchFolder({ run: '', 'self.zip': 'old' }), scratchFolder()];
    fs.chmodSync(join(folder, 'run'), 0o4750);
    fs.utimesSync(join(folder, 'run'), 1e9, 1e9);
    fs.mkdirSync(join(folder, 'empty'));
    fs.symlinkSync('empty', join(folder, 'link'));
    await createZip(join(folder, 'self.zip'), folder);
    await extractZip(join(folder, 'self.zip'), target);
    expect(fs.readdirSync(target)).toEqual(['empty', 'link', 'run']);
    expect(fs.readlinkSync(join(target, 'link'))).toBe('empty');
    expect(fs.statSync(join(target, 'run'))).toMatchObject({ mode: 0o100750, mtimeMs: 1e12 });
  });

  test('appends, replacing entries of the same name', async () => {
    const archive = newArchive();
    await createZip(archive, scratchFolder(FILES), { password: 'p' });
    await createZip(archive, scratchFolder({ 'a.dbf': 'new', 'sub/b': 'b' }), { append: true, password: 'p' });
    expect(await unpacked(archive, { password: 'p' })).toEqual({ ...FILES, 'a.dbf': 'new', 'sub/b': 'b' });
  });

  test.each(['start', 'data', 'done'])('leaves the old archive when stopped at %s', async (when) => {
    const [folder, out] = [scratchFolder({ big: randomBytes(1 << 21) }), scratchFolder({ 'out.zip': 'old' })];
    const [stop, reason] = [new AbortController(), new Error('enough')];
    const abort = { signal: stop.signal, onProgress: ({ stage }) => stage === when && stop.abort(reason) };
    const fail = { onProgress: ({ stage }) => stage === when && Promise.reject(reason) };
    for (const options of [abort, fail])
      await expect(createZip(join(out, 'out.zip'), folder, options)).rejects.toBe(reason);
    expect(contents(out)).toEqual({ 'out.zip': 'old' });
  });

  test('fails for a file that vanishes, unless told where to report it', async () => {
    const attempt = (options) => {
      const folder = scratchFolder({ a: '1', b: '2' });
      return createZip(newArchive(), folder, {
        onProgress: () => fs.rmSync(join(folder, 'b'), { force: true }),
        ...options,
      });
    };
    const skipped = [];
    await expect(attempt()).rejects.toEqual(failure('FILE_NOT_FOUND'));
    expect([await attempt({ onFileError: (name) => skipped.push(name) }), skipped]).toEqual([['a'], ['b']]);
  });
});

describe('extracting', () => {
  test('streams with progress, and an abort leaves no part of a file', async () => {
    const [archive, target] = [newArchive(), scratchFolder()];
    await createZip(archive, scratchFolder({ big: randomBytes(1 << 21) }));
    const seen = [];
    await extractZip(archive, scratchFolder(), {
      onProgress: ({ bytes, totalBytes }) => seen.push(bytes / totalBytes),
    });
    expect([seen[0], seen.at(-1), new Set(seen).size > 4]).toEqual([0, 1, true]);
    const stop = new AbortController();
    const onProgress = ({ bytes }) => bytes > 0 && stop.abort('enough');
    await expect(extractZip(archive, target, { signal: stop.signal, onProgress })).rejects.toBe('enough');
    expect(fs.readdirSync(target)).toEqual([]);
  });

  test('takes masks, and replaces files only when told to', async () => {
    const [archive, target] = [await crafted(['a.txt', 'new'], ['dos\\b.dbf', 'b']), scratchFolder({ 'a.txt': 'old' })];
    expect(await unpacked(archive, { masks: '*.DBF' })).toEqual({ 'dos/b.dbf': 'b' });
    await extractZip(archive, target);
    expect(contents(target)['a.txt']).toBe('old');
    expect(await extractZip(archive, target, { overwrite: (name) => name === 'a.txt' })).toEqual(['a.txt']);
    expect(contents(target)['a.txt']).toBe('new');
  });

  test.each(['aes', 'zipcrypto'])('names a missing or wrong %s password', async (encryption) => {
    const archive = newArchive();
    await createZip(archive, scratchFolder(FILES), { password: 'right', encryption });
    for (const password of [undefined, 'wrong'])
      await expect(unpacked(archive, { password })).rejects.toEqual(failure('BAD_PASSWORD'));
    expect((await listZip(archive))[0]).toMatchObject({ name: 'a.dbf', size: 117000, encrypted: true });
  });

  test('catches a flipped byte, and keeps the file that was there', async () => {
    const bytes = fs.readFileSync(await crafted(['a.txt', 'total 100']));
    bytes.write('9', bytes.indexOf('total 100') + 6);
    const target = scratchFolder({ 'a.txt': 'old' });
    await expect(extractZip(scratchFile(bytes), target, { overwrite: true })).rejects.toEqual(failure('BAD_ARCHIVE'));
    expect(contents(target)).toEqual({ 'a.txt': 'old' });
    await expect(listZip(scratchFile(bytes.subarray(0, 60)))).rejects.toEqual(failure('BAD_ARCHIVE'));
  });

  test('keeps to its limit, also when the archive understates a size', async () => {
    const archive = newArchive();
    await createZip(archive, scratchFolder({ zeros: Buffer.alloc(1 << 20) }));
    await expect(unpacked(archive, { maxBytes: 1000 })).rejects.toEqual(failure('LIMIT_EXCEEDED'));
    const bytes = fs.readFileSync(archive);
    bytes.writeUInt32LE(10, bytes.indexOf('PK\x01\x02') + 24);
    await expect(unpacked(scratchFile(bytes), { maxBytes: 1000 })).rejects.toEqual(failure('BAD_ARCHIVE'));
    bytes.writeUInt32LE(2 ** 31, bytes.indexOf('PK\x01\x02') + 24);
    await expect(unpacked(scratchFile(bytes))).rejects.toEqual(failure('LIMIT_EXCEEDED'));
  });

  test.each([
    [[['../out.txt', 'x']]],
    [[['a/..\\..\\out.txt', 'x']]],
    [[['C:\\out.txt', 'x']]],
    [
      [
        ['up', '..', 'link'],
        ['up/out.txt', 'x'],
      ],
    ],
    [
      [
        ['here', '.', 'link'],
        ['up', 'here/..', 'link'],
      ],
    ],
    [
      [
        ['here', '.', 'link'],
        ['here/up', '..', 'link'],
      ],
    ],
    [[['exit/out.txt', 'x']]],
    [[['via', 'exit/out.txt', 'link']]],
  ])('lets nothing out: %j', async (entries) => {
    const outer = scratchFolder({ 'target/.keep': '' });
    fs.symlinkSync(outer, join(outer, 'target/exit'));
    await expect(extractZip(await crafted(...entries), join(outer, 'target'))).rejects.toEqual(failure('UNSAFE_ENTRY'));
    expect(fs.readdirSync(outer)).toEqual(['target']);
  });

  test('refuses an absolute name or link, and replaces a link instead of writing through it', async () => {
    const [outside, target] = [scratchFile('safe'), scratchFolder()];
    for (const entry of [
      [outside, 'x'],
      ['link', outside, 'link'],
    ]) {
      await expect(extractZip(await crafted(entry), target, { overwrite: true })).rejects.toEqual(
        failure('UNSAFE_ENTRY'),
      );
    }
    fs.symlinkSync(outside, join(target, 'a'));
    await extractZip(await crafted(['a', 'new']), target, { overwrite: true });
    expect([contents(target), fs.readFileSync(outside, 'utf8')]).toEqual([{ a: 'new' }, 'safe']);
  });
});

test('a name that is not UTF-8 is packed as Windows-1252, unless another file has that name', async () => {
  const [archive, folder] = [newArchive(), scratchFolder()];
  fs.mkdirSync(latin1Path(folder, 'Köln'));
  fs.writeFileSync(latin1Path(folder, 'Köln/Müller.txt'), 'old');
  await createZip(archive, folder);
  expect(await unpacked(archive)).toEqual({ 'Köln/Müller.txt': 'old' });

  fs.mkdirSync(join(folder, 'Köln'));
  fs.writeFileSync(join(folder, 'Köln/Müller.txt'), 'new');
  await expect(createZip(archive, folder)).rejects.toThrow('two files are named Köln/Müller.txt');
});

test.each([
  ['SUB/b.TXT', ['sub/b.txt']],
  ['.\\sub\\*.txt', ['sub/b.txt']],
  ['sub/', ['sub/b.txt', 'sub/c.dbf']],
  ['./b.txt;*.dbf', ['b.txt', 'sub/c.dbf']],
  ['*/*/*', ['sub/deep/b.txt']],
])('the mask %s is for the whole path', async (masks, names) => {
  const [archive, folder] = [
    newArchive(),
    scratchFolder({ 'b.txt': '', 'sub/b.txt': '', 'sub/c.dbf': '', 'sub/deep/b.txt': '' }),
  ];
  expect(await createZip(archive, folder, { masks })).toEqual(names);
  await createZip(archive, folder);
  expect(await extractZip(archive, scratchFolder(), { masks })).toEqual(names);
});

test('of two entries with one name, neither is dropped unasked', async () => {
  const twins = async (second) => {
    const bytes = fs.readFileSync(await crafted(['a.txt', '1'], ['b.txt', second]), 'latin1');
    return scratchFile(Buffer.from(bytes.replaceAll('b.txt', 'a.txt'), 'latin1'));
  };
  await expect(unpacked(await twins('2'))).rejects.toThrow('two different entries named a.txt');
  expect(await unpacked(await twins('2'), { overwrite: true })).toEqual({ 'a.txt': '2' });
  expect(await unpacked(await twins('2'), { overwrite: () => false })).toEqual({ 'a.txt': '1' });
  expect(await unpacked(await twins('1'))).toEqual({ 'a.txt': '1' });
});
