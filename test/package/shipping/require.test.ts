import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ENTRY_POINTS } from '../manifest.js';
import { describeEach, WORK } from './ways.js';

const NODES = [
  { name: 'this Node', node: process.execPath },
  { name: 'the oldest Node', needs: 'OLDEST_NODE', node: process.env.OLDEST_NODE },
  { name: 'the newest Node', needs: 'NEWEST_NODE', node: process.env.NEWEST_NODE },
];

describeEach(NODES, ({ node }) => {
  /** What an async function returns in a CommonJS program, which must warn of nothing. */
  function resultOf(body) {
    const script = `(async () => { ${body} })().then((result) => console.log(JSON.stringify(result)))`;
    const { stdout, stderr } = spawnSync(node, ['-e', script], { cwd: join(WORK, 'bare'), encoding: 'utf8' });
    expect(stderr).toBe('');
    return JSON.parse(stdout);
  }

  test.each(ENTRY_POINTS.filter((name) => name !== 'mullion/ink'))('requires the names that %s exports', (name) => {
    const [required, imported] = resultOf(
      `return [require('${name}'), await import('${name}')].map((entry) => Object.keys(entry).sort())`,
    );
    expect(imported).not.toEqual([]);
    expect(required).toEqual(imported);
  });

  test('shares classes between required entry points', () => {
    expect(resultOf("return new (require('mullion/widgets').Label)() instanceof require('mullion').Widget")).toBe(true);
  });

  test('has one copy for import and require, if it can require an ES module', () => {
    const body = `return [require('mullion').Widget === (await import('mullion')).Widget, !!process.features.require_module]`;
    const [same, able] = resultOf(body);
    expect(same).toBe(able);
  });
});
