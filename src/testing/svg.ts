import type { CellBuffer } from '../cells/cell-buffer.js';
import { COLOR_BITS, paletteRgb, RGB } from '../cells/color.js';
import { backgroundOf } from '../cells/links.js';
import { ATTRIBUTES, type Pen } from '../cells/style.js';
import type { Cursor } from '../terminal/frame-writer.js';
import { graphemes, graphemeWidth } from '../text/graphemes.js';

const WIDTH = 9;
const HEIGHT = 18;
const MARGIN = 8;
const DEFAULT_FG = 0xd0d0d0;
const DEFAULT_BG = 0x121212;

// The PC's palette, which is easier on the eye than xterm's.
const BASIC = [
  0x000000, 0xaa0000, 0x00aa00, 0xc4a000, 0x0000aa, 0xaa00aa, 0x00aaaa, 0xbbbbbb, 0x666666, 0xff5555, 0x55ff55,
  0xffff55, 0x5555ff, 0xff55ff, 0x55ffff, 0xffffff,
];

/** Lines and blocks as paths in one cell, because fonts leave gaps between rows. */
const SHAPES: Record<string, string> = {
  '─': 'M0 8h9v1h-9',
  '│': 'M4 0h1v18h-1',
  '━': 'M0 7h9v3h-9',
  '┃': 'M3 0h3v18h-3',
  '═': 'M0 6h9v1h-9M0 10h9v1h-9',
  '║': 'M2 0h1v18h-1M6 0h1v18h-1',
  '█': 'M0 0h9v18h-9',
  '▀': 'M0 0h9v9h-9',
  ...Object.fromEntries([...'▁▂▃▄▅▆▇'].map((mark, i) => [mark, `M0 18h9v${-2.25 * (i + 1)}h-9`])),
  ...Object.fromEntries([...'▏▎▍▌▋▊▉'].map((mark, i) => [mark, `M0 0v18h${1.125 * (i + 1)}v-18`])),
  '┌': 'M4 8h5v1h-4v9h-1',
  '┐': 'M0 8h5v10h-1v-9h-4',
  '└': 'M4 0h1v8h4v1h-5',
  '┘': 'M4 0h1v9h-5v-1h4',
  '├': 'M4 0h1v8h4v1h-4v9h-1',
  '┤': 'M4 0h1v18h-1v-9h-4v-1h4',
  '┬': 'M0 8h9v1h-4v9h-1v-9h-4',
  '┴': 'M4 0h1v8h4v1h-9v-1h4',
  '┼': 'M4 0h1v8h4v1h-4v9h-1v-9h-4v-1h4',
  '╭': 'M4 18v-5q0-5 5-5v1q-4 0-4 4v5',
  '╮': 'M5 18v-5q0-5-5-5v1q4 0 4 4v5',
  '╰': 'M4 0v4q0 5 5 5v-1q-4 0-4-4v-4',
  '╯': 'M5 0v4q0 5-5 5v-1q4 0 4-4v-4',
  '╔': 'M2 6h7v1h-6v11h-1M6 10h3v1h-2v7h-1',
  '╗': 'M0 6h7v12h-1v-11h-6M0 10h3v8h-1v-7h-2',
  '╚': 'M2 0h1v10h6v1h-7M6 0h1v6h2v1h-3',
  '╝': 'M6 0h1v11h-7v-1h6M2 0h1v7h-3v-1h2',
};

function hex(color: number, fallback: number): string {
  const value = color & 0xffffff;
  const rgb = color === 0 ? fallback : color & RGB ? value : (BASIC[value] ?? paletteRgb(value));
  return `#${rgb.toString(16).padStart(6, '0')}`;
}

function colorsOf(pen: Pen): [ink: string, paper: string] {
  const colors: [string, string] = [hex(pen.fg & COLOR_BITS, DEFAULT_FG), hex(backgroundOf(pen.bg), DEFAULT_BG)];
  return pen.fg & ATTRIBUTES.inverse ? [colors[1], colors[0]] : colors;
}

/** Each character is placed by itself, so that the grid holds whatever the font. */
function inkOf(text: string, x: number, y: number, width: number, pen: Pen): string {
  const parts: string[] = [];
  const repeats = new Map<string, string>();
  let at = x;
  for (const grapheme of graphemes(text)) {
    if (grapheme in SHAPES)
      repeats.set(grapheme, `${repeats.get(grapheme) ?? ''}<use href="#c${grapheme.charCodeAt(0)}" x="${at}"/>`);
    else if (grapheme !== ' ')
      parts.push(`<tspan x="${at}">${grapheme.replace(/[<&>\ufffe\uffff]/g, escaped)}</tspan>`);
    at += graphemeWidth(grapheme) * WIDTH;
  }
  const lines = [pen.fg & ATTRIBUTES.underline ? 16 : 0, pen.fg & ATTRIBUTES.strikethrough ? 9 : 0].filter(Boolean);
  const body =
    (parts.length > 0 ? `<text y="14">${parts.join('')}</text>` : '') +
    [...repeats.values()].join('') +
    lines.map((level) => `<rect x="${x}" y="${level}" width="${width}" height="1"/>`).join('');
  const looks =
    (pen.fg & ATTRIBUTES.bold ? ' font-weight="bold"' : '') +
    (pen.fg & ATTRIBUTES.italic ? ' font-style="italic"' : '') +
    (pen.fg & ATTRIBUTES.dim ? ' opacity=".6"' : '');
  return body === '' ? '' : `<g transform="translate(0 ${y})" fill="${colorsOf(pen)[0]}"${looks}>${body}</g>`;
}

const escaped = (character: string): string => `&#${Math.min(character.charCodeAt(0), 0xfffd)};`;

/** A picture of a screen. */
export function toSvg(cells: CellBuffer, cursor: Cursor | undefined): string {
  const papers: string[] = [];
  const inks: string[] = [];
  for (let row = 0; row < cells.height; row++) {
    for (const { col, width, text, pen } of cells.runs(row)) {
      const box = `x="${col * WIDTH}" y="${row * HEIGHT}" width="${width * WIDTH}" height="${HEIGHT}"`;
      papers.push(`<rect ${box} fill="${colorsOf(pen)[1]}"/>`);
      inks.push(inkOf(text, col * WIDTH, row * HEIGHT, width * WIDTH, pen));
    }
  }
  if (cursor?.visible) {
    const fill = colorsOf(cells.penAt(cursor.row, cursor.col))[0];
    inks.push(`<rect x="${cursor.col * WIDTH}" y="${cursor.row * HEIGHT + 1}" width="2" height="16" fill="${fill}"/>`);
  }
  const [width, height] = [cells.width * WIDTH + 2 * MARGIN, cells.height * HEIGHT + 2 * MARGIN];
  const shapes = Object.entries(SHAPES).map(([shape, path]) => `<path id="c${shape.charCodeAt(0)}" d="${path}"/>`);
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="${-MARGIN} ${-MARGIN} ${width} ${height}" font-family="'DejaVu Sans Mono', Menlo, Consolas, monospace" font-size="15">
<defs>${shapes.join('')}</defs>
<rect x="${-MARGIN}" y="${-MARGIN}" width="${width}" height="${height}" rx="6" fill="${hex(0, DEFAULT_BG)}"/>
<g shape-rendering="crispEdges">${papers.join('')}</g>
${inks.filter(Boolean).join('\n')}
</svg>
`;
}
