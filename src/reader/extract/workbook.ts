import { MullionError } from '../../errors.js';
import type { Append } from '../../files/replace-file.js';
import { loadZip } from '../../files/zip-library.js';
import { textWidth } from '../../text/graphemes.js';
import { isPlain } from '../structure/amounts.js';
import { batchesIn, type TableToWrite } from './table-to-write.js';

const MOST_ROWS = 1_048_575;
const MOST_COLUMNS = 16_384;
const LONGEST_TEXT = 32_767;
const MOST_DIGITS = 15;
const MOST_DECIMALS = 9;
const WIDEST = 60;

const HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPES = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

const relations = (...targets: [type: string, target: string][]): string =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${targets.map(([type, target], i) => `<Relationship Id="rId${i + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`).join('')}</Relationships>`;

const SCALES = Array.from({ length: MOST_DECIMALS + 1 }, (_, scale) => scale);
/** Style 0 is for text, 1 is the bold of the header, and the rest show numbers with 0, 1, 2... decimals. */
const FIRST_NUMBER_STYLE = 2;

const FIXED_PARTS = {
  '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/><Override PartName="/xl/workbook.xml" ContentType="${TYPES}.sheet.main+xml"/><Override PartName="/xl/worksheets/sheet1.xml" ContentType="${TYPES}.worksheet+xml"/><Override PartName="/xl/styles.xml" ContentType="${TYPES}.styles+xml"/></Types>`,
  '_rels/.rels': relations(['officeDocument', 'xl/workbook.xml']),
  'xl/_rels/workbook.xml.rels': relations(['worksheet', 'worksheets/sheet1.xml'], ['styles', 'styles.xml']),
  'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}"><sheets><sheet name="Table" sheetId="1" r:id="rId1"/></sheets></workbook>`,
  'xl/styles.xml': [
    `<styleSheet ${MAIN}><numFmts>`,
    ...SCALES.map((scale) => `<numFmt numFmtId="${164 + scale}" formatCode="${(0).toFixed(scale)}"/>`),
    '</numFmts><fonts><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>',
    '<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>',
    '<borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf xfId="0"/><xf xfId="0" fontId="1" applyFont="1"/>',
    ...SCALES.map((scale) => `<xf xfId="0" numFmtId="${164 + scale}" applyNumberFormat="1"/>`),
    '</cellXfs><cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
  ].join(''),
};

const tooMuch = (what: string): MullionError =>
  new MullionError('LIMIT_EXCEEDED', `a workbook holds ${what}; write CSV instead`);

const lettersOf = (column: number): string =>
  (column < 26 ? '' : lettersOf(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

/** An inline string is never a formula. */
function textCell(text: string, place: string, style: number): string {
  if (text.length > LONGEST_TEXT) throw tooMuch(`${LONGEST_TEXT} characters in a cell, and ${place} has more`);
  const safe = text
    .replace(
      /[\0-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[\da-f]{4}_)/gi,
      (code) => `_x${code.charCodeAt(0).toString(16).padStart(4, '0').toUpperCase()}_`,
    )
    .replace(/[&<>]/g, (code) => `&#${code.charCodeAt(0)};`);
  return `<c r="${place}" s="${style}" t="inlineStr"><is><t xml:space="preserve">${safe}</t></is></c>`;
}

function* sheetOf(table: TableToWrite): Generator<string> {
  const { columns } = table;
  const letters = columns.map((_, k) => lettersOf(k));
  const cell = (value: string, k: number, row: number): string => {
    const place = letters[k] + row;
    // A workbook would round a longer number.
    const isNumber = columns[k].isNumber && isPlain(value) && value.replace(/^[-0.]+|\./g, '').length <= MOST_DIGITS;
    if (!isNumber) return value === '' ? '' : textCell(value, place, 0);
    const scale = value.split('.')[1]?.length ?? 0;
    return `<c r="${place}" s="${scale > MOST_DECIMALS ? 0 : FIRST_NUMBER_STYLE + scale}"><v>${value}</v></c>`;
  };
  const start = (rows: string[][]): string => {
    const widths = columns.map(({ name }, k) =>
      rows.reduce((most, values) => Math.max(most, textWidth(values[k])), textWidth(name)),
    );
    return [
      `${HEAD}<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0">`,
      '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>',
      ...widths.map(
        (width, k) =>
          `<col min="${k + 1}" max="${k + 1}" width="${Math.min(WIDEST, width * 1.15 + 2).toFixed(1)}" customWidth="1"/>`,
      ),
      `</cols><sheetData><row r="1">${columns.map(({ name }, k) => textCell(name, `${letters[k]}1`, 1)).join('')}</row>`,
    ].join('');
  };
  let row = 1;
  for (const rows of batchesIn(table)) {
    if (row === 1) yield start(rows);
    yield rows
      .map((values) => `<row r="${++row}">${values.map((value, k) => cell(value, k, row)).join('')}</row>`)
      .join('');
  }
  yield `${row === 1 ? start([]) : ''}</sheetData></worksheet>`;
}

function streamOf(texts: Iterator<string>): ReadableStream<Uint8Array> {
  return new ReadableStream({
    pull(stream): void {
      const next = texts.next();
      if (next.done) stream.close();
      else stream.enqueue(Buffer.from(next.value));
    },
  });
}

/** Writes a table as an xlsx workbook of one sheet, with a frozen header. */
export async function writeWorkbook(table: TableToWrite, append: Append): Promise<void> {
  if (table.rowCount > MOST_ROWS) throw tooMuch(`${MOST_ROWS} rows, and the table has ${table.rowCount}`);
  if (table.columns.length > MOST_COLUMNS) throw tooMuch(`${MOST_COLUMNS} columns`);
  // Excel is particular about the zip format's later additions.
  const writer = new (loadZip().ZipWriter)(new WritableStream({ write: append }), {
    zip64: false,
    extendedTimestamp: false,
  });
  for (const [name, text] of Object.entries(FIXED_PARTS)) await writer.add(name, streamOf([HEAD + text].values()));
  await writer.add('xl/worksheets/sheet1.xml', streamOf(sheetOf(table)));
  await writer.close();
}
