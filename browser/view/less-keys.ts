import { saveInput } from '../block/block-commands.js';
import type { Controls } from './controls.js';
import { edit } from './editor.js';
import { type Binding, bindingFor, goToTop, type KeyTable } from './keys.js';
import { ignoresCase, type LetterCase } from './less-pattern.js';
import { goToMark, setMark } from './marks.js';
import { filterByPattern, findPattern, lastPattern } from './questions.js';
import { reportOf } from './extent.js';

type Run = Binding['run'];

/** Before one of the browser's own keys, where less has another meaning for that. less has none for this. */
export const OWN_PREFIX = '\\';

const countOf = ({ count }: Controls): number | undefined => Math.floor(count ?? 0) || undefined;

function move(controls: Controls, rows: number, beyondEnd = false): void {
  const { view, habits, turn } = controls;
  const { viewport, file } = view;
  // A file may have grown since it was opened.
  if (rows > 0 && viewport.showsEnd) file.poll(false);
  if (rows > 0 && habits.leavesAtEnd && viewport.showsEnd && !file.loading)
    return turn[0] + 1 < turn[1] ? controls.switchFile(1) : controls.exit();
  viewport.scroll(rows, beyondEnd);
}

const byLines =
  (sign: number, beyondEnd = false): Run =>
  (controls) =>
    move(controls, sign * (countOf(controls) ?? 1), beyondEnd);

const byWindow =
  (sign: number, countStays = false): Run =>
  (controls) => {
    const { habits, view } = controls;
    if (countStays) habits.window = countOf(controls) ?? habits.window;
    const window = habits.window || -1;
    // The prompt's line counts as part of the screen.
    const rows = window > 0 ? window : Math.max(1, view.viewport.bodyHeight + 1 + window);
    move(controls, sign * (countOf(controls) ?? rows));
  };

const byHalf =
  (sign: number): Run =>
  (controls) => {
    const { habits, view } = controls;
    habits.half = countOf(controls) ?? habits.half;
    move(controls, sign * (habits.half ?? (view.viewport.bodyHeight + 2) >> 1));
  };

const pan =
  (sign: number): Run =>
  (controls) => {
    const { habits, view } = controls;
    const { viewport } = view;
    habits.shift = countOf(controls) ?? habits.shift;
    const shift = habits.shift || 0.5;
    // While it is panned, the pager wraps nothing.
    if (habits.chop !== undefined && sign > 0) viewport.wrap = false;
    viewport.panTo(viewport.pan + sign * Math.max(1, Math.floor(shift < 1 ? shift * viewport.width : shift)));
  };

const toLineOr =
  (otherwise: Run): Run =>
  (controls) => {
    const line = countOf(controls);
    return line ? controls.view.goToLine(line) : otherwise(controls);
  };

const again =
  (reverse: boolean): Run =>
  (controls) => {
    const { search } = controls.view;
    search.continueFrom({ query: lastPattern(controls) });
    search.step(reverse, countOf(controls));
  };

function follow({ view }: Controls): void {
  view.following = true;
  view.goToEnd();
}

function toggleChop({ habits, view }: Controls): void {
  const { viewport } = view;
  const chop = habits.chop === undefined ? viewport.wrap : (habits.chop = !habits.chop);
  if (habits.chop === undefined) viewport.wrap = !chop;
  viewport.pan = 0;
  view.tell(chop ? 'Chop long lines' : 'Fold long lines');
}

const CASE_NOTICES: Record<LetterCase, string> = {
  exact: 'Case is significant in searches',
  smart: 'Ignore case in searches, unless the pattern has a capital',
  any: 'Ignore case in searches and in patterns',
};

const toggleCase =
  (letterCase: LetterCase): Run =>
  ({ habits, view }) => {
    const { search } = view;
    const { query } = search;
    habits.letterCase = habits.letterCase === letterCase ? 'exact' : letterCase;
    if (query)
      search.continueFrom({
        query: { ...query, ignoreCase: ignoresCase(query.typed ?? query.text, habits.letterCase) },
      });
    view.tell(CASE_NOTICES[habits.letterCase]);
  };

function toggleNumbers(controls: Controls): void {
  controls.view.tell(controls.toggleLineNumbers() ? 'Line numbers are shown' : 'Line numbers are hidden');
}

const TOGGLES = new Map([
  ['chop-long-lines', toggleChop],
  ['line-numbers', toggleNumbers],
  ['ignore-case', toggleCase('smart')],
]);

function toggleByName(controls: Controls): void {
  controls.ask('--', (typed) => {
    const run = [...TOGGLES].find(([name]) => name.startsWith(typed.toLowerCase()))?.[1];
    if (typed !== '') (run ?? NO_TOGGLE.run)(controls);
  });
}

const NO_TOGGLE: Binding = {
  keys: '',
  help: '',
  run: ({ view }) => view.tell('Only -S, -N, -i and -I can be toggled'),
};

/** Those that start with a colon, which the browser keeps for Go to. */
export const FILE_BINDINGS: Binding[] = [
  { keys: ':n', help: 'Next or previous file', run: (controls) => controls.switchFile(countOf(controls) ?? 1) },
  { keys: ':p', help: '', run: (controls) => controls.switchFile(-(countOf(controls) ?? 1)) },
  { keys: ':q :Q', help: 'Exit', run: (controls) => controls.exit() },
];

export const REPORT: Binding = {
  keys: '= ctrl+g',
  help: 'Where this is',
  run: ({ view, turn }) => view.tell(reportOf(view, turn)),
};

/** Case counts in these. */
export const LESS_BINDINGS: Record<string, Binding[]> = {
  'Moving, after a count N': [
    { keys: 'j e down enter ctrl+e ctrl+n', help: 'Down or up N lines', run: byLines(1) },
    { keys: 'k y up ctrl+y ctrl+p ctrl+k', help: '', run: byLines(-1) },
    { keys: 'f space pagedown ctrl+f ctrl+v', help: 'A screen; Space too', run: byWindow(1) },
    { keys: 'b pageup ctrl+b alt+v', help: '', run: byWindow(-1) },
    { keys: 'z', help: 'The same, and N stays', run: byWindow(1, true) },
    { keys: 'w', help: '', run: byWindow(-1, true) },
    { keys: 'd ctrl+d', help: 'Half a screen', run: byHalf(1) },
    { keys: 'u ctrl+u', help: '', run: byHalf(-1) },
    { keys: 'J', help: 'Down, beyond the end', run: byLines(1, true) },
    { keys: 'g < home alt+<', help: 'Top or end, or line N', run: toLineOr(goToTop) },
    { keys: 'G > end alt+>', help: '', run: toLineOr(({ view }) => view.goToEnd()) },
    { keys: 'p %', help: 'N percent', run: ({ view, count = 0 }) => view.goToPercent(Math.min(100, count)) },
    { keys: 'right alt+)', help: 'Pan', run: pan(1) },
    { keys: 'left alt+(', help: '', run: pan(-1) },
    { keys: 'm', help: 'Set a mark, go to one', run: setMark },
    { keys: "'", help: '', run: goToMark },
  ],
  Searching: [
    { keys: '/', help: 'Find; !text: without', run: (controls) => findPattern(controls, false) },
    { keys: '?', help: '', run: (controls) => findPattern(controls, true) },
    { keys: 'n', help: 'Again, or reversed', run: again(false) },
    { keys: 'N', help: '', run: again(true) },
    { keys: '&', help: 'Filter; &!text hides', run: filterByPattern },
    {
      keys: 'alt+u',
      help: 'Highlights; Esc-u too',
      run: ({ view: { search } }) => (search.highlighting = !search.highlighting),
    },
  ],
  Other: [
    { keys: '-S', help: 'Chop or fold lines', run: toggleChop },
    { keys: '-N', help: 'Line numbers', run: toggleNumbers },
    { keys: '-i', help: 'Ignore case', run: toggleCase('smart') },
    { keys: '-I', help: '', run: toggleCase('any') },
    { keys: '--', help: 'A toggle by its name', run: toggleByName },
    { keys: 'F', help: 'Follow, until Ctrl-C', run: follow },
    { keys: 'R', help: 'Read the file again', run: ({ view }) => view.file.poll(true) },
    REPORT,
    { keys: 'v', help: 'Edit at this line', run: edit },
    { keys: 's', help: 'Save the input', run: saveInput },
    { keys: 'h H', help: 'Help', run: (controls) => controls.showHelp() },
    { keys: 'q Q ZZ', help: 'Exit', run: (controls) => controls.exit() },
  ],
};

/** A table of less's keys. The browser's own follow a prefix, and those that `isFree` allows also work without it. */
export function lessTable(
  groups: Record<string, Binding[]>,
  prefixes: Record<string, string>,
  isFree: (key: string) => boolean,
): KeyTable {
  const bindings = Object.values(groups).flat();
  return {
    groups,
    prefixes: { '-': '-', Z: 'Z', [OWN_PREFIX]: OWN_PREFIX, ...prefixes },
    find(key) {
      if (key.length > 1 && key[0] === OWN_PREFIX) return bindingFor(key.slice(1));
      const binding = bindings.find(({ keys }) => keys.split(' ').includes(key));
      if (!binding && /^-./.test(key)) return NO_TOGGLE;
      return binding ?? (key !== 'Z' && isFree(key) ? bindingFor(key) : undefined);
    },
  };
}

/** The table of `keys: 'less'`. */
export const lessKeys = (): KeyTable => lessTable(LESS_BINDINGS, {}, () => true);

/** A notice that names the browser's own keys, as they are reached from less's. */
export const withOwnPrefix = (notice: string): string =>
  notice.replace(/Ctrl-K(?= [A-Z]\b)/g, `${OWN_PREFIX}K`).replace(/(?<=[:,] (?:or )?press )(?=[A-Z]\b)/, OWN_PREFIX);
