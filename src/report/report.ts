// How the parts of this folder meet:
// - syntax/ has what both kinds of script share. export/ parses an export script, and page/ parses page data.
// - Either gives a ParsedScript, which finds its tables in the Catalog and becomes a Plan. src/tables reads the files.
// - query/ chooses, sorts and sums the records that a plan asks for.
// - layout/ runs the plan, and prints its lines in one format. output.ts takes them to a file or a stream.
// - The functions below take a script through those steps.
import { setImmediate } from 'node:timers/promises';
import { isMullionError, MullionError } from '../errors.js';
import { detectEncoding } from '../text/encoding/detect.js';
import { getEncoding } from '../text/encoding/encoding.js';
import { decodeMixed } from '../text/encoding/mixed.js';
import { parseExportScript } from './export/export-script.js';
import { formatOfFile } from './layout/format.js';
import { type ParsedScript, type Plan, type PlanContext, runPlan } from './layout/plan.js';
import { Printer, type Sink } from './layout/printer.js';
import { checkOptions, type ReportOptions, type ReportProgress, type RunReportOptions } from './options.js';
import { localPath, refuseOverwrite, writeToFile, writeToStream } from './output.js';
import { parsePageScript } from './page/page-script.js';
import { Script } from './syntax/script.js';
import { Catalog } from './catalog.js';

/** What a report wrote. */
export interface ReportResult extends ReportProgress {
  /** The file that was written. There is none for a stream. */
  path?: string;
  /** The lines above the first record, which a viewer can keep in sight. */
  headingRows: number;
}

type Deliver = (produce: (sink: Sink) => Promise<void>, filesRead: string[]) => Promise<void>;

export const MAX_SCRIPT_LENGTH = 1024 * 1024;
const MAX_RENDERED_LENGTH = 256 * 1024 * 1024;

/** A script that is not Unicode is taken to be in the encoding of its tables, if that is set. */
function decodeScript(bytes: Uint8Array, { encoding: chosen, onWarning }: ReportOptions): string {
  const { encoding, weak } = detectEncoding(bytes);
  if (chosen !== undefined && !encoding.name.startsWith('utf')) return getEncoding(chosen).decode(bytes);
  const { text, flaw = weak ? `was read as ${encoding.name}` : undefined } = decodeMixed(bytes, encoding);
  if (flaw) onWarning?.(`the script ${flaw}; if its letters look wrong, save it as UTF-8`);
  return text;
}

/** Checks the options and the syntax of a script. */
export function parseScript(source: string | Uint8Array, options: ReportOptions): ParsedScript {
  checkOptions(options);
  if (typeof source !== 'string' && !(source instanceof Uint8Array)) {
    throw new MullionError('BAD_OPTION', 'the script must be its text or its bytes');
  }
  if (source.length > MAX_SCRIPT_LENGTH) throw new MullionError('LIMIT_EXCEEDED', 'a script may be 1 MiB long at most');
  const script = new Script(typeof source === 'string' ? source : decodeScript(source, options));
  return parsePageScript(script) ?? parseExportScript(script);
}

/** A field that seems to be missing may first appear deep in a JSON file. */
async function planFully(script: ParsedScript, context: PlanContext): Promise<Plan> {
  try {
    return await script.plan(context);
  } catch (error) {
    const sampled = context.catalog.openTables.filter((table) => table.findAllFields);
    if (!isMullionError(error) || !['BAD_SCRIPT', 'BAD_QUERY'].includes(error.code) || sampled.length === 0)
      throw error;
    for (const table of sampled) await table.findAllFields?.();
    return script.plan(context);
  }
}

async function produceReport(script: ParsedScript, options: RunReportOptions, deliver: Deliver): Promise<ReportResult> {
  const { data, tables = {}, query = '', values = {}, output, signal, onProgress, onWarning } = options;
  signal?.throwIfAborted();
  const warned = new Set<string>();
  const warn = (message: string): void => {
    if (!warned.has(message)) onWarning?.(message);
    warned.add(message);
  };
  let printer: Printer | undefined;
  let rowsRead = 0;
  const progress = (): ReportProgress => ({ rowsRead, records: printer?.records ?? 0 });
  const pause = async (rows = 0): Promise<void> => {
    rowsRead += rows;
    onProgress?.(progress());
    await setImmediate();
    signal?.throwIfAborted();
  };
  const path = typeof output === 'string' ? output : undefined;
  const format = options.format ?? formatOfFile(path) ?? formatOfFile(script.target) ?? script.format ?? 'text';
  const catalog = new Catalog({ encoding: options.encoding, delimiter: options.delimiter, warn, signal });
  const context: PlanContext = {
    catalog,
    format,
    query,
    values,
    settings: options,
    decimalMarks: new Set(),
    warn,
    pause,
  };
  try {
    if (data !== undefined) await catalog.addPath(data);
    for (const [name, records] of Object.entries(tables)) catalog.addRecords(name, records);
    const plan = await planFully(script, context);
    await deliver(async (sink) => {
      await runPlan(plan, (printer = new Printer(sink)), context);
      await pause();
    }, catalog.filesRead);
    return { ...progress(), headingRows: printer?.headingRows ?? 0, ...(path && { path }) };
  } finally {
    await catalog.close();
  }
}

/** Runs a script that has been parsed. */
export async function runParsed(script: ParsedScript, options: RunReportOptions): Promise<ReportResult> {
  checkOptions(options);
  const output = options.output ?? (script.target && localPath(script.target));
  if (!output) throw new MullionError('BAD_OPTION', 'the script has no "export to"; set output, or use renderReport');
  return produceReport(script, { ...options, output }, async (produce, filesRead) => {
    if (typeof output !== 'string') return writeToStream(output, produce, options.signal);
    await refuseOverwrite(output, filesRead);
    await writeToFile(output, produce);
  });
}

/** Runs an export script or page data, and writes the report to a file or a stream. */
export async function runReport(script: string | Uint8Array, options: RunReportOptions = {}): Promise<ReportResult> {
  return runParsed(parseScript(script, options), options);
}

/** Runs an export script or page data, and gives the report as a string. It writes no file. */
export async function renderReport(script: string | Uint8Array, options: ReportOptions = {}): Promise<string> {
  const chunks: string[] = [];
  let length = 0;
  await produceReport(parseScript(script, options), options, (produce) =>
    produce(async (text) => {
      chunks.push(text);
      if ((length += text.length) <= MAX_RENDERED_LENGTH) return;
      throw new MullionError('LIMIT_EXCEEDED', 'the report is longer than 256 Mi characters; write it with runReport');
    }),
  );
  return chunks.join('');
}
