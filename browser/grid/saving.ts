import { MullionError } from '../../src/errors.js';
import { type Append, replaceFile } from '../../src/files/replace-file.js';
import { findTables } from '../../src/reader/extract/find-tables.js';
import { formatOfName, TABLE_FORMATS, writeTable } from '../../src/reader/extract/formats.js';
import { storedRow } from '../../src/reader/extract/row-store.js';
import { counted, verdictOf } from '../../src/reader/extract/summary.js';
import { type TableToWrite, toWrite } from '../../src/reader/extract/table-to-write.js';
import type { Part } from '../../src/reader/source/part.js';
import type { FoundTable } from '../../src/reader/structure/table-reader.js';
import { type Template, templateText } from '../../src/reader/structure/template.js';
import { allBytesOf } from '../block/contents.js';
import type { FileView } from '../view/file-view.js';

export async function saveTemplate(path: string, template: Template): Promise<string> {
  await replaceFile(path, (append) => append(templateText(JSON.parse(JSON.stringify(template)) as Template)));
  return 'Saved the template';
}

async function write(path: string, table: FoundTable, contents: TableToWrite, signal: AbortSignal): Promise<string> {
  const format = formatOfName(path);
  if (!format)
    throw new MullionError('BAD_OPTION', `end the name in one of ${TABLE_FORMATS.map((each) => `.${each}`).join(' ')}`);
  let guarded = 0;
  const produce = async (append: Append): Promise<void> => {
    guarded = await writeTable(contents, format, (data) => (signal.throwIfAborted(), append(data)));
  };
  await replaceFile(path, produce, signal);
  return `Saved ${counted(table.rows, 'row')}${guarded > 0 ? `, with ' before ${counted(guarded, 'formula')}` : ''}: ${verdictOf(table.totals)}`;
}

/** Saves the rows that the grid has, in its order. */
export function saveRows(path: string, table: FoundTable, rows: string[][], signal: AbortSignal): Promise<string> {
  const { columns } = table;

  return write(
    path,
    table,
    { columns, rowCount: rows.length, pieces: [rows.map(storedRow).join('')], isRagged: true },
    signal,
  );
}

/** Saves a table of which the grid has only a part, by reading the whole file with its template. */
export async function saveWhole(
  path: string,
  { file }: FileView,
  template: Template,
  signal: AbortSignal,
): Promise<string> {
  if (file.source.failure) throw file.source.failure;
  if (file.loading) throw new MullionError('BAD_STATE', 'the text is still arriving; go to its end first');
  const { spec } = file.document;
  async function* bytes(): AsyncGenerator<Buffer> {
    for (const [piece] of allBytesOf(spec)) yield Buffer.from(piece);
  }
  const part: Part =
    file.source.part.bytes || typeof file.source.part.input !== 'string'
      ? { ...file.source.part, bytes }
      : file.source.part;
  const found = await findTables(part, { ...file.options, template, signal });
  return write(path, found.table, toWrite(found), signal).finally(() => found.store.close());
}
