import { showMessage } from '../../prompt/message.js';
import { BUTTON_NAMES, type MessageButton } from '../../prompt/screen/buttons.js';
import { MullionError } from '../../src/errors.js';
import { didYouMean } from '../../src/text/nearest.js';
import { defineCommand, EXIT } from '../command.js';
import { exitCodeOf, printAnswer, PROMPT_FLAGS, promptOptions, shownWith } from '../prompt-flags.js';

const REFUSALS = ['no', 'cancel', 'abort'];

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
    button: { type: 'list', value: 'LABEL', help: 'A button with a label of your own; may be repeated' },
    buttons: { type: 'text', value: 'LIST', help: `Such as yes,no,cancel, from: ${BUTTON_NAMES.join(' ')}` },
    default: { type: 'text', value: 'BUTTON', help: 'The button that has the focus' },
    ...PROMPT_FLAGS,
  },
  notes:
    'With several buttons it prints the name or label of the one pressed. The exit code is 1 for no, cancel, abort or Esc.',
  examples: [
    "mullion message 'The backup is complete.' --icon info",
    "next=$(mullion message 'The printer is offline.' --icon error --buttons abort,retry,ignore)",
    "next=$(mullion message 'The draft has changed.' --button Save --button Discard)",
  ],
  run([text], flags) {
    if (flags.button?.some((label) => label.trim() === ''))
      throw new MullionError('BAD_USAGE', '--button needs a label');
    const named = (flags.buttons ?? '')
      .split(/[-,/\s]+/)
      .filter(Boolean)
      .map(buttonNamed);
    const buttons = [...(flags.button ?? []), ...named];
    const options = { ...promptOptions(flags), icon: flags.icon, buttons, default: flags.default };
    return exitCodeOf(showMessage(shownWith(flags, text), options), flags, (button) => {
      if (buttons.length > 1) printAnswer(button);
      return REFUSALS.includes(button.toLowerCase()) ? EXIT.cancelled : EXIT.done;
    });
  },
});
