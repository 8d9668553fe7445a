import { plainOf } from '../../src/text/pieces.js';
import { errorMessage } from '../../src/errors.js';
import type { Dialogue, Reading } from '../lines/dialogue.js';
import { readChoice } from '../lines/questions.js';
import { Listing } from './listing.js';
import { countRefusal, type Offer } from './offer.js';

const MOST_LISTED = 30;
const MOST_NAMED = 8;

/** Chosen items in a few words. */
export function named({ catalog }: Offer, indexes: number[]): string {
  if (indexes.length > MOST_NAMED) return `${indexes.length} items`;
  return indexes.map((index) => catalog.labels[index].replaceAll('\t', ' ')).join(', ');
}

/** Reads an item or its number. With `multiple`, also several between commas, and ranges such as 2-5. */
function readItems(line: string, { catalog: { labels }, values, multiple, usual }: Offer): Reading<number[]> {
  if (line === '' && (multiple || usual.length > 0)) return { ok: true, value: usual };
  const namings = values ? [labels, values()] : [labels];
  const whole = readChoice(line, ...namings);
  if (whole.ok) return { ok: true, value: [whole.value] };
  if (!multiple) return whole;
  const chosen = new Set<number>();
  for (const part of line.split(/^[\d\s,-]*$/.test(line) ? /[\s,]+/ : ',').filter((text) => text.trim())) {
    const reading = readChoice(part.trim(), ...namings);
    const [from, to] = /^\s*(\d+)-(\d+)\s*$/.exec(part)?.slice(1).map(Number) ?? [];
    if (reading.ok) chosen.add(reading.value);
    else if (!(from >= 1 && from <= to && to <= labels.length)) return reading;
    else for (let number = from; number <= to; number++) chosen.add(number - 1);
  }
  return { ok: true, value: [...chosen].sort((a, b) => a - b) };
}

function allowed(offer: Offer, indexes: number[]): Reading<number[]> {
  const { catalog, usual } = offer;
  const barred = indexes.find((index) => catalog.isDisabled(index) && !usual.includes(index));
  const reason =
    barred === undefined ? countRefusal(offer, indexes.length) : `${catalog.labels[barred]} cannot be chosen`;
  return reason ? { ok: false, reason } : { ok: true, value: indexes };
}

function sayRows(dialogue: Dialogue, listing: Listing, { catalog, height = MOST_LISTED }: Offer): void {
  let listed = 0;
  for (let position = 0; position < listing.rowCount && listed < height; position++) {
    const row = listing.row(position);
    if (typeof row === 'string') {
      dialogue.say(row && `${row}:`);
      continue;
    }
    const notes = [catalog.isDisabled(row) && 'disabled', catalog.hint(row)].filter(Boolean).join(': ');
    dialogue.say(`  ${row + 1}. ${catalog.labels[row]}${notes && ` (${notes})`}`);
    listed++;
  }
  if (listing.count > listed) dialogue.say(`  and ${listing.count - listed} more; type some text to filter`);
  if (listing.count === 0) dialogue.say('  Nothing matches; type some text to filter');
}

export async function chooseByLine(dialogue: Dialogue, offer: Offer): Promise<number[] | undefined> {
  const { catalog, multiple, usual, search, preview } = offer;
  const listing = new Listing(offer);

  async function read(line: string): Promise<Reading<number[] | 'again'>> {
    const reading = readItems(line, offer);
    if (reading.ok || line === '') return reading.ok ? allowed(offer, reading.value) : reading;
    const asked = Number(/^\?\s*(\d+)$/.exec(line)?.[1]) - 1;
    if (preview && dialogue.hasPerson && asked in catalog.labels) {
      dialogue.say(plainOf(await preview(asked, dialogue.signal).catch(errorMessage)).trimEnd());
      return { ok: true, value: 'again' };
    }
    if (search) listing.found = await search(line, dialogue.signal);
    else if (dialogue.hasPerson) listing.query = line;
    if (dialogue.hasPerson) return listing.count > 0 ? { ok: true, value: 'again' } : reading;
    // A script cannot know the numbers of a search's results, so its line must be an item's text.
    const index = catalog.labels.indexOf(line);
    return index < 0 ? reading : allowed(offer, [index]);
  }

  for (;;) {
    sayRows(dialogue, listing, offer);
    const answer = await dialogue.ask({
      text: 'Choose',
      hint: (multiple ? 'numbers, such as 1,3-5' : 'a number') + (preview ? '; ?1 shows more of 1' : ''),
      default: usual.length > 0 ? named(offer, usual) : undefined,
      blankAtEnd: offer.min === 0,
      read,
    });
    if (answer !== 'again') return answer;
  }
}
