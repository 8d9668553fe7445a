import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { testDesktop } from '../../src/testing/index.js';
import { describeWith } from '../support/programs.js';
import { runs } from '../support/seed.js';

function picture(draw, size = { rows: 3, cols: 8 }) {
  const screen = testDesktop(size);
  draw(screen.createWindow({ frame: 'single', style: { fg: '#ffffff', bg: '#000080' } }));
  return screen.svg();
}

const render = (svg) => PNG.sync.read(execFileSync('rsvg-convert', { input: svg }));

test('each character has its own column, and markup stays text', () => {
  const svg = picture((window) => window.write(0, 0, '<漢&>', { bold: true }));
  expect(Array.from(svg.matchAll(/<tspan x="(\d+)">(.*?)</g), ([, x, text]) => [x / 9, text])).toEqual([
    [1, '&#60;'],
    [2, '漢'],
    [4, '&#38;'],
    [5, '&#62;'],
  ]);
  expect(svg).toContain('font-weight="bold"');
});

describeWith(['rsvg-convert'], 'drawn by another program', () => {
  test('cells have their colours, and a frame has no gaps', () => {
    const { width, height, data } = render(
      picture((window) => {
        window.write(0, 0, ' ', { bg: '#ff8700' });
        window.write(0, 1, ' ', { fg: 46, inverse: true });
      }),
    );
    const pixel = (x, y) => data.toString('hex', ((8 + y) * width + 8 + x) * 4).slice(0, 6);
    expect([width, height]).toEqual([8 * 9 + 16, 3 * 18 + 16]);
    expect([1, 2, 3].map((col) => pixel(col * 9 + 4, 27))).toEqual(['ff8700', '00ff00', '000080']);
    expect(new Set(Array.from({ length: 37 }, (_, y) => pixel(4, 8 + y)))).toEqual(new Set(['ffffff']));
  });

  test('any text makes a picture that can be read', () => {
    const odd = fc.constantFrom('<', '&', ']]>', '\0', '\x1b', '\ud800', '\uffff', '<\u0301');
    const lines = fc.array(fc.string({ unit: fc.oneof(odd, fc.string({ unit: 'binary', maxLength: 2 })) }), {
      minLength: 20,
    });
    fc.assert(
      fc.property(lines, (texts) => {
        const svg = picture((window) => texts.forEach((text) => window.writeLine(text)), { rows: 22, cols: 40 });
        expect(render(svg).width).toBe(40 * 9 + 16);
      }),
      runs(5),
    );
  });
});
