// What was written against a release still works. scripts/keep-release.js makes the folders of released/.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../support/programs.js';
import { blocks, readPage, typeErrors, usageErrors } from './examples.js';

const RELEASED = 'test/package/released';
const RELEASES = readdirSync(join(ROOT, RELEASED));

const DECLARATION = /^export (\(type only\) )?(?:\(as (\w+)\) )?(?:abstract )?(\w+) (\w+)/;
const MEMBER = /^ {4}(?:(?:readonly|static|protected|abstract|get) )*((?:set )?\w+)\??[(:<]/;

/** Each export, member, subcommand and flag in a record of the interface, with its owner's name before it. */
function namesIn(record) {
  const names = [];
  let section, owner;
  for (const line of record.split('\n')) {
    const [declaration, , alias, , name] = DECLARATION.exec(line) ?? [];
    const part = (MEMBER.exec(line) ?? /^ {4}(--[\w-]+):/.exec(line))?.[1];
    if (line.startsWith('## ')) section = line.slice(3);
    else if (declaration) names.push((owner = `${section}: ${alias ?? name}`));
    else if (line.startsWith('mullion ')) names.push((owner = line.split(' ', 2).join(' ')));
    else if (line === '') owner = undefined;
    else if (owner && part) names.push(`${owner} ${part}`);
  }
  return names;
}

function lostNames(before, now) {
  const kept = new Set(namesIn(now));
  return namesIn(before).filter((name) => !kept.has(name));
}

test('the releases are those that CONTRIBUTING.md names', () => {
  expect(RELEASES).not.toEqual([]);
  expect(
    readPage('CONTRIBUTING.md')
      .text.match(/\b[\da-f]{7}\b/g)
      .sort(),
  ).toEqual(RELEASES);
});

describe.each(RELEASES)('the release %s', (release) => {
  const examples = readPage(`${RELEASED}/${release}/examples.md`);

  test('has examples and demos that compile against the package', () => {
    const folder = join(ROOT, RELEASED, release, 'demos');
    const demos = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'));
    expect(Math.min(demos.length, blocks(examples, ['ts']).length)).toBeGreaterThan(10);
    expect(
      typeErrors(
        [examples],
        demos.map((name) => join(folder, name)),
      ),
    ).toEqual([]);
  });

  test('has command lines that the command takes', () => {
    expect(blocks(examples, ['sh'])).not.toEqual([]);
    expect(usageErrors(examples)).toEqual([]);
  });

  test('has no export, member or flag that is gone', () => {
    const [before, now] = [`${RELEASED}/${release}`, 'test/package'].map((path) => readPage(`${path}/api.txt`).text);
    expect(lostNames(before, now)).toEqual([]);
  });
});

test('a name that is gone is found', () => {
  const record = (name, member, flag) =>
    `## mullion\n\nexport const ${name}: 1;\n\nexport class Box {\n    ${member}(): void;\n}\n\nmullion ask\n    --${flag}: text`;
  expect(lostNames(record('one', 'open', 'mask'), record('two', 'shut', 'picture'))).toEqual([
    'mullion: one',
    'mullion: Box open',
    'mullion ask --mask',
  ]);
});
