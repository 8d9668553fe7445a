import { type Option, type Subject, TOP_OPTIONS, type Values } from './subject.js';

const OFFERS = { paths: '-F', folders: "-f -a '(__fish_complete_directories)'", text: '-f' };

const quote = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;

const offer = (values: Values): string =>
  typeof values === 'string' ? OFFERS[values] : `-f -a ${quote(values.join(' '))}`;

function optionRule({ name, help, values }: Option): string {
  return `-l ${name}${values ? ` -r ${offer(values)}` : ''} -d ${quote(help)}`;
}

function rulesAfter(name: string, rules: string[]): string[] {
  return rules.map((rule) => `complete -c mullion -n ${quote(`__mullion_command_is "${name}"`)} ${rule}`);
}

export function fishScript(subjects: Subject[]): string {
  const names = subjects.map(({ name, summary }) => `-a ${name} -d ${quote(summary)}`);
  const rules = [
    ...rulesAfter('', [...names, ...TOP_OPTIONS.map(optionRule)]),
    ...rulesAfter('help', names),
    ...subjects.flatMap(({ name, options, operands }) =>
      rulesAfter(name, [offer(operands), ...options.map(optionRule)]),
    ),
  ];
  return `function __mullion_command_is
    set -l words (commandline -opc)
    test "$words[2]" = "$argv[1]"
end
complete -c mullion -e
complete -c mullion -f
${rules.join('\n')}
`;
}
