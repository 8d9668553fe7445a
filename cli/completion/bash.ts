import { type Option, quote, type Subject, TOP_OPTIONS, type Values } from './subject.js';

const flagNames = (options: Option[]): string[] => options.map(({ name }) => `--${name}`);

function offer(values: Values): string {
  return typeof values === 'string' ? `kind=${values}` : `words=${quote(values.join(' '))}`;
}

function cases({ name, options, operands }: Subject): string[] {
  return [
    ...options.flatMap((option) => (option.values ? `${name},--${option.name},*) ${offer(option.values)} ;;` : [])),
    `${name},*,flag) ${offer(flagNames(options))} ;;`,
    `${name},*) ${offer(operands)} ;;`,
  ];
}

// Bash makes three words of --flag=value. The bash of macOS has no compopt, so file names are on until turned off.
export function bashScript(subjects: Subject[]): string {
  return `_mullion() {
  local current=$2 before=$3 name=\${COMP_WORDS[1]} place=operand kind= words=
  [[ $before == = ]] && before=\${COMP_WORDS[COMP_CWORD - 2]}
  [[ $current == -* ]] && place=flag
  [[ " \${COMP_WORDS[*]:0:COMP_CWORD} " == *' -- '* ]] && before= place=operand
  ((COMP_CWORD == 1)) && name=
  case $name,$before,$place in
    ,*,flag) ${offer(flagNames(TOP_OPTIONS))} ;;
    ,* | help,*) ${offer(subjects.map(({ name }) => name))} ;;
    ${subjects.flatMap(cases).join('\n    ')}
  esac
  COMPREPLY=($(compgen -W "$words" -- "$current"))
  [[ $kind == paths ]] || compopt +o default 2>/dev/null
  [[ $kind == folders ]] && compopt -o dirnames 2>/dev/null
  return 0
}
complete -o default -F _mullion mullion
`;
}
