import { fstatSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { errorCode, errorMessage, MullionError } from '../../src/errors.js';
import { fileError } from '../../src/files/file-error.js';
import type { ReportProgress, RunReportOptions } from '../../src/report/options.js';
import { localPath, refuseOverwrite } from '../../src/report/output.js';
import { parseScript, runParsed } from '../../src/report/report.js';
import { markControls } from '../../src/text/marks.js';
import { defineCommand, EXIT } from '../command.js';

const QUIET_START = 1000;
const PROGRESS_INTERVAL = { terminal: 200, log: 10_000 };

const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/** Notes on stderr, and below them a line of progress. A log gets a plain line now and then instead. */
function openStatus(): { progress(progress: ReportProgress): void; note(text: string): void; clear(): void } {
  const { stderr } = process;
  const isTerminal = stderr.isTTY && process.env.TERM !== 'dumb';
  let nextAt = performance.now() + (isTerminal ? QUIET_START : PROGRESS_INTERVAL.log);
  let shownLength = 0;
  const clear = (): void => {
    if (shownLength > 0) stderr.write(`\r${' '.repeat(shownLength)}\r`);
    shownLength = 0;
  };
  const note = (text: string): void => {
    clear();
    stderr.write(`mullion: ${markControls(text)}\n`);
  };
  const progress = ({ rowsRead, records }: ReportProgress): void => {
    if (performance.now() < nextAt) return;
    nextAt = performance.now() + PROGRESS_INTERVAL[isTerminal ? 'terminal' : 'log'];
    const text = `${counted(rowsRead, 'row')} read, ${counted(records, 'record')} written`;
    if (!isTerminal) return note(text);
    const line = text.slice(0, (stderr.columns || 80) - 1);
    stderr.write(`\r${line}`);
    shownLength = line.length;
  };
  return { progress, note, clear };
}

function parseValues(settings: string[]): object {
  return Object.fromEntries(
    settings.map((setting) => {
      const [name, value] = setting.split(/=(.*)/s);
      if (name === '' || value === undefined)
        throw new MullionError('BAD_USAGE', `--set takes NAME=VALUE, not "${setting}"`);
      return [name, value];
    }),
  );
}

async function report(path: string, options: RunReportOptions): Promise<void> {
  const bytes = await readFile(path).catch((cause) => Promise.reject(fileError('read', path, cause)));
  const script = parseScript(bytes, options);
  const output = options.output ?? (script.target ? localPath(script.target) : process.stdout);
  if (typeof output === 'string') await refuseOverwrite(output, [path]);
  const status = openStatus();
  // Progress would run into a report that goes to the screen, or to a pager on it.
  const mayShowProgress = (progress: ReportProgress): boolean =>
    typeof output === 'string' || !process.stderr.isTTY || fstatSync(1).isFile() || progress.records === 0;
  try {
    const result = await runParsed(script, {
      ...options,
      output,
      onWarning: status.note,
      onProgress: (progress) => (mayShowProgress(progress) ? status.progress(progress) : status.clear()),
    });
    if (result.path && process.stderr.isTTY)
      status.note(`wrote ${counted(result.records, 'record')} to ${result.path}`);
  } finally {
    status.clear();
  }
}

export const command = defineCommand({
  summary: 'Make a report from tables, with an export script or page data',
  operands: 'SCRIPT',
  operandCount: [1, 1],
  flags: {
    data: {
      type: 'path',
      value: 'PATH',
      help: 'A folder of CSV, TSV, JSON or DBF files, one of them, or an SQLite file',
    },
    query: { type: 'text', value: 'QUERY', help: 'Which records, such as "City=Oslo&Total>100"' },
    output: {
      type: 'path',
      value: 'FILE',
      help: 'Where to write, or - for stdout (default: "export to", else stdout)',
    },
    set: { type: 'list', value: 'NAME=VALUE', help: 'A value for LiveText, such as user.username=ann' },
    format: {
      type: 'choice',
      choices: ['text', 'csv', 'tsv', 'html'],
      help: "How to make values safe (default: by the output's name)",
    },
    encoding: { type: 'text', value: 'NAME', help: 'The encoding of the tables (default: detected)' },
    delimiter: { type: 'text', value: 'CHAR', help: 'What separates the values of a CSV file (default: detected)' },
    'decimal-mark': { type: 'choice', choices: ['.', ','], help: 'How to read 1,234' },
    'date-order': { type: 'choice', choices: ['dmy', 'mdy', 'ymd'], help: 'How to read 01/02/2024' },
    'first-year': { type: 'count', value: 'YEAR', help: 'The earliest year that two digits stand for' },
  },
  notes: 'The tables are looked for in the current folder unless --data says otherwise.',
  examples: [
    'mullion report members.dql --data club/',
    'mullion report order.page --data shop.sqlite --query OrderID=1042 --output order.html',
  ],
  async run([path], flags) {
    const options: RunReportOptions = {
      data: flags.data ?? '.',
      query: flags.query,
      output: flags.output === '-' ? process.stdout : flags.output,
      values: parseValues(flags.set ?? []),
      format: flags.format,
      encoding: flags.encoding,
      delimiter: flags.delimiter?.replace(/^(\\t|tab)$/, '\t'),
      decimalMark: flags['decimal-mark'],
      dateOrder: flags['date-order'],
      firstYear: flags['first-year'],
    };
    await report(path, options).catch((error: unknown) => {
      throw errorCode(error) === 'BAD_SCRIPT'
        ? new MullionError('BAD_SCRIPT', `${path}, ${errorMessage(error)}`)
        : error;
    });
    return EXIT.done;
  },
});
