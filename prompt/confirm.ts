import { checkArgument, checkOptions, FLAG, STRING, STYLED } from '../src/arguments.js';
import type { StyledText } from '../src/desktop/drawing/styled.js';
import { MullionError } from '../src/errors.js';
import { plainOf } from '../src/text/pieces.js';
import { yesOrNo } from './lines/questions.js';
import { PROMPT_OPTIONS, type PromptOptions } from './options.js';
import { runPrompt } from './run-prompt.js';
import { buttonParts } from './screen/buttons.js';

/** Options of `confirm`. */
export interface ConfirmOptions extends PromptOptions {
  /** What Enter answers. Without it the focus is on Yes, and a line has to say yes or no. */
  default?: boolean;
  /** The text of the buttons. */
  yesLabel?: string;
  noLabel?: string;
}

/** Asks a question that is answered yes or no. Resolves to undefined if it is cancelled. */
export async function confirm(text: StyledText, options: ConfirmOptions = {}): Promise<boolean | undefined> {
  checkArgument('text', text, STYLED);
  options = checkOptions(options, { ...PROMPT_OPTIONS, default: FLAG, yesLabel: STRING, noLabel: STRING });
  const { yesLabel, noLabel, default: usual } = options;
  const labels = [yesLabel || 'Yes', noLabel || 'No'];
  if (labels[0] === labels[1]) throw new MullionError('BAD_OPTION', `both buttons have the label "${labels[0]}"`);
  return runPrompt<boolean>(options, {
    text,
    parts({ inline, close }) {
      const stage = { inline, close: (index?: number) => close(index === 0) };
      return { ...buttonParts(stage, labels, (usual ?? true) ? 0 : 1, ['yes', 'no']), text };
    },
    summary: (yes) => [{ text, answer: labels[yes ? 0 : 1] }],
    byLine: (dialogue) => dialogue.ask(yesOrNo(plainOf(text), usual, [yesLabel || 'yes', noLabel || 'no'])),
  });
}
