import { parseArguments } from '../../cli/arguments.js';
import { loadSubcommand, SUBCOMMANDS } from '../../cli/subcommands.js';

const TOKEN = /#.*|\$\(|\d*[<>]+&?|[|&;()\n`]|(?:'[^']*'|"(?:\\.|[^"\\])*"|\\.|(?!\$\()[^\s|&;()<>`'"])+/g;
const SEPARATOR = /^(#|\$\($|[|&;()\n`])/;
const BEFORE_A_COMMAND = /^(\$|!|npx|if|then|else|do|while|until|time|exec|\w+=.*)$/;

const unquote = (word) => word.replace(/'([^']*)'|"((?:\\.|[^"\\])*)"|\\(.)/g, '$1$2$3');

/** The arguments of each `mullion` command in some shell script. */
export function mullionCommands(script) {
  const commands = [[]];
  const substitutions = [];
  const tokens = script.replaceAll('\\\n', '').match(TOKEN) ?? [];
  for (const [index, token] of tokens.entries()) {
    const words = commands.at(-1);
    const isRedirection = /^\d*[<>]/.test(token) || /^\d*[<>]/.test(tokens[index - 1]);
    if (SEPARATOR.test(token)) commands.push([]);
    else if (!isRedirection && (words.length > 0 || !BEFORE_A_COMMAND.test(token))) words.push(unquote(token));
    const quoted = /^[^'#]*"[^"]*?\$\((.*)\)/.exec(token);
    if (quoted) substitutions.push(...mullionCommands(quoted[1]));
  }
  return [...commands.filter(([name]) => name === 'mullion').map((words) => words.slice(1)), ...substitutions];
}

/** Throws what the command would say of these arguments, without running it. */
export function checkArguments([name, ...words]) {
  if (['--help', '--version', 'help'].includes(name)) return;
  if (!SUBCOMMANDS.includes(name)) throw new Error(`unknown command "${name}"`);
  const command = loadSubcommand(name);
  const { operands = [] } = parseArguments(command, words);
  const unknown =
    Array.isArray(command.operandValues) && operands.find((word) => !command.operandValues.includes(word));
  if (unknown) throw new Error(`${name} does not take "${unknown}"`);
}
