import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import { truncate } from '../../src/text/fit.js';
import { textWidth } from '../../src/text/graphemes.js';
import type { Controls } from './controls.js';
import { guessesOf, type Hint, paintHints } from './status.js';
import type { StatusBar } from './status-bar.js';

/** The keys that the status line offers, most wanted first. */
export function hintsFor({ options, turn }: Controls, canExit: boolean): Hint[] {
  const less = options.keys === 'less';
  const hints: (Hint | false)[] = [
    ['H', 'help'],
    ['/', 'find'],
    canExit && ['Q', 'quit'],
    turn[1] > 1 && ['}', 'next file'],
    [less ? ':' : 'G', 'go to'],
    ['K', 'block'],
    ['C', 'grid'],
    ['&', 'filter'],
    ['T', 'titles'],
    ['W', 'wrap'],
  ];
  return hints.filter((hint) => hint !== false);
}

/** Paints the title, and beside it whatever the status line had no room for. */
export function paintTitle(canvas: Canvas, controls: Controls, overflow: StatusBar['overflow']): void {
  const { view, options } = controls;
  const [index, files, more] = controls.turn;
  const turn = files > 1 ? `  (${index + 1} of ${files}${more ? '+' : ''})` : '';
  const title = truncate(options.title || view.file.source.name, canvas.width - 2 - turn.length) + turn;
  canvas.fill();
  canvas.write(0, 1, title, { bold: true });
  let end = canvas.width - 1;
  const free = textWidth(title) + 4;
  const guesses = guessesOf(view);
  if (overflow.guesses && end - guesses.length >= free) {
    canvas.write(0, end - guesses.length, guesses, { dim: true });
    end -= guesses.length + 3;
  }
  const width = overflow.hints.flat().join(' ').length + overflow.hints.length - 1;
  if (end - width >= free) paintHints(canvas, end - width, end, overflow.hints);
}
