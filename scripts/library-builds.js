// The builds of the library. Node takes a millisecond over each ES module, so what starts often is CommonJS inside.
import { readdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { relative, resolve } from 'node:path';

const modulesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => `${folder}/${name}`);

const BASE =
  'errors load files/file-error files/process-end text/graphemes text/fit text/marks text/nearest desktop/widget/widget desktop/drawing/theme'
    .split(' ')
    .map((name) => `src/${name}.ts`);

/** Modules of which a process must have one copy, since they hold its desktop, its clean-ups and its classes. */
const SHARED = {
  base: BASE,
  engine: ['src/cells', 'src/terminal', 'src/desktop'].flatMap(modulesIn).filter((path) => !BASE.includes(path)),
};

/** Takes the shared modules from their own files, except in the build of the one that is named. */
const fromShared = (extension, own) => ({
  name: 'from-shared',
  setup(build) {
    build.onResolve({ filter: /^\..*\.js$/ }, ({ path, resolveDir }) => {
      const module = relative('.', resolve(resolveDir, path)).replaceAll('\\', '/').replace(/js$/, 'ts');
      const holder = Object.keys(SHARED).find((name) => name !== own && SHARED[name].includes(module));
      return holder && { path: `./${holder}.${extension}`, external: true };
    });
  },
});

/** The options of each build, on top of `commonJs` or `esModules`. */
export function libraryBuilds(entries, commonJs, esModules) {
  const faced = (entry) => entry.out === 'index' || entry.out === 'prompt';
  return [
    ...Object.entries(SHARED).map(([name, modules]) => ({
      ...commonJs,
      stdin: { contents: modules.map((path) => `export * from './${path}';`).join('\n'), resolveDir: '.' },
      outdir: undefined,
      outfile: `dist/${name}.cjs`,
      plugins: [fromShared('cjs', name)],
    })),
    { ...commonJs, entryPoints: entries.filter(faced), plugins: [fromShared('cjs')] },
    {
      ...esModules,
      entryPoints: entries.filter((entry) => !faced(entry)),
      splitting: true,
      plugins: [fromShared('js')],
    },
  ];
}

/** Gives each CommonJS bundle its ES module. In an entry point, a function's code loads when it is first called. */
export function writeFaces() {
  const load = (name) => createRequire(import.meta.url)(`../dist/${name}.cjs`);
  for (const name of ['base', 'engine', 'index', 'prompt']) {
    const exports = Object.entries(load(name)).map(([key, value]) => {
      const holder = key in load('base') ? 'base' : name;
      if (holder in SHARED) return `export const ${key} = ${holder}.${key};`;
      if (typeof value !== 'function' || /^class\b/.test(value))
        throw new Error(`${key} cannot load late: add its module to BASE`);
      return `export const ${key} = (...args) => require('./${name}.cjs').${key}(...args);`;
    });
    const holders = Object.keys(SHARED).filter((holder) => exports.some((line) => line.includes(` = ${holder}.`)));
    const head = ["import { createRequire } from 'node:module';", 'const require = createRequire(import.meta.url);'];
    const loads = holders.map((holder) => `const ${holder} = require('./${holder}.cjs');`);
    writeFileSync(`dist/${name}.js`, `${[...head, ...loads, ...exports].join('\n')}\n`);
  }
}
