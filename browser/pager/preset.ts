import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import { type Columns, columnsOf } from '../../src/reader/columns.js';
import { truncate } from '../../src/text/fit.js';
import type { BrowseOptions } from '../browse.js';
import type { Controls, Habits } from '../view/controls.js';
import { extentOf, turnOf } from '../view/extent.js';
import type { FileView } from '../view/file-view.js';
import { FILE_BINDINGS, LESS_BINDINGS, lessTable, withOwnPrefix } from '../view/less-keys.js';
import type { Preset } from '../view/preset.js';
import { newsOf } from '../view/status.js';
import type { TextArea } from '../view/text-area.js';
import type { LessSettings } from './less-options.js';
import { squeezed } from './squeeze.js';

const INVERSE = { inverse: true };

/** The browser's own keys that need no prefix: capitals, brackets and named keys, but none that would leave. */
const isFree = (key: string): boolean => /^([A-WY[\]{}]|(?!escape|alt\+x).{2,})$/.test(key);

/** The columns at which a row's parts start, when each fills the width. */
function atTheEdge(columns: Columns, width: number): number[] {
  const starts = [0];
  for (let start = 0; columns.width - start > width; starts.push(start)) {
    const edge = columns.colOf(columns.indexOf(start + width + 1) - 1);
    start = edge > start ? edge : columns.colOf(columns.indexOf(start + 1));
    if (start >= columns.width) break;
  }
  return starts;
}

function promptOf({ view, turn }: Controls, { prompt }: LessSettings, isFirst: boolean): string {
  const { file, viewport, search } = view;
  if (view.following) return 'Waiting for data... (Ctrl-C to stop)';
  const { lines, bytes, percent } = extentOf(view);
  const isNamed = typeof file.source.part.input === 'string' || file.source.part.member !== undefined;
  const name = isFirst || prompt === 'long' ? [isNamed ? file.source.name : '', turnOf(turn)] : [];
  const end = view.abandoned
    ? '(END; the rest was not read)'
    : turn[0] + 1 < turn[1]
      ? '(END) - :n for the next'
      : '(END)';
  const position =
    viewport.showsEnd && !file.loading ? end : prompt === 'medium' ? percent || bytes : prompt && percent;
  return [search.filter && '&', ...name, prompt === 'long' && lines, position].filter(Boolean).join(' ');
}

/** Marks the rows beyond the end, and the lines that go on beyond the edge. */
function decorate(canvas: Canvas, { view: { viewport, file }, screen }: TextArea): void {
  for (const [y, { area, row, part }] of screen.entries()) {
    const { row: fitted } = viewport.fit(row);
    const end = Math.min(part?.to ?? Infinity, columnsOf(fitted).colOf(fitted.text.trimEnd().length));
    if (area !== 'title' && end - (part?.from ?? viewport.pan) > viewport.width)
      canvas.write(y, canvas.width - 1, '>', INVERSE);
  }
  if (!file.loading) for (let y = screen.length; y < canvas.height; y++) canvas.write(y, 0, '~', { bold: true });
}

function lessPreset(settings: LessSettings): Preset {
  const { letterCase = 'exact', window, shift, chop = false, quitAtEnd, target = 1 } = settings;
  const habits: Habits = { letterCase, window, shift, chop, leavesAtEnd: quitAtEnd !== undefined };
  /** The files in which a key has been pressed, and whose name the prompt no longer gives. */
  const begun = new WeakSet<FileView>();
  return {
    habits,
    keys: lessTable({ ...LESS_BINDINGS, Files: FILE_BINDINGS }, { ':': ':', escape: 'alt+' }, isFree),
    terminal: { theme: 'terminal', mouse: settings.mouse ?? false, shellScreen: settings.keepScreen },
    target(height) {
      const row = target < 0 ? height + 1 + target : target < 1 ? Math.round((height + 1) * target) : target;
      return Math.max(0, Math.min(Math.floor(row), height) - 1);
    },
    settle({ viewport, file }) {
      viewport.breaks ??= (place): number[] => atTheEdge(columnsOf(file.rows.at(place)), Math.max(1, viewport.width));
      if (settings.squeeze) viewport.thin ??= (rows): ReturnType<typeof squeezed> => squeezed(rows, file.rows);
      viewport.wrap = !habits.chop && viewport.pan === 0 && !viewport.showsTable;
    },
    intercept(key, controls) {
      begun.add(controls.view);
      if (key !== 'ctrl+c' || !settings.quitOnInterrupt) return false;
      controls.exit();
      return true;
    },
    decorate,
    paintPrompt(canvas, controls) {
      const { view } = controls;
      const text =
        withOwnPrefix(newsOf(view)?.replace('Esc cancels', 'Ctrl-C cancels') ?? '') ||
        promptOf(controls, settings, !begun.has(view));
      canvas.setCursor(
        0,
        text ? canvas.write(0, 0, truncate(text, canvas.width - 1), INVERSE) : canvas.write(0, 0, ':'),
      );
    },
    isDone: ({ view, turn }) =>
      quitAtEnd === 'first' &&
      turn[0] + 1 === turn[1] &&
      !view.file.loading &&
      !view.following &&
      view.viewport.showsEnd,
  };
}

/** The options that make the browser a pager. */
export function pagerOptions(settings: LessSettings): BrowseOptions {
  const { header, quitIfOneScreen, lineNumbers, tabs, line, follow, search } = settings;
  return {
    ...{ quitIfOneScreen, lineNumbers, tabs, line, follow, search },
    headingRows: header?.rows,
    headingCols: header?.cols,
    keys: 'less',
    history: true,
    standalone: true,
    preset: lessPreset(settings),
  };
}
