// Runs outside Wine, and gives the command a console there: see .ci/stages/wine.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import pty from '@lydell/node-pty';

/** Asks a question, and sends the keys once it has been drawn. */
function ask(keys) {
  // A Windows console sets no TERM.
  const command = ['-u', 'TERM', 'wine', 'node.exe', 'dist/mullion.cjs', 'ask', 'Name'];
  const child = pty.spawn('env', command, { cols: 80, rows: 24 });
  const timer = setTimeout(() => child.kill(), 120_000);
  let drawn = '';
  child.onData((data) => {
    if (!drawn.includes('Name') && (drawn + data).includes('Name')) child.write(keys);
    drawn += data;
  });
  return new Promise((resolve) => child.onExit(({ exitCode }) => resolve({ exitCode, drawn }))).finally(() =>
    clearTimeout(timer),
  );
}

test('Ctrl-C exits with 130', async () => {
  assert.equal((await ask('\x03')).exitCode, 130);
});

test('Alt-Left moves by a word, and does not cancel', async () => {
  // Wine loses xterm's Alt-Left, but Node makes the same bytes of Esc and Left.
  const { exitCode, drawn } = await ask('Lee\x1b\x1b[DAnn\r');
  assert.deepEqual([exitCode, drawn.includes('AnnLee')], [0, true], JSON.stringify(drawn));
});
