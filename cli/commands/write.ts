import { write } from '../../prompt/write.js';
import { defineCommand } from '../command.js';
import { exitCodeOf, printAnswer, PROMPT_FLAGS, promptOptions, shownWith } from '../prompt-flags.js';

export const command = defineCommand({
  summary: 'Ask for several lines of text',
  operands: '[PROMPT]',
  operandCount: [0, 1],
  flags: {
    default: { type: 'text', value: 'TEXT', help: 'The text that it starts with' },
    placeholder: { type: 'text', value: 'TEXT', help: 'Shown while there is no text' },
    height: { type: 'count', value: 'N', help: 'The rows of the field; longer text scrolls' },
    width: { type: 'count', value: 'N', help: 'The columns of the field; longer lines wrap' },
    required: { type: 'switch', help: 'Refuse a blank answer' },
    ...PROMPT_FLAGS,
  },
  notes: 'Enter starts a new line, and Ctrl-D or Ctrl-S accepts. With no terminal the answer is all of stdin.',
  examples: ["notes=$(mullion write 'Release notes' --required)"],
  run([text = ''], flags) {
    const answer = write(shownWith(flags, text), { ...flags, ...promptOptions(flags) });
    return exitCodeOf(answer, flags, (written) => printAnswer(written.split('\n')));
  },
});
