import type { Place } from '../../src/reader/place.js';
import { type DocumentRows, past, type RowSequence } from '../../src/reader/rows.js';

/** Blank rows beyond this many in a row are shown again, so that no move has to pass over a whole file of them. */
const MOST_SQUEEZED = 10_000;

/** Leaves out each empty row that follows another. */
export function squeezed(rows: RowSequence, all: DocumentRows): RowSequence {
  const isEmpty = (place: Place | undefined): boolean =>
    place !== undefined && all.at(place).text === '' && all.at(place).kind !== 'break';
  const first = (start: Place | undefined, next: (place: Place) => Place | undefined): Place | undefined => {
    let place = start;
    for (let count = 0; place && count < MOST_SQUEEZED && isEmpty(place) && isEmpty(rows.before(place)); count++)
      place = next(place);
    return place;
  };
  return {
    from: (place) => first(rows.from(place), (each) => rows.from(past(each))),
    before: (place) => first(rows.before(place), (each) => rows.before(each)),
  };
}
