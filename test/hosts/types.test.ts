import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';

const PROGRAM = `
import { attachDesktop } from 'mullion/blessed';
import { DesktopView } from 'mullion/ink';
import { createElement } from 'react';

export const rows: number = attachDesktop({}, { theme: 'light' }).rows;
export const view = createElement(DesktopView, { width: '50%', onOpen: (desktop) => desktop.createWindow() });
`;

test('the types of both hosts compile without those of blessed', () => {
  const cwd = scratchFolder({ 'main.mts': PROGRAM });
  mkdirSync(join(cwd, 'node_modules/@types'), { recursive: true });
  for (const name of ['package.json', 'dist/types']) {
    cpSync(join(ROOT, name), join(cwd, 'node_modules/mullion', name), { recursive: true });
  }
  for (const name of ['@types/node', '@types/react']) {
    symlinkSync(join(ROOT, 'node_modules', name), join(cwd, 'node_modules', name));
  }
  const flags = ['--strict', '--noEmit', '--module', 'nodenext', '--lib', 'es2023', 'main.mts'];
  const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
  const { status, stdout } = spawnSync(process.execPath, [compiler, ...flags], { cwd, encoding: 'utf8' });
  expect([stdout, status]).toEqual(['', 0]);
});
