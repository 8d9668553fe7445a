import { open, readFile } from 'node:fs/promises';
import type { DBFFile, FieldDescriptor } from 'dbffile';
import { errorMessage } from '../../errors.js';
import { fileError } from '../../files/file-error.js';
import { formatDecimal } from '../../text/decimal.js';
import { detectEncoding } from '../../text/encoding/detect.js';
import { type Encoding, getEncoding } from '../../text/encoding/encoding.js';
import { badTable, BATCH_ROWS, type FileContext, type Table } from './table.js';
import { warnOfGuess } from './text-file.js';
import { valueText } from './value-text.js';

/** The language bytes of the header that stand for each code page. */
const CODE_PAGES: Record<string, number[]> = {
  cp437: [0x01, 0x09, 0x0b, 0x0d, 0x0f, 0x11, 0x15, 0x18, 0x19, 0x1b],
  cp850: [0x02, 0x0a, 0x0e, 0x10, 0x12, 0x14, 0x16, 0x1a, 0x1d, 0x25, 0x37],
  cp852: [0x1f, 0x22, 0x23, 0x40, 0x64, 0x87],
  cp737: [0x6a, 0x86],
  cp857: [0x6b, 0x88],
  cp860: [0x24],
  cp861: [0x67],
  cp863: [0x1c, 0x6c],
  cp865: [0x08, 0x17, 0x66],
  cp866: [0x26, 0x65],
  keybcs2: [0x68],
  macintosh: [0x04],
  shift_jis: [0x13, 0x7b],
  gb18030: [0x4d, 0x7a],
  'euc-kr': [0x4e, 0x79],
  big5: [0x4f, 0x78],
  'windows-874': [0x50, 0x7c],
  'windows-1250': [0xc8],
  'windows-1251': [0xc9],
  'windows-1252': [0x03, 0x57, 0x58, 0x59],
  'windows-1253': [0xcb],
  'windows-1254': [0xca],
  'windows-1255': [0x7d],
  'windows-1256': [0x7e],
  'windows-1257': [0xcc],
};

const HEADER_LENGTH = 32;
const SAMPLE_BYTES = 1 << 20;

/** Types that are fetched as their bytes and spelt here, because dbffile would round them or refuse a blank date. */
const SPELLINGS: Record<string, (bytes: string) => string> = {
  N: (bytes) => bytes.replaceAll('\0', '').trim(),
  F: (bytes) => bytes.replaceAll('\0', '').trim(),
  D: (bytes) => (/^[0\0 ]*$/.test(bytes) ? '' : bytes.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')),
  Y: (bytes) => formatDecimal({ units: Buffer.from(bytes.padEnd(8), 'latin1').readBigInt64LE(), scale: 4 }),
};
const READABLE_TYPES = 'CNFDYLTBIM';
const NUMERIC_TYPES = 'NFYBI';

/** Checks the header against the size of the file, and gives the header and the first records. */
async function readStart(path: string): Promise<{ header: Buffer; records: Buffer }> {
  const file = await open(path);
  try {
    const { size } = await file.stat();
    const { buffer } = await file.read(Buffer.alloc(Math.min(size, SAMPLE_BYTES)));
    const headerLength = size < HEADER_LENGTH ? 0 : buffer.readUInt16LE(8);
    if (headerLength <= HEADER_LENGTH || headerLength > size || buffer[2] > 12)
      throw badTable(path, 'it is not a DBF file');
    const [count, recordLength] = [buffer.readUInt32LE(4), buffer.readUInt16LE(10)];
    const present = recordLength === 0 ? 0 : Math.floor((size - headerLength) / recordLength);
    if (present < count) throw badTable(path, `it is cut short, with ${present} of its ${count} records`);
    return { header: buffer.subarray(0, headerLength), records: buffer.subarray(headerLength) };
  } finally {
    await file.close();
  }
}

/** From the setting, a .cpg file, the header or else the text itself. */
async function findEncoding(path: string, language: number, text: Buffer, context: FileContext): Promise<Encoding> {
  const sidecar = path.slice(0, -3) + (path.endsWith('F') ? 'CPG' : 'cpg');
  const named =
    context.encoding ??
    (await readFile(sidecar, 'utf8').catch(() => undefined))?.trim().replace(/^(?:ANSI |OEM )?(\d{3,4})$/, 'cp$1') ??
    Object.keys(CODE_PAGES).find((name) => CODE_PAGES[name].includes(language));
  if (named) return getEncoding(named);
  const { encoding, weak } = detectEncoding(text, { cut: true });
  if (weak) warnOfGuess(path, encoding, context);
  return encoding;
}

/** The text fields of the first records, one a line. */
function textSample(records: Buffer, fields: FieldDescriptor[]): Buffer {
  const bytes = records.toString('latin1');
  const lines: string[] = [];
  for (let at = 0; at < bytes.length;) {
    at++;
    for (const { type, size } of fields) {
      if (type === 'C')
        lines.push(
          bytes
            .slice(at, at + size)
            .replaceAll('\0', '')
            .trimEnd(),
        );
      at += size;
    }
  }
  return Buffer.from(lines.join('\n'), 'latin1');
}

/** A dBASE, Clipper or FoxPro table. Deleted records are left out. */
export async function openDbf(path: string, context: FileContext): Promise<Table> {
  const { header, records } = await readStart(path).catch((cause) => Promise.reject(fileError('read', path, cause)));
  const { DBFFile, DELETED } = await import('dbffile');
  const damaged = (cause: unknown): never => {
    throw badTable(path, `it is not a DBF file that can be read (${errorMessage(cause)})`, cause);
  };
  // Latin-1 hands over the bytes as they are.
  const openFile = (): Promise<DBFFile> =>
    DBFFile.open(path, { readMode: 'loose', encoding: 'latin1', includeDeletedRecords: true }).catch(damaged);
  const { fields } = await openFile();
  if (fields.reduce((length, { size }) => length + size, 1) !== header.readUInt16LE(10)) {
    damaged('its fields do not add up to its record length');
  }
  const encoding = await findEncoding(path, header[29], textSample(records, fields), context);
  const decode = (bytes: string): string =>
    /[^\x01-\x7f]/.test(bytes) ? encoding.decode(Buffer.from(bytes, 'latin1')).replaceAll('\0', '') : bytes;
  const names = fields.map(({ name }) => decode(name));

  const textOf = (field: number, value: unknown): string => {
    if (value === undefined) throw badTable(path, `the memo file that holds ${names[field]} (.dbt or .fpt) is missing`);
    return typeof value === 'string' ? (SPELLINGS[fields[field].type] ?? decode)(value) : valueText(value);
  };
  return {
    label: path,
    fields: names,
    numericFields: new Set(fields.flatMap(({ type }, field) => (NUMERIC_TYPES.includes(type) ? [field] : []))),
    async *read(wanted) {
      const file = await openFile();
      for (const [field, descriptor] of file.fields.entries()) {
        const { type } = descriptor;
        const isWanted = wanted.includes(field);
        if (isWanted && !READABLE_TYPES.includes(type))
          throw badTable(path, `${names[field]} has the unsupported type ${type}`);
        // dbffile passes over a type that it does not know.
        Object.assign(descriptor, { name: `f${field}`, type: !isWanted ? '?' : type in SPELLINGS ? 'C' : type });
      }
      const keys = wanted.map((field) => `f${field}`);
      for (let done = 0; done < file.recordCount; done += BATCH_ROWS) {
        const batch = await file.readRecords(BATCH_ROWS).catch(damaged);
        yield batch.flatMap((record, i) =>
          DELETED in record
            ? []
            : [{ number: done + i + 1, values: keys.map((key, slot) => textOf(wanted[slot], record[key])) }],
        );
      }
    },
  };
}
