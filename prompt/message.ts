import { checkArgument, checkOptions, LIST, STRING, STYLED } from '../src/arguments.js';
import type { StyledText } from '../src/desktop/drawing/styled.js';
import { MullionError } from '../src/errors.js';
import { didYouMean } from '../src/text/nearest.js';
import { plainOf } from '../src/text/pieces.js';
import { printable } from './lines/dialogue.js';
import { readWord } from './lines/questions.js';
import { PROMPT_OPTIONS, type PromptOptions } from './options.js';
import { runPrompt } from './run-prompt.js';
import { BUTTON_NAMES, buttonParts, buttonText, type MessageButton } from './screen/buttons.js';
import type { Mark } from './screen/panel.js';

export type { MessageButton };

/** The sign beside a message. */
export type MessageIcon = 'info' | 'warning' | 'error' | 'question' | 'none';

/** Options of `message`. */
export interface MessageOptions<Button extends MessageButton = MessageButton> extends PromptOptions {
  /** Default `none`. */
  icon?: MessageIcon;
  /** Default: `ok` alone. */
  buttons?: readonly Button[];
  /** The button that has the focus. Default: the first. */
  default?: NoInfer<Button>;
}

const ICONS: Record<MessageIcon, Mark | undefined> = {
  info: ['i', 'accent'],
  warning: ['!', 'error'],
  error: ['×', 'error'],
  question: ['?', 'accent'],
  none: undefined,
};

function checkName(kind: string, name: string, known: readonly string[]): void {
  if (known.includes(name)) return;
  throw new MullionError(
    'BAD_OPTION',
    `"${name}" is not ${kind}${didYouMean(String(name), known) || `; use ${known.join(', ')}`}`,
  );
}

const MESSAGE_OPTIONS = { ...PROMPT_OPTIONS, icon: STRING, buttons: LIST, default: STRING };

/** Shows a message and waits for a button. Resolves to its name, or to undefined for Esc. */
export function message<Button extends MessageButton = 'ok'>(
  text: StyledText,
  options?: MessageOptions<Button>,
): Promise<Button | undefined>;
export async function message(text: StyledText, options: MessageOptions = {}): Promise<MessageButton | undefined> {
  checkArgument('text', text, STYLED);
  options = checkOptions(options, MESSAGE_OPTIONS);
  const { icon = 'none', default: usual } = options;
  const buttons: readonly MessageButton[] = options.buttons?.length ? [...new Set(options.buttons)] : ['ok'];
  checkName('an icon', icon, Object.keys(ICONS));
  for (const button of buttons) checkName('a button', button, BUTTON_NAMES);
  if (usual !== undefined) checkName('one of the buttons', usual, buttons);
  const asks = buttons.length > 1;
  const mark = ICONS[icon];
  const plain = plainOf(text);
  const markedText = mark && icon !== 'question' ? `${icon[0].toUpperCase()}${icon.slice(1)}: ${plain}` : plain;
  const notice: Mark = mark ?? ['•', 'accent'];

  return runPrompt<MessageButton>(options, {
    text,
    parts: (stage) => ({ ...buttonParts(stage, buttons, usual), text, mark: stage.inline && !asks ? notice : mark }),
    summary: (button) => [asks ? { mark, text, answer: buttonText(button) } : { mark: notice, text, answer: '' }],
    async byLine(dialogue) {
      const question = { text: markedText, hint: buttons.join('/'), default: usual };
      if (asks) return dialogue.ask({ ...question, read: (line) => readWord(line, buttons, usual) });
      if (dialogue.hasPerson)
        return dialogue.ask({ ...question, hint: 'press Enter', read: () => ({ ok: true, value: buttons[0] }) });
      // With nothing to choose there is nothing to wait for, and the text belongs in the log.
      process.stderr.write(`${printable([plainOf(options.title ?? ''), markedText].filter(Boolean).join(': '))}\n`);
      return buttons[0];
    },
  });
}
