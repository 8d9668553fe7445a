import { expect, test } from 'vitest';
import { FilteredRows } from '../../browser/view/filtered-rows.js';

test('a filter finds its rows again among many, also where they are over 4 GiB apart', () => {
  const places = Array.from({ length: 20_000 }, (_, i) => ({
    offset: 10 * Math.floor(i / 3) + (i >= 9000 ? 2 ** 33 : 0),
    row: 2 * (i % 3),
  }));
  const rows = new FilteredRows();
  rows.add(Float64Array.from(places.flatMap(({ offset, row }) => [offset, row])));
  expect(places.map((place) => rows.from(place))).toEqual(places);
  expect(places.map(({ offset, row }) => rows.from({ offset, row: row + 1 }))).toEqual([...places.slice(1), undefined]);
  expect(places.map((place) => rows.before(place))).toEqual([undefined, ...places.slice(0, -1)]);
  expect(rows.before({ offset: Infinity, row: 0 })).toEqual(places.at(-1));
});
