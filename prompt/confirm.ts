import { checkArgument, checkOptions, FLAG, STYLED } from '../src/arguments.js';
import type { StyledText } from '../src/desktop/drawing/styled.js';
import { plainOf } from '../src/text/pieces.js';
import { yesOrNo } from './lines/questions.js';
import { PROMPT_OPTIONS, type PromptOptions } from './options.js';
import { runPrompt } from './run-prompt.js';
import { buttonParts, buttonText, type MessageButton } from './screen/buttons.js';

/** Options of `confirm`. */
export interface ConfirmOptions extends PromptOptions {
  /** What Enter answers. Without it the focus is on Yes, and a line has to say yes or no. */
  default?: boolean;
}

const buttonFor = (yes: boolean): MessageButton => (yes ? 'yes' : 'no');

/** Asks a question that is answered yes or no. Resolves to undefined if it is cancelled. */
export async function confirm(text: StyledText, options: ConfirmOptions = {}): Promise<boolean | undefined> {
  checkArgument('text', text, STYLED);
  options = checkOptions(options, { ...PROMPT_OPTIONS, default: FLAG });
  return runPrompt<boolean>(options, {
    text,
    parts({ inline, close }) {
      const stage = { inline, close: (button?: MessageButton) => close(button === 'yes') };
      return { ...buttonParts(stage, ['yes', 'no'], buttonFor(options.default ?? true)), text };
    },
    summary: (yes) => [{ text, answer: buttonText(buttonFor(yes)) }],
    byLine: (dialogue) => dialogue.ask(yesOrNo(plainOf(text), options.default)),
  });
}
