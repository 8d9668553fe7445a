import { symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { testDesktop } from '../../src/testing/index.js';
import { nameTest } from '../../widgets/file-dialog/folder.js';
import { FileDialog } from '../../widgets/index.js';
import { scratchFolder } from '../support/scratch.js';

const FILES = {
  'q10.rpt': '',
  'q2.rpt': 'x'.repeat(1500),
  '売上.RPT': '',
  'notes.txt': '',
  '.hid.rpt': '',
  'old/a.rpt': '',
};

function show(options = {}, { rows = 9, cols = 30, ...place } = {}) {
  const folder = scratchFolder(FILES);
  const screen = testDesktop({ rows, cols, theme: 'monochrome' });
  const onSubmit = vi.fn();
  const dialog = new FileDialog({ folder, filter: '*.rpt', onSubmit, ...options });
  screen.createWindow({ row: 0, col: 0, width: cols, height: rows, frame: 'none', content: dialog, ...place });
  const picked = () => onSubmit.mock.calls.map(([path]) => path.replace(folder, '.'));
  return { screen, dialog, folder, picked, lines: () => screen.text().trimEnd().split('\n').slice(1) };
}

test('lists folders first, then the files that fit, in natural order', () => {
  expect(show().lines()).toEqual(['  Name', '', '  ../', '❯ old/', '  q2.rpt', '  q10.rpt', '  売上.RPT']);
});

test('shows sizes and times where there is room', () => {
  const { screen, folder, dialog } = show({}, { cols: 48 });
  utimesSync(join(folder, 'q2.rpt'), 0, new Date(2024, 1, 29, 13, 5));
  dialog.invalidate();
  expect(screen.lines()).toContain('  q2.rpt                1.5 kB  2024-02-29 13:05');
});

test.each([
  ['10\n', './q10.rpt'],
  ['\na\n', './old/a.rpt'],
  ['ol\t\t\n', './old/a.rpt'],
  ['old/../q2\n', './q2.rpt'],
  ['notes.txt\n', './notes.txt'],
  ['*.txt\n', './notes.txt'],
  ['.h\n', './.hid.rpt'],
])('typing %j picks %s', async (keys, path) => {
  const { screen, picked } = show();
  await screen.type(keys);
  expect(picked()).toEqual([path]);
});

test('Left goes up, with the pointer on the folder that it left', async () => {
  const { screen, dialog, folder, lines } = show();
  await screen.press('right');
  expect(dialog.folder).toBe(join(folder, 'old'));
  await screen.press('left');
  expect(lines()).toContain('❯ old/');
});

test('works by mouse, and follows a link to a folder', async () => {
  const onCancel = vi.fn();
  const { screen, dialog, folder, picked } = show({ onCancel }, { rows: 12 });
  symlinkSync('old', join(folder, 'link'));
  dialog.folder = folder;
  const link = screen.find('link/');
  await screen.click(link);
  await screen.click(link);
  await screen.advance(1000);
  await screen.click('a.rpt');
  await screen.click('Open');
  await screen.click('Cancel');
  expect(picked()).toEqual(['./link/a.rpt']);
  expect(onCancel).toHaveBeenCalledOnce();
});

test('says what is wrong, and keeps the name', async () => {
  const { screen, lines, picked } = show();
  await screen.type('zz\n');
  expect(lines()).toEqual(['  Name  zz', '  there is no file zz', '  Nothing matches']);
  expect(picked()).toEqual([]);
  expect(() => new FileDialog({ folder: join(scratchFolder(), 'gone') })).toThrow('no such file or folder');
});

test('to save, takes the name as typed, and asks before it replaces a file', async () => {
  const { screen, lines, picked } = show({ save: true }, { cols: 42 });
  await screen.type('q2\n.rpt\n');
  expect(lines()[1]).toBe('  q2.rpt exists; Enter again replaces it');
  expect(picked()).toEqual(['./q2']);
  await screen.press('enter');
  expect(picked()).toEqual(['./q2', './q2.rpt']);
});

test('a suggested name leaves the folders listed, and goes along into them', async () => {
  const { screen, picked } = show({ save: true, default: 'new.rpt' });
  await screen.press('down', 'down', 'enter', 'enter');
  expect(picked()).toEqual(['./old/new.rpt']);
});

test('partly off the screen, and at zero size', async () => {
  const { screen } = show({}, { rows: 2, cols: 8, row: -6, col: -3, width: 30, height: 9 });
  expect(screen.lines()).toEqual(['10.rpt  ', ' 上.RPT ']);
  const hidden = show({}, { width: 0, height: 0 });
  await hidden.screen.type('q2\n');
  expect(hidden.picked()).toEqual(['./q2.rpt']);
});

test.each([
  ['*.rpt', 'A.RPT', true],
  ['*.rpt', 'a.rpt.bak', false],
  ['*.csv; *.txt', 'a.txt', true],
  ['q?.*', 'q1.rpt', true],
  ['q?.*', 'q10.rpt', false],
  ['*.*', 'README', true],
  ['', 'anything', true],
  ['*a*a*a*a*a*a*a*a*a*b', 'a'.repeat(200), false],
])('the filter %j on %s', (filter, name, fits) => {
  expect(nameTest(filter)(name)).toBe(fits);
});

test('a pattern is never the name to save under, and a typed name goes along to the parent folder', async () => {
  const { screen, dialog, folder, picked } = show({ save: true });
  dialog.folder = join(folder, 'old');
  await screen.type('*.csv\n');
  expect(screen.text()).toMatch('no file matches *.csv');
  await screen.press('ctrl+u', 'n', 'alt+up', 'enter');
  expect(picked()).toEqual(['./n']);
});

test('a double click on Save does not agree to replace a file', async () => {
  const { screen, picked } = show({ save: true, default: 'q2.rpt', onCancel() {} }, { cols: 50 });
  await screen.click('Save');
  await screen.click('Save');
  expect([picked(), screen.text()]).toEqual([[], expect.stringMatching('q2.rpt exists')]);
});
