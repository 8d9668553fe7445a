import { expect, test } from 'vitest';
import { emulatedDesktop } from '../support/emulator.js';

/** What is sent for a row that has a link in its middle, and the addresses that the terminal hears. */
async function drawn(link, env = {}) {
  const screen = emulatedDesktop({ rows: 1, cols: 12, env });
  const heard = [];
  screen.terminal.parser.registerOscHandler(8, (data) => heard.push(data) > 0);
  const window = screen.desktop.createWindow({ frame: 'none' });
  window.write(0, 0, 'see the page');
  window.write(0, 4, 'the', { link, bg: 'red' });
  const bytes = await screen.play();
  return { screen, window, heard, bytes };
}

test('a link is opened before its text and closed after it, and keeps its colours', async () => {
  const { screen, window, heard, bytes } = await drawn('https://example.com/é b');
  expect(heard).toEqual([';https://example.com/%C3%A9%20b', ';']);
  expect(bytes).toMatch(/%20b\x1b\\(\x1b\[[\d;]*m)the\x1b\]8;;\x1b/);
  expect(screen.terminal.buffer.active.getLine(0).getCell(4).getBgColor()).toBe(1);
  expect(window.styleAt(0, 4)).toMatchObject({ bg: 'red', link: 'https://example.com/%C3%A9%20b' });
});

test.each(['https://a/\x1b]2;title\x07', 'https://a/\x9c', 'javascript:alert(1)', `https://a/${'b'.repeat(3000)}`])(
  'an address that is not safe to send is left out, and its text stays: %#',
  async (link) => {
    const { screen, heard } = await drawn(link);
    expect([heard, screen.lines()]).toEqual([[], ['see the page']]);
  },
);

test('a terminal outside the xterm family gets no links', async () => {
  expect((await drawn('https://example.com', { TERM: 'vt220' })).heard).toEqual([]);
});
