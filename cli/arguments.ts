import { MullionError } from '../src/errors.js';
import { didYouMean } from '../src/text/nearest.js';
import type { Command, Flag, Flags, FlagValues } from './command.js';

function usageError(message: string): MullionError {
  return new MullionError('BAD_USAGE', message);
}

/** The text, if it is one of the choices of the flag or command `name`. */
export function readChoice<Choice extends string>(name: string, choices: readonly Choice[], text: string): Choice {
  const choice = choices.find((known) => known === text);
  if (choice !== undefined) return choice;
  const listed = choices.map((known) => (/\w/.test(known) ? known : `"${known}"`));
  throw usageError(
    `${name} takes ${listed.join(', ')}, not "${text}"${didYouMean(
      text,
      choices.filter((known) => known.length > 1),
    )}`,
  );
}

function readValue(name: string, flag: Flag, text: string): string | number {
  if (flag.type === 'choice') return readChoice(name, flag.choices, text);
  const word = 'or' in flag ? flag.or : undefined;
  if (text === word) return text;
  if (flag.type === 'count' && !/^\d{1,15}$/.test(text))
    throw usageError(`${name} takes a whole number${word ? ` or "${word}"` : ''}, not "${text}"`);
  if (flag.type === 'number' && !/^(\d+\.?\d*|\.\d+)$/.test(text))
    throw usageError(`${name} takes a number, not "${text}"`);
  return flag.type === 'count' || flag.type === 'number' ? Number(text) : text;
}

/** Splits a subcommand's arguments into operands and flags, or answers 'help' when that is what they ask for. */
export function parseArguments(
  command: Command,
  words: string[],
): { operands: string[]; flags: FlagValues<Flags>; literalFrom: number } | 'help' {
  if (command.ownOptions) return words[0] === '--help' ? 'help' : { operands: words, flags: {}, literalFrom: Infinity };
  const operands: string[] = [];
  const flags: FlagValues<Flags> = {};
  let literalFrom = Infinity;
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    if (word === '--help' || word === '-h') return 'help';
    if (word === '--') {
      literalFrom = operands.length;
      operands.push(...words.slice(i + 1));
      break;
    }
    if (!/^--?[a-zA-Z][^\s=]*(=|$)/.test(word)) {
      operands.push(word);
      continue;
    }

    const [name, attached] = word.split(/=(.*)/s);
    const key = name.slice(2);
    if (!name.startsWith('--') || !Object.hasOwn(command.flags, key)) {
      const known = [...Object.keys(command.flags), 'help'].map((other) => `--${other}`);
      throw usageError(`unknown flag ${name}${didYouMean(name, known) || '; see --help'}`);
    }
    const flag = command.flags[key];
    if (flag.type === 'switch') {
      if (attached !== undefined) throw usageError(`${name} takes no value`);
      flags[key] = true;
      continue;
    }
    const text = attached ?? words[++i];
    if (text === undefined) throw usageError(`${name} needs a value`);
    const earlier = flags[key];
    flags[key] =
      flag.type === 'list' ? [...(Array.isArray(earlier) ? earlier : []), text] : readValue(name, flag, text);
  }

  const [min, max] = command.operandCount;
  if (operands.length < min) throw usageError(`missing ${command.operands}; see --help`);
  if (operands.length > max) throw usageError(`unexpected argument "${operands[max]}"; quote text that has spaces`);
  return { operands, flags, literalFrom };
}
