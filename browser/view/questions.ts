import { Picker } from '../../src/desktop/widget/picker.js';
import { COMMON_ENCODINGS } from '../../src/text/encoding/encoding.js';
import type { ReadOptions } from '../../src/reader/detect/detect-layout.js';
import type { Format } from '../../src/reader/layout.js';
import type { Controls } from './controls.js';
import { plainQuery } from './search.js';

/** Asks for text, and has threads ready by the time that it is typed. */
function askForText(controls: Controls, question: string, answered: (text: string) => void, value?: string): void {
  const { file } = controls.view;
  controls.ask(question, answered, value);
  if (file.document.end > 1 << 19) file.workers.warmUp(file.document);
}

/** With no text, it looks for the last text again. */
export function find(controls: Controls, backwards: boolean): void {
  const { view } = controls;
  askForText(controls, backwards ? 'Find backwards:' : 'Find:', (text) => {
    const query = text === '' ? view.search.query : plainQuery(text);
    if (query) view.search.start(query, backwards, false);
  });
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
  const question = search.filter ? 'Show only lines with (nothing for all):' : 'Show only lines with:';
  askForText(controls, question, (text) => search.filterBy(text === '' ? undefined : plainQuery(text)));
}

export function goTo(controls: Controls): void {
  const { view } = controls;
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
    content: (close) =>
      new Picker(lines, start, (index) => {
        close();
        picked(all[index][0]);
      }),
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
    else controls.view.tell(`"${text}" is not a number of bytes`);
  };
  controls.ask('Bytes in a record (0 for lines):', answered, `${layout.recordLength ?? guessedLength ?? ''}`);
}
