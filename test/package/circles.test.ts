// The linter finds circles of values. Those that run through types make a folder as hard to read.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { ROOT } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';

/** For each import that closes a circle among a folder's files, the files on that circle. */
function circlesIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'));
  const unvisited = new Set(names.sort().map((name) => join(folder, name)));
  const circles = [];
  function visit(file, trail) {
    if (trail.includes(file)) circles.push(trail.slice(trail.indexOf(file)).map((path) => relative(folder, path)));
    if (!unvisited.delete(file)) return;
    for (const { fileName } of ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles) {
      visit(join(dirname(file), fileName.replace(/\.js$/, '.ts')), [...trail, file]);
    }
  }
  for (const file of unvisited) visit(file, []);
  return circles;
}

test.each(['src/reader', 'src/mask', 'src/remote'])('%s has no circle of imports, even of types', (folder) => {
  expect(circlesIn(join(ROOT, folder))).toEqual([]);
});

test('the check follows every kind of import', () => {
  const folder = scratchFolder({
    'a.ts': "import type { B } from './b.js';",
    'b.ts': "export { c } from './c.js';",
    'c.ts': "export const c = () => import('./a.js');",
  });
  expect(circlesIn(folder)).toEqual([['a.ts', 'b.ts', 'c.ts']]);
});
