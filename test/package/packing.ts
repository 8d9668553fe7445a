import { execFile } from 'node:child_process';
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from '../support/programs.js';
import { MANIFEST } from './manifest.js';

// npm hands its settings to the scripts that it runs, and they would point an inner npm back at the checkout.
const CHECKOUT_SETTING = /^(npm_(package_|lifecycle_|config_local_prefix)|GIT_(DIR|WORK_TREE|INDEX_FILE))/;
export const ENV = Object.fromEntries(Object.entries(process.env).filter(([name]) => !CHECKOUT_SETTING.test(name)));

/** The output of a program that must succeed. No compiler works for it. */
export function run(cwd, program, args, input = '') {
  return new Promise((resolve, reject) => {
    const env = { ...ENV, CC: 'false', CXX: 'false', NO_COLOR: '1' };
    execFile(program, args, { cwd, env, maxBuffer: 1 << 26 }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    ).stdin.end(input || undefined);
  });
}

export const install = (folder, ...packages) =>
  run(folder, 'npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...packages]);

/** A package at the version that the checkout uses. */
export const pinned = (name) =>
  `${name}@${JSON.parse(readFileSync(join(ROOT, 'node_modules', name, 'package.json'))).version}`;

/** Packs the package in a folder. Packing rebuilds dist/, so it happens in a copy, which is a git repository. */
export async function pack(work) {
  const source = join(work, 'source');
  const filter = (path) => !['.git', 'node_modules', 'dist'].includes(basename(path));
  cpSync(ROOT, source, { recursive: true, filter });
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'].flatMap((setting) => [
    '-c',
    setting,
  ]);
  for (const args of [['init'], ['add', '.'], ['commit', '--no-verify', '-m', 'Copy']])
    await run(source, 'git', [...settings, ...args]);
  symlinkSync(join(ROOT, 'node_modules'), join(source, 'node_modules'));
  await run(source, 'npm', ['pack', '--pack-destination', work]);
  return { source, tarball: join(work, `${MANIFEST.name}-${MANIFEST.version}.tgz`) };
}
