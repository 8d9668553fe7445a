import { readChoice } from '../arguments.js';
import { defineCommand, EXIT } from '../command.js';
import { bashScript } from '../completion/bash.js';
import { fishScript } from '../completion/fish.js';
import { subjectOf } from '../completion/subject.js';
import { zshScript } from '../completion/zsh.js';
import { loadSubcommand, SUBCOMMANDS } from '../subcommands.js';

const SHELLS = ['bash', 'zsh', 'fish'] as const;
const SCRIPTS = { bash: bashScript, zsh: zshScript, fish: fishScript };

export const command = defineCommand({
  summary: 'Print the script that lets a shell complete these commands',
  operands: SHELLS.join('|'),
  operandCount: [1, 1],
  operandValues: SHELLS,
  flags: {},
  notes: "Put your shell's line in ~/.bashrc, in ~/.zshrc after compinit, or in ~/.config/fish/config.fish.",
  examples: [
    'eval "$(mullion completion bash)"',
    'eval "$(mullion completion zsh)"',
    'mullion completion fish | source',
  ],
  async run([shell]) {
    const script = SCRIPTS[readChoice('completion', SHELLS, shell)];
    process.stdout.write(script(SUBCOMMANDS.map((name) => subjectOf(name, loadSubcommand(name)))));
    return EXIT.done;
  },
});
