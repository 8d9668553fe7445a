import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';

const CURE =
  'The public interface has changed. If all that was there still works (see CONTRIBUTING.md), ' +
  'run `npm run api` and commit test/package/api.txt';

function interfaceIn(cwd) {
  const script = join(ROOT, 'scripts/api.js');
  const { stdout, stderr, status } = spawnSync(process.execPath, [script, '--print'], { cwd, encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
  return { record: stdout, unexported: stderr.match(/^\w+(?= .* no entry point exports it$)/gm) ?? [] };
}

// Classes that only share code or divide a long class. They appear only after `extends`, and their members are
// reached through the class that is exported: MenuBar and StatusLine, Table, and ApiSimple.
const INNER_BASE_CLASSES = ['Bar', 'Grid', 'DesktopMethods', 'FileMethods', 'Status', 'StreamMethods'];

describe('the package', () => {
  let found;
  beforeAll(() => void (found = interfaceIn(ROOT)));

  test('has the public types and flags that are on record', () => {
    expect(found.record, CURE).toBe(readFileSync(join(ROOT, 'test/package/api.txt'), 'utf8').replaceAll('\r', ''));
  });

  test('exports each type that a public signature names', () => {
    expect(found.unexported, '`npm run api` says where each is').toEqual(INNER_BASE_CLASSES.toSorted());
  });
});

test('the record has what the exports reach, and nothing private', () => {
  const folder = scratchFolder({
    'package.json': JSON.stringify({
      name: 'sample',
      exports: { '.': { types: './dist/types/index.d.ts', default: './dist/index.js' } },
    }),
    'dist/command-sort.cjs': `exports.command = {
      operands: 'FILE', operandCount: [1, 1], flags: { order: { type: 'choice', choices: ['up', 'down'] } } }`,
    'dist/types/index.d.ts': "export { Box as Crate } from './box.js';",
    'dist/types/box.d.ts': `export type Side = 'top' | 'left';
      export interface Base { side?: Side }
      export interface Unused {}
      /** A comment. */
      export declare class Box { #private; private secret; protected open(base: import('./box.js').Base): void }`,
  });
  const { record, unexported } = interfaceIn(folder);
  expect(unexported).toEqual(['Base', 'Side']);
  expect(record.split(/\n+/)).toEqual([
    '## sample',
    'export (as Crate) class Box {',
    '    protected open(base: Base): void;',
    '}',
    '## Reached from the exports',
    'interface Base {',
    '    side?: Side;',
    '}',
    "type Side = 'top' | 'left';",
    '## The command',
    'mullion sort FILE (1 to 1 operands)',
    '    --order: up | down',
    '',
  ]);
});
