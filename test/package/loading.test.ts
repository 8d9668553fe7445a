import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../support/programs.js';
import { scratchFile } from '../support/scratch.js';
import { ENTRY_POINTS } from './manifest.js';

const NO_EFFECTS = { packages: [], listeners: [], handles: [], globals: [], output: '' };

/** What some code leaves behind in a new process, in which `before` has already run. */
function effectsOf(code, before = '') {
  const result = scratchFile('');
  const script = `${readFileSync(join(ROOT, 'test/package/watch-effects.js'), 'utf8')}
    ${before};
    await watchEffects(${JSON.stringify(result)}, async () => { ${code} });`;
  const { stdout, stderr, status } = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
    cwd: ROOT,
    encoding: 'utf8',
    timeout: 50_000,
  });
  if (status !== 0) throw new Error(stderr);
  return { ...JSON.parse(readFileSync(result, 'utf8')), output: stdout + stderr };
}

test.each(ENTRY_POINTS)('importing %s loads no package and has no side effects', (name) => {
  // What Ink itself does on loading is Ink's affair.
  const before = name === 'mullion/ink' ? "await import('ink')" : '';
  expect(effectsOf(`await import('${name}')`, before)).toEqual(NO_EFFECTS);
});

describe('the check sees', () => {
  test.each(['koffi', 'serialport', 'iconv-lite', 'chardet', 'neo-blessed'])('%s', (name) => {
    expect(effectsOf(`await import('${name}')`).packages).toContain(name);
  });

  test('a package that Mullion loads at first use', () => {
    const code = "(await import('mullion/system')).openMutex(`loading ${process.pid}`).close()";
    expect(effectsOf(code).packages).toContain('koffi');
  });

  test.each([
    ["process.on('SIGINT', () => {})", { listeners: ['SIGINT'] }],
    ["process.on('exit', () => {})", { listeners: ['exit'] }],
    ['setInterval(() => {}, 1000)', { handles: ['Timeout'] }],
    ['process.stdin.resume()', { handles: expect.arrayContaining(['PipeWrap']) }],
    ['globalThis.desktop = 1', { globals: ['desktop'] }],
    ["console.error('loaded')", { output: 'loaded\n' }],
  ])('%s', (code, effects) => {
    expect(effectsOf(code)).toMatchObject(effects);
  });
});
