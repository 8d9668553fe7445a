// A search of 1 GiB beside ripgrep, from the key to the screen: a second after opening, and straight after.
import { closeSync, fsyncSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { beside, browsing, inFolder, inTurns, OPEN, timeOf } from './measure.js';

const NAMES = 'Acme Baker Carter Delta Evans Foster Garcia Hughes Irwin Jones Supply Trading Company Ltd'.split(' ');
const FOUND = /Zymurgy 1999.*REF-0000777/;

/** Each search: its text, our options, and ripgrep's. */
const SEARCHES = {
  '`Zymurgy`': ['Zymurgy', '', ['-F']],
  '`zymurgy`, ignoring case': ['zymurgy', 'u', ['-Fi']],
  '`REF-0000`, with `REF-` and digits on every line': ['REF-0000', '', ['-F']],
  '`Z[a-z]+ \\d{4}`': ['Z[a-z]+ \\d{4}', 'r', []],
};

/** A ledger in which only the last line has what is looked for. */
export function writeLedger(path, size) {
  let seed = 1;
  const random = (below) => (seed = (seed * 48_271) % 0x7fffffff) % below;
  const amount = () => (random(10_000_000) / 100).toFixed(2).padStart(12);
  const line = (name, reference) => `${name.padEnd(44)}REF-${reference}  ${amount()}${amount()}${amount()}\n`;
  const name = () => Array.from({ length: 3 }, () => NAMES[random(NAMES.length)]).join(' ');
  const reference = () => String(1000 + random(9_999_000)).padStart(7, '0');
  const pool = Buffer.from(Array.from({ length: 50_000 }, () => line(name(), reference())).join(''));
  const fd = openSync(path, 'w');
  for (let written = 0; written < size; written += pool.length) writeSync(fd, pool);
  writeSync(fd, line('Zymurgy 1999', '0000777'));
  fsyncSync(fd);
  closeSync(fd);
}

export default () =>
  inFolder(async function* (folder) {
    const path = join(folder, 'ledger');
    writeLedger(path, 2 ** 30);
    for (const [job, [text, options, flags]] of Object.entries(SEARCHES)) {
      const keys = `s${text}\r${options}`;
      const ripgrep = () => timeOf('rg', '--no-config', ...flags, '-e', text, path);
      const turns = (use) => inTurns(() => browsing(path, OPEN, use), 'ripgrep', ripgrep);
      // Typed as a person would, and timed from its last Enter.
      const later = await turns(async (session) => {
        await sleep(850);
        await session.time(keys, /Options/);
        await sleep(150);
        return session.time('\r', FOUND);
      });
      yield beside(`find ${job}, a second after opening`, ...later, 1);
      // All the keys come at once, before any thread is up.
      const atOnce = await turns((session) => session.time(`${keys}\r`, FOUND));
      yield beside(`find ${job}, straight after opening`, ...atOnce, 2);
    }
  });
