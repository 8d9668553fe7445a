import { message } from '../../prompt/message.js';
import { BUTTON_NAMES, type MessageButton } from '../../prompt/screen/buttons.js';
import { MullionError } from '../../src/errors.js';
import { didYouMean } from '../../src/text/nearest.js';
import { defineCommand, EXIT } from '../command.js';
import { exitCodeOf, printAnswer, PROMPT_FLAGS, promptOptions } from '../prompt-flags.js';

const REFUSALS: MessageButton[] = ['no', 'cancel', 'abort'];

function buttonNamed(word: string): MessageButton {
  const button = BUTTON_NAMES.find((name) => name === word.toLowerCase());
  if (button) return button;
  const cure = didYouMean(word, BUTTON_NAMES) || `; use ${BUTTON_NAMES.join(', ')}`;
  throw new MullionError('BAD_USAGE', `"${word}" is not a button${cure}`);
}

export const command = defineCommand({
  summary: 'Show a message and wait for a button',
  operands: 'TEXT',
  operandCount: [1, 1],
  flags: {
    icon: { type: 'choice', choices: ['info', 'warning', 'error', 'question', 'none'], help: 'The sign beside it' },
    buttons: { type: 'text', value: 'LIST', help: `Such as yes,no,cancel, from: ${BUTTON_NAMES.join(' ')}` },
    default: { type: 'choice', choices: BUTTON_NAMES, help: 'The button that has the focus' },
    ...PROMPT_FLAGS,
  },
  notes: 'With several buttons it prints the name of the one pressed. The exit code is 1 for no, cancel, abort or Esc.',
  examples: [
    "mullion message 'The backup is complete.' --icon info",
    "next=$(mullion message 'The printer is offline.' --icon error --buttons abort,retry,ignore)",
  ],
  run([text], flags) {
    const buttons = (flags.buttons ?? 'ok')
      .split(/[-,/\s]+/)
      .filter(Boolean)
      .map(buttonNamed);
    const options = { ...promptOptions(flags), icon: flags.icon, buttons, default: flags.default };
    return exitCodeOf(message(text, options), (button) => {
      if (buttons.length > 1) printAnswer(button);
      return REFUSALS.includes(button) ? EXIT.cancelled : EXIT.done;
    });
  },
});
