import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { numbered } from '../reader/support.js';
import { browsing } from './support.js';

const OLD = numbered(100, (n) => `old ${n}`);
const NEWER = numbered(100, (n) => `newer row ${n}`);

test('the whole file is saved as it now is, after it was written over', async () => {
  const { screen, path, status, body } = await browsing(OLD);
  writeFileSync(path, NEWER);
  await screen.press('ctrl+k', 'a', 'ctrl+k', 'w');
  await screen.type(`${path}.copy`);
  await screen.press('enter');
  await expect.poll(status).toMatch('Saved');
  expect(readFileSync(`${path}.copy`, 'utf8')).toBe(NEWER);
  expect(body()[0]).toBe('newer row 1');
});

test('a block that was marked in the old text is not saved from the new', async () => {
  const { screen, path, status } = await browsing(OLD, { cols: 100 });
  await screen.press('ctrl+k', 'a', 'ctrl+k', 't');
  await screen.type(`${path}.copy`);
  writeFileSync(path, OLD.replace('old 70', 'new 70'));
  await screen.press('enter');
  await expect.poll(status).toMatch('rewritten');
  expect(existsSync(`${path}.copy`)).toBe(false);
});

test('the next key shows the new text at the same line, says so, and drops the old sum', async () => {
  const { screen, path, status, body } = await browsing(OLD, { cols: 100, line: 40 });
  await screen.press('shift+down', 'shift+down', ...Array(7).fill('shift+right'));
  expect(status()).toMatch('sum 81');
  writeFileSync(path, NEWER);
  await screen.press('down');
  expect(body()[0]).toBe('newer row 41');
  expect(status()).toMatch(/rewritten.*line 41 of 100/);
});

test.each(['ctrl+r', 'f5'])('%s reads a file that took the name, or that grew', async (key) => {
  const { screen, path, status, body } = await browsing(OLD, { cols: 100, line: 40 });
  await screen.press(key);
  expect(status()).toMatch('Nothing has changed');
  writeFileSync(`${path}.new`, NEWER);
  renameSync(`${path}.new`, path);
  await screen.press(key);
  expect(body()[0]).toBe('newer row 40');
  writeFileSync(path, 'one more\n', { flag: 'a' });
  await screen.press(key);
  expect(status()).toMatch(/has grown.*line 40 of 101/);
});
