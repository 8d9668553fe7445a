import { expect, test } from 'vitest';
import { onProcessEnd } from '../../src/files/process-end.js';
import { runModule } from './second-process.js';

const run = (body) =>
  runModule(`
    import { writeSync } from 'node:fs';
    import { onProcessEnd } from './src/files/process-end.ts';
    const say = (word) => writeSync(2, word + ' ');
    onProcessEnd(() => say('first'));
    onProcessEnd(() => say('second'));
    ${body}`);

async function runUntil(signal, body = '') {
  const { child, output, ended } = run(`${body}; setInterval(() => {}, 1000); console.log('ready');`);
  await expect.poll(() => output.stdout).toBe('ready\n');
  child.kill(signal);
  return ended;
}

test.each([
  ['', 0],
  ['process.exit(7)', 7],
])('clean-ups run once, last first, after %j', async (body, status) => {
  expect(await run(body).ended).toMatchObject({ status, stderr: 'second first ' });
});

test.each(['throw new Error("boom")', 'Promise.reject(new Error("boom"))'])(
  'they run before Node prints %s',
  async (body) => {
    expect(await run(body).ended).toMatchObject({ status: 1, stderr: expect.stringMatching(/^second first [^]*boom/) });
  },
);

test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('%s still ends the process', async (signal) => {
  expect(await runUntil(signal)).toMatchObject({ signal, stderr: 'second first ' });
});

test.each(['on', 'once'])("the application's own handler (%s) decides", async (listen) => {
  const body = `process.${listen}('SIGTERM', () => setImmediate(() => { say('handled'); process.exit(3); }))`;
  expect(await runUntil('SIGTERM', body)).toMatchObject({ status: 3, stderr: 'handled second first ' });
});

test('a second copy of the module, as each bundle has, does not keep the process alive', async () => {
  const body = `import { onProcessEnd as other } from './src/files/process-end.ts?copy'; other(() => say('copy'))`;
  expect(await runUntil('SIGTERM', body)).toMatchObject({ signal: 'SIGTERM', stderr: 'copy second first ' });
});

test('a clean-up that fails does not stop the others, or change the status', async () => {
  const body = `onProcessEnd(() => { throw new Error('gone'); })`;
  expect(await run(`${body}; process.exit(7)`).ended).toMatchObject({ status: 7, stderr: 'second first ' });
  expect(await runUntil('SIGTERM', body)).toMatchObject({ signal: 'SIGTERM', stderr: 'second first ' });
});

test('a cancelled clean-up does not run', async () => {
  expect(await run(`onProcessEnd(() => say('cancelled'))()`).ended).toMatchObject({ stderr: 'second first ' });
});

test('no listener is left once all are cancelled', () => {
  const listeners = () => ['exit', 'SIGINT'].map((event) => process.listenerCount(event));
  const before = listeners();
  const cancels = [onProcessEnd(() => {}), onProcessEnd(() => {})];
  expect(listeners()).toEqual(before.map((count) => count + 1));
  for (const cancel of cancels) cancel();
  expect(listeners()).toEqual(before);
});
