import { open, readFile, stat } from 'node:fs/promises';
import type { DBFFile, FieldDescriptor } from 'dbffile';
import { errorMessage } from '../errors.js';
import { fileError } from '../files/file-error.js';
import { detectEncoding } from '../text/encoding/detect.js';
import { type Encoding, getEncoding } from '../text/encoding/encoding.js';
import { MULTI_BYTE_NAMES } from '../text/encoding/names.js';
import { flagBitsOf, hasFlag, shortVarchar, SPELLINGS } from './dbf-values.js';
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

const READABLE_TYPES = 'CNFDYLTBIMV';
const NUMERIC_TYPES = 'NFYBI';
const NULL_FLAGS_TYPE = '0';
const VISUAL_FOXPRO = 0x30;
/** Where dBASE's editor wrapped a line of a memo. */
const SOFT_RETURN = /\x8d\n/g;
/** Where a letter takes several bytes, the first byte of a soft return may be its last. */
const SOFT_RETURN_AFTER_ASCII = /(?<![\x80-\xff])\x8d\n/g;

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
      if ('CV'.includes(type))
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

/** dbffile finds the memos of Visual FoxPro only in a table with no Varchar or counter, which raise its version. */
async function findLaterMemos(file: DBFFile): Promise<void> {
  if (file._version !== VISUAL_FOXPRO + 1 && file._version !== VISUAL_FOXPRO + 2) return;
  file._version = VISUAL_FOXPRO;
  for (const extension of ['fpt', 'FPT']) {
    const path = file.path.slice(0, -3) + extension;
    if (await stat(path).catch(() => undefined)) file._memoPath = path;
  }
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

  const flagsField = String(fields.at(-1)?.type) === NULL_FLAGS_TYPE ? fields.length - 1 : -1;
  const bits = flagBitsOf(header, fields);
  const isMultiByte = encoding.name.startsWith('utf') || MULTI_BYTE_NAMES.includes(encoding.name);
  const softReturn = isMultiByte ? SOFT_RETURN_AFTER_ASCII : SOFT_RETURN;

  const flagsOf = (record: Record<string, unknown>): string =>
    flagsField < 0 ? '' : String(record[`f${flagsField}`]).padEnd(fields[flagsField].size);
  const textOf = (field: number, value: unknown, flags: string): string => {
    if (hasFlag(flags, bits[field].null)) return '';
    if (value === undefined) throw badTable(path, `the memo file that holds ${names[field]} (.dbt or .fpt) is missing`);
    if (typeof value !== 'string') return valueText(value);
    const { type, size } = fields[field];
    if (hasFlag(flags, bits[field].short)) return decode(shortVarchar(value, size));
    if (type === 'M') return decode(value.replace(softReturn, ''));
    return (SPELLINGS[type] ?? decode)(value);
  };
  return {
    label: path,
    fields: flagsField < 0 ? names : names.slice(0, flagsField),
    numericFields: new Set(fields.flatMap(({ type }, field) => (NUMERIC_TYPES.includes(type) ? [field] : []))),
    async *read(wanted) {
      const file = await openFile();
      await findLaterMemos(file);
      for (const [field, descriptor] of file.fields.entries()) {
        const type: string = descriptor.type;
        const isWanted = wanted.includes(field);
        if (isWanted && !READABLE_TYPES.includes(type))
          throw badTable(path, `${names[field]} has the unsupported type ${type}`);
        // dbffile passes over a type that it does not know.
        const isBytes = field === flagsField || (isWanted && (type in SPELLINGS || type === 'V'));
        Object.assign(descriptor, { name: `f${field}`, type: isBytes ? 'C' : isWanted ? type : '?' });
      }
      const keys = wanted.map((field) => `f${field}`);
      for (let done = 0; done < file.recordCount; done += BATCH_ROWS) {
        const batch = await file.readRecords(BATCH_ROWS).catch(damaged);
        yield batch.flatMap((record, i) => {
          if (DELETED in record) return [];
          const flags = flagsOf(record);
          return [{ number: done + i + 1, values: keys.map((key, slot) => textOf(wanted[slot], record[key], flags)) }];
        });
      }
    },
  };
}
