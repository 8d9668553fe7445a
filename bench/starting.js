// How soon a prompt shows, from the command and from a program that imports the library.
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beside, besideNode, inPty, inTurns, MULLION, RUNS } from './measure.js';

const PROGRAMS = {
  'mullion.mjs': "import { ask } from 'mullion/prompt'; await ask('ZIP code');",
  'clack.mjs': "import { text } from '@clack/prompts'; await text({ message: 'ZIP code' });",
};

async function timeToPrompt(...args) {
  const session = inPty(process.execPath, args);
  const shown = await session.shows(/ZIP code/);
  await session.stop();
  return shown - session.started;
}

/** A project that has both packages and a program for each. */
function makeProject() {
  const folder = mkdtempSync(join(tmpdir(), 'mullion-bench-'));
  const link = (name, to) =>
    symlinkSync(fileURLToPath(new URL(to, import.meta.url)), join(folder, 'node_modules', name));
  mkdirSync(join(folder, 'node_modules'));
  link('mullion', '..');
  link('@clack', 'node_modules/@clack');
  for (const [name, text] of Object.entries(PROGRAMS)) writeFileSync(join(folder, name), text);
  return folder;
}

export default async function* measure() {
  const ask = () => timeToPrompt(MULLION, 'ask', 'ZIP code', '--mask', '9{5}[-9{4}]');
  yield beside('mullion ask shows its prompt', ...(await besideNode(ask)), 1.5);
  const folder = makeProject();
  try {
    const [ours, theirs] = Object.keys(PROGRAMS).map((name) => () => timeToPrompt(join(folder, name)));
    const times = await inTurns(ours, '@clack/prompts', theirs, 4 * RUNS + 1);
    yield beside('a program imports mullion/prompt and shows a prompt', ...times, 1);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
