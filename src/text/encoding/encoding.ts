import { MullionError } from '../../errors.js';
import { markControls } from '../marks.js';
import { didYouMean } from '../nearest.js';
import { EBCDIC_CHANGES, ebcdicTable } from './code-pages.js';
import type { Encoding } from './codec.js';
import { iso2022jp } from './iso-2022-jp.js';
import { multiByte, singleByte, tableEncoding } from './legacy.js';
import { canonicalName, encodingNames, MULTI_BYTE_NAMES } from './names.js';
import { utf16, utf8 } from './unicode.js';

export type { Encoding };

/** The encodings to offer in a pick list. */
export const COMMON_ENCODINGS: readonly { name: string; description: string }[] = [
  { name: 'utf-8', description: 'Unicode' },
  { name: 'utf-16le', description: 'Unicode, as Windows saves it' },
  { name: 'utf-16be', description: 'Unicode, high byte first' },
  { name: 'windows-1252', description: 'Western European' },
  { name: 'windows-1250', description: 'Central European' },
  { name: 'windows-1251', description: 'Cyrillic' },
  { name: 'windows-1253', description: 'Greek' },
  { name: 'windows-1254', description: 'Turkish' },
  { name: 'windows-1255', description: 'Hebrew' },
  { name: 'windows-1256', description: 'Arabic' },
  { name: 'windows-1257', description: 'Baltic' },
  { name: 'windows-874', description: 'Thai' },
  { name: 'iso-8859-1', description: 'Western European (Latin-1)' },
  { name: 'iso-8859-2', description: 'Central European (Latin-2)' },
  { name: 'iso-8859-5', description: 'Cyrillic' },
  { name: 'iso-8859-7', description: 'Greek' },
  { name: 'iso-8859-15', description: 'Western European with the euro (Latin-9)' },
  { name: 'cp437', description: 'DOS, United States' },
  { name: 'cp850', description: 'DOS, Western European' },
  { name: 'cp852', description: 'DOS, Central European' },
  { name: 'cp866', description: 'DOS, Cyrillic' },
  { name: 'keybcs2', description: 'DOS, Czech and Slovak (Kamenicky)' },
  { name: 'koi8-r', description: 'Russian' },
  { name: 'koi8-u', description: 'Ukrainian' },
  { name: 'hp-roman8', description: 'HP printers' },
  { name: 'macintosh', description: 'Classic Mac OS, Western European' },
  { name: 'shift_jis', description: 'Japanese, Windows' },
  { name: 'euc-jp', description: 'Japanese, Unix' },
  { name: 'iso-2022-jp', description: 'Japanese, mail' },
  { name: 'euc-kr', description: 'Korean' },
  { name: 'gb18030', description: 'Simplified Chinese, with GBK' },
  { name: 'big5', description: 'Traditional Chinese' },
  { name: 'cp037', description: 'EBCDIC, United States' },
  { name: 'cp273', description: 'EBCDIC, German' },
  { name: 'cp500', description: 'EBCDIC, international' },
  { name: 'cp1047', description: 'EBCDIC, z/OS Unix' },
  { name: 'cp1140', description: 'EBCDIC, United States with the euro' },
];

function createEncoding(name: string): Encoding {
  if (name === 'utf-8') return utf8();
  if (name === 'utf-16le' || name === 'utf-16be') return utf16(name);
  if (name === 'iso-2022-jp') return iso2022jp(getEncoding('euc-jp'));
  if (name in EBCDIC_CHANGES) return tableEncoding(name, 'ebcdic', ebcdicTable(name));
  return MULTI_BYTE_NAMES.includes(name) ? multiByte(name) : singleByte(name);
}

const encodings = new Map<string, Encoding>();

/** The encoding of this name, in any usual spelling. */
export function getEncoding(name: string): Encoding {
  const canonical = encodings.has(name) ? name : canonicalName(name);
  if (canonical === undefined) {
    const cure = didYouMean(name, [...encodingNames(), 'latin1', 'latin2', 'ebcdic']);
    throw new MullionError(
      'BAD_ENCODING',
      `unknown encoding "${markControls(name)}"${cure || '; use a name such as utf-8, windows-1252, cp437 or cp037'}`,
    );
  }
  const encoding = encodings.get(canonical) ?? createEncoding(canonical);
  encodings.set(canonical, encoding);
  return encoding;
}
