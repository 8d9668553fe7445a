import { expect, test } from 'vitest';
import { Line } from '../../../src/reader/structure/line.js';
import { Structure } from '../../../src/reader/structure/structure.js';

const table = (names, letter, count) => [
  names,
  '------ ------',
  ...Array.from({ length: count }, (_, i) => `${`${letter}${i}`.padEnd(7)}    12`),
];

test.each([70, 100, 256, 1000])('a new heading is found after a long table that comes %i lines at a time', (piece) => {
  for (let count = 200; count < 600; count += 37) {
    const texts = [...table('NAME   SALARY', 'A', count), '', ...table('PART   WEIGHT', 'P', 300)];
    const headings = [];
    const structure = new Structure((line, { role }) => role === 'heading' && headings.push(line.number), {
      lookAhead: 60,
    });
    const lines = texts.map((text, i) => new Line(text, i));
    for (let at = 0; at < lines.length; at += piece) structure.push(lines.slice(at, at + piece));
    structure.end();
    expect(headings).toEqual([0, 1, count + 3, count + 4]);
  }
});
