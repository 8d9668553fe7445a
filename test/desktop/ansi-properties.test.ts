import xterm from '@xterm/headless';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AnsiStream } from '../../src/cells/ansi-stream.js';
import { fromAnsi } from '../../src/index.js';
import { plainOf } from '../../src/text/pieces.js';
import { LogView } from '../../widgets/index.js';
import { runs } from '../support/seed.js';
import { show } from '../widgets/data-screen.js';

const joined = (part, maxLength) => fc.array(part, { maxLength, size: 'max' }).map((parts) => parts.join(''));
const SCRAPS = [
  ...'\x1b\x1b\x1b[[]();:?0123589mKCDGPa \\\r\n\b\t\x07\x9b漢\u0301😀',
  '\x1b[',
  '38;5;',
  '48;2;',
  '\x1b]8;;',
  'http://a',
  '999999999999',
];
const noise = joined(fc.constantFrom(...SCRAPS), 60);

function read(chunks) {
  const lines = [];
  const stream = new AnsiStream((line) => lines.push(line));
  for (const chunk of chunks) stream.write(chunk, (style) => style);
  return [...lines, stream.line];
}

test('output reads the same wherever it is cut', () => {
  // Over older text, the width of a tab or of a lone accent depends on what came in the same write.
  const output = noise.map((text) => text.replaceAll('\u0301', '').replaceAll('\t', ''));
  fc.assert(
    fc.property(output, fc.array(fc.nat(100)), (text, cuts) => {
      const ends = [0, ...cuts.sort((a, b) => a - b), Infinity];
      expect(read(ends.slice(1).map((end, index) => text.slice(ends[index], end)))).toEqual(read([text]));
    }),
    runs(500),
  );
});

test('no output puts a control character on the screen, or makes much more text than it has', () => {
  fc.assert(
    fc.property(noise, (text) => {
      const log = new LogView({ ansi: true });
      log.write(text);
      const screen = show(log, 6, 20);
      screen.createWindow({ width: 20, height: 3 }).writeLine(fromAnsi(text));
      expect(screen.lines().join('')).not.toMatch(/[\0-\x1f\x7f-\x9f]/);
      expect(plainOf(fromAnsi(text)).length).toBeLessThanOrEqual(text.length * 100);
      screen.close();
    }),
    runs(300),
  );
});

test('a line has the characters, colours and weight that xterm.js gives it', async () => {
  const codes = [
    '0m',
    'm',
    '1m',
    '22m',
    '31m',
    '92m',
    '39m',
    '38;5;200m',
    '1;34m',
    'K',
    '1K',
    '2K',
    '2D',
    '3C',
    'G',
    '5G',
    '?25l',
  ];
  const output = joined(
    fc.constantFrom('a', 'bcd', 'e f', '\r', '\b', '\x1b]0;title\x07', ...codes.map((code) => `\x1b[${code}`)),
    25,
  );
  await fc.assert(
    fc.asyncProperty(output, async (text) => {
      const terminal = new xterm.Terminal({ cols: 200, rows: 1, allowProposedApi: true });
      await new Promise((resolve) => terminal.write(text, resolve));
      const cells = Array.from({ length: 200 }, (_, col) => terminal.buffer.active.getLine(0).getCell(col));
      const theirs = cells.map((cell) => [
        cell.getChars(),
        cell.isFgDefault() ? undefined : cell.getFgColor(),
        cell.isBold() > 0,
      ]);
      const ours = fromAnsi(text).flatMap((piece) =>
        Array.from(piece.text ?? piece, (letter) => [letter, piece.style?.fg, piece.style?.bold ?? false]),
      );
      const inked = (line) => line.flatMap((cell, col) => (cell[0].trim() ? [[col, ...cell]] : []));
      expect(inked(ours)).toEqual(inked(theirs));
      terminal.dispose();
    }),
    runs(200),
  );
});
