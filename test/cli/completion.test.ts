import { expect, test } from 'vitest';
import { loadSubcommand } from '../../cli/subcommands.js';
import { describeWith } from '../support/programs.js';
import { tmuxShell } from '../support/tmux.js';

const FILES = { 'sales 2024.rpt': '', 'ledgers/a.rpt': '', 'ledger.txt': '' };

const ZSH = "exec env PS1='> ' zsh -f -i";
const COMPINIT = 'autoload -U compinit && compinit -u -D';

/** How each shell is started, and then given the completions. */
const SHELLS = [
  ['bash', 'bash', "PS1='> '", 'eval "$(mullion completion bash)"'],
  ['zsh', 'zsh', ZSH, `${COMPINIT}; eval "$(mullion completion zsh)"`],
  ['zsh, from $fpath', 'zsh', ZSH, `mullion completion zsh > ~/_mullion; fpath+=(~); ${COMPINIT}`],
  [
    'fish',
    'fish',
    `exec fish -N -C 'function fish_prompt; echo -n "> "; end; set fish_autosuggestion_enabled 0'`,
    'mullion completion fish | source',
  ],
];

/** What is typed before Tab, and the line after it. */
const COMPLETIONS = [
  ['bro', 'browse'],
  ['--v', '--version'],
  ['help conf', 'help confirm'],
  ['browse --line', 'browse --line-numbers'],
  ['browse --keys l', 'browse --keys less'],
  ['browse --keys=l', 'browse --keys=less'],
  ['browse --wrap sal', 'browse --wrap sales\\ 2024.rpt'],
  ['browse ledgers/', 'browse ledgers/a.rpt'],
  ['ask Name --help-file sal', 'ask Name --help-file sales\\ 2024.rpt'],
  ['ask Name --help-file=sal', 'ask Name --help-file=sales\\ 2024.rpt'],
  ['report x --date-order y', 'report x --date-order ymd'],
  ['report x --format h', 'report x --format html'],
  ['file led', 'file ledgers/'],
  ['demo sal', 'demo sales-report'],
  ['completion z', 'completion zsh'],
  // Free text is not a file name, and an operand is not a command.
  ['ask sal', 'ask sal'],
  ['browse --title sal', 'browse --title sal'],
  ['choose browse --line', 'choose browse --line'],
];

for (const [title, program, start, load] of SHELLS) {
  describeWith(['tmux', program], title, () => {
    async function openShell() {
      const shell = await tmuxShell({ rows: 40, cols: 160, files: FILES });
      shell.run(start);
      await shell.shows(/^>/m);
      shell.run(`${load}; clear; echo loaded $HOME`);
      await shell.shows(/^loaded \/.*\n>/);
      return shell;
    }

    test('Tab completes commands, flags, choices and paths', async () => {
      const shell = await openShell();
      for (const [typed, completed] of COMPLETIONS) {
        shell.type(`mullion ${typed}`);
        // The mark shows that the shell has dealt with the Tab.
        shell.press('Tab', '%');
        await shell.shows('%');
        const line = shell.lines().find((row) => row.startsWith('> mullion'));
        expect(line.replace(/ ?%$/, '')).toBe(`> mullion ${completed}`);
        shell.press('C-u');
        await expect.poll(shell.screen).not.toMatch('%');
      }
    });

    test('every flag of a command is offered', async () => {
      const shell = await openShell();
      shell.type('mullion report --');
      shell.press('Tab', 'Tab');
      for (const flag of Object.keys(loadSubcommand('report').flags)) await shell.shows(`--${flag}`);
    });
  });
}
