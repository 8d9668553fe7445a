import { nearest } from '../../text/nearest.js';
import type { Mention, Script, ScriptLine } from './script.js';

/** A dot command and the lines below it. The lines above the first command have the command ''. */
export interface Section<Command extends string> {
  command: Command | '';
  at: number;
  /** What follows the command on its line. */
  argument: Mention;
  lines: ScriptLine[];
}

/** Export scripts and page data have different words for the same sections. */
const OTHER_WORDS = new Map([
  ['.form footer', '.form trailer'],
  ['.footer', '.form trailer'],
  ['.trailer', '.form trailer'],
  ['.header', '.form header'],
  ['.form header', '.header'],
  ['.form trailer', '.footer'],
]);

/** A style rule, such as `.items li { margin: 0 }`, or one of its selectors on a line of its own. */
const STYLE_RULE = /^(?:(?!--).)*?(?:(?<!\[)\{|,\s*$)/;

/** A line such as `.total { color: red }` is text, but a word or two close to a command are a slip. */
function refuseSlip(script: Script, line: ScriptLine, commands: readonly string[]): void {
  const text = line.text.trim();
  if (!/^\.[a-z][^{},:;]*$/i.test(text)) return;
  const [first, second] = text.split(/\s+/, 2);
  const written = `${first} ${second ?? ''}`.trim();
  const other = OTHER_WORDS.get(written.toLowerCase());
  const meant = commands.find((command) => command === other) ?? nearest(written, commands) ?? nearest(first, commands);
  if (meant) script.fail(line.at + line.text.indexOf('.'), `unknown command ${text}; did you mean ${meant}?`);
}

/** Splits the script from `start` on at its dot commands. */
export function splitSections<Command extends string>(
  script: Script,
  start: number,
  commands: readonly Command[],
): Section<Command>[] {
  const patterns = commands.map((command) => new RegExp(`^\\s*\\${command.replace(' ', '\\s+')}(\\s+|$)`, 'i'));
  const sections: Section<Command>[] = [{ command: '', at: start, argument: script.mention('', start), lines: [] }];
  for (const line of script.linesFrom(start)) {
    const index = patterns.findIndex((pattern) => pattern.test(line.text));
    if (index < 0 || STYLE_RULE.test(line.text)) {
      refuseSlip(script, line, commands);
      sections[sections.length - 1].lines.push(line);
      continue;
    }
    const rest = line.text.replace(patterns[index], '');
    const argument = script.mention(rest.split('--')[0].trim(), line.at + line.text.length - rest.length);
    sections.push({ command: commands[index], at: line.at + line.text.indexOf('.'), argument, lines: [] });
  }
  return sections;
}
