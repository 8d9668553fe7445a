import { confirm } from '../../prompt/confirm.js';
import { defineCommand, EXIT } from '../command.js';
import { exitCodeOf, PROMPT_FLAGS, promptOptions } from '../prompt-flags.js';

export const command = defineCommand({
  summary: 'Ask yes or no, and answer with the exit code',
  operands: 'TEXT',
  operandCount: [1, 1],
  flags: {
    default: { type: 'choice', choices: ['yes', 'no'], help: 'What Enter answers, or the end of input' },
    ...PROMPT_FLAGS,
  },
  notes: 'The exit code is 0 for yes, and 1 for no or Esc. A timeout is 124, whatever the default.',
  examples: ["mullion confirm 'Post the invoices?' --default no && ./post.sh"],
  run([text], flags) {
    const options = { ...promptOptions(flags), default: flags.default && flags.default === 'yes' };
    return exitCodeOf(confirm(text, options), (yes) => (yes ? EXIT.done : EXIT.cancelled));
  },
});
