// How the parts of this folder meet:
// - This file turns whiptail's arguments into a Request, or throws the Failure that whiptail would end with.
// - boxes.ts shows a request as a Box (box.ts), whose body is an Input, a TagList or a ProgressBar.
// - answer.ts writes the answer where the script waits for it, and colors.ts reads NEWT_COLORS.
import type { Flags, FlagValues } from '../command.js';

export const STATUS = { ok: 0, cancel: 1, badFlag: 1, badTerminal: 1, escape: 255, error: 255 } as const;

/** Ends the command with a line on stderr. */
export class Failure extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

const BOXES = {
  msgbox: { type: 'switch', help: 'TEXT HEIGHT WIDTH' },
  yesno: { type: 'switch', help: 'TEXT HEIGHT WIDTH' },
  infobox: { type: 'switch', help: 'TEXT HEIGHT WIDTH' },
  inputbox: { type: 'switch', help: 'TEXT HEIGHT WIDTH [DEFAULT]' },
  passwordbox: { type: 'switch', help: 'TEXT HEIGHT WIDTH [DEFAULT]' },
  textbox: { type: 'switch', help: 'FILE HEIGHT WIDTH' },
  menu: { type: 'switch', help: 'TEXT HEIGHT WIDTH ROWS [TAG ITEM]...' },
  checklist: { type: 'switch', help: 'TEXT HEIGHT WIDTH ROWS [TAG ITEM STATE]...' },
  radiolist: { type: 'switch', help: 'TEXT HEIGHT WIDTH ROWS [TAG ITEM STATE]...' },
  gauge: { type: 'switch', help: 'TEXT HEIGHT WIDTH PERCENT' },
} as const satisfies Flags;

export const FLAGS = {
  ...BOXES,
  title: { type: 'text', value: 'TEXT', help: "The box's title" },
  backtitle: { type: 'text', value: 'TEXT', help: 'A line at the top of the screen' },
  'yes-button': { type: 'text', value: 'TEXT', help: 'The text of Yes' },
  'no-button': { type: 'text', value: 'TEXT', help: 'The text of No' },
  'ok-button': { type: 'text', value: 'TEXT', help: 'The text of Ok' },
  'cancel-button': { type: 'text', value: 'TEXT', help: 'The text of Cancel' },
  nocancel: { type: 'switch', help: 'Leave Cancel out' },
  defaultno: { type: 'switch', help: 'Start on No' },
  'default-item': { type: 'text', value: 'TAG', help: 'The row that a menu starts on' },
  noitem: { type: 'switch', help: 'Show only tags; a checklist or radiolist then takes TAG STATE' },
  notags: { type: 'switch', help: 'Show only items' },
  'separate-output': { type: 'switch', help: "Answer a checklist's tags one to a line, without quotes" },
  'output-fd': { type: 'count', value: 'N', help: 'Answer on this descriptor, in place of stderr' },
  scrolltext: { type: 'switch', help: 'Give the text a scroll bar, and the focus' },
  topleft: { type: 'switch', help: 'Put the box in the corner' },
  fullbuttons: { type: 'switch', help: 'Draw a frame round each button' },
  fb: { type: 'switch', help: 'The same as --fullbuttons' },
  clear: { type: 'switch', help: 'Leave nothing on the screen' },
  version: { type: 'switch', help: 'Print the version' },
} as const satisfies Flags;

export type BoxName = keyof typeof BOXES;

export interface Entry {
  tag: string;
  item: string;
  on: boolean;
}

/** A box as the arguments describe it. A size of 0 fits the content. */
export interface Request {
  box: BoxName;
  flags: FlagValues<typeof FLAGS>;
  /** For a textbox, the name of its file. */
  text: string;
  height: number;
  width: number;
  /** The rows of a list, or the percentage of a gauge. */
  amount: number;
  /** What a field starts with. */
  usual: string;
  entries: Entry[];
}

const SHORT_FLAGS: Partial<Record<string, 'help' | 'version'>> = { h: 'help', v: 'version' };

const isBox = (name: string): name is BoxName => Object.hasOwn(BOXES, name);

/** As C reads it: 0x starts a hexadecimal number, and 0 an octal one. */
function descriptorFrom(text: string, word: string): number {
  const [, sign, digits] = /^\s*([-+]?)(0x[\da-f]{1,7}|0[0-7]{0,9}|[1-9]\d{0,8}|)$/i.exec(text) ?? [];
  if (digits === undefined) throw new Failure(STATUS.badFlag, `${word}: invalid numeric value`);
  return Number(digits.replace(/^0(?=\d)/, '0o')) * (sign === '-' ? -1 : 1);
}

const nameOneBox = (): Failure => new Failure(STATUS.error, 'name one box, such as --msgbox TEXT 0 0; see --help');

/** Sets the flags, as far as one that is wrong, and returns the operands. */
function takeFlags(words: readonly string[], flags: FlagValues<Flags>): string[] {
  const operands: string[] = [];
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    const refuse = (reason: string): Failure => new Failure(STATUS.badFlag, `${word}: ${reason}`);
    if (word === '--') return operands.concat(words.slice(i + 1));
    if (word === '-' || !word.startsWith('-')) {
      operands.push(word);
      continue;
    }
    const [name, attached] = word.startsWith('--') ? word.slice(2).split(/=(.*)/s) : [SHORT_FLAGS[word[1]] ?? ''];
    const type = name === 'help' ? 'switch' : Object.hasOwn(FLAGS, name) && (FLAGS as Flags)[name].type;
    if (!type) throw refuse('unknown option');
    if (type === 'switch' && attached !== undefined) throw refuse('option does not take an argument');
    const value = type === 'switch' || (attached ?? words.at(++i));
    if (value === undefined) throw refuse('missing argument');
    if (isBox(name) && Object.keys(flags).some(isBox)) throw nameOneBox();
    flags[name] = type === 'count' ? descriptorFrom(String(value), words[i]) : value;
  }
  return operands;
}

/** The request, or which text is asked for in place of a box. */
export function readArguments(words: readonly string[]): Request | 'help' | 'version' {
  const flags: Request['flags'] & { help?: boolean } = {};
  let operands: string[] = [];
  try {
    operands = takeFlags(words, flags);
  } catch (error) {
    const isBadFlag = error instanceof Failure && error.status === STATUS.badFlag;
    if (!isBadFlag || !(flags.help ?? flags.version)) throw error;
  }
  if (flags.help ?? flags.version) return flags.help ? 'help' : 'version';
  const box = Object.keys(flags).find(isBox);
  if (!box) throw nameOneBox();
  const misuse = (reason: string): Failure => new Failure(STATUS.error, `--${box} takes ${BOXES[box].help}: ${reason}`);
  const [text, ...rest] = operands;
  const takeNumber = (name: string): number => {
    const digits = rest.shift();
    if (digits === undefined) throw misuse(`${text === undefined ? 'the text' : name} is missing`);
    if (!/^(\s*[-+]?\d+)?$/.test(digits)) throw misuse(`${name} is "${digits}", which is not a whole number`);
    return Math.max(0, Math.min(Number(digits), 2 ** 31));
  };
  const [height, width] = [takeNumber('HEIGHT'), takeNumber('WIDTH')];
  const isList = box === 'menu' || box === 'checklist' || box === 'radiolist';
  const amount = isList ? takeNumber('ROWS') : box === 'gauge' ? takeNumber('PERCENT') : 0;
  const size = box === 'menu' || flags.noitem ? 2 : 3;
  if (isList && rest.length % size !== 0)
    throw misuse(`the entry "${rest[rest.length - (rest.length % size)]}" is not whole`);
  if (box === 'menu' && rest.length === 0) throw misuse('there are no entries');
  const entries = Array.from({ length: isList ? rest.length / size : 0 }, (_, index) => {
    const [tag, ...others] = rest.slice(index * size, (index + 1) * size);
    return { tag, item: flags.noitem ? '' : others[0], on: box !== 'menu' && /^(on|yes|1)$/i.test(others[size - 2]) };
  });
  return { box, flags, text, height, width, amount, usual: rest[0] ?? '', entries };
}
