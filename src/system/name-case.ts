import { existsSync, readdirSync } from 'node:fs';
import { resolve } from 'node:path';

/** Names, to be looked up as DOS would. */
export class Spellings {
  private readonly byCapitals = new Map<string, Set<string>>();

  constructor(names: Iterable<string>) {
    for (const name of names) {
      const capitals = name.toUpperCase();
      this.byCapitals.set(capitals, (this.byCapitals.get(capitals) ?? new Set<string>()).add(name));
    }
  }

  /** The one name that differs from this in case at most. Where there are two, case counts, and there is none. */
  only(name: string): string | undefined {
    const [first, second] = this.byCapitals.get(name.toUpperCase()) ?? [];
    return second === undefined ? first : undefined;
  }
}

/** The names in a folder. One that cannot be listed has none. */
export function spellingsIn(folder: string): Spellings {
  try {
    return new Spellings(readdirSync(folder));
  } catch {
    return new Spellings([]);
  }
}

/** The name itself, unless the folder lacks it and has just one that differs only in case. */
export function nameIn(folder: string, name: string): string {
  return existsSync(resolve(folder, name)) ? name : (spellingsIn(folder).only(name) ?? name);
}
