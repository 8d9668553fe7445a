import { builtFile, loadSync } from '../src/load.js';
import { loadCached } from './code-cache.js';
import type { Command } from './command.js';

/** In the order that `--help` lists them. */
export const SUBCOMMANDS = [
  'browse',
  'ask',
  'confirm',
  'choose',
  'message',
  'form',
  'file',
  'progress',
  'report',
  'demo',
  'completion',
];

/** These import ES modules as they run, which code that was compiled ahead cannot. */
const UNCACHED = ['report', 'demo', 'completion'];

/** Each subcommand is a bundle of its own, so that none pays for loading another. `toRun` is false for its help. */
export function loadSubcommand(name: string, toRun = false): Command {
  const bundle = builtFile(`command-${name}.cjs`);
  return (
    UNCACHED.includes(name) ? loadSync<{ command: Command }>(bundle) : loadCached<{ command: Command }>(bundle, toRun)
  ).command;
}
