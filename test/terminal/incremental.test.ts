import fc from 'fast-check';
import { expect, test } from 'vitest';
import { testDesktop } from '../../src/testing/index.js';
import { emulatedDesktop } from '../support/emulator.js';

const ROWS = 12;
const COLS = 40;

const piece = fc.constantFrom(
  'a',
  'line of text',
  ' ',
  ' '.repeat(14),
  '漢',
  '字漢字',
  'e\u0301',
  '👍',
  '👩‍💻',
  '─',
  'Ж',
  '\x1b[31m',
  '\t',
  '\n',
);
const text = fc.array(piece, { maxLength: 8 }).map((pieces) => pieces.join(''));
const color = fc.constantFrom('red', 'brightBlue', 'default', 200, '#102030');
const style = fc.record(
  { fg: color, bg: color, bold: fc.boolean(), dim: fc.boolean(), underline: fc.boolean(), inverse: fc.boolean() },
  { requiredKeys: [] },
);
const row = fc.integer({ min: -3, max: ROWS });
const col = fc.integer({ min: -8, max: COLS });
const size = fc.record({ width: fc.nat(COLS + 5), height: fc.nat(ROWS + 2) });

const windowOptions = fc.record({
  row: fc.oneof(fc.constant(0), row),
  col: fc.oneof(fc.constant(0), col),
  width: fc.oneof(fc.constant(COLS), fc.nat(COLS + 5)),
  height: fc.oneof(fc.constant(ROWS), fc.nat(ROWS + 2)),
  frame: fc.constantFrom('none', 'single', 'double', undefined),
  shadow: fc.boolean(),
  title: text,
  style,
});

const call = (method, ...args) => fc.tuple(fc.constant(method), fc.tuple(...args));
const operation = fc.oneof(
  { weight: 5, arbitrary: call('write', row, col, text, style) },
  { weight: 3, arbitrary: call('moveTo', row, col) },
  { weight: 2, arbitrary: call('writeLine', text, style) },
  { weight: 3, arbitrary: call('page', fc.nat(6), text) },
  call('writeVertical', row, col, text),
  call('resize', size),
  call('clear', fc.record({ style, fill: fc.constantFrom(' ', '.', '漢') })),
  ...['show', 'hide', 'raise', 'zoom', 'minimize', 'restore', 'close'].map((method) => call(method)),
);

function apply(window, [method, args]) {
  if (method !== 'page') return window[method](...args);
  // Numbered lines from some place in a long text, so that one page is another scrolled.
  for (let i = 0; i < window.innerHeight; i++) window.write(i, 0, `${i + args[0]} `.repeat(COLS / 2) + args[1]);
}

test.each(['xterm-256color', 'screen', 'linux', 'vt220'])(
  'on %s, any series of window operations drawn step by step equals one full repaint',
  async (TERM) => {
    const steps = fc.array(fc.tuple(fc.nat(3), operation, fc.boolean()), { maxLength: 30, size: 'max' });
    await fc.assert(
      fc.asyncProperty(fc.array(windowOptions, { minLength: 1, maxLength: 4 }), steps, async (options, series) => {
        const env = { TERM, LANG: 'C.UTF-8', COLORTERM: TERM === 'screen' ? '' : 'truecolor' };
        const stepwise = emulatedDesktop({ rows: ROWS, cols: COLS, env });
        const atOnce = emulatedDesktop({ rows: ROWS, cols: COLS, env });
        const headless = testDesktop({ rows: ROWS, cols: COLS, theme: stepwise.desktop.theme });
        for (const desktop of [stepwise.desktop, atOnce.desktop, headless]) {
          const windows = options.map((each) => desktop.createWindow(each));
          for (const [index, step, flush] of series) {
            apply(windows[index % windows.length], step);
            if (flush && desktop === stepwise.desktop) desktop.flush();
          }
        }
        await Promise.all([stepwise.play(), atOnce.play()]);

        expect(stepwise.lines()).toEqual(headless.lines());
        expect(stepwise.cells()).toEqual(atOnce.cells());
        stepwise.desktop.close();
        atOnce.desktop.close();
      }),
    );
  },
);
