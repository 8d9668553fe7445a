import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { onTestFinished } from 'vitest';
import { ROOT } from '../support/programs.js';
import { scratchFile } from '../support/scratch.js';

/** Runs a module in a process of its own. It imports our sources by their paths from the root. */
export function runModule(source) {
  const { outputFiles } = buildSync({
    stdin: { contents: source, resolveDir: ROOT },
    bundle: true,
    write: false,
    platform: 'node',
    format: 'esm',
    // Packages are then found from the root, wherever the program lies.
    define: { 'import.meta.url': JSON.stringify(pathToFileURL(join(ROOT, 'src/load.ts'))) },
  });
  const program = scratchFile(outputFiles[0].text, 'program.mjs');
  const child = spawn(process.execPath, [program], { cwd: join(program, '..') });
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (data) => (output[name] += data));
  const ended = new Promise((resolve) => child.on('close', (status, signal) => resolve({ status, signal, ...output })));
  return { child, output, ended };
}
