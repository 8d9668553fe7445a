import type { Desktop } from '../src/desktop/desktop.js';

/** Terminals do not give their clipboard back. Each desktop has its own, since each may be another person's. */
const clipboards = new WeakMap<Desktop, string>();

export const copiedOn = (desktop: Desktop | undefined): string => (desktop && clipboards.get(desktop)) ?? '';

export function copyOn(desktop: Desktop | undefined, text: string): void {
  if (desktop) clipboards.set(desktop, text);
  desktop?.copy(text);
}
