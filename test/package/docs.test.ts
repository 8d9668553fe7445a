import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../support/programs.js';
import { blocks, FENCE, readPage, typeErrors, usageErrors } from './examples.js';

const PAGES = ['README.md', 'CONTRIBUTING.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)]
  .filter((name) => name.endsWith('.md'))
  .map(readPage);

/** The anchors that GitHub makes of the headings. */
function anchors({ text }) {
  return [...text.replace(FENCE, '').matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function brokenLinks(page) {
  const prose = page.text.replace(FENCE, '').replace(/(`+).*?\1/g, '');
  return [...prose.matchAll(/\]\(([^)\s]+)|\b(?:src|href)="([^"]+)|^\[[^\]]+\]: (\S+)/gm)]
    .map((match) => match[1] ?? match[2] ?? match[3])
    .filter((link) => !/^[a-z]+:/.test(link))
    .filter((link) => {
      const [path, anchor] = decodeURI(link).split('#');
      if (path === '') return !anchors(page).includes(anchor);
      const target = join(dirname(page.name), path);
      if (!existsSync(join(ROOT, target))) return true;
      return anchor !== undefined && target.endsWith('.md') && !anchors(readPage(target)).includes(anchor);
    });
}

test('every TypeScript example compiles as a strict program of its own', () => {
  expect(PAGES.flatMap((page) => blocks(page, ['ts'])).length).toBeGreaterThan(0);
  expect(typeErrors(PAGES)).toEqual([]);
});

describe.each(PAGES.map((page) => [page.name, page]))('%s', (_, page) => {
  test('uses the command as it is', () => expect(usageErrors(page)).toEqual([]));
  test('links to what exists', () => expect(brokenLinks(page)).toEqual([]));
});

describe('the checks find', () => {
  const page = (...lines) => ({ name: 'docs/sample.md', text: lines.join('\n') });

  test("a wrong type, and a name from another example's scope", () => {
    const first = ['```ts', "import { ask } from 'mullion/prompt';", 'const zip = await ask(5);', '```'];
    expect(typeErrors([page(...first, '```ts', 'console.log(zip);', '```')])).toEqual([
      expect.stringMatching(/^docs\/sample.md:3: Argument of type 'number'/),
      "docs/sample.md:6: Cannot find name 'zip'.",
    ]);
  });

  test('a wrong command, wherever it stands', () => {
    const lines = [
      "npm install mullion # it's not mullion nothing",
      "zip=$(mullion ask 'ZIP code' \\\n  --msk 9) || exit",
      'ls | npx mullion brows',
      'echo "$(mullion demo none)"',
      "mullion ask 'a | b' --mask '#' 2>/dev/null > answer.txt",
    ];
    expect(usageErrors(page('```sh', ...lines, '```'))).toEqual([
      'mullion ask: unknown flag --msk; did you mean --mask?',
      'mullion brows: unknown command "brows"',
      'mullion demo: demo does not take "none"',
    ]);
  });

  test('a missing page, picture or heading', () => {
    const links = '[a](masks.md#letters) [b](masks.md#none) ![c](none.svg) [d](#the-top) [e](../none.md) `[f](code)`';
    expect(brokenLinks(page('# The top', links))).toEqual(['masks.md#none', 'none.svg', '../none.md']);
  });
});
