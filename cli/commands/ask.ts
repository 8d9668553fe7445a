import { ask } from '../../prompt/ask.js';
import { defineCommand } from '../command.js';
import { exitCodeOf, printAnswer, PROMPT_FLAGS, promptOptions, shownWith } from '../prompt-flags.js';

export const command = defineCommand({
  summary: 'Ask for a line of text, through a picture mask',
  operands: 'PROMPT',
  operandCount: [1, 1],
  flags: {
    mask: { type: 'text', value: 'MASK', help: 'What may be typed; see below' },
    length: { type: 'count', value: 'N', help: 'The most characters, for a one-letter mask' },
    width: { type: 'count', value: 'N', help: 'The columns of the field; longer text scrolls' },
    default: { type: 'text', value: 'VALUE', help: 'The answer that the field starts with' },
    placeholder: { type: 'text', value: 'TEXT', help: 'Shown while the field is empty' },
    suggest: {
      type: 'list',
      value: 'TEXT',
      help: 'An answer that Tab completes; may be repeated, or be several lines',
    },
    min: { type: 'text', value: 'VALUE', help: 'The lowest number, or the earliest date or time' },
    max: { type: 'text', value: 'VALUE', help: 'The highest number, or the latest date or time' },
    pattern: { type: 'text', value: 'REGEX', help: 'A regular expression that the whole answer must match' },
    required: { type: 'switch', help: 'Refuse a blank answer' },
    password: { type: 'switch', help: 'Never show what is typed' },
    raw: { type: 'switch', help: "Leave the mask's literals out of the answer" },
    'help-file': { type: 'path', value: 'FILE', help: 'The text that F1 and Ctrl-O show' },
    ...PROMPT_FLAGS,
  },
  notes: `Masks:
  X x ! L          Any text: as typed, Capitalised, UPPER, lower
  a A l            Letters: as typed, UPPER, lower
  9 # E K          Digits, a number, a scientific number, hexadecimal
  B Y              T or F, Y or N
  (999) 999-9999   A slot for each letter; {n} repeats, [ ] is an optional tail, \\ escapes
  date:dd/mm/yyyy  A date, answered as yyyy-mm-dd
  time:hh:mm tt    A time, answered in 24 hours
  num:$###,###.##  An amount, answered as a plain decimal
  ip: email: iban: An address or an account number, which is checked

With no terminal it reads one line of stdin, and takes the default at the end of input.`,
  examples: [
    "zip=$(mullion ask 'ZIP code' --mask '9{5}[-9{4}]' --required)",
    "due=$(mullion ask 'Due' --mask date:dd/mm/yyyy --min 2024-01-01)",
  ],
  run([text], flags) {
    const suggest = flags.suggest?.flatMap((lines) => lines.split(/\r?\n/)).filter(Boolean);
    const options = { ...flags, ...promptOptions(flags), helpFile: flags['help-file'], suggest };
    return exitCodeOf(ask(shownWith(flags, text), options), flags, printAnswer);
  },
});
