import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as classic from '../../classic/index.js';
import * as native from '../../src/native/index.js';
import * as system from '../../src/system/index.js';
import { ROOT } from '../support/programs.js';

/** The names that open a page's list items, before a colon. A method is listed as `api.name`. */
function listedIn(page) {
  const text = readFileSync(join(ROOT, 'docs', page), 'utf8').replace(/\r?\n {2}/g, ' ');
  const heads = text.match(/^- (`[A-Za-z][^`]*`( ⧗)?(, )?)+:/gm);
  return [
    ...new Set(heads.flatMap((head) => [...head.matchAll(/`(?:new )?([\w.]+)[^`]*`/g)].map(([, name]) => name))),
  ].sort();
}

const isMember = (name) => name.includes('.');

test('the classic reference lists just what is exported', () => {
  expect(listedIn('classic.md').filter((name) => !isMember(name))).toEqual(Object.keys(classic).sort());
});

test('it lists just the methods and properties that ApiSimple has', () => {
  const internal = ['constructor', 'lastError', 'attempt', 'attemptLater', 'succeed', 'succeedLater'];
  const members = new Set();
  for (let level = new classic.ApiSimple(); level !== Object.prototype; level = Object.getPrototypeOf(level)) {
    for (const name of Object.getOwnPropertyNames(level)) if (!internal.includes(name)) members.add(`api.${name}`);
  }
  expect(listedIn('classic.md').filter((name) => name.startsWith('api.'))).toEqual([...members].sort());
});

test('the system page lists just what mullion/system and mullion/native export', () => {
  expect(listedIn('system.md')).toEqual([...Object.keys(system), ...Object.keys(native)].sort());
});
