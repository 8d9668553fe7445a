import { MullionError } from '../errors.js';
import { batchesOf, type Stretch } from './batches.js';
import { Line } from './structure/line.js';

/** The most characters in a line that is given whole. */
const LONGEST_LINE = 16 << 20;
/** Blank lines after a page break wait for text, since a last page with none is no page. No more than this many wait. */
const MOST_WAITING = 10_000;

/** Turns the stretches of one file into numbered lines, with the pieces of a very long line joined. */
export function lineMaker(firstLine = 1): (stretch: Stretch, skipped?: number) => Line[] {
  let [number, page, begun, inked] = [firstLine, 1, '', false];
  let waiting: Line[] | undefined;
  let lines: Line[] = [];
  const add = (line: Line): void => {
    if (inked && !waiting) return void lines.push(line);
    const { isBlank } = line;
    inked ||= !isBlank;
    (waiting ?? lines).push(line);
    if (!waiting || (isBlank && waiting.length < MOST_WAITING)) return;
    for (const each of waiting) lines.push(each);
    waiting = undefined;
  };
  return (stretch, skipped = 0) => {
    number += skipped;
    lines = [];
    for (const batch of batchesOf(stretch)) {
      const { rows, offsets } = batch.read(true);
      let [line, first] = [number, 0];
      for (let i = 0; i < rows.length; i++) {
        if (offsets[i] !== offsets[first]) {
          line++;
          first = i;
        }
        const row = rows[i];
        const text = begun + row.text;
        begun = batch.continued && i === rows.length - 1 ? text : '';
        if (begun.length > LONGEST_LINE)
          throw new MullionError('LIMIT_EXCEEDED', `line ${line} has more than ${LONGEST_LINE} characters`);
        if (row.kind === 'break' && inked) [page, waiting] = [page + 1, waiting ?? []];
        if (row.kind !== 'break' && begun === '') add(new Line(text, line, page, offsets[i], i - first, row.values));
      }
      number += batch.lineEnds();
    }
    return lines;
  };
}
