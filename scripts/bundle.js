// Makes everything in dist/ but the type declarations.
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { deflateSync } from 'node:zlib';
import { build, transform } from 'esbuild';
import { REPORT, stamp, warmUp } from './code-cache.js';
import { ENTRIES, manifest, SHORTCUTS } from './entries.js';

const sourcesIn = (folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.ts'))
    .map((name) => `${folder}/${name}`);

const packages = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

/** Leaves the imports that match a pattern for run time, under another path. */
const leaving = (filter, pathOf) => ({
  name: 'leaving',
  setup: (build) => build.onResolve({ filter }, ({ path }) => ({ path: pathOf(path), external: true })),
});

const ownSqlite = leaving(/^node-sqlite3-wasm$/, () => './sqlite.cjs');

const output = {
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
  // Less text loads sooner. Names are kept and lines are short, so that a stack trace can still be read.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 120,
};
const asCommonJs = { ...output, format: 'cjs', define: { 'import.meta.url': '__filename' } };
const bundled = { ...output, bundle: true, outdir: 'dist', metafile: true, external: packages };
const commonJs = {
  ...bundled,
  ...asCommonJs,
  outExtension: { '.js': '.cjs' },
  plugins: [leaving(/^\.\.\/dist\//, (path) => `./${basename(path)}`), ownSqlite],
};

/** The library is ES modules that share their chunks. dist/cjs has the same for a Node that cannot `require` those. */
async function buildLibrary() {
  const result = await build({
    ...bundled,
    format: 'esm',
    splitting: true,
    entryPoints: ENTRIES.map(({ source, name }) => ({ in: source, out: name })),
    plugins: [leaving(/\/on-demand\.js$/, () => './on-demand.cjs'), ownSqlite],
  });
  mkdirSync('dist/cjs');
  writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');
  const esmOnly = ENTRIES.filter(({ requirable }) => !requirable).map(({ name }) => `dist/${name}.js`);
  for (const path of Object.keys(result.metafile.outputs).filter((path) => !esmOnly.includes(path))) {
    const text = readFileSync(path, 'utf8').replace(/"\.\/([\w-]+\.cjs)"/g, '"../$1"');
    const { code } = await transform(text, asCommonJs);
    writeFileSync(`dist/cjs/${basename(path)}`, code);
  }
  return result;
}

const writeText = (name, text) => writeFileSync(`dist/${name}.cjs`, `module.exports = ${JSON.stringify(text)};\n`);

/** The kernel and the worker are strings in modules, which a bundler takes along. The worker holds all that it needs. */
async function buildScanning() {
  const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--importMemory'];
  const compiler = 'node_modules/assemblyscript/bin/asc.js';
  execFileSync(process.execPath, [compiler, 'src/reader/kernel/scan.ts', '-o', 'dist/scan.wasm', ...flags], {
    stdio: 'inherit',
  });
  writeText('kernel-code', readFileSync('dist/scan.wasm', 'base64'));
  rmSync('dist/scan.wasm');
  const worker = await build({
    ...bundled,
    ...asCommonJs,
    entryPoints: ['src/reader/scan/scan-worker.ts'],
    external: packages.filter((name) => name !== 'iconv-lite'),
    plugins: [leaving(new RegExp(`^../dist/(scan-worker|${Object.keys(BUILT_IN).join('|')})`), (path) => path)],
    charset: 'utf8',
    lineLimit: 0,
    write: false,
  });
  writeText('scan-worker-code', worker.outputFiles[0].text);
  return worker;
}

/** SQLite for a Node that has none. The package reads its WebAssembly from a file, which no bundler would take along. */
function buildSqlite() {
  const base = 'node_modules/node-sqlite3-wasm/dist/node-sqlite3-wasm';
  const packed = deflateSync(readFileSync(`${base}.wasm`)).toString('base64');
  return build({
    ...commonJs,
    entryPoints: [{ in: `${base}.js`, out: 'sqlite' }],
    define: { __dirname: '""', __filename: '""' },
    plugins: [
      {
        name: 'embedding',
        setup: (build) =>
          build.onLoad({ filter: /\.js$/ }, ({ path }) => ({
            contents: `var Module = { wasmBinary: require('node:zlib').inflateSync(Buffer.from('${packed}', 'base64')) };
              ${readFileSync(path, 'utf8')}`,
          })),
      },
    ],
  });
}

/** The licences of the packages that were bundled in, which must travel with their code. */
function notices(results) {
  const inputs = results.flatMap((result) => Object.keys(result.metafile.inputs));
  const folders = new Set(inputs.flatMap((path) => path.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
  return [...folders]
    .map((folder) => {
      const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
      return `${folder.split('node_modules/').at(-1)}\n\n${readFileSync(`${folder}/${licence}`, 'utf8')}`;
    })
    .join('\n\n');
}

/** Packages that each become a file of their own, which src/on-demand.ts loads at first use. */
const BUILT_IN = {
  // The entry with its own inflater, since Node's cannot read the Deflate64 that Windows uses for large files.
  zip: '@zip.js/zip.js/lib/zip-core-native.js',
  zstd: 'fzstd/esm/index.mjs',
  xxhash: 'xxhash-wasm/esm/xxhash-wasm.js',
  bzip2: 'unbzip2-stream/lib/bzip2.js',
  tar: 'modern-tar/dist/web/index.js',
  numfmt: 'numfmt/dist/index.js',
  markdown: 'markdown-it/dist/markdown-it.cjs.js',
  saxen: 'saxen/dist/index.js',
};

// Each subcommand is one CommonJS file, which Node starts sooner than ES modules.
const commands = sourcesIn('cli/commands').map((path) => ({ in: path, out: `command-${basename(path, '.ts')}` }));
const isDemo = ({ out }) => out === 'command-demo';
const others = [
  { in: 'cli/main.ts', out: 'mullion' },
  { in: 'src/on-demand.ts', out: 'on-demand' },
  ...Object.entries(BUILT_IN).map(([out, path]) => ({ in: `node_modules/${path}`, out })),
];

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
const results = await Promise.all([
  buildLibrary(),
  build({ ...commonJs, entryPoints: [...others, ...commands.filter(isDemo)] }),
  // Code that was compiled ahead cannot import, so these require.
  build({
    ...commonJs,
    entryPoints: commands.filter((entry) => !isDemo(entry)),
    supported: { 'dynamic-import': false },
  }),
  build({
    entryPoints: ['demos', 'demos/tutorial'].flatMap(sourcesIn),
    outdir: 'dist/demos',
    format: 'esm',
    target: 'node20',
    metafile: true,
  }),
  buildScanning(),
  buildSqlite(),
]);
for (const { out } of commands) stamp(`dist/${out}.cjs`);
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices(results));
for (const { path, subcommand } of SHORTCUTS) {
  writeFileSync(path, `#!/usr/bin/env node\nprocess.argv.splice(2, 0, '${subcommand}');\nrequire('./mullion.cjs');\n`);
}
for (const path of Object.values(manifest.bin)) chmodSync(path, 0o755);
await Promise.all([
  warmUp('browse', ['report'], '><q', { report: REPORT }),
  warmUp('ask', ['ZIP', '--mask', '9{5}'], '12345\r'),
]);
