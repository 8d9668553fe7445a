import { createRequire } from 'node:module';
import { PassThrough, Writable } from 'node:stream';
import xterm from '@xterm/headless';
import { onTestFinished } from 'vitest';
import { openDesktop } from '../../src/index.js';

// The addon misreads its own tables when they are decoded into the middle of Node's buffer pool.
const { poolSize } = Buffer;
Buffer.poolSize = 0;
const { UnicodeGraphemesAddon } = createRequire(import.meta.url)('@xterm/addon-unicode-graphemes');
Buffer.poolSize = poolSize;

/** An independent terminal, @xterm/headless, to replay our output in. */
export function emulator({ rows = 24, cols = 80 } = {}) {
  const terminal = new xterm.Terminal({ rows, cols, allowProposedApi: true });
  terminal.loadAddon(new UnicodeGraphemesAddon());
  const eachRow = (read) =>
    Array.from({ length: terminal.rows }, (_, row) =>
      read(terminal.buffer.active.getLine(terminal.buffer.active.baseY + row)),
    );
  return {
    terminal,
    write: (bytes) => new Promise((resolve) => terminal.write(bytes, resolve)),
    lines: () => eachRow((line) => line.translateToString(false, 0, terminal.cols)),
    /** What can be seen of each cell. A plain space shows only its background. */
    cells: () =>
      eachRow((line) =>
        Array.from({ length: terminal.cols }, (_, col) => {
          const cell = line.getCell(col);
          if (cell.getWidth() === 0) return '';
          const paper = `${cell.getBgColorMode()}/${cell.getBgColor()}`;
          const marks = [cell.isUnderline(), cell.isInverse(), cell.isStrikethrough()].map(Boolean);
          if (cell.getChars().trim() === '' && !marks.includes(true)) return paper;
          const weight = [cell.isBold(), cell.isDim(), cell.isItalic()].map(Boolean);
          return `${cell.getChars()} ${cell.getFgColorMode()}/${cell.getFgColor()} on ${paper} ${[...marks, ...weight].map(Number).join('')}`;
        }).join('|'),
      ),
  };
}

/** A desktop on streams, whose bytes are kept and can be replayed in an emulator. */
export function emulatedDesktop({ rows = 24, cols = 80, env = {}, theme = undefined } = {}) {
  const screen = emulator({ rows, cols });
  const input = new PassThrough();
  const unplayed = [];
  const output = new Writable({
    write(chunk, _encoding, done) {
      unplayed.push(chunk);
      done();
    },
  });
  const desktop = openDesktop({ input, output, env, rows, cols, theme });
  onTestFinished(() => desktop.close());
  /** Draws, replays what was sent since the last call, and returns it. */
  const play = async () => {
    desktop.flush();
    const bytes = Buffer.concat(unplayed.splice(0));
    await screen.write(bytes);
    return bytes.toString();
  };
  return { ...screen, desktop, input, output, play };
}
