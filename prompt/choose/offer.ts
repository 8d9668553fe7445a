import type { StyledText } from '../../src/desktop/drawing/styled.js';
import type { Catalog } from './catalog.js';

/** A choice as it is put to a person, with its items known by their index. */
export interface Offer {
  catalog: Pick<Catalog, 'labels' | 'hasGroups' | 'growing' | 'shown' | 'isDisabled' | 'hint' | 'group'>;
  /** Further names of the items, by which a line may choose them. */
  values?(): string[];
  multiple: boolean;
  /** The items that it starts on, or with `multiple`, those that start ticked. */
  usual: number[];
  fuzzy?: boolean;
  query?: string;
  height?: number;
  min?: number;
  max?: number;
  /** Takes the place of the filter. */
  search?(query: string, signal: AbortSignal): Promise<number[]>;
  /** What `search` found for the first query, if it has been asked. */
  found?: number[];
  preview?(index: number, signal: AbortSignal): Promise<StyledText>;
}

/** Why so many items are not an answer. */
export function countRefusal({ min = 0, max = Infinity }: Offer, count: number): string | undefined {
  if (count >= min && count <= max) return undefined;
  if (min === max) return `choose exactly ${min}`;
  return count < min ? `choose at least ${min}` : `choose at most ${max}`;
}
