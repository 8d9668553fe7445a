import { builtFile, loadSync } from '../src/load.js';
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

/** Each subcommand is a bundle of its own, so that none pays for loading another. */
export function loadSubcommand(name: string): Command {
  return loadSync<{ command: Command }>(builtFile(`command-${name}.cjs`)).command;
}
