import { readdirSync, readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import * as c from '../../classic/index.js';
import { testDesktop } from '../../src/testing/index.js';
import { scratchFolder } from '../support/scratch.js';

function enterScratch() {
  const former = process.cwd();
  process.chdir(scratchFolder());
  onTestFinished(() => process.chdir(former));
}

function desktop(rows, cols) {
  const screen = testDesktop({ rows, cols, asDefault: true });
  onTestFinished(() => screen.close());
  return screen;
}

test.each([
  ['StripChar', [1234, 2], '134'],
  ['PadChar', [0, 5], '00000'],
  ['JoinStrings', [1, 2.5], '12.5'],
  ['JustifyString', [5, -123], '-123'],
  ['ConvertCase', [1, 12n], '12'],
  ['ParseMergeRecord', [12, [1, 3]], '12 '],
  ['UrlEscape', [1.5], '1.5'],
  ['UrlUnescape', [0], '0'],
])('%s takes a number as its text', (name, args, result) => {
  expect(c[name](...args)).toBe(result);
});

test('a number is written to a file, names one, and is a password', async () => {
  enterScratch();
  expect([c.MakeDir(2025), c.FileWrite(7, 1, 12.5, 'N'), c.CopyFile(7, 2025), c.IsFile(7)]).toEqual([
    0,
    'Success',
    0,
    'YES',
  ]);
  await c.CreateZipArchive(2025, 7, 8, '', 6, false, 0);
  await expect(c.ExtractZipArchive(2026, 7, 8)).rejects.toThrow('it needs a password');
  await c.ExtractZipArchive(2026, 7, 8, '', 0);
  expect(readFileSync('2026/7', 'utf8')).toBe('12.5');

  expect([c.TransferData(1, 9), c.TransferData(2, 0), c.TransferData(3)]).toEqual([0, 0, 0]);
  expect(readFileSync('9', 'latin1')).toBe('\x01\x000');
});

test('a write of what is no text makes no file', () => {
  enterScratch();
  expect([c.FileWrite('a', 1, null), readdirSync('.')]).toEqual(['Failure', []]);
});

test('ApiSimple takes numbers', async () => {
  enterScratch();
  const api = new c.ApiSimple();
  expect([api.apiCreateFile(7), await api.apiWriteFile(12.5), api.findFile('.', 7)]).toEqual(['Success', 4, 1]);
  api.apiCloseFile();
  expect([readFileSync('7', 'utf8'), api.getMD5(1)]).toEqual(['12.5', 'c4ca4238a0b923820dcc509a6f75849b']);
});

test('the window functions take numbers', async () => {
  const screen = desktop(6, 9);
  const handle = await c.CreateWindowObject(c.MakePoint(1, 1), c.MakePoint(9, 5), 99, 3, 2, 0, 0, 1, 0, '');
  c.ClrWinAttr(handle, 0, 7);
  c.WinWriteTextandScroll(handle, 1);
  c.WinWrite(handle, 2, 1, 2);
  c.WinWriteAttr(handle, 3, 1, 7, 3);
  c.WinWriteVerticalAttr(handle, 2, 2, 7, 45);
  c.WinWriteCenterAttr(handle, 2, 7, 6);
  c.WinWriteRJAttr(handle, 3, 7, 7.5);
  c.CRTWriteRJAttr(6, 7, -8);
  expect(screen.lines()).toEqual(['┌─ 99 ──┐', '│1      │', '│2406000│', '│35007.5│', '└───────┘', '       -8']);
});

test('prompts, macros and messages take numbers', async () => {
  const screen = desktop(12, 40);
  const answer = c.PromptUser(1, 0, 0, 3, 3, 999, 120);
  expect(screen.text()).toContain('1 120');
  c.KeyStrokes(456);
  c.KeyStrokes('_enter');
  expect(await answer).toBe('456');

  const pressed = c.Message(12.5, 2025);
  expect(screen.text()).toMatch(/2025.*12\.5/s);
  await screen.type('\n');
  expect(await pressed).toBe(5);
});
