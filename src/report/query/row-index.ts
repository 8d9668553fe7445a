import type { Row } from '../../tables/table.js';
import type { Column, Cursor } from './column.js';
import { columnsOf, type Comparison, type Condition, type KeyPair, keysOf, type Test } from './condition.js';
import { DiskIndex } from './disk-index.js';
import { compareMeanings, type Meaning } from './meaning.js';
import { sortRows } from './sort.js';

/** Finds the rows of a nested table that may belong to the rows that its parents are at. */
export interface RowIndex {
  /** Takes the row that the nested table's cursor is at. */
  add(row: Row): void;
  finish(pause: () => Promise<void>): Promise<void>;
  /** In the table's order. */
  find(): Row[];
  close(): void;
}

const MOST_ROWS_IN_MEMORY = 50_000;

const SPELT_OTHERWISE =
  'a key relates nothing because it is spelt otherwise here, as 5.0 is for 5; "between KEY to KEY" relates by value';

const byNumber = (a: Row, b: Row): number => a.number - b.number;

/** A key that is wholly blank is '', and relates nothing. */
function joinKeys(keys: (() => string)[]): () => string {
  if (keys.length === 1) return keys[0];
  return () => {
    const parts = keys.map((key) => key());
    return parts.some((part) => part !== '') ? JSON.stringify(parts) : '';
  };
}

function equalityIndex(pairs: KeyPair[]): RowIndex {
  const ownKey = joinKeys(pairs.map((pair) => pair.own));
  const otherKey = joinKeys(pairs.map((pair) => pair.other));
  const memory = new Map<string, Row[]>();
  let disk: DiskIndex | undefined;
  let count = 0;
  return {
    add(row) {
      const key = ownKey();
      if (key === '') return;
      if (disk) return disk.add(key, row);
      if (!memory.get(key)?.push(row)) memory.set(key, [row]);
      if (++count <= MOST_ROWS_IN_MEMORY) return;
      disk = new DiskIndex();
      for (const [heldKey, rows] of memory) for (const held of rows) disk.add(heldKey, held);
      memory.clear();
    },
    finish: async (pause) => disk?.finish(pause),
    find: () => (disk ?? memory).get(otherKey()) ?? [],
    close: () => disk?.close(),
  };
}

/** Leaves out the rows whose key is the same number in another spelling, and warns when no others remain. */
function keepingSpelling(index: RowIndex, column: Column, isSpeltAlike: Test): RowIndex {
  return {
    ...index,
    find() {
      const found = index.find();
      const rows = found.filter((row) => {
        column.cursor.row = row;
        return isSpeltAlike();
      });
      if (rows.length === 0 && found.length > 0) column.warn(SPELT_OTHERWISE);
      return rows;
    },
  };
}

/** Holds the rows in the order of `column`, and finds those between its bounds by halving. */
function rangeIndex(column: Column, bounds: { limit: Column; isLower: boolean }[]): RowIndex {
  let rows: Row[] = [];
  const countBefore = (limit: Meaning, includesEqual: boolean): number => {
    let [low, high] = [0, rows.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      column.cursor.row = rows[middle];
      const order = compareMeanings(column.meaning(), limit);
      if (order < 0 || (order === 0 && includesEqual)) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return {
    add: (row) => void rows.push(row),
    async finish() {
      rows = sortRows(rows, [{ column, isDescending: false }]);
    },
    find() {
      let [start, end] = [0, rows.length];
      for (const { limit, isLower } of bounds) {
        if (isLower) start = Math.max(start, countBefore(limit.meaning(), false));
        else end = Math.min(end, countBefore(limit.meaning(), true));
      }
      return rows.slice(start, end).sort(byNumber);
    },
    close() {},
  };
}

function unionIndex(indexes: RowIndex[]): RowIndex {
  return {
    add: (row) => indexes.forEach((index) => index.add(row)),
    async finish(pause) {
      for (const index of indexes) await index.finish(pause);
    },
    find() {
      const rows = indexes.flatMap((index) => index.find()).sort(byNumber);
      return rows.filter((row, i) => row.number !== rows[i - 1]?.number);
    },
    close: () => indexes.forEach((index) => index.close()),
  };
}

function everyRow(): RowIndex {
  const rows: Row[] = [];
  return { add: (row) => void rows.push(row), async finish() {}, find: () => rows, close() {} };
}

const MIRRORED = { '=': '=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

/** The comparison with the nested table's field on its left, if it sets that field against outer ones only. */
function asLink(condition: Condition, cursor: Cursor): Comparison | undefined {
  if (condition.kind !== 'leaf') return undefined;
  const { column, operator, operand } = condition.leaf;
  const columns = columnsOf(condition);
  if (columns.length < 2 || columns.filter((other) => other.cursor === cursor).length !== 1) return undefined;
  if (column.cursor === cursor) return condition.leaf;
  if (operand.kind !== 'column') return undefined;
  return { column: operand.column, operator: MIRRORED[operator], operand: { kind: 'column', column } };
}

function narrowingIndex(required: Condition[], cursor: Cursor): { index: RowIndex; rest: Condition[] } | undefined {
  const links = required.map((condition) => asLink(condition, cursor));
  const keys = links.map((link) => link && keysOf(link));
  const pairs = keys.filter((pair) => pair !== undefined);
  if (pairs.length > 0) {
    const index = links.reduce((inner, link, i) => {
      const isSpeltAlike = keys[i]?.isSpeltAlike;
      return link && isSpeltAlike ? keepingSpelling(inner, link.column, isSpeltAlike) : inner;
    }, equalityIndex(pairs));
    return { index, rest: required.filter((_, i) => !keys[i]) };
  }

  for (const condition of required) {
    if (condition.kind !== 'any') continue;
    const branches = condition.parts.map(
      (part) => narrowingIndex(part.kind === 'all' ? part.parts : [part], cursor)?.index,
    );
    if (branches.every((branch) => branch !== undefined)) return { index: unionIndex(branches), rest: required };
  }
  const bounds = links.flatMap((link) =>
    link?.operand.kind === 'column'
      ? [{ column: link.column, limit: link.operand.column, isLower: link.operator[0] === '>' }]
      : [],
  );
  if (bounds.length === 0) return undefined;
  const { column } = bounds[0];
  return {
    index: rangeIndex(
      column,
      bounds.filter((bound) => bound.column === column),
    ),
    rest: required,
  };
}

/** The best index for conditions that must all hold, and those of them that its rows have yet to be tested for. */
export function chooseIndex(required: Condition[], cursor: Cursor): { index: RowIndex; rest: Condition[] } {
  return narrowingIndex(required, cursor) ?? { index: everyRow(), rest: required };
}
