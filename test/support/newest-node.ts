import { describe, test } from 'vitest';
import { findProgram } from './programs.js';

/** The path of a recent Node, for what Node 20 lacks. */
export const NEWEST_NODE = process.env.NEWEST_NODE;

/**
 * A suite that needs the Node that an environment variable names. Without it the suite is skipped by name, but fails
 * in CI if micromamba was there to install it.
 */
export function describeWithNode(variable, title, body) {
  if (process.env[variable]) return describe(title, body);
  if (process.env.CI !== 'true' || !findProgram('micromamba'))
    return test.skip(`${title} (needs ${variable})`, () => {});
  return test(title, () => {
    throw new Error(`${variable} is not set`);
  });
}

export const describeWithNewestNode = (title, body) => describeWithNode('NEWEST_NODE', title, body);
