#!/usr/bin/env node
import { errorCode, isMullionError, MullionError } from '../src/errors.js';
import { fileError } from '../src/files/file-error.js';
import { markControls } from '../src/text/marks.js';
import { didYouMean } from '../src/text/nearest.js';
import { parseArguments } from './arguments.js';
import { EXIT } from './command.js';
import { commandHelp, overview, version } from './help.js';
import { loadSubcommand, SUBCOMMANDS } from './subcommands.js';

const ASKS_FOR_HELP = ['--help', '-h', 'help'];

function print(text: string): number {
  process.stdout.write(text);
  return EXIT.done;
}

async function main([name, ...words]: string[]): Promise<number> {
  if (name === undefined) throw new MullionError('BAD_USAGE', `name a command: ${SUBCOMMANDS.join(', ')}; see --help`);
  if (ASKS_FOR_HELP.includes(name))
    return words.length === 0 || ASKS_FOR_HELP.includes(words[0]) ? print(overview()) : main([words[0], '--help']);
  if (name === '--version') return print(`${version()}\n`);
  if (!SUBCOMMANDS.includes(name)) {
    const hint = didYouMean(name, [...SUBCOMMANDS, '--help', '--version']) || '; see --help';
    throw new MullionError('BAD_USAGE', `unknown command "${name}"${hint}`);
  }
  const command = loadSubcommand(name, true);
  const parsed = parseArguments(command, words);
  if (parsed === 'help') return print(commandHelp(name, command));
  return command.run(parsed.operands, parsed.flags, parsed.literalFrom);
}

function fail(error: unknown): void {
  if (!isMullionError(error)) throw error;
  process.stderr.write(`mullion: ${markControls(error.message)}\n`);
  process.exitCode = EXIT.badInput;
}

process.stdout.on('error', (error) => {
  // A reader such as head may stop early, which is no failure.
  if (errorCode(error) !== 'EPIPE') fail(fileError('write', 'the output', error));
  process.exit();
});
main(process.argv.slice(2)).then((code) => (process.exitCode = code), fail);
