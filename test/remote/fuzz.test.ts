import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Remote } from '../../classic/remote.js';
import { challengesOf } from '../../src/remote/http/challenges.js';
import { findLoginForm } from '../../src/remote/http/login-form.js';
import { safeName } from '../../src/remote/mail/attachment-file.js';
import { createRemote } from '../../src/remote/index.js';
import { scratchFolder } from '../support/scratch.js';
import { plainMail } from './support/messages.js';

const madeOf = (...pieces) =>
  fc
    .array(
      fc.oneof({ weight: 6, arbitrary: fc.constantFrom(...pieces) }, fc.string({ unit: 'binary', maxLength: 3 })),
      { maxLength: 8 },
    )
    .map((parts) => parts.join(''));

const text = madeOf(
  ...['a', 'mail', 'Body', 'eml', '__proto__', 'constructor', 'prototype', 'length', '.', '.', '[', ']', '[0]', '[1]'],
  ...[
    '[4294967295]',
    '["',
    '"]',
    '=',
    '=',
    '|',
    '"',
    ' ',
    '\n',
    '\\',
    '&',
    '%',
    '*',
    '/',
    ':',
    '1',
    '\ud800',
    '{"__proto__":{"a":1}}',
  ],
  ...['|text', '|html', '|raw', '|attachment', '|attachmentname ', '|attachmentext ', '|attachmentcount'],
);

// Nothing here reaches a server or starts a log.
const LOCAL =
  'agent cleanup connect current error errorclear fieldnames filter json logintype password query remove returncode securitytype set setjson timeout username'.split(
    ' ',
  );
const start = fc.oneof(
  fc.constantFrom('a', 'eml', 'mail', 'mail.Body', '__proto__', '["'),
  fc.constantFrom(...LOCAL.map((name) => `@${name}:`)),
);
const calls = fc.array(
  fc.tuple(
    fc.tuple(start, text).map((parts) => parts.join('')),
    fc.option(text, { nil: undefined }),
  ),
  { maxLength: 12 },
);

const prototypes = () => [Object, Array, Map, String, Function].map(({ prototype }) => Reflect.ownKeys(prototype));

test('any command gives a string, and no prototype changes', async () => {
  const before = prototypes();
  await fc.assert(
    fc.asyncProperty(calls, async (list) => {
      for (const [command, input] of list) expect(await Remote(command, input)).toBeTypeOf('string');
      await Remote('@cleanup');
    }),
  );
  expect(prototypes()).toEqual(before);
});

test('a failure is one of ours, sets @error and changes nothing', async () => {
  const folder = scratchFolder();
  await fc.assert(
    fc.asyncProperty(calls, async (list) => {
      const remote = createRemote({ folder });
      await remote.run('eml=', plainMail('x'));
      await remote.run('mail.Body.text=x');
      for (const [command, input] of list) {
        const before = await remote.run('@json');
        JSON.parse(before);
        await remote.run(command, input).catch(async ({ code, message }) => {
          expect(code).toMatch(/^(BAD_(COMMAND|PATH|JSON|ADDRESS)|LIMIT_EXCEEDED)$/);
          expect(message).toMatch(/^[^\x00-\x1f]+$/);
          expect([await remote.run('@error'), await remote.run('@json')]).toEqual([message, before]);
        });
      }
    }),
  );
  expect(readdirSync(folder)).toEqual([]);
});

test('JSON is read as JSON.parse reads it', async () => {
  const remote = createRemote();
  const broken = madeOf('{', '}', '[', ']', '"a"', '"', '\\', ':', ',', ' ', '0', '1', '-', '.', 'e', 'true', 'null');
  await fc.assert(
    fc.asyncProperty(fc.oneof(fc.json({ stringUnit: 'binary' }), broken).filter(Boolean), async (json) => {
      const ours = remote.run('@setjson:a', json).then(async () => JSON.parse(await remote.run('@json:a')));
      const nodes = Promise.resolve(json.replace(/^\ufeff/, '')).then(JSON.parse);
      const [got, wanted] = await Promise.allSettled([ours, nodes]);
      expect([got.status, got.value]).toEqual([wanted.status, wanted.value]);
    }),
  );
});

test("any name of an attachment becomes one visible file's", () => {
  fc.assert(
    fc.property(madeOf('.', '..', '/', '\\', ' ', 'C:', 'nul', '\0', '\n', 'é'.repeat(200)), (name) => {
      expect(safeName(name)).not.toMatch(/^\.|[/\\:\x00-\x1f]|[. ]$|^nul$/);
      expect(Buffer.byteLength(safeName(name))).toBeLessThan(240);
    }),
  );
});

test('any challenge and any page can be read', () => {
  const pieces = [
    'Digest ',
    'realm',
    '=',
    '"',
    ',',
    '\\',
    '<form ',
    '<input ',
    'name=',
    'type=password ',
    '>',
    '&#xfffff;',
    '&#9999999;',
    '<!--',
  ];
  fc.assert(
    fc.property(madeOf(...pieces), (junk) => {
      expect(challengesOf({ status: 401, headers: { 'www-authenticate': [junk] } })).toBeInstanceOf(Array);
      expect(() => findLoginForm(junk)).not.toThrow();
    }),
  );
});
