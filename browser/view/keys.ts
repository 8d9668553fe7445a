import { copyBlock, printBlock, saveBytes, saveText } from '../block/block-commands.js';
import { START } from '../../src/reader/rows.js';
import type { Controls } from './controls.js';
import { askRecordLength, chooseEncoding, chooseFormat, filter, find, goTo, searchWithOptions } from './questions.js';

/** What some keys do. A letter works in either case. `less` are its keys under `--keys less`, where case counts. */
export interface Binding {
  keys: string;
  less?: string;
  /** Empty for the opposite of the binding before, whose line of the help it shares. */
  help: string;
  run(controls: Controls): void;
}

const scroll =
  (rows: (height: number) => number, beyondEnd = false): Binding['run'] =>
  ({ view: { viewport } }) =>
    viewport.scroll(rows(viewport.bodyHeight), beyondEnd);
const pan =
  (cols: number): Binding['run'] =>
  ({ view: { viewport } }) =>
    viewport.panTo(viewport.pan + cols);
const extend =
  (rows: number, cols: number): Binding['run'] =>
  ({ view }) =>
    view.marking.extend(rows, cols);
const extendPage =
  (sign: number): Binding['run'] =>
  ({ view }) =>
    view.marking.extend(sign * view.viewport.bodyHeight, 0);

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
    { keys: 'down enter', less: 'j', help: 'Down or up a line', run: scroll(() => 1, true) },
    { keys: 'up', less: 'k', help: '', run: scroll(() => -1) },
    { keys: 'pagedown space', help: 'A screen; Space too', run: scroll((height) => height) },
    { keys: 'pageup', less: 'b', help: '', run: scroll((height) => -height) },
    {
      keys: '< ctrl+pageup ctrl+home',
      less: 'g',
      help: 'The top or the end',
      run: ({ view }) => (view.viewport.top = START),
    },
    { keys: '> ctrl+pagedown ctrl+end', less: 'G', help: '', run: ({ view }) => view.goToEnd() },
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
    { keys: 'l', help: 'Line numbers', run: (controls) => controls.toggleLineNumbers() },
    { keys: 'f', help: 'Follow a growing file', run: toggleFollowing },
    { keys: 'ctrl+r f5', help: 'Read the file again', run: ({ view }) => view.reload() },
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
    { keys: 'n alt+n', less: 'n', help: 'Next or previous match', run: ({ view }) => view.search.step(false) },
    { keys: 'p', less: 'N', help: '', run: ({ view }) => view.search.step(true) },
    { keys: '&', help: 'Only matching lines', run: filter },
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

export function bindingFor(key: string, less: boolean): Binding | undefined {
  const all = Object.values(BINDINGS).flat();
  const taken = less ? all.find((binding) => binding.less === key) : undefined;
  return taken ?? all.find(({ keys }) => keys.split(' ').includes(key.toLowerCase()));
}
