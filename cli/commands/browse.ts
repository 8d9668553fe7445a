import { fstatSync } from 'node:fs';
import type * as Tty from 'node:tty';
import { browse } from '../../browser/browse.js';
import { checkReadable } from '../../browser/browser.js';
import { nodeModule } from '../../src/load.js';
import { FORMATS } from '../../src/reader/layout.js';
import { type BrowserOptions, checkSettings } from '../../browser/options.js';
import type { Input } from '../../src/reader/source/source.js';
import { MullionError } from '../../src/errors.js';
import { isDumb } from '../../src/terminal/identify.js';
import { hasTerminal } from '../../src/terminal/open-tty.js';
import { markControls } from '../../src/text/marks.js';
import { defineCommand, EXIT } from '../command.js';

const isTerminal = (fd: number): boolean => nodeModule<typeof Tty>('node:tty').isatty(fd);

function standardInput(): Input {
  if (isTerminal(0)) throw new MullionError('BAD_USAGE', 'name a file to browse, or pipe one in; see --help');
  if (fstatSync(0).isDirectory()) throw new MullionError('IS_FOLDER', 'cannot read standard input: it is a folder');
  return process.stdin;
}

/** Takes `+LINE` and `+/TEXT` out of the operands. */
function splitOperands(operands: string[], literalFrom: number): [Input[], Pick<BrowserOptions, 'line' | 'search'>] {
  const isStart = (word: string, index: number): boolean => index < literalFrom && /^\+(\d+$|\/)/.test(word);
  const starts = operands.filter(isStart);
  const line = starts.findLast((word) => /^\+\d+$/.test(word));
  const files = operands.filter((word, index) => !isStart(word, index));
  return [
    (files.length > 0 ? files : ['-']).map((file) => (file === '-' ? standardInput() : file)),
    {
      line: line ? Math.min(Number(line), Number.MAX_SAFE_INTEGER) : undefined,
      search: starts.findLast((word) => word.startsWith('+/'))?.slice(2),
    },
  ];
}

export const command = defineCommand({
  summary: 'Read a report, with frozen titles, search and blocks',
  operands: '[FILE...] [+LINE] [+/TEXT]',
  operandCount: [0, Infinity],
  operandValues: 'paths',
  flags: {
    'title-rows': { type: 'count', value: 'N', help: 'Freeze N lines as titles, condensed' },
    'heading-rows': { type: 'count', value: 'N', help: 'Freeze the next N lines as column headings' },
    'heading-cols': { type: 'count', value: 'N', help: 'Freeze N columns at the left' },
    'max-pan': { type: 'count', value: 'N', help: 'Pan no further than column N' },
    'skip-bytes': { type: 'count', value: 'N', help: 'Pass over the first N bytes' },
    strip: { type: 'switch', help: 'Leave out all but printable ASCII' },
    encoding: { type: 'text', value: 'NAME', help: 'Such as utf-8, windows-1252, cp437 or cp037' },
    format: { type: 'choice', choices: ['auto', ...FORMATS], help: 'How the file is laid out' },
    'record-length': { type: 'count', value: 'N', help: 'Lines are N bytes each, with no ends' },
    follow: { type: 'switch', help: 'Keep up with a growing file' },
    wrap: { type: 'switch', help: 'Wrap long lines' },
    'line-numbers': { type: 'switch', help: 'Number the lines' },
    keys: { type: 'choice', choices: ['default', 'less'], help: "less's meanings for g G n N j k b" },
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
  async run(operands, flags, literalFrom) {
    const [inputs, start] = splitOperands(operands, literalFrom);
    const camelCase = (name: string): string => name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    const options: BrowserOptions = {
      ...start,
      ...Object.fromEntries(Object.entries(flags).map(([name, value]) => [camelCase(name), value])),
    };
    if (isTerminal(1) && !isDumb(process.env) && hasTerminal()) {
      await browse(inputs, options);
      return EXIT.done;
    }
    checkSettings(options);
    inputs.forEach(checkReadable);
    const { printText } = await import('../../src/reader/print-text.js');
    const onWarning = (message: string): void => void process.stderr.write(`mullion: ${markControls(message)}\n`);
    for (const input of inputs) await printText(input, { ...options, onWarning }, process.stdout);
    return EXIT.done;
  },
});
