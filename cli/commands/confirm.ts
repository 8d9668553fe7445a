import { confirm } from '../../prompt/confirm.js';
import { defineCommand, EXIT } from '../command.js';
import { exitCodeOf, PROMPT_FLAGS, promptOptions, shownWith } from '../prompt-flags.js';

export const command = defineCommand({
  summary: 'Ask yes or no, and answer with the exit code',
  operands: 'TEXT',
  operandCount: [1, 1],
  flags: {
    default: { type: 'choice', choices: ['yes', 'no'], help: 'What Enter answers, or the end of input' },
    'yes-label': { type: 'text', value: 'TEXT', help: 'The text of the Yes button' },
    'no-label': { type: 'text', value: 'TEXT', help: 'The text of the No button' },
    ...PROMPT_FLAGS,
  },
  notes:
    'The exit code is 0 for yes, and 1 for no or Esc, which --cancel-code tells apart. A timeout is 124, whatever the default.',
  examples: ["mullion confirm 'Post the invoices?' --default no && ./post.sh"],
  run([text], flags) {
    const options = {
      ...promptOptions(flags),
      default: flags.default && flags.default === 'yes',
      yesLabel: flags['yes-label'],
      noLabel: flags['no-label'],
    };
    return exitCodeOf(confirm(shownWith(flags, text), options), flags, (yes) => (yes ? EXIT.done : EXIT.cancelled));
  },
});
