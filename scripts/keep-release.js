// Copies a commit's examples, demos and public interface to test/package/released/, so that the tests need no history.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const EXAMPLE = /^( *)(`{3,})(?:ts|tsx|sh)\n[^]*?^\1\2$/gm;

const git = (...args) => execFileSync('git', args, { encoding: 'utf8' });

if (process.argv.length !== 3) throw new Error('usage: node scripts/keep-release.js COMMIT');
const commit = git('rev-parse', '--short=7', process.argv[2]).trim();
const read = (path) => git('show', `${commit}:${path}`);

function keep(path, text) {
  const target = join('test/package/released', commit, path);
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, text);
}

const paths = git('ls-tree', '-r', '--name-only', commit, 'README.md', 'docs', 'demos').trim().split('\n');
const pages = paths.filter((path) => /^(README|docs\/.*)\.md$/.test(path));
const sections = pages.map((page) => [`## ${page}`, ...(read(page).match(EXAMPLE) ?? [])].join('\n\n'));

keep('examples.md', `${sections.join('\n\n')}\n`);
keep('api.txt', read('test/package/api.txt'));
for (const path of paths.filter((each) => each.startsWith('demos/'))) keep(path, read(path));
