import { readFileSync, readlinkSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { openMutex, openSharedMemory } from '../../src/system/index.js';
import { failure, otherProcess, uniqueName } from './fixtures.js';

function closing(object) {
  onTestFinished(() => object.close());
  return object;
}

describe('a mutex', () => {
  test('is locked by another process until that is killed', async () => {
    const name = uniqueName();
    const other = otherProcess(`console.log(system.openMutex('${name}').tryLock())`);
    expect(await other.nextLine()).toBe('true');
    const mutex = closing(openMutex(name));
    expect([mutex.existed, mutex.tryLock()]).toEqual([true, false]);
    await expect(mutex.lock({ timeout: 20 })).rejects.toEqual(failure('TIMED_OUT'));
    const locking = mutex.lock();
    await other.kill();
    await locking;
    expect(closing(openMutex(name)).tryLock()).toBe(false);
  });

  test('exists until its last holder ends, whoever made it', async () => {
    const name = uniqueName();
    const first = openMutex(name);
    const other = otherProcess(`console.log(system.openMutex('${name}').existed)`);
    expect([first.existed, await other.nextLine()]).toEqual([false, 'true']);
    first.close();
    const second = openMutex(name);
    second.close();
    await other.kill();
    expect([second.existed, closing(openMutex(name)).existed]).toEqual([true, false]);
  });

  test('is created by exactly one of several that race', async () => {
    const name = uniqueName();
    const racers = Array.from({ length: 4 }, () => otherProcess(`console.log(system.openMutex('${name}').existed)`));
    expect((await Promise.all(racers.map((racer) => racer.nextLine()))).sort().join()).toBe('false,true,true,true');
  });

  test("lies in a folder of the user's own, whatever its name", () => {
    const path = readlinkSync(`/proc/self/fd/${closing(openMutex(`../../${uniqueName()}`)).handle}`);
    expect(dirname(path)).toMatch(new RegExp(`/mullion-${process.geteuid()}$`));
    expect([statSync(dirname(path)).mode & 0o777, statSync(path).mode & 0o777]).toEqual([0o700, 0o600]);
  });

  test('reports misuse, and stops waiting on an abort', async () => {
    const mutex = openMutex(uniqueName());
    expect(() => mutex.unlock()).toThrow(failure('NOT_LOCKED'));
    await mutex.lock();
    await expect(mutex.lock({ signal: AbortSignal.timeout(5) })).rejects.toMatchObject({ name: 'TimeoutError' });
    mutex.close();
    expect(() => mutex.tryLock()).toThrow(failure('CLOSED'));
    expect(() => openMutex('')).toThrow(failure('BAD_OPTION'));
  });
});

describe('shared memory', () => {
  test('keeps the size and the bytes that its maker gave it', async () => {
    const name = uniqueName();
    const other = otherProcess(`system.openSharedMemory('${name}', 8).write('abc', 2); console.log('ready')`);
    await other.nextLine();
    const memory = closing(openSharedMemory(name, 100));
    await other.kill();
    expect([memory.existed, memory.size, memory.read().toString()]).toEqual([true, 8, '\0\0abc\0\0\0']);
    expect(closing(openSharedMemory(name, 1)).read(2, 3).toString()).toBe('abc');
    expect(() => memory.write('too long!')).toThrow(failure('OUT_OF_BOUNDS'));
    expect(() => memory.read(-1, 2)).toThrow(failure('OUT_OF_BOUNDS'));
  });

  test('is private, and goes back to the system when its last holder is killed', async () => {
    const name = uniqueName();
    const other = otherProcess(`system.openSharedMemory('${name}', 8).write('secret'); console.log(process.pid)`);
    const pid = await other.nextLine();
    const segments = () =>
      readFileSync('/proc/sysvipc/shm', 'utf8')
        .split('\n')
        .map((line) => line.trim().split(/ +/))
        .filter((fields) => fields[4] === pid);
    expect(segments().map(([, , mode]) => mode.slice(-3))).toEqual(['600']);
    await other.kill();
    await expect.poll(segments).toEqual([]);
    const memory = closing(openSharedMemory(name, 4));
    expect([memory.existed, [...memory.read()]]).toEqual([false, [0, 0, 0, 0]]);
  });

  test('never shows half a write, even of a writer that is killed', async () => {
    const name = uniqueName();
    const size = 1 << 23;
    const memory = closing(openSharedMemory(name, size));
    const isWhole = (bytes) => bytes.equals(Buffer.alloc(size, bytes[0]));
    for (let round = 0; round < 5; round++) {
      const writer = otherProcess(`
        const memory = system.openSharedMemory('${name}', 1);
        const fills = [1, 2].map((fill) => Buffer.alloc(${size}, fill));
        console.log('ready');
        for (let count = 0; ; count++) { memory.write(fills[count % 2]); await new Promise(setImmediate); }`);
      await writer.nextLine();
      for (let count = 0; count < 4; count++) expect(isWhole(memory.read())).toBe(true);
      await writer.kill();
      expect(isWhole(memory.read())).toBe(true);
    }
  });

  test('cannot be used once closed', () => {
    const memory = openSharedMemory(uniqueName(), 1);
    memory.close();
    expect(() => memory.read()).toThrow(failure('CLOSED'));
  });
});
