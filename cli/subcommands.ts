import { unbundled } from '../src/on-demand.js';
import { builtFile } from './built-file.js';
import { loadCached } from './code-cache.js';
import type { Command } from './command.js';

/** In the order that `--help` lists them. */
export const SUBCOMMANDS = [
  'browse',
  'pager',
  'extract',
  'ask',
  'write',
  'confirm',
  'choose',
  'message',
  'form',
  'file',
  'progress',
  'spin',
  'whiptail',
  'report',
  'demo',
  'completion',
];

/** These are not started often enough to be worth a cache, and code that was compiled ahead cannot import a demo. */
const UNCACHED = ['report', 'demo', 'completion'];

/** Each subcommand is a bundle of its own, so that none pays for loading another. `toRun` is false for its help. */
export function loadSubcommand(name: string, toRun = false): Command {
  const bundle = builtFile(`command-${name}.cjs`);
  if (UNCACHED.includes(name)) return (unbundled(bundle) as { command: Command }).command;
  return loadCached<{ command: Command }>(bundle, toRun).command;
}
