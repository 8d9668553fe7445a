import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const read = (name) => JSON.parse(readFileSync(new URL(`../../${name}`, import.meta.url), 'utf8'));

test.each(Object.entries(read('package.json').peerDependencies))(
  'the oldest %s that is allowed is the one that the tests run on',
  (name, range) => {
    expect(range.replace(/^(\^|>=)/, '')).toBe(read('package-lock.json').packages[`node_modules/${name}`].version);
  },
);
