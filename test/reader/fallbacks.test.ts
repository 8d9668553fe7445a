import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Kernel } from '../../src/reader/scan/kernel.js';
import { describeWith, MULLION } from '../support/programs.js';
import { scratchFile } from '../support/scratch.js';
import { tmuxShell } from '../support/tmux.js';
import { numbered } from './support.js';

test('the plain routines find what the kernel finds', () => {
  const fast = new Kernel();
  const { Memory } = WebAssembly;
  WebAssembly.Memory = undefined;
  const plain = new Kernel();
  WebAssembly.Memory = Memory;
  const byte = fc.constantFrom(0, 10, 13, 27, 65, 97, 200);
  const results = (kernel, bytes, [a, b, c], from) => {
    kernel.load({ readInto: (buffer) => buffer.set(bytes) }, 0, bytes.length);
    const to = Math.max(from, bytes.length - 4);
    return [
      [1, 2].flatMap((unit) => [kernel.count(from, to, unit, a), kernel.count(from, to, unit, a, b)]),
      kernel.countTwo(from, to, 1, a, b),
      kernel.pattern({ values: [a & 0xdf, b], masks: [0xdf, 0xff], rarest: [1, 0, 0] })(from, to),
      kernel.pattern({ values: [a, b, c], masks: [0xff, 0xff, 0xff], rarest: [2, 0, 1] })(from, to),
      [kernel.anyOf([a, b])(from, to), kernel.anyOf([a, b, c])(from, to)],
      [true, false].map((unlike) => kernel.pair(a, b, 2, unlike)(from, to)),
    ];
  };
  fc.assert(
    fc.property(
      fc.array(byte, { minLength: 12, maxLength: 300 }),
      fc.tuple(byte, byte, byte),
      fc.nat(7),
      (...given) => {
        expect(results(plain, ...given)).toEqual(results(fast, ...given));
      },
    ),
  );
});

const replacingWorker = (body) =>
  `const threads = require('node:worker_threads'); const { Worker } = threads;
   if (threads.isMainThread) threads.Worker = function (code, options) { ${body} };`;

describeWith(['tmux', 'bash'], 'a large file is counted and searched', () => {
  test.each([
    ['under a limit on address space', 'ulimit -v 8000000;', ''],
    ['when no thread can be made', '', replacingWorker("throw new Error('no threads')")],
    ['when a thread dies at its start', '', replacingWorker("return new Worker('throw 1', options)")],
    ['when a thread never starts', '', replacingWorker("return new Worker('setInterval(() => {}, 1000)', options)")],
    [
      'when a thread dies half way',
      '',
      replacingWorker(`const fault = "const fs = require('node:fs'), read = fs.readSync; let reads = 0;" +
        "fs.readSync = (...given) => (++reads > 12 ? process.exit() : read(...given));";
        return new Worker(fault + code, options)`),
    ],
  ])('%s', async (_, limit, preload) => {
    const path = scratchFile('');
    writeFileSync(path, `${numbered(1_500_000)}Grand total\n`);
    const shell = await tmuxShell();
    shell.run(`${limit} node -r '${scratchFile(preload, 'preload.cjs')}' '${MULLION}' browse '${path}'`);
    await shell.shows('of 1500001');
    shell.run('/grand t');
    await shell.shows('Grand total');
    await shell.shows('1 match');
  });
});
