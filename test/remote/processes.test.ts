import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync } from 'node:fs';
import { hostname, userInfo } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { fromPs } from '../../src/remote/processes/list-processes.js';
import { describeWith, findProgram } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { remoteAfter } from './support/client.js';

async function sleeper(name) {
  const path = join(scratchFolder(), name);
  copyFileSync(findProgram('sleep'), path);
  const child = spawn(path, ['600']);
  onTestFinished(() => void child.kill());
  await once(child, 'spawn');
  return { pid: child.pid, path };
}

test('@processinfo finds a process by any field, with wildcards', async () => {
  const name = `A long (name) & more ${process.pid}.exe`;
  const { pid, path } = await sleeper(name);
  const user = userInfo().username;
  const remote = await remoteAfter();
  const pattern = `a l?ng (name)*${process.pid}.EXE`;
  for (const [filter, input] of [[pattern], [`name=${pattern}&user=${user}`], [`PID=${pid}`], ['fullname=', path]]) {
    await remote.run(`@processinfo:${filter}`, input);
    expect(remote.table('processes')).toEqual([{ pid, name, fullname: path, user, domain: hostname() }]);
    expect(await remote.all('processescount', 'processes[0].pid')).toEqual(['1', `${pid}`]);
  }
  expect(await remote.all(`@processinfo:pid=${pid}&name=a`, 'processescount', 'processes')).toEqual(['', '0', '[]']);
  await remote.run('@processinfo');
  expect(remote.table('processes').map((entry) => entry.pid)).toEqual(expect.arrayContaining([process.pid, pid]));
  expect(await remote.failure('@processinfo:usr=x')).toBe(
    'BAD_COMMAND: unknown process field "usr"; did you mean user?',
  );
});

describeWith(['ps'], 'without /proc', () => {
  test('ps gives the list', async () => {
    const { pid } = await sleeper('my sleeper');
    expect(await fromPs(new AbortController().signal)).toContainEqual(
      expect.objectContaining({ pid, name: 'my sleeper' }),
    );
  });
});
