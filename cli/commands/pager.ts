import { createReadStream } from 'node:fs';
import { LESS_OPTIONS, readLessOptions } from '../../browser/pager/less-options.js';
import { pagerOptions } from '../../browser/pager/preset.js';
import { fileError } from '../../src/files/file-error.js';
import { type Input, nameOf } from '../../src/reader/source/part.js';
import { browseAll } from '../browsing.js';
import { type Command, defineCommand, EXIT } from '../command.js';
import { commandHelp, version } from '../help.js';
import { canShowScreen, inputsOf, withEach } from '../reading.js';

async function copy(input: Input): Promise<void> {
  try {
    const bytes = typeof input === 'string' ? createReadStream(input) : input;
    for await (const chunk of bytes) await new Promise((resolve) => process.stdout.write(chunk, resolve));
  } catch (cause) {
    throw fileError('read', nameOf(input), cause);
  }
}

export const command: Command = defineCommand({
  summary: 'Page through text, with the options and keys of less',
  operands: '[FILE...] [+G] [+F] [+LINE] [+/TEXT]',
  operandCount: [0, Infinity],
  operandValues: 'paths',
  flags: {},
  ownOptions: LESS_OPTIONS.filter(({ names }) => names[1] !== 'help').map(
    ({ names: [letter, long], value = '', help }) => [`${letter && `-${letter}, `}--${long} ${value}`.trimEnd(), help],
  ),
  notes:
    'Options are also read from the variable LESS. -+X takes option X back. Press h for the keys.\n' +
    'When the output is not a terminal, it copies the bytes. It is also installed as mullion-pager.',
  examples: ['mullion pager -S ledger.prn', 'git log | mullion pager -FX'],
  async run(words) {
    const { settings, files } = readLessOptions(process.env.LESS ?? '', words);
    if (settings.ask) {
      process.stdout.write(settings.ask === 'help' ? commandHelp('pager', command) : `${version()}\n`);
      return EXIT.done;
    }
    const inputs = inputsOf(files, 'show');
    return canShowScreen() ? browseAll(inputs, pagerOptions(settings)) : withEach(inputs, copy);
  },
});
