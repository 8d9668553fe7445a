import { describe } from 'vitest';

/** The path of a recent Node, for what Node 20 lacks. */
export const NEWEST_NODE = process.env.NEWEST_NODE;

/** A group of tests that is skipped by name when NEWEST_NODE is not set. */
export function describeWithNewestNode(name, body) {
  if (NEWEST_NODE) describe(name, body);
  else describe.skip(`${name} (needs NEWEST_NODE)`, body);
}
