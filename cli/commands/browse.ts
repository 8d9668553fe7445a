import type { BrowseOptions } from '../../browser/browse.js';
import { checkSettings } from '../../browser/options.js';
import { startOf } from '../../browser/pager/less-options.js';
import { browseAll } from '../browsing.js';
import { defineCommand } from '../command.js';
import { asOptions, canShowScreen, inputsOf, READING_FLAGS, warn, withEach } from '../reading.js';

export const command = defineCommand({
  summary: 'Read a report, with frozen titles, search and blocks',
  operands: '[FILE...] [+LINE] [+G] [+F] [+/TEXT]',
  operandCount: [0, Infinity],
  operandValues: 'paths',
  flags: {
    'title-rows': { type: 'count', value: 'N', help: 'Freeze N lines as titles, condensed' },
    'heading-rows': { type: 'count', value: 'N', help: 'Freeze the next N lines as column headings' },
    'heading-cols': { type: 'count', value: 'N', help: 'Freeze N columns at the left' },
    'max-pan': { type: 'count', value: 'N', help: 'Pan no further than column N' },
    ...READING_FLAGS,
    follow: { type: 'switch', help: 'Keep up with a growing file' },
    wrap: { type: 'switch', help: 'Wrap long lines' },
    'line-numbers': { type: 'switch', help: 'Number the lines' },
    keys: { type: 'choice', choices: ['default', 'less'], help: "less's keys and patterns" },
    'quit-if-one-screen': { type: 'switch', help: 'Only print text that fits on the screen' },
    'no-history': { type: 'switch', help: 'Keep no searches or answers for next time' },
    title: { type: 'text', value: 'TEXT', help: 'Shown along the top' },
    message: { type: 'text', value: 'TEXT', help: 'Shown on the status line' },
    'help-file': { type: 'path', value: 'FILE', help: 'What F1 shows' },
    printer: { type: 'text', value: 'NAME', help: 'A queue of lp, or a device' },
  },
  notes:
    'With no FILE, or with -, it reads standard input. Encoding, format and headings are guessed unless given.\n' +
    'Press H for the keys. When the output is not a terminal, it prints the text as it would be shown.',
  examples: [
    'mullion browse sales.rpt --title-rows 2 --heading-rows 2 --heading-cols 12',
    'mullion browse ledger.prn +/total',
    'git log | mullion browse',
    'mullion browse accounts.ebc --record-length 80 > accounts.txt',
  ],
  async run(operands, { 'no-history': noHistory, ...flags }, literalFrom) {
    const isStart = (word: string, index: number): boolean => index < literalFrom && /^\+(\d+$|[GF]$|\/)/.test(word);
    const inputs = inputsOf(
      operands.filter((word, index) => !isStart(word, index)),
      'browse',
    );
    const starts = operands.filter(isStart).map((word) => startOf(word.slice(1)));
    const options: BrowseOptions = Object.assign(
      { history: !noHistory, standalone: true },
      ...starts,
      asOptions(flags),
    );
    checkSettings(options);
    if (canShowScreen()) return browseAll(inputs, options);
    const { printText } = await import('../../src/reader/print-text.js');
    return withEach(inputs, (input) => printText(input, { ...options, onWarning: warn }, process.stdout));
  },
});
