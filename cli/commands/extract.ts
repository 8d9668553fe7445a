import { statSync } from 'node:fs';
import { errorMessage, MullionError } from '../../src/errors.js';
import { type Append, replaceFile } from '../../src/files/replace-file.js';
import { checkExtractOptions, type ExtractOptions } from '../../src/reader/extract/extract.js';
import { findTables } from '../../src/reader/extract/find-tables.js';
import { formatOfName, TABLE_FORMATS, type TableFormat, writeTable } from '../../src/reader/extract/formats.js';
import { isProved, summaryLine } from '../../src/reader/extract/summary.js';
import { toWrite } from '../../src/reader/extract/table-to-write.js';
import type { FoundTable } from '../../src/reader/structure/table-reader.js';
import { checkTemplate, type Template, templateOf, templateText } from '../../src/reader/structure/template.js';
import { refuseOverwrite } from '../../src/report/output.js';
import { markControls } from '../../src/text/marks.js';
import { decodeText, readSmallFile } from '../../src/text/read-text.js';
import { defineCommand, EXIT } from '../command.js';
import { asOptions, inputsOf, READING_FLAGS } from '../reading.js';
import { counted, mayFeedPager, Status } from '../status.js';

async function readTemplate(path: string): Promise<Template> {
  const text = await decodeText(readSmallFile(path));
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    throw new MullionError('BAD_TEMPLATE', `${path} is not JSON: ${errorMessage(cause)}`, { cause });
  }
  return checkTemplate(value, path);
}

function formatFor(to: TableFormat | undefined, output: string | undefined): TableFormat {
  const format = to ?? (output && formatOfName(output)) ?? 'csv';
  if (!to && /\.(xls|ods|pdf|html?|xml|dbf|parquet)$/i.test(output ?? ''))
    throw new MullionError(
      'BAD_USAGE',
      `${output} would not be what its name says; end it in ${TABLE_FORMATS.join(', ')}`,
    );
  if (format === 'xlsx' && !output && process.stdout.isTTY)
    throw new MullionError('BAD_USAGE', 'a workbook is not for a terminal; add --output FILE');
  return format || 'csv';
}

/** A value of a CSV file may hold any code, and a terminal must get none. */
const print: Append = (data) => {
  const safe = process.stdout.isTTY ? String(data).replace(/[^\n\t]+/g, markControls) : data;
  return new Promise((resolve) => process.stdout.write(safe, () => resolve()));
};

function listed({ rows, columns, firstLine, lastLine, part }: FoundTable, index: number): string {
  const place = `${part ? `${part}, ` : ''}lines ${firstLine}-${lastLine}`;
  return `${markControls(`${index + 1}  ${counted(rows, 'row')}, ${place}: ${columns.map(({ name }) => name).join(', ')}`)}\n`;
}

export const command = defineCommand({
  summary: 'Take the table out of a printed report, and check it against its totals',
  operands: '[FILE]',
  operandCount: [0, 1],
  operandValues: 'paths',
  flags: {
    list: { type: 'switch', help: 'Name the tables, and write none' },
    table: { type: 'count', value: 'N', help: 'Which table, from 1 (default: the largest)' },
    to: { type: 'choice', choices: TABLE_FORMATS, help: "The output's format (default: by its name, else csv)" },
    output: { type: 'path', value: 'FILE', help: 'Where to write (default: stdout)' },
    values: {
      type: 'choice',
      choices: ['plain', 'printed'],
      help: 'Amounts as plain numbers (default), or as printed',
    },
    check: { type: 'switch', help: 'Exit with 1 unless totals were checked and none differs' },
    template: { type: 'path', value: 'FILE', help: 'Use these columns, and do not guess' },
    'save-template': { type: 'path', value: 'FILE', help: 'Keep the guesses for the next report of this kind' },
    ...READING_FLAGS,
  },
  notes: 'With no FILE, or with -, it reads standard input. One line on stderr says what was found and checked.',
  examples: [
    'mullion extract sales.rpt --output sales.xlsx --check',
    'ps aux | mullion extract --to json',
    'mullion extract march.rpt --save-template sales.json > march.csv',
    'mullion extract april.rpt --template sales.json > april.csv',
  ],
  async run(files, { list, to, output: named, check, template, 'save-template': templateTarget, ...flags }) {
    const output = named === '-' ? undefined : named;
    const format = formatFor(to, output);
    const [input] = inputsOf(files, 'read');
    if (list && (output ?? to))
      throw new MullionError('BAD_USAGE', '--list writes no table, so it takes no --output or --to');
    if (output !== undefined && output === templateTarget)
      throw new MullionError('BAD_USAGE', 'the table and its template need two files');
    if (output) await refuseOverwrite(output, [...files, ...(template ? [template] : [])]);
    if (templateTarget) await refuseOverwrite(templateTarget, files);
    const status = new Status();
    const size = typeof input === 'string' ? statSync(input, { throwIfNoEntry: false })?.size : undefined;
    const options: ExtractOptions = {
      ...asOptions(flags),
      template: template ? await readTemplate(template) : undefined,
      onWarning: (message) => status.note(message),
    };
    checkExtractOptions(options);
    if (output || !mayFeedPager())
      options.onProgress = ({ bytes, rows }): void =>
        status.progress(
          () => `${counted(rows, 'row')} read${size && bytes <= size ? `, ${Math.floor((100 * bytes) / size)}%` : ''}`,
        );

    const found = await findTables(input, options).finally(() => status.clear());
    const { tables, table } = found;
    let guarded = 0;
    const write = async (append: Append): Promise<void> => {
      let bytes = 0;
      const counting: Append = (data) => {
        bytes += data.length;
        if (output) status.progress(() => `${Math.round(bytes / 1e6)} MB written`);
        return append(data);
      };
      guarded = await writeTable(toWrite(found, flags.values === 'printed'), format, counting);
    };
    try {
      if (list) await print(tables.map(listed).join(''));
      else await (output ? replaceFile(output, write) : write(print));
      if (templateTarget) await replaceFile(templateTarget, (append) => append(templateText(templateOf(table.layout))));
    } finally {
      status.clear();
      found.store.close();
    }
    const which = tables.length > 1 ? `table ${tables.indexOf(table) + 1} of ${tables.length}, ` : '';
    if (!list || check)
      status.note(which + summaryLine(table) + (guarded > 0 ? `; ' put before ${counted(guarded, 'formula')}` : ''));
    return check && !isProved(table.totals) ? EXIT.cancelled : EXIT.done;
  },
});
