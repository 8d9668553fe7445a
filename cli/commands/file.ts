import { chooseFile } from '../../prompt/choose-file.js';
import { defineCommand } from '../command.js';
import { exitCodeOf, printAnswer, PROMPT_FLAGS, promptOptions } from '../prompt-flags.js';

export const command = defineCommand({
  summary: 'Pick a file to open or to save, and print its full path',
  operands: '[FOLDER]',
  operandCount: [0, 1],
  operandValues: 'folders',
  flags: {
    filter: { type: 'list', value: 'PATTERN', help: "The files to list, such as '*.rpt'; may be repeated" },
    directory: { type: 'switch', help: 'Pick a folder' },
    save: { type: 'switch', help: 'Take a new name, and ask before taking one that exists' },
    default: { type: 'text', value: 'NAME', help: 'The name that it starts with' },
    ...PROMPT_FLAGS,
  },
  examples: [
    "report=$(mullion file reports --filter '*.rpt')",
    'target=$(mullion file --save --default customers.csv)',
  ],
  run([folder], flags) {
    const options = { ...flags, ...promptOptions(flags), folder, filter: flags.filter?.join(';') };
    return exitCodeOf(chooseFile(options), flags, printAnswer);
  },
});
