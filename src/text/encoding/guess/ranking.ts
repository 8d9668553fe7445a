/** The encoding that fits best, and whether another fits about as well. */
export interface Guess {
  name: string;
  weak: boolean;
}

/** An encoding, and the surprise in bits of what it makes of a sample. */
export interface Reading {
  name: string;
  cost: number;
}

/** An encoding to try. Its cost is at least `floor`, and need not be exact once it is beyond `limit`. */
export interface Candidate {
  name: string;
  floor: number;
  cost(limit: number): number;
}

/** The lead, in bits, that makes a guess good. */
const CLEAR_LEAD = 5;

/** The readings of those candidates that have a chance. Most are ruled out by their floors, with no tables loaded. */
export function tryCandidates(candidates: Candidate[]): Reading[] {
  const readings: Reading[] = [];
  let limit = Infinity;
  for (const candidate of candidates.toSorted((a, b) => a.floor - b.floor)) {
    if (candidate.floor >= limit) break;
    const cost = candidate.cost(limit);
    readings.push({ name: candidate.name, cost });
    limit = Math.min(limit, cost + CLEAR_LEAD);
  }
  return readings;
}

/** The cheapest reading, and those close behind it that show different text. */
export function closeReadings(readings: Reading[], textOf: (name: string) => string): Reading[] {
  const [best, ...others] = readings.toSorted((a, b) => a.cost - b.cost);
  return [
    best,
    ...others.filter(({ name, cost }) => cost < best.cost + CLEAR_LEAD && textOf(name) !== textOf(best.name)),
  ];
}
