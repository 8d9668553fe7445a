import { MullionError } from '../../errors.js';
import { didYouMean } from '../../text/nearest.js';
import { type Path, pathName } from './path.js';
import type { Store } from './store.js';
import { type Fields, Literal, toText, type Value } from './value.js';

type Cell = string | number;

/** A number stays text when a double would change its spelling. */
function toCell(value: Value | undefined): Cell {
  const text = toText(value);
  return value instanceof Literal && String(Number(text)) === text ? Number(text) : text;
}

function cells(fields: Fields, prefix = ''): [string, Cell][] {
  return [...fields].flatMap(([name, value]): [string, Cell][] =>
    value instanceof Map ? cells(value, `${prefix}${name}.`) : [[prefix + name, toCell(value)]],
  );
}

/** The array at a path as rows of plain objects. A single object is one row. */
export function tableAt(store: Store, path: Path): Record<string, Cell>[] {
  const value = store.get(path);
  if (value instanceof Map) return [Object.fromEntries(cells(value))];
  if (!Array.isArray(value)) {
    const parent = store.get(path.slice(0, -1));
    const hint = value === undefined && parent instanceof Map ? didYouMean(String(path.at(-1)), parent.keys()) : '';
    throw new MullionError('BAD_PATH', `there is no array or object at ${pathName(path)}${hint}`);
  }
  return value
    .filter((item) => item !== undefined)
    .map((item): Record<string, Cell> =>
      item instanceof Map ? Object.fromEntries(cells(item)) : { value: toCell(item) },
    );
}
