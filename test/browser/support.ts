import { onTestFinished } from 'vitest';
import { browse } from '../../browser/index.js';
import { testDesktop } from '../../src/testing/index.js';
import { scratchFile } from '../support/scratch.js';

/** The browser on a test desktop. `body()` is the text between the title and the status line, without scroll bars. */
export async function browsing(
  content,
  { rows = 10, cols = 60, name = 'report.txt', theme = undefined, ...options } = {},
) {
  const screen = testDesktop({ rows, cols, theme });
  const path = typeof content === 'string' || Buffer.isBuffer(content) ? scratchFile(content, name) : content;
  const done = browse(path, { title: 'Report', ...options, desktop: screen });
  onTestFinished(() => screen.close());
  await screen.advance(0);
  const body = () =>
    screen
      .lines()
      .slice(1, -1)
      .filter((line) => !line.includes('◄'))
      .map((line) => line.slice(0, -1).trimEnd());
  const status = () => screen.lines().at(-1).trim();
  /** The text of the cells that have a role's background. */
  const painted = (role) =>
    screen.lines().flatMap((line, row) => {
      const cells = [...line].map((cell, col) =>
        screen.styleAt(row, col).bg === screen.theme.styles[role].bg ? cell : '\0',
      );
      return cells.join('').split('\0').filter(Boolean);
    });
  return { screen, path, done, body, status, painted };
}
