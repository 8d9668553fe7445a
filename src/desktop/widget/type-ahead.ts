import type { Desktop } from '../desktop.js';

/** Finds the next row from a position on whose text starts with a prefix, or gives -1. */
export type Search = (prefix: string, from: number) => number;

/** After this many milliseconds, a letter starts a new word. */
const TYPING_PAUSE = 1000;

const plain = (text: string): string =>
  text
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();

/** Searches `count` rows from `start`, going round, whatever their case and accents. */
export function searchIn(
  start: number,
  count: number,
  textAt: (position: number) => string | undefined,
  reach = count,
): Search {
  return (prefix, from) => {
    const wanted = plain(prefix);
    for (let i = 0; i < Math.min(count, reach); i++) {
      const position = start + ((Math.max(0, from - start) + i) % count);
      if (plain(textAt(position)?.trimStart() ?? '').startsWith(wanted)) return position;
    }
    return -1;
  };
}

/** The letters typed so far to find a row. */
export class TypeAhead {
  typed = '';
  #cancelPause: (() => void) | undefined;

  /** Where one more letter leads, or -1. The same letter again goes round the rows that it starts. */
  type(letter: string, current: number, search: Search, desktop: Desktop | undefined): number {
    const earlier = this.typed;
    const longer = earlier === '' ? -1 : search(earlier + letter, current);
    const found = longer < 0 && earlier.replaceAll(letter, '') === '' ? search(letter, current + 1) : longer;
    if (found >= 0 || earlier !== '') this.typed += letter;
    this.#cancelPause?.();
    this.#cancelPause = desktop?.after(TYPING_PAUSE, () => (this.typed = ''));
    return found;
  }

  /** The line to be on after a letter. Undefined for a space that is no part of a line's start. */
  among(lines: readonly string[], letter: string, current: number, desktop: Desktop | undefined): number | undefined {
    const search = searchIn(0, lines.length, (index) => lines[index]);
    const found = this.type(letter, current, search, desktop);
    return found >= 0 ? found : letter === ' ' ? undefined : current;
  }
}
