import { fstatSync } from 'node:fs';
import type * as Tty from 'node:tty';
import { isMullionError, MullionError } from '../src/errors.js';
import { nodeModule } from '../src/load.js';
import { FORMATS } from '../src/reader/layout.js';
import type { Input } from '../src/reader/source/part.js';
import { isDumb } from '../src/terminal/identify.js';
import { hasTerminal } from '../src/terminal/open-tty.js';
import { markControls } from '../src/text/marks.js';
import { EXIT, type Flags } from './command.js';

/** The flags of every command that reads through the reader. */
export const READING_FLAGS = {
  'skip-bytes': { type: 'count', value: 'N', help: 'Pass over the first N bytes' },
  strip: { type: 'switch', help: 'Leave out all but printable ASCII' },
  encoding: { type: 'text', value: 'NAME', help: 'Such as utf-8, windows-1252, cp437 or cp037' },
  format: { type: 'choice', choices: ['auto', ...FORMATS], help: 'How the file is laid out' },
  'record-length': { type: 'count', or: 'variable', value: 'N', help: 'Lines are N bytes each, or "variable"' },
} as const satisfies Flags;

export const isTerminal = (fd: number): boolean => nodeModule<typeof Tty>('node:tty').isatty(fd);

export const canShowScreen = (): boolean => isTerminal(1) && !isDumb(process.env) && hasTerminal();

export const warn = (message: string): void => void process.stderr.write(`mullion: ${markControls(message)}\n`);

/** The files that were named, with standard input for `-` or for none. `verb` is what the command does with them. */
export function inputsOf(files: string[], verb: string): Input[] {
  return (files.length > 0 ? files : ['-']).map((file) => {
    if (file !== '-') return file;
    if (isTerminal(0)) throw new MullionError('BAD_USAGE', `name a file to ${verb}, or pipe one in; see --help`);
    if (fstatSync(0).isDirectory()) throw new MullionError('IS_FOLDER', 'cannot read standard input: it is a folder');
    return process.stdin;
  });
}

/** Uses each input in turn, and tells of those that fail. Resolves to the exit code. */
export async function withEach(inputs: Input[], use: (input: Input) => Promise<unknown>): Promise<number> {
  let code: number = EXIT.done;
  for (const input of inputs) {
    try {
      await use(input);
    } catch (error) {
      if (!isMullionError(error)) throw error;
      warn(error.message);
      code = EXIT.badInput;
    }
  }
  return code;
}

/** Flags as the options of the same names. */
export function asOptions(flags: object): object {
  const camelCase = (name: string): string => name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  return Object.fromEntries(Object.entries(flags).map(([name, value]) => [camelCase(name), value]));
}
