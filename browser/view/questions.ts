import { Picker } from '../../src/desktop/widget/picker.js';
import type { KeyEvent } from '../../src/terminal/events.js';
import { COMMON_ENCODINGS } from '../../src/text/encoding/encoding.js';
import type { ReadOptions } from '../../src/reader/read-options.js';
import type { Query } from '../../src/reader/scan/query.js';
import type { Format } from '../../src/reader/layout.js';
import type { Controls } from './controls.js';
import { lessQuery } from './less-pattern.js';
import { plainQuery } from './search.js';
import { isCancel, type Manner } from './status-bar.js';

/** Asks for text, and has threads ready by the time that it is typed. */
function askForText(
  controls: Controls,
  question: string,
  answered: (text: string) => void,
  value?: string,
  onKey?: Manner['onKey'],
): void {
  controls.ask(question, answered, value, { topic: 'search', onKey });
  controls.view.search.warmUp(true);
}

/** With no text, it looks for the last text again. */
export function find(controls: Controls, backwards: boolean): void {
  const { view } = controls;
  askForText(controls, backwards ? 'Find backwards:' : 'Find:', (text) => {
    const query = text === '' ? view.search.query : plainQuery(text);
    if (query) view.search.start(query, backwards, false, controls.count || 1);
  });
}

/** Asks for one of less's patterns. Ctrl-R makes it plain text, and Ctrl-N does as a leading `!`. */
function askForPattern(controls: Controls, sign: string, answered: (query: Query | undefined) => void): void {
  let [literal, invert] = [false, false];
  const onKey = (key: string): string | undefined => {
    if (key === 'ctrl+r') literal = !literal;
    else if (key === 'ctrl+n') invert = !invert;
    else return undefined;
    return `${invert ? 'Non-match ' : ''}${literal ? 'Regex-off ' : ''}${sign}`;
  };
  const take = (text: string): void =>
    answered(text === '' ? undefined : lessQuery(text, controls.habits.letterCase, { literal, invert }));
  askForText(controls, sign, take, undefined, onKey);
}

/** The last search, which may be that of an earlier run. */
export function lastPattern({ view, history, habits }: Controls): Query | undefined {
  const typed = view.search.query ? undefined : history.recall('search').at(-1);
  return typed === undefined ? view.search.query : lessQuery(typed, habits.letterCase);
}

export function findPattern(controls: Controls, backwards: boolean): void {
  const { search } = controls.view;
  const count = controls.count || 1;
  askForPattern(controls, backwards ? '?' : '/', (query) => {
    if (query) return search.start(query, backwards, false, count);
    search.continueFrom({ query: lastPattern(controls) });
    search.backwards = backwards;
    search.step(false, count);
  });
}

/** Each filter narrows the one before it. */
export function filterByPattern(controls: Controls): void {
  const { search } = controls.view;
  askForPattern(controls, '&', (query) => search.filterBy(query && { ...query, among: search.filter?.query }));
}

export function searchWithOptions(controls: Controls): void {
  const { view } = controls;
  const withOptions = (text: string, letters: string): void => {
    const unknown = /[^ubgrf\s,]/i.exec(letters)?.[0];
    if (unknown)
      return controls.ask(
        `"${unknown}" is not u, b, g, r or f. Options:`,
        (again) => withOptions(text, again),
        letters,
      );
    const has = (letter: string): boolean => letters.toLowerCase().includes(letter);
    const query = { text, ignoreCase: has('u'), regex: has('r') };
    if (has('f')) view.search.filterBy(query);
    else view.search.start(query, has('b'), has('g'));
  };
  const askOptions = (text: string): void => {
    if (text !== '')
      controls.ask('Options (u any case, b back, g from top, r regex, f filter):', (letters) =>
        withOptions(text, letters),
      );
  };
  askForText(controls, 'Search for:', askOptions, view.search.query?.text);
}

export function filter(controls: Controls): void {
  const { search } = controls.view;
  const question = `Show only lines with (${search.filter ? 'nothing for all' : '!text hides'}):`;
  const queryOf = (text: string): Query =>
    /^!./.test(text) ? { ...plainQuery(text.slice(1)), invert: true } : plainQuery(text.replace(/^\\!/, '!'));
  askForText(controls, question, (text) => search.filterBy(text === '' ? undefined : queryOf(text)));
}

export function goTo(controls: Controls): void {
  const { view } = controls;
  if (controls.count) return view.goToLine(controls.count);
  controls.ask('Go to line, 50% or p12:', (answer) => {
    const text = answer.replace(/[\s,_]/g, '');
    const page = /^p(?:age)?(\d+)$/i.exec(text);
    if (page) view.goToPage(() => Number(page[1]));
    else if (/^\d+(\.\d+)?%$/.test(text)) view.goToPercent(Math.min(100, parseFloat(text)));
    else if (/^\d+$/.test(text)) view.goToLine(Math.max(1, Number(text)));
    else if (text !== '') view.tell(`"${answer}" is not a line, a percentage such as 50% or a page such as p12`);
  });
}

function reread({ view }: Controls, change: ReadOptions): void {
  if (view.file.source.part.table)
    return view.tell('A DBF file or a sheet takes --encoding and --format only as it is opened');
  view.guard(() => view.file.reread({ ...view.file.options, ...change }));
}

/** Offers a list of names with what they are, and "auto" before them. */
function pick(
  controls: Controls,
  title: string,
  choices: readonly (readonly [string, string])[],
  current: string,
  picked: (name: string) => void,
): void {
  const all = [['auto', 'Guess from the file'], ...choices];
  const width = Math.max(...all.map(([name]) => name.length));
  const lines = all.map(([name, description]) => `${name.padEnd(width)}  ${description}`);
  const start = Math.max(
    0,
    all.findIndex(([name]) => name === current),
  );
  void controls.desktop?.openModal({
    title,
    content: (close) => {
      const onPick = (index: number): void => {
        close();
        picked(all[index][0]);
      };
      return new (class extends Picker {
        override onKey(key: KeyEvent): boolean {
          if (isCancel(key)) close();
          return isCancel(key) || super.onKey(key);
        }
      })(lines, start, onPick);
    },
  });
}

export function chooseEncoding(controls: Controls): void {
  const choices = COMMON_ENCODINGS.map(({ name, description }) => [name, description] as const);
  pick(controls, 'Encoding', choices, controls.view.file.reading.layout.encoding, (name) =>
    reread(controls, { encoding: name === 'auto' ? undefined : name }),
  );
}

const FORMAT_CHOICES: [Format, string][] = [
  ['text', 'Text, with colours and overstrike'],
  ['asa', 'Carriage control in column 1'],
  ['machine', 'IBM printer commands in byte 1'],
  ['pcl', 'HP printer codes'],
  ['escp', 'Epson printer codes'],
  ['csv', 'Separated values'],
  ['hex', 'Bytes'],
];

export function chooseFormat(controls: Controls): void {
  pick(controls, 'Format', FORMAT_CHOICES, controls.view.file.reading.layout.format, (name) =>
    reread(controls, { format: FORMAT_CHOICES.find(([format]) => format === name)?.[0] }),
  );
}

export function askRecordLength(controls: Controls): void {
  const { layout, guessedLength } = controls.view.file.reading;
  const answered = (text: string): void => {
    if (/^\s*\d*\s*$/.test(text)) reread(controls, { recordLength: Number(text) });
    else if ('variable'.startsWith(text.trim().toLowerCase())) reread(controls, { recordLength: 'variable' });
    else controls.view.tell(`"${text}" is not a number of bytes, or v`);
  };
  const current = layout.variable ? 'variable' : `${layout.recordLength ?? guessedLength ?? ''}`;
  controls.ask('Bytes in a record (0 for lines, v for variable):', answered, current);
}
