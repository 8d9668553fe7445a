import { comparePlaces, type Place } from '../../src/reader/place.js';
import { END, START } from '../../src/reader/rows.js';
import type { Controls } from './controls.js';
import type { FileView } from './file-view.js';
import type { Viewport } from './viewport.js';

/** The top of a view: its row, and the column at which it starts if that row is wrapped. */
export interface Position {
  place: Place;
  col: number;
}

/** A position in one of the files. */
export interface Mark extends Position {
  view: FileView;
}

export function positionIn(viewport: Viewport): Position {
  const top = viewport.screenRows().find(({ area }) => area === 'body');
  return { place: top?.place ?? START, col: top?.part?.from ?? 0 };
}

function restore(view: FileView, { place, col }: Position): void {
  const { viewport } = view;
  view.remember();
  viewport.top = place;
  if (col === 0 || viewport.top === END || comparePlaces(viewport.top, place) !== 0) return;
  viewport.scroll(
    viewport.breaksOf(place).findLastIndex((start) => start <= col),
    true,
  );
}

export function setMark({ view, marks, ...controls }: Controls): void {
  controls.readKey('Set mark:', (key) => {
    if (/^\p{L}$/u.test(key)) marks.set(key, { ...positionIn(view.viewport), view });
    else view.tell('A mark is a letter');
  });
}

/** Beside the letters there are `'` for where the last jump began, `^` for the top and `$` for the end. */
export function goToMark(controls: Controls): void {
  const { view, marks } = controls;
  controls.readKey('Go to mark:', (key) => {
    const mark = marks.get(key);
    if (key === '$') return view.goToEnd();
    if (key === '^' || key === "'") return restore(view, (key === "'" && view.previous) || { place: START, col: 0 });
    if (!mark) return view.tell(`Mark ${key} is not set`);
    controls.switchFile(mark.view);
    restore(mark.view, mark);
  });
}
