import { copyBlock, printBlock, saveBytes, saveText } from '../block/block-commands.js';
import { START } from '../../src/reader/rows.js';
import type { Controls } from './controls.js';
import { edit } from './editor.js';
import { goToMark, setMark } from './marks.js';
import { askRecordLength, chooseEncoding, chooseFormat, filter, find, goTo, searchWithOptions } from './questions.js';
import { showRecord } from './record-view.js';

/** What some keys do. */
export interface Binding {
  keys: string;
  /** Empty for the opposite of the binding before, whose line of the help it shares. */
  help: string;
  run(controls: Controls): void;
}

/** The meanings of all keys, from which the help is also made. */
export interface KeyTable {
  /** Its bindings beyond the browser's own, by the headings of the help screen. */
  groups: Record<string, Binding[]>;
  /** The keys that wait for another, and what each puts before that one's name. */
  prefixes: Record<string, string>;
  find(key: string): Binding | undefined;
}

const scroll =
  (rows: (height: number) => number, beyondEnd = false): Binding['run'] =>
  ({ view: { viewport }, count }) =>
    viewport.scroll(rows(viewport.bodyHeight) * (count || 1), beyondEnd);
const pan =
  (cols: number): Binding['run'] =>
  ({ view: { viewport }, count }) =>
    viewport.panTo(viewport.pan + cols * (count || 1));
const extend =
  (rows: number, cols: number): Binding['run'] =>
  ({ view }) =>
    view.marking.extend(rows, cols);
const extendPage =
  (sign: number): Binding['run'] =>
  ({ view }) =>
    view.marking.extend(sign * view.viewport.bodyHeight, 0);

export function goToTop({ view }: Controls): void {
  view.remember();
  view.viewport.top = START;
}

function showGrid(controls: Controls): void {
  void import('../grid/grid-view.js')
    .then(({ openGrid }) => openGrid(controls))
    .catch((error: Error) => controls.view.tell(error.message));
}

function toggleFreezing({ view }: Controls): void {
  const { viewport } = view;
  viewport.freezing = !viewport.freezing;
  view.tell(viewport.freezing ? 'Titles are frozen' : 'Titles scroll with the text');
}

function toggleFollowing({ view }: Controls): void {
  view.following = !view.following;
  if (view.following) view.goToEnd();
}

function toggleWrap({ view: { viewport } }: Controls): void {
  viewport.wrap = !viewport.wrap;
  viewport.pan = 0;
}

/** The keys that follow Ctrl-K, with a word for the status line. */
export const BLOCK_BINDINGS: (Binding & { word: string })[] = [
  { keys: 'b', word: 'begin', help: 'Begin at the top line', run: ({ view }) => view.marking.begin() },
  { keys: 'k', word: 'end', help: 'End at the top line', run: ({ view }) => view.marking.end() },
  { keys: 'w', word: 'write', help: 'Write its bytes', run: saveBytes },
  { keys: 't', word: 'text', help: 'Save the text shown', run: saveText },
  { keys: 'p', word: 'print', help: 'Print it', run: printBlock },
  { keys: 'c', word: 'copy', help: 'Copy it', run: copyBlock },
  { keys: 'h', word: 'hide', help: 'Remove the marks', run: ({ view }) => (view.marking.block = undefined) },
  { keys: 'a', word: 'all', help: 'Mark the whole file', run: ({ view }) => view.marking.all() },
  { keys: 'n', word: 'columns', help: 'Lines or a rectangle', run: ({ view }) => view.marking.toggleRectangle() },
];

function blockMenu(controls: Controls): void {
  const hints = BLOCK_BINDINGS.map(({ keys, word }) => [keys.toUpperCase(), word] as const);
  controls.offer('', hints, (key) =>
    BLOCK_BINDINGS.find(({ keys }) => keys === key.replace('ctrl+', ''))?.run(controls),
  );
}

export const EXIT: Binding = { keys: 'q x escape alt+x', help: 'Exit', run: (controls) => controls.exit() };

/** By the headings of the help screen. */
export const BINDINGS: Record<string, Binding[]> = {
  Moving: [
    { keys: 'down enter', help: 'Down or up a line', run: scroll(() => 1, true) },
    { keys: 'up', help: '', run: scroll(() => -1) },
    { keys: 'pagedown space', help: 'A screen; Space too', run: scroll((height) => height) },
    { keys: 'pageup', help: '', run: scroll((height) => -height) },
    {
      keys: '< ctrl+pageup ctrl+home',
      help: 'The top or the end',
      run: goToTop,
    },
    { keys: '> ctrl+pagedown ctrl+end', help: '', run: ({ view }) => view.goToEnd() },
    { keys: 'right', help: 'Pan a column', run: pan(1) },
    { keys: 'left', help: '', run: pan(-1) },
    { keys: 'tab ctrl+right', help: 'Pan 10 columns', run: pan(10) },
    { keys: 'shift+tab ctrl+left', help: '', run: pan(-10) },
    { keys: 'home', help: 'Pan to an edge', run: pan(-Infinity) },
    {
      keys: 'end',
      help: '',
      run: ({ view: { viewport } }) => viewport.panTo(viewport.widest - viewport.width),
    },
    { keys: 'g : alt+g', help: 'Go to line, 50% or p12', run: goTo },
    { keys: ']', help: 'Next or previous page', run: ({ view }) => view.turnPages(1) },
    { keys: '[', help: '', run: ({ view }) => view.turnPages(-1) },
    { keys: '}', help: 'Next or previous file', run: (controls) => controls.switchFile(1) },
    { keys: '{', help: '', run: (controls) => controls.switchFile(-1) },
  ],
  Showing: [
    { keys: 't alt+t', help: 'Titles frozen or not', run: toggleFreezing },
    { keys: 'z', help: 'Freeze what is passed', run: ({ view }) => view.viewport.freezeHere() },
    { keys: 'w', help: 'Wrap long lines', run: toggleWrap },
    { keys: 'v', help: 'View a row as a record', run: showRecord },
    { keys: 'c', help: 'The table as a grid', run: showGrid },
    { keys: 'l', help: 'Line numbers', run: (controls) => controls.toggleLineNumbers() },
    { keys: 'f', help: 'Follow a growing file', run: toggleFollowing },
    { keys: 'ctrl+r f5', help: 'Read the file again', run: ({ view }) => view.reload() },
    { keys: 'o', help: 'Open in the editor', run: edit },
    { keys: 'e', help: 'Encoding', run: chooseEncoding },
    { keys: 'd', help: 'Format', run: chooseFormat },
    { keys: 'r', help: 'Record length', run: askRecordLength },
    { keys: 'h f1 ctrl+f1 alt+h', help: 'Help', run: (controls) => controls.showHelp() },
    EXIT,
  ],
  Searching: [
    { keys: '/', help: 'Find, down or up', run: (controls) => find(controls, false) },
    { keys: '?', help: '', run: (controls) => find(controls, true) },
    { keys: 's alt+s', help: 'Search with options', run: searchWithOptions },
    { keys: 'n alt+n', help: 'Next or previous match', run: ({ view, count }) => view.search.step(false, count || 1) },
    { keys: 'p', help: '', run: ({ view, count }) => view.search.step(true, count || 1) },
    { keys: '&', help: 'Filter; &!text hides', run: filter },
    { keys: 'm', help: 'Set a mark, go to one', run: setMark },
    { keys: "'", help: '', run: goToMark },
  ],
  Blocks: [
    { keys: 'shift+down', help: 'Mark lines', run: extend(1, 0) },
    { keys: 'shift+up', help: '', run: extend(-1, 0) },
    { keys: 'shift+right', help: 'A rectangle, with sums', run: extend(0, 1) },
    { keys: 'shift+left', help: '', run: extend(0, -1) },
    { keys: 'shift+pagedown', help: 'Mark a screen', run: extendPage(1) },
    { keys: 'shift+pageup', help: '', run: extendPage(-1) },
    { keys: 'shift+end', help: 'Mark to the end', run: extend(Infinity, 0) },
    { keys: 'shift+home', help: '', run: extend(-Infinity, 0) },
    { keys: 'ctrl+k k', help: 'Then one of these:', run: blockMenu },
  ],
};

/** The browser's own binding for a key. A letter works in either case. */
export function bindingFor(key: string): Binding | undefined {
  return Object.values(BINDINGS)
    .flat()
    .find(({ keys }) => keys.split(' ').includes(key.toLowerCase()));
}

export const OWN_KEYS: KeyTable = { groups: {}, prefixes: {}, find: bindingFor };
