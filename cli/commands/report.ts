import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { errorCode, errorMessage, MullionError } from '../../src/errors.js';
import { fileError } from '../../src/files/file-error.js';
import type { ReportOptions } from '../../src/report/options.js';
import { localPath, refuseOverwrite } from '../../src/report/output.js';
import { MAX_SCRIPT_LENGTH, parseScript, runParsed } from '../../src/report/report.js';
import { makeScratch } from '../../src/files/scratch.js';
import { isDumb } from '../../src/terminal/identify.js';
import { hasTerminal } from '../../src/terminal/open-tty.js';
import { defineCommand, EXIT } from '../command.js';
import { pipedInput } from '../read-input.js';
import { counted, mayFeedPager, Status } from '../status.js';

/** Stdout, with the line of progress taken off the screen before each write. */
function standardOutput(status: Status): Writable {
  const write = (chunk: Buffer, _: string, done: (error?: Error | null) => void): void => {
    if (process.stdout.isTTY) status.clear();
    process.stdout.write(chunk, done);
  };
  return Object.assign(new Writable({ write }), { isTTY: process.stdout.isTTY });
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

const nameOf = (path: string): string => (path === '-' ? 'stdin' : path);

/** Stops once the script is too long, since a table of any size may have been named in its place. */
async function readScript(path: string): Promise<Buffer> {
  const stream = path === '-' ? pipedInput('name a script, or pipe one in') : createReadStream(path);
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of stream) {
      chunks.push(chunk);
      if ((length += chunk.length) > MAX_SCRIPT_LENGTH) break;
    }
  } catch (cause) {
    throw fileError('read', nameOf(path), cause);
  }
  return Buffer.concat(chunks);
}

async function report(
  path: string,
  target: string | undefined,
  browsing: boolean,
  settings: ReportOptions,
): Promise<void> {
  const status = new Status();
  const options = { ...settings, onWarning: (message: string) => status.note(message) };
  const script = parseScript(await readScript(path), options);
  const file = target === '-' ? undefined : (target ?? (script.target && localPath(script.target)));
  if (file) await refuseOverwrite(file, [path]);
  const isScreenTaken = !file && !browsing && mayFeedPager();
  const shown = browsing ? (file ?? join(makeScratch().path, 'report')) : undefined;
  const result = await runParsed(script, {
    ...options,
    output: shown ?? file ?? standardOutput(status),
    onProgress: isScreenTaken
      ? undefined
      : ({ rowsRead, records }) =>
          status.progress(() => `${counted(rowsRead, 'row')} read, ${counted(records, 'record')} written`),
  }).finally(() => status.clear());
  if (file && process.stderr.isTTY) status.note(`wrote ${counted(result.records, 'record')} to ${file}`);
  if (shown === undefined) return;
  const { browse } = await import('../../browser/browse.js');
  // With no heading of the script's own, the browser looks for one.
  await browse(shown, { title: file ?? nameOf(path), encoding: 'utf-8', headingRows: result.headingRows || undefined });
}

export const command = defineCommand({
  summary: 'Make a report from tables, with an export script or page data',
  operands: 'SCRIPT',
  operandCount: [1, 1],
  operandValues: 'paths',
  flags: {
    data: {
      type: 'path',
      value: 'PATH',
      help: 'A CSV, JSON, DBF, xlsx or SQLite file, a printed report, or a folder',
    },
    query: { type: 'text', value: 'QUERY', help: 'Which records, such as "City=Oslo&Total>100"' },
    output: {
      type: 'path',
      value: 'FILE',
      help: 'Where to write, or - for stdout (default: "export to", else stdout)',
    },
    browse: { type: 'switch', help: 'Open the result in the browser, with its headings frozen' },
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
  notes:
    'A SCRIPT of - is read from stdin. The tables are looked for in the current folder unless --data says otherwise.',
  examples: [
    'mullion report members.dql --data club/',
    'mullion report order.page --data shop.sqlite --query OrderID=1042 --output order.html',
  ],
  async run([path], flags) {
    const options: ReportOptions = {
      data: flags.data ?? '.',
      query: flags.query,
      values: parseValues(flags.set ?? []),
      format: flags.format,
      encoding: flags.encoding,
      delimiter: flags.delimiter?.replace(/^(\\t|tab)$/, '\t'),
      decimalMark: flags['decimal-mark'],
      dateOrder: flags['date-order'],
      firstYear: flags['first-year'],
    };
    // Where there is no screen, the report is only written.
    const browsing = flags.browse === true && process.stdout.isTTY && !isDumb(process.env) && hasTerminal();
    await report(path, flags.output, browsing, options).catch((error: unknown) => {
      throw errorCode(error) === 'BAD_SCRIPT'
        ? new MullionError('BAD_SCRIPT', `${nameOf(path)}, ${errorMessage(error)}`)
        : error;
    });
    return EXIT.done;
  },
});
