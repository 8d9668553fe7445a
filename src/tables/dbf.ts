import { basename } from 'node:path';
import { MULTI_BYTE_NAMES } from '../text/encoding/names.js';
import { findDecoding } from './dbf-encoding.js';
import { bytesOf, openDbfFile } from './dbf-file.js';
import { blockOf, type Memos } from './dbf-memos.js';
import { flagBitsOf, hasFlag, shortVarchar, SPELLINGS, withoutPadding, withoutSoftReturns } from './dbf-values.js';
import { badTable, type FileContext, type Table } from './table.js';

const READABLE_TYPES = 'CNFDYLTBIMV';
const NUMERIC_TYPES = 'NFYBI';
const NULL_FLAGS_TYPE = '0';

/** A dBASE, Clipper or FoxPro table. Deleted records are left out. */
export async function openDbf(
  path: string,
  context: FileContext,
  { salvage = false } = {},
): Promise<Table & { encoding: string }> {
  const file = await openDbfFile(path, salvage);
  const { header, fields } = file;
  const decoding = await findDecoding(path, file, context);
  const decode = (bytes: string): string =>
    /[^\x01-\x7f]/.test(bytes) ? decoding.decode(Buffer.from(bytes, 'latin1')).replaceAll('\0', '') : bytes;
  const names = fields.map(({ name }) => decode(name));

  const flagsField = String(fields.at(-1)?.type) === NULL_FLAGS_TYPE ? fields.at(-1) : undefined;
  const bits = flagBitsOf(header, fields);
  const isMultiByte = decoding.encoding.name.startsWith('utf') || MULTI_BYTE_NAMES.includes(decoding.encoding.name);

  const memoText = (field: number, block: number, number: number, memos: Memos | undefined): string => {
    if (block === 0) return '';
    if (!memos) throw badTable(path, `the memo file that holds ${names[field]} (.dbt or .fpt) is missing`);
    const memo = memos.read(block);
    if (memo) return decode(withoutSoftReturns(memo.toString('latin1'), isMultiByte));
    const problem = `${basename(memos.file.path)} is cut short or damaged, and lacks the memo ${names[field]}`;
    throw badTable(`${path}, row ${number}`, problem);
  };
  const textOf = (field: number, record: string, number: number, memos: Memos | undefined): string => {
    const flags = flagsField ? bytesOf(flagsField, record) : '';
    if (hasFlag(flags, bits[field].null)) return '';
    const { type, size } = fields[field];
    const bytes = bytesOf(fields[field], record);
    if (hasFlag(flags, bits[field].short)) return decode(shortVarchar(bytes, size));
    if (type === 'M') return memoText(field, blockOf(bytes, size), number, memos);
    return (SPELLINGS[type] ?? decode)(withoutPadding(bytes));
  };
  return {
    label: path,
    encoding: decoding.encoding.name,
    fields: flagsField ? names.slice(0, -1) : names,
    numericFields: new Set(fields.flatMap(({ type }, field) => (NUMERIC_TYPES.includes(type) ? [field] : []))),
    async *read(wanted) {
      for (const field of wanted) {
        const { type } = fields[field];
        if (!READABLE_TYPES.includes(type)) throw badTable(path, `${names[field]} has the unsupported type ${type}`);
      }
      for (const { records, memos } of file.batches()) {
        yield records.map(({ number, bytes }) => ({
          number,
          values: wanted.map((field) => textOf(field, bytes, number, memos)),
        }));
      }
      if (file.cut) throw file.cut;
    },
  };
}
