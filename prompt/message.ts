import { checkArgument, checkOptions, listOf, STRING, STYLED } from '../src/arguments.js';
import type { StyledText } from '../src/desktop/drawing/styled.js';
import { MullionError } from '../src/errors.js';
import { didYouMean } from '../src/text/nearest.js';
import { plainOf } from '../src/text/pieces.js';
import { printable } from './lines/dialogue.js';
import { readWord } from './lines/questions.js';
import { PROMPT_OPTIONS, type PromptOptions } from './options.js';
import { runPrompt } from './run-prompt.js';
import { BUTTON_NAMES, buttonParts, buttonText, isUsualButton, type MessageButton } from './screen/buttons.js';
import type { Mark } from './screen/panel.js';

export type { MessageButton };

/** The sign beside a message. */
export type MessageIcon = 'info' | 'warning' | 'error' | 'question' | 'none';

/** Options of `message`. */
export interface MessageOptions<Button extends string = MessageButton> extends PromptOptions {
  /** Default `none`. */
  icon?: MessageIcon;
  /** Usual buttons by their names, such as `retry`, and others by their labels, such as `Save`. Default: `ok` alone. */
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

const MESSAGE_OPTIONS = {
  ...PROMPT_OPTIONS,
  icon: STRING,
  buttons: listOf('names or labels', (name) => typeof name === 'string' && name.trim() !== ''),
  default: STRING,
};

/** Shows a message and waits for a button. Resolves to its name, or to undefined for Esc. */
export function message<Button extends string = 'ok'>(
  text: StyledText,
  options?: MessageOptions<Button>,
): Promise<Button | undefined>;
export async function message(text: StyledText, options: MessageOptions<string> = {}): Promise<string | undefined> {
  checkArgument('text', text, STYLED);
  options = checkOptions(options, MESSAGE_OPTIONS);
  // One word in lower case is a name, so that a slip such as cancle does not pass for a label.
  const stray = options.buttons?.find((name) => /^[a-z]+$/.test(name) && !isUsualButton(name));
  if (stray) {
    const cure =
      didYouMean(stray, BUTTON_NAMES) || `; use ${BUTTON_NAMES.join(', ')}, or a label that starts with a capital`;
    throw new MullionError('BAD_OPTION', `"${stray}" is not a button${cure}`);
  }
  return showMessage(text, options);
}

/** As `message`, for buttons that are known to be spelt as they are meant. */
export async function showMessage(text: StyledText, options: MessageOptions<string>): Promise<string | undefined> {
  const { icon = 'none', default: usual } = options;
  const buttons: readonly string[] = options.buttons?.length ? [...new Set(options.buttons)] : ['ok'];
  checkName('an icon', icon, Object.keys(ICONS));
  if (usual !== undefined) checkName('one of the buttons', usual, buttons);
  const asks = buttons.length > 1;
  const mark = ICONS[icon];
  const plain = plainOf(text);
  const markedText = mark && icon !== 'question' ? `${icon[0].toUpperCase()}${icon.slice(1)}: ${plain}` : plain;
  const notice: Mark = mark ?? ['•', 'accent'];

  return runPrompt<string>(options, {
    text,
    parts({ inline, close }) {
      const stage = { inline, close: (index = 0) => close(buttons[index]) };
      const parts = buttonParts(stage, buttons.map(buttonText), buttons.indexOf(usual ?? buttons[0]));
      return { ...parts, text, mark: inline && !asks ? notice : mark };
    },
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
