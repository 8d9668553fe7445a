// Getters give labels as strings. A styled one is given as a plain copy, which stands for it when it is set again.
import { plainOf } from '../src/text/pieces.js';
import type { StyledText } from '../src/desktop/drawing/styled.js';

const originals = new WeakMap<object, object>();

/** A tab, choice, command or menu as a getter gives it: itself, unless it or an item in it has a styled label. */
function plainItem(item: unknown): unknown {
  if (typeof item !== 'object' || item === null) return item;
  const { label, items } = item as { label: StyledText; items?: unknown };
  const inner = Array.isArray(items) ? withPlainLabels<unknown>(items) : items;
  if (!Array.isArray(label) && inner === items) return item;
  const copy = { ...item, label: plainOf(label), ...(inner !== undefined && { items: inner }) };
  originals.set(copy, item);
  return copy;
}

/** The same list, unless it has styled labels. */
export function withPlainLabels<Plain>(items: readonly unknown[]): readonly Plain[] {
  const own = [...items];
  const plain = own.map(plainItem);
  return (plain.every((item, index) => item === own[index]) ? items : plain) as readonly Plain[];
}

/** A new list in which the copies that a getter gave have their styles again, unless they were given another label. */
export function withOwnLabels<Item>(items: Iterable<Item>): Item[] {
  return Array.from(items, (item) => {
    const original = originals.get(item as object) as { label: StyledText } | undefined;
    const unchanged = original && plainOf(original.label) === (item as typeof original).label;
    return unchanged ? { ...item, label: original.label, ...ownItems(item) } : item;
  });
}

function ownItems(item: unknown): { items?: unknown[] } {
  const { items } = item as { items?: unknown };
  return Array.isArray(items) ? { items: withOwnLabels<unknown>(items) } : {};
}
