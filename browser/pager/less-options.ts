import { MullionError } from '../../src/errors.js';
import type { LetterCase } from '../view/less-pattern.js';

/** What less's options have asked for. */
export interface LessSettings {
  quitIfOneScreen?: boolean;
  keepScreen?: boolean;
  chop?: boolean;
  lineNumbers?: boolean;
  letterCase?: LetterCase;
  quitOnInterrupt?: boolean;
  /** At the `first` sight of the end, or at a `second` try to go on. */
  quitAtEnd?: 'first' | 'second';
  prompt?: 'medium' | 'long';
  squeeze?: boolean;
  mouse?: boolean;
  tabs?: number[];
  /** A row from 1, from the bottom if negative, or below 1 a share of the height. */
  target?: number;
  window?: number;
  shift?: number;
  header?: { rows: number; cols: number };
  line?: number | 'end';
  follow?: boolean;
  search?: string;
  ask?: 'help' | 'version';
}

interface Option {
  /** Its letter and its long name, either of which may be missing. */
  names: [letter: string, long: string];
  help: string;
  /** The name of its value in the help. `N` is a number, after which further letters may follow. */
  value?: string;
  /** Gives undefined for a bad value. */
  read(value: string): LessSettings | undefined;
}

const flag = (letter: string, long: string, help: string, settings: LessSettings = {}): Option => ({
  names: [letter, long],
  help,
  read: () => settings,
});

const number = (letter: string, long: string, help: string, name: 'target' | 'window' | 'shift'): Option => ({
  names: [letter, long],
  help,
  value: 'N',
  read: (value) => (/^-?(\d{1,6}|\d*\.\d+)$/.test(value) ? { [name]: Number(value) } : undefined),
});

function readTabs(value: string): LessSettings | undefined {
  const tabs = value.split(',').map(Number);
  return tabs.every((stop, i) => Number.isInteger(stop) && stop > (tabs[i - 1] ?? 0) && stop <= 512)
    ? { tabs }
    : undefined;
}

function readHeader(value: string): LessSettings | undefined {
  const [, rows, cols = ''] = /^(\d{0,3})(?:,(\d{0,3}))?(?:,1)?$/.exec(value === '-' ? '0' : value) ?? [];
  return rows === undefined ? undefined : { header: { rows: Number(rows), cols: Number(cols) } };
}

export const LESS_OPTIONS: readonly Option[] = [
  flag('F', 'quit-if-one-screen', 'Print text that fits, and end', { quitIfOneScreen: true }),
  flag('X', 'no-init', 'Leave the last screen on the terminal', { keepScreen: true }),
  flag('S', 'chop-long-lines', 'Cut long lines at the edge', { chop: true }),
  flag('N', 'LINE-NUMBERS', 'Number the lines', { lineNumbers: true }),
  flag('n', 'line-numbers', 'Do not number them', { lineNumbers: false }),
  flag('i', 'ignore-case', 'Ignore case, unless the pattern has a capital', { letterCase: 'smart' }),
  flag('I', 'IGNORE-CASE', 'Always ignore case', { letterCase: 'any' }),
  flag('K', 'quit-on-intr', 'Ctrl-C quits', { quitOnInterrupt: true }),
  flag('E', 'QUIT-AT-EOF', 'Quit at the end', { quitAtEnd: 'first' }),
  flag('e', 'quit-at-eof', 'Quit on moving beyond the end', { quitAtEnd: 'second' }),
  flag('M', 'LONG-PROMPT', 'Show the name, the lines and the percentage', { prompt: 'long' }),
  flag('m', 'long-prompt', 'Show the percentage', { prompt: 'medium' }),
  flag('s', 'squeeze-blank-lines', 'Show blank lines in a row as one', { squeeze: true }),
  flag('', 'mouse', 'Scroll and mark with the mouse', { mouse: true }),
  { names: ['x', 'tabs'], value: 'N,...', help: 'Tab stops', read: readTabs },
  { names: ['p', 'pattern'], value: 'TEXT', help: 'Start at the first match', read: (search) => ({ search }) },
  number('j', 'jump-target', 'The row that a jump or a match lands on', 'target'),
  number('z', 'window', 'The rows that Space moves', 'window'),
  number('#', 'shift', 'The columns that an arrow pans', 'shift'),
  { names: ['', 'header'], value: 'L,C', help: 'Freeze L lines and C columns', read: readHeader },
  flag('R', 'RAW-CONTROL-CHARS', 'Always so: colours are shown'),
  flag('r', 'raw-control-chars', 'As -R: no other control code is passed on'),
  flag('q', 'quiet', 'Always so: there is no bell'),
  flag('Q', 'silent', 'The same'),
  flag('c', 'clear-screen', 'Always so: the screen is painted from the top'),
  flag('V', 'version', 'Print the version', { ask: 'version' }),
  flag('?', 'help', 'Show this help', { ask: 'help' }),
];

/** less's other options that take a value, which is passed over with them. */
const OTHER_NUMBERS = 'bhy';
const OTHER_TEXTS = 'DkoOPtT"';
const OTHER_LONG_TEXTS = /^(prompt|color|lesskey|log-file|tag|quotes|rscroll|intr|search-options)/i;

const usage = (message: string): MullionError => new MullionError('BAD_USAGE', `${message}; see --help`);

/** As in less, a name may be cut short, and its first letter's case tells two of one spelling apart. */
function byLongName(name: string): Option | undefined {
  const isUpper = (text: string): boolean => text[0] <= 'Z';
  const begun = LESS_OPTIONS.filter(
    ({ names }) => name !== '' && names[1].toLowerCase().startsWith(name.toLowerCase()),
  );
  if (new Set(begun.map(({ names }) => names[1].toLowerCase())).size !== 1) return undefined;
  return begun.find(({ names }) => isUpper(names[1]) === isUpper(name)) ?? begun[0];
}

/** What a `+` command asks for at the start. */
export function startOf(command: string): LessSettings | undefined {
  if (/^\d+[gG]?$/.test(command)) return { line: Math.min(parseInt(command), Number.MAX_SAFE_INTEGER) };
  if (command[0] === '/') return { search: command.slice(1) };
  if (command === 'F') return { follow: true };
  return /^[G>]$/.test(command) ? { line: 'end' } : /^[g<]$/.test(command) ? { line: undefined } : undefined;
}

/** Reads options from the front of a text, which is all of `LESS` or one word of the command line. */
class OptionReader {
  #rest = '';

  /** Without `nextWord` it is reading `LESS`, where whatever is unknown or bad is passed over. */
  constructor(
    readonly settings: LessSettings,
    private readonly nextWord?: () => string | undefined,
  ) {}

  #take(pattern: RegExp): string {
    const taken = pattern.exec(this.#rest)?.[0] ?? '';
    this.#rest = this.#rest.slice(taken.length);
    return taken;
  }

  /** In `LESS` a text runs up to a dollar sign, spaces and all, unless a backslash comes before that. */
  #value(isNumber: boolean): string | undefined {
    if (this.nextWord && this.#rest === '') return this.nextWord();
    if (isNumber) return this.#take(/^\s*-?[\d.,]*/).trim();
    return this.nextWord ? this.#take(/^.*/s) : this.#take(/^(\\.|[^$])*/s).trimStart();
  }

  #refuse(message: string): void {
    if (this.nextWord) throw usage(message);
  }

  #use(option: Option, written: string, reset: boolean): void {
    const value = option.value && !reset ? this.#value(option.value !== 'TEXT') : '1';
    const change = value === undefined ? undefined : option.read(value);
    if (!change) return this.#refuse(value ? `${written} cannot take "${value}"` : `${written} needs a value`);
    if (change.ask && !this.nextWord) return;
    Object.assign(
      this.settings,
      reset ? Object.fromEntries(Object.keys(change).map((name) => [name, undefined])) : change,
    );
  }

  #long(): void {
    const reset = this.#take(/^\+/) !== '';
    const name = this.#take(/^[\w-]*/);
    const hasValue = this.#take(/^=/) !== '';
    const option = byLongName(name);
    if (option && (option.value || !hasValue)) return this.#use(option, `--${name}`, reset);
    this.#refuse(option ? `--${name} takes no value` : `unknown option --${name}`);
    if (OTHER_LONG_TEXTS.test(name) && !reset) this.#value(false);
    else this.#take(hasValue ? /^[^\s$]*/ : /^\s+[\d.,]+/);
  }

  #letter(letter: string, reset: boolean): void {
    const option = LESS_OPTIONS.find(({ names }) => names[0] === letter);
    if (option) return this.#use(option, `-${letter}`, reset);
    this.#refuse(`unknown option -${letter}`);
    if (!reset && (OTHER_NUMBERS + OTHER_TEXTS).includes(letter)) this.#value(OTHER_NUMBERS.includes(letter));
  }

  #command(): void {
    // A second plus asks for it in every file.
    this.#take(/^\+/);
    const command = this.#take(this.nextWord ? /^.*/s : /^\/[^$]*|^[^\s$]*/);
    const start = startOf(command);
    if (start) Object.assign(this.settings, start);
    else this.#refuse(`+${command} is not +G, +F, +NUMBER or +/TEXT`);
  }

  read(text: string): void {
    let reset = false;
    for (this.#rest = text; this.#rest !== '';) {
      const token = this.#take(/^(--|-\+|[^])/u);
      if (/^[-\s$]/.test(token)) reset = token === '-+';
      if (token === '--') this.#long();
      else if (token === '+') this.#command();
      // A bare number is the window.
      else if (/\d/.test(token)) this.settings.window = Number((token + this.#take(/^\d*/)).slice(0, 6));
      else if (!/^[-\s$]/.test(token)) this.#letter(token, reset);
    }
  }
}

/** The settings and the files that `LESS` and then the command line give. */
export function readLessOptions(
  variable: string,
  words: readonly string[],
): { settings: LessSettings; files: string[] } {
  const settings: LessSettings = {};
  new OptionReader(settings).read(variable);
  const files: string[] = [];
  const left = [...words];
  const reader = new OptionReader(settings, () => left.shift());
  for (let word; (word = left.shift()) !== undefined;) {
    if (word === '--') files.push(...left.splice(0));
    else if (/^[-+]./.test(word)) reader.read(word);
    else files.push(word);
  }
  return { settings, files };
}
