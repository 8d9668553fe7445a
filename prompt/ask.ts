import { checkArgument, checkOptions, NUMBER, PATH, STRING, STYLED, TEXT } from '../src/arguments.js';
import type { StyledText } from '../src/desktop/drawing/styled.js';
import { errorMessage } from '../src/errors.js';
import { createMask } from '../src/mask/mask.js';
import { plainOf } from '../src/text/pieces.js';
import { ANSWER_RULES, type AnswerRules } from '../widgets/answer-rules.js';
import { Input } from '../widgets/input.js';
import { markdownAddress } from '../widgets/markdown/address.js';
import { showMarkdownHelp } from '../widgets/markdown/help.js';
import { INPUT_OPTIONS, type InputOptions } from '../widgets/input/options.js';
import { checkWidth } from '../widgets/layout-sizes.js';
import { maskedQuestion, shownAnswer } from './lines/questions.js';
import { PROMPT_OPTIONS, type PromptOptions } from './options.js';
import { decodeText, readSmallFile, withoutColors } from '../src/text/read-text.js';
import { runPrompt } from './run-prompt.js';
import { HELP_KEYS, showHelp } from './screen/help.js';
import type { KeyHint, PanelParts } from './screen/panel.js';
import { moveWindow, type Stage } from './screen/show-prompt.js';

/** Options of `ask`. */
export interface AskOptions extends PromptOptions, AnswerRules {
  /** Answers to offer as a person types: those of a list that start so, or all that a function gives for the text. */
  suggest?: InputOptions['suggest'];
  /** The first character typed replaces it, and a cursor key keeps it for editing. */
  default?: string;
  /** The columns of the field. Longer text scrolls. */
  width?: number;
  /** Shown while the field is empty. */
  placeholder?: string;
  /** The text that F1 and Ctrl-O show. Default: a list of the keys. */
  help?: string;
  /** A file that holds that text. */
  helpFile?: string;
  /** @internal Enter does not stop for what the mask left out. */
  dropsQuietly?: boolean;
}

const KEYS_HELP = `Enter, Esc        Accept, cancel
Home, End         Start, end (also Ctrl-A, Ctrl-E)
Alt-B, Alt-F      A word back, a word on
Ctrl-W            Erase a word
Ctrl-U, Ctrl-K    Erase to the start, to the end
Insert            Insert or overwrite
Ctrl-_, Ctrl-Y    Undo, redo`;

const SUGGESTION_HINTS: KeyHint[] = [
  ['Tab', 'complete'],
  ['Alt-↓', 'list'],
];

const MOVING_HELP = '\nCtrl-arrows       Move the window (also Ctrl-T, then arrows)';

/** Undefined when there is none. A file that cannot be read must not cost the person their answer. */
async function ownHelp({ help, helpFile }: AskOptions): Promise<string | undefined> {
  try {
    return helpFile
      ? withoutColors(await decodeText(readSmallFile(markdownAddress(helpFile)?.path ?? helpFile)))
      : help;
  } catch (error) {
    return errorMessage(error);
  }
}

function fieldParts(text: StyledText, options: AskOptions, { desktop, inline, close }: Stage<string>): PanelParts {
  const input = new Input({ ...options, value: options.default, onSubmit: close });
  let closeHelp: (() => void) | undefined;
  input.bare = inline;
  input.onMount = () => () => closeHelp?.();
  input.intercept = (key): boolean => {
    if (!HELP_KEYS.includes(key.name)) return moveWindow(input.window, key);
    const { helpFile } = options;
    const help = async (): Promise<string> => (await ownHelp(options)) ?? KEYS_HELP + (inline ? '' : MOVING_HELP);
    closeHelp = helpFile && markdownAddress(helpFile) ? showMarkdownHelp(desktop, helpFile) : showHelp(desktop, help());
    return true;
  };
  const helpHint: KeyHint[] = options.help || options.helpFile ? [['F1', 'help']] : [];
  return {
    text,
    body: input,
    placing: inline && options.width === undefined ? 'stretch' : 'field',
    tight: true,
    hints: [
      ['Enter', 'accept'],
      ['Esc', 'cancel'],
      ...helpHint,
      ...(options.suggest && !options.password ? SUGGESTION_HINTS : []),
    ],
    error: () => input.error,
    answerRefused: () => input.answerRefused,
    checking: () => input.checking,
  };
}

const ASK_OPTIONS = {
  ...PROMPT_OPTIONS,
  ...ANSWER_RULES,
  default: TEXT,
  width: NUMBER,
  placeholder: STRING,
  suggest: INPUT_OPTIONS.suggest,
  help: STRING,
  helpFile: PATH,
};

/** Asks for a line of text, through a mask if there is one. Resolves to undefined if it is cancelled. */
export async function ask(text: StyledText, options: AskOptions = {}): Promise<string | undefined> {
  checkArgument('text', text, STYLED);
  options = checkOptions(options, ASK_OPTIONS);
  const { width, password } = options;
  const mask = createMask(options.mask, options);
  checkWidth(width);
  return runPrompt<string>(options, {
    text,
    parts: (stage) => fieldParts(text, options, stage),
    summary: (answer) => [{ text, answer: shownAnswer(mask, answer, password) }],
    async byLine(dialogue) {
      const help = dialogue.hasPerson && (await ownHelp(options));
      if (help) dialogue.say(help.trimEnd());
      return dialogue.ask(maskedQuestion(plainOf(text), options));
    },
  });
}
