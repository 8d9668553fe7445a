import { either, FLAG, FUNCTION, listOf, NUMBER, STRING, TEXT } from '../../src/arguments.js';
import { ANSWER_RULES, type AnswerRules } from '../answer-rules.js';

/** Options of an `Input`. */
export interface InputOptions extends AnswerRules {
  /** It starts selected: the first character typed replaces it, and a cursor key keeps it. */
  value?: string;
  /** Shown while the field is empty. */
  placeholder?: string;
  /** Columns on screen; longer text scrolls. Default: it asks for what the mask needs, and fills what it is given. */
  width?: number;
  disabled?: boolean;
  /** Answers to offer as a person types: those of a list that start so, or all that a function gives for the text. */
  suggest?: readonly string[] | ((text: string) => readonly string[] | Promise<readonly string[]>);
  /** Earlier answers, oldest first, which Up and Down bring back. Each answer that is submitted is added to it. */
  history?: string[];
  /** @internal Enter does not stop for what the mask left out. */
  dropsQuietly?: boolean;
  /** The text has changed. Gets `value`. */
  onChange?(value: string): unknown;
  /** Enter was pressed, and the answer passed every check. Without it, Enter is left to the window. */
  onSubmit?(value: string): unknown;
}

const STRINGS = listOf('strings', STRING.accepts);

export const INPUT_OPTIONS = {
  ...ANSWER_RULES,
  value: TEXT,
  placeholder: STRING,
  width: NUMBER,
  disabled: FLAG,
  suggest: either(STRINGS, FUNCTION),
  history: STRINGS,
  onChange: FUNCTION,
  onSubmit: FUNCTION,
};
