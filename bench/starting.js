// How soon a prompt shows, and what importing each toolkit costs.
import { execFileSync } from 'node:child_process';
import { beside, besideNode, ENV, inPty, medianOf, ms, MULLION, RUNS } from './measure.js';

const PEERS = ['neo-blessed', '@clack/prompts', '@inquirer/prompts', 'ink'];

function importTime(specifier, then = '') {
  const script = `const start = performance.now(); const loaded = await import(${JSON.stringify(specifier)}); ${then}; console.log(performance.now() - start);`;
  const options = { env: ENV, cwd: new URL('.', import.meta.url), encoding: 'utf8', stdio: 'pipe' };
  return medianOf(
    () => Number(execFileSync(process.execPath, ['--input-type=module', '-e', script], options)),
    2 * RUNS + 1,
  );
}

export default async function* measure() {
  const ask = async () => {
    const session = inPty(process.execPath, [MULLION, 'ask', 'ZIP code', '--mask', '9{5}[-9{4}]']);
    const shown = await session.shows(/ZIP code/);
    await session.stop();
    return shown - session.started;
  };
  yield beside('mullion ask shows its prompt', ...(await besideNode(ask)), 1.5);
  const entries = [
    ['mullion', 'index', 'loaded.openDesktop({ output: process.stderr }).close()'],
    ['mullion/prompt', 'prompt', "loaded.createMask('9')"],
  ];
  for (const [name, file, firstCall] of entries) {
    const url = new URL(`../dist/${file}.js`, import.meta.url).href;
    const time = await importTime(url);
    yield { job: `import ${name}`, result: ms(time), target: '≤ 25 ms', met: time <= 25 };
    yield {
      job: 'the same with its first call, which loads the rest',
      result: ms(await importTime(url, firstCall)),
      target: '',
    };
  }
  for (const name of PEERS) yield { job: `import ${name}`, result: ms(await importTime(name)), target: '' };
}
