import { Picker } from '../../src/desktop/picker.js';
import { COMMON_ENCODINGS } from '../../src/text/encoding/encoding.js';
import type { ReadOptions } from '../detect/detect-layout.js';
import type { Format } from '../layout.js';
import type { Controls } from './controls.js';
import { plainQuery } from './search.js';

/** Asks for text, and has threads ready by the time that it is typed. */
function askForText(controls: Controls, question: string, answered: (text: string) => void, value?: string): void {
  const { report } = controls.reader;
  controls.ask(question, answered, value);
  if (report.document.end > 1 << 19) report.crew.warmUp(report.document);
}

/** With no text, it looks for the last text again. */
export function find(controls: Controls, backwards: boolean): void {
  const { reader } = controls;
  askForText(controls, backwards ? 'Find backwards:' : 'Find:', (text) => {
    const query = text === '' ? reader.search.query : plainQuery(text);
    if (query) reader.search.start(query, backwards, false);
  });
}

export function searchWithOptions(controls: Controls): void {
  const { reader } = controls;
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
    if (has('f')) reader.search.filterBy(query);
    else reader.search.start(query, has('b'), has('g'));
  };
  const askOptions = (text: string): void => {
    if (text !== '')
      controls.ask('Options (u any case, b back, g from top, r regex, f filter):', (letters) =>
        withOptions(text, letters),
      );
  };
  askForText(controls, 'Search for:', askOptions, reader.search.query?.text);
}

export function filter(controls: Controls): void {
  const { search } = controls.reader;
  const question = search.filter ? 'Show only lines with (nothing for all):' : 'Show only lines with:';
  askForText(controls, question, (text) => search.filterBy(text === '' ? undefined : plainQuery(text)));
}

export function goTo(controls: Controls): void {
  const { reader } = controls;
  controls.ask('Go to line, 50% or p12:', (answer) => {
    const text = answer.replace(/[\s,_]/g, '');
    const page = /^p(?:age)?(\d+)$/i.exec(text);
    if (page) reader.goToPage(() => Number(page[1]));
    else if (/^\d+(\.\d+)?%$/.test(text)) reader.goToPercent(Math.min(100, parseFloat(text)));
    else if (/^\d+$/.test(text)) reader.goToLine(Math.max(1, Number(text)));
    else if (text !== '') reader.tell(`"${answer}" is not a line, a percentage such as 50% or a page such as p12`);
  });
}

function reread({ reader }: Controls, change: ReadOptions): void {
  reader.guard(() => reader.report.reread({ ...reader.report.options, ...change }));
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
  pick(controls, 'Encoding', choices, controls.reader.report.reading.layout.encoding, (name) =>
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
  pick(controls, 'Format', FORMAT_CHOICES, controls.reader.report.reading.layout.format, (name) =>
    reread(controls, { format: FORMAT_CHOICES.find(([format]) => format === name)?.[0] }),
  );
}

export function askRecordLength(controls: Controls): void {
  const { layout, guessedLength } = controls.reader.report.reading;
  const answered = (text: string): void => {
    if (/^\s*\d*\s*$/.test(text)) reread(controls, { recordLength: Number(text) });
    else controls.reader.tell(`"${text}" is not a number of bytes`);
  };
  controls.ask('Bytes in a record (0 for lines):', answered, `${layout.recordLength ?? guessedLength ?? ''}`);
}
