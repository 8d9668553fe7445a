import { lstatSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { describeWith, ROOT } from '../support/programs.js';
import { tmuxShell } from '../support/tmux.js';
import { ENTRY_POINTS, MANIFEST } from './manifest.js';
import { install, pack, pinned, run } from './packing.js';

const SLOW = 900_000;
const LINES = 400_000;

function program(entryPoints) {
  return `${entryPoints.map((name, index) => `import * as entry${index} from '${name}';`).join('\n')}
import { testDesktop } from 'mullion/testing';

const screen = testDesktop({ rows: 3, cols: 9 });
screen.createWindow({ row: 0, col: 0, width: 9, height: 3, frame: 'none' }).write(1, 2, 'Hello');
const line: string = screen.lines()[1];
const entries: object[] = [${entryPoints.map((_, index) => `entry${index}`).join(', ')}];
console.log(line.trim(), entries.filter((entry) => Object.keys(entry).length > 0).length);

// @ts-expect-error: this would pass if the types had decayed to any.
export const wrong = () => screen.createWindow({ frame: 7 });
`;
}

/** Each way in which TypeScript finds a package: the compiler's options, and the program's ending. */
const RESOLUTIONS = {
  nodenext: [{ module: 'nodenext' }, 'ts'],
  'nodenext, from CommonJS': [{ module: 'nodenext' }, 'cts'],
  node16: [{ module: 'node16' }, 'ts'],
  'node16, from CommonJS': [{ module: 'node16' }, 'cts'],
  bundler: [{ module: 'esnext', moduleResolution: 'bundler' }, 'ts'],
  node10: [{ module: 'commonjs', moduleResolution: 'node10' }, 'cts'],
};

async function compileAndRun(folder, entryPoints, resolution = 'nodenext') {
  const [options, ending] = RESOLUTIONS[resolution];
  const compilerOptions = { strict: true, skipLibCheck: false, target: 'es2022', lib: ['es2022'], ...options };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: [`program.${ending}`] }));
  writeFileSync(join(folder, `program.${ending}`), program(entryPoints));
  await run(folder, process.execPath, ['node_modules/typescript/bin/tsc']);
  return run(folder, process.execPath, [`program.${ending.replace('ts', 'js')}`]);
}

describeWith(['git', 'npm', 'tmux'], 'the package', () => {
  let work, source, tarball, report;

  beforeAll(async () => {
    work = mkdtempSync(join(tmpdir(), 'mullion-installed-'));
    ({ source, tarball } = await pack(work));

    report = join(work, 'large.rpt');
    const lines = Array.from({ length: LINES }, (_, index) => `Invoice ${index + 1}`.padEnd(59, ' .'));
    writeFileSync(report, `${lines.join('\n')}\nGrand total of 1234.56\n`);
  }, SLOW);
  afterAll(() => rmSync(work, { recursive: true, force: true }), SLOW);

  test('passes publint', async () => {
    expect(await run(work, join(ROOT, 'node_modules/.bin/publint'), ['run', tarball, '--strict'])).toMatch('All good');
  });

  test('passes arethetypeswrong', { timeout: SLOW }, async () => {
    const check = (...args) =>
      run(work, join(ROOT, 'node_modules/.bin/attw'), [tarball, '--no-definitely-typed', ...args]);
    expect(await check('--profile', 'strict', '--exclude-entrypoints', 'ink')).toMatch('mullion/classic');
    // Ink itself cannot be required.
    expect(await check('--profile', 'esm-only', '--entrypoints', 'ink')).toMatch('mullion/ink');
  });

  describe.each([
    ['a tarball', () => tarball],
    ['a git URL', () => `git+${pathToFileURL(source)}`],
  ])('installed from %s', (origin, address) => {
    let app, mullion;

    beforeAll(async () => {
      app = join(mkdtempSync(join(work, 'user-')), 'my app');
      mkdirSync(app);
      writeFileSync(join(app, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
      await install(app, address());
      mullion = join(app, 'node_modules/.bin/mullion');
    }, SLOW);

    test('is under 30 MB, with no peers and nothing compiled', async ({ annotate }) => {
      const paths = readdirSync(join(app, 'node_modules'), { recursive: true });
      const sizes = paths.map((path) => lstatSync(join(app, 'node_modules', path))).filter((entry) => entry.isFile());
      const bytes = sizes.reduce((sum, { size }) => sum + size, 0);
      await annotate(`${(bytes / 1e6).toFixed(1)} MB`);
      expect(bytes).toBeLessThan(30e6);
      expect(paths.filter((path) => path in MANIFEST.peerDependencies)).toEqual([]);
      expect(paths.filter((path) => /(\.o|config\.gypi|CMakeCache\.txt)$/.test(path))).toEqual([]);
    });

    test('searches to the last line of a large file', async () => {
      expect(lstatSync(report).size).toBeGreaterThan(20 * 2 ** 20);
      const shell = await tmuxShell();
      shell.run(`clear; '${mullion}' browse '${report}'; echo "exit $?"`);
      await shell.shows('Invoice 12');
      shell.run('/grand total');
      await shell.shows('Grand total of 1234.56');
      shell.press('q');
      await shell.shows('exit 0');
    });

    test('asks through a mask', async () => {
      const shell = await tmuxShell();
      shell.run(`clear; echo "got $('${mullion}' ask 'ZIP'' code' --mask '9{5}-9{4}')"`);
      await shell.shows('ZIP code');
      shell.run('123456789');
      await shell.shows('got 12345-6789');
    });

    test('runs a demo', async () => {
      const shell = await tmuxShell();
      shell.run(`clear; '${mullion}' demo sales-report; echo "exit $?"`);
      await shell.shows('Region:');
      shell.press('q');
      await shell.shows('exit 0');
    });

    test('loads its native layer, its encodings and each command', async () => {
      const script = `import { openSharedMemory } from 'mullion/system';
        const memory = openSharedMemory('installed ${process.pid}', 16);
        memory.close();
        console.log('shared');`;
      expect(await run(app, process.execPath, ['--input-type=module', '-e', script])).toBe('shared\n');
      expect(await run(app, mullion, ['browse', '--encoding', 'cp437'], Buffer.from([0xc9, 0xcd, 10]))).toBe('╔═\n');
      expect(await run(app, mullion, ['--help'])).toMatch('completion');
      expect(await run(app, mullion, ['--version'])).toBe(`${MANIFEST.version}\n`);
    });

    test('says how to install a missing peer', async () => {
      await expect(run(app, process.execPath, ['-e', 'import("mullion/ink")'])).rejects.toThrow('npm install ink');
    });

    // These add packages, so they come last.
    const resolutions = origin === 'a tarball' ? Object.keys(RESOLUTIONS) : ['nodenext'];
    test.each(resolutions)(
      'serves a strict TypeScript program without the peers: %s',
      { timeout: SLOW },
      async (resolution) => {
        await install(app, ...['typescript', '@types/node'].map(pinned));
        const entryPoints = ENTRY_POINTS.filter((name) => name !== 'mullion/ink');
        expect(await compileAndRun(app, entryPoints, resolution)).toBe(`Hello ${entryPoints.length}\n`);
      },
    );

    test('serves one that imports every entry point, given Ink', { timeout: SLOW }, async () => {
      await install(app, ...['typescript', '@types/node', 'ink', 'react', '@types/react'].map(pinned));
      expect(await compileAndRun(app, ENTRY_POINTS)).toBe(`Hello ${ENTRY_POINTS.length}\n`);
    });
  });
});
