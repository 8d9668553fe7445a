// Makes everything in dist/ but the type declarations.
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'esbuild';
import { stamp, warmUp } from './code-cache.js';
import { libraryBuilds, writeFaces } from './library-builds.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

const sourcesIn = (folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.ts'))
    .map((name) => `${folder}/${name}`);

const libraryEntries = Object.values(manifest.exports)
  .filter((entry) => entry.types)
  .map((entry) => ({
    in: entry.types.replace('./dist/types/', '').replace('.d.ts', '.ts'),
    out: basename(entry.default, '.js'),
  }));

// The command and the workers are CommonJS, a file each: Node starts those sooner than ES modules.
const programEntries = [
  { in: 'cli/main.ts', out: 'mullion' },
  ...sourcesIn('cli/commands').map((path) => ({ in: path, out: `command-${basename(path, '.ts')}` })),
  ...sourcesIn('src/reader/scan')
    .filter((path) => path.endsWith('-worker.ts'))
    .map((path) => ({ in: path, out: basename(path, '.ts') })),
];

const common = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  outdir: 'dist',
  metafile: true,
  logLevel: 'warning',
  // Less text loads sooner. Names are kept and lines are short, so that a stack trace can still be read.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 120,
  external: Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }),
};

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

const commonJs = {
  ...common,
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  define: { 'import.meta.url': 'moduleUrl' },
  inject: ['scripts/module-url.js'],
};

rmSync('dist', { recursive: true, force: true });
const results = await Promise.all([
  ...libraryBuilds(libraryEntries, commonJs, { ...common, format: 'esm' }).map((options) => build(options)),
  build({ ...commonJs, entryPoints: programEntries }),
  build({
    ...common,
    entryPoints: sourcesIn('demos'),
    outdir: 'dist/demos',
    format: 'esm',
    bundle: false,
    minifyWhitespace: false,
    minifySyntax: false,
    external: [],
  }),
]);
writeFaces();
for (const { out } of programEntries) if (out.startsWith('command-')) stamp(`dist/${out}.cjs`);
for (const kernel of sourcesIn('src/reader/kernel')) {
  const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--importMemory'];
  const compiler = 'node_modules/assemblyscript/bin/asc.js';
  execFileSync(process.execPath, [compiler, kernel, '-o', `dist/${basename(kernel, '.ts')}.wasm`, ...flags], {
    stdio: 'inherit',
  });
}
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices(results));
chmodSync('dist/mullion.cjs', 0o755);
await Promise.all([warmUp('browse', ['README.md'], '><q'), warmUp('ask', ['ZIP', '--mask', '9{5}'], '12345\r')]);
