import { readFile } from 'node:fs/promises';
import { setImmediate } from 'node:timers/promises';
import { detectExtendedAscii } from '../text/encoding/detect.js';
import { getEncoding } from '../text/encoding/encoding.js';
import { canonicalName } from '../text/encoding/names.js';
import { bytesOf, type DbfFile } from './dbf-file.js';
import { blockOf, findSibling } from './dbf-memos.js';
import { withoutPadding, withoutSoftReturns } from './dbf-values.js';
import type { FileContext } from './table.js';
import { type Decoding, decodingOf, guessedDecoding } from './text-file.js';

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

const LANGUAGE_OFFSET = 29;
const ENOUGH_BYTES = 1 << 18;
const HIGH_BYTE = /[\x80-\xff]/;

/** Some programs write `System`, `ANSI` or `OEM` there, which name the page of a machine that we do not know. */
async function namedBySidecar(path: string): Promise<string | undefined> {
  const sidecar = findSibling(path, 'cpg');
  const written = sidecar && (await readFile(sidecar, 'utf8').catch(() => ''));
  const name = written?.trim().replace(/^(?:ANSI|OEM)\s*/i, '');
  return name ? canonicalName(name) : undefined;
}

/** The first texts and memos that are not plain ASCII, however deep they lie, one to a line. */
async function tellingTexts(file: DbfFile, { signal }: FileContext): Promise<Buffer> {
  const textFields = file.fields.filter(({ type }) => 'CV'.includes(type));
  const memoFields = file.fields.filter(({ type }) => type === 'M');
  let sample = '';
  const add = (text: string): void => {
    if (sample.length < ENOUGH_BYTES && HIGH_BYTE.test(text))
      sample += `${withoutPadding(text.replaceAll('\0', ''))}\n`;
  };
  for (const { name } of file.fields) add(name);
  for (const { records, memos } of file.batches()) {
    for (const { bytes } of records) {
      if (HIGH_BYTE.test(bytes)) for (const field of textFields) add(bytesOf(field, bytes));
      for (const field of memoFields) {
        const block = blockOf(bytesOf(field, bytes), field.size);
        if (block > 0) add(withoutSoftReturns(memos?.read(block)?.toString('latin1') ?? '', true));
      }
    }
    if (sample.length >= ENOUGH_BYTES) break;
    await setImmediate();
    signal?.throwIfAborted();
  }
  return Buffer.from(sample, 'latin1');
}

/** How to read a table's text: by the setting, a .cpg file, the header or else the text itself. */
export async function findDecoding(path: string, file: DbfFile, context: FileContext): Promise<Decoding> {
  if (context.encoding !== undefined) return decodingOf(path, getEncoding(context.encoding), context, { isSet: true });
  const named =
    (await namedBySidecar(path)) ??
    Object.keys(CODE_PAGES).find((name) => CODE_PAGES[name].includes(file.header[LANGUAGE_OFFSET]));
  if (named) return decodingOf(path, getEncoding(named), context, { isSet: false });
  return guessedDecoding(path, detectExtendedAscii(await tellingTexts(file, context), false), context);
}
