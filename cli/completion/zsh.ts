import { type Option, quote, type Subject, TOP_OPTIONS, type Values } from './subject.js';

const ACTIONS = { paths: 'file:_files', folders: 'folder:_files -/', text: 'text: ' };

const action = (values: Values): string =>
  typeof values === 'string' ? ACTIONS[values] : `value:(${values.join(' ')})`;

function optionSpec({ name, help, values, repeats }: Option): string {
  const meaning = `[${help.replace(/[\\[\]:]/g, '\\$&')}]`;
  return quote(`${repeats ? '*' : ''}--${name}${values ? `=${meaning}:${action(values)}` : meaning}`);
}

function branch({ name, options, operands }: Subject): string {
  const specs = [...options.map(optionSpec), quote(`*:${action(operands)}`)];
  return `${name})\n      _arguments -S \\\n        ${specs.join(' \\\n        ')} ;;`;
}

// The last lines let the script be either sourced or saved as _mullion in a folder of $fpath.
export function zshScript(subjects: Subject[]): string {
  return `#compdef mullion
_mullion() {
  local -a subcommands=(
    ${subjects.map(({ name, summary }) => quote(`${name}:${summary}`)).join('\n    ')}
  )
  if ((CURRENT == 2)); then
    _arguments ${TOP_OPTIONS.map(optionSpec).join(' ')} '1:command:{_describe command subcommands}'
    return
  fi
  shift words
  ((CURRENT--))
  case $words[1] in
    help) _describe command subcommands ;;
    ${subjects.map(branch).join('\n    ')}
  esac
}
if [[ $funcstack[1] == _mullion ]]; then _mullion "$@"; else compdef _mullion mullion; fi
`;
}
