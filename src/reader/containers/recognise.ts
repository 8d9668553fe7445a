import { closeSync, openSync, statSync } from 'node:fs';
import { type ReadOptions, UTF_32 } from '../read-options.js';
import { headOf, isTruthful } from '../source/open-path.js';
import { type Input, type Part, wholePart } from '../source/part.js';
import { type Container, unread } from './container.js';

type Load = () => Promise<{ open: Container }>;

/** Each pattern is tried on a file's first bytes, as Latin-1. */
const CONTAINERS: [start: RegExp, load: Load][] = [
  [/^\x1f\x8b\x08/, () => import('./gzip.js')],
  // pzstd starts with a frame to skip.
  [/^(\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18)/, () => import('./zstd.js')],
  [/^\xfd7zXZ\0/, () => import('./xz.js')],
  [/^BZh[1-9](1AY&SY|\x17rE8P\x90)/, () => import('./bzip2.js')],
  [/^PK(\x03\x04|\x05\x06)/, () => import('./zip.js')],
  [/^[^]{148}[0-7 \0]{8}[^]{101}ustar(\0| {2}\0)/, () => import('./tar.js')],
  [/^\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1/, () => import('./ole.js')],
];

/** A version and a date, and at byte 32 the name and the type of the first field. */
const DBF =
  /^[\x03-\x05\x30-\x32\x43\x63\x83\x8b\x8e\xb3\xcb\xe5\xf5\xfb][^][\0-\x0c][\0-\x1f][^]{28}[^\0- ][^]{9}\0[BCDFGILMNPQTVWY]/;

/** Formats that are named, and shown as their bytes. */
const UNREAD: [start: RegExp, kind: string, description: string][] = [
  [/^%PDF-\d/, 'PDF', 'a PDF document'],
  [/^SQLite format 3\0/, 'SQLite', 'an SQLite database'],
  [/^PAR1\x15/, 'Parquet', 'a Parquet table'],
  [/^\x02[^]{7}[A-Z][\w:\0]{9}\0[CNL]/, 'dBASE II', 'a dBASE II table'],
  [/^[\x04\x8c][^][\0-\x0c][\0-\x1f][^]{64}[^\0- ][^]{30}\0[BCDFGILMNO@+]/, 'dBASE 7', 'a dBASE 7 table'],
  [/^\x09(\0\x04|[\x02\x04]\x06)\0[^]{2}[\x10\x20\x40]\0/, 'xls', 'an Excel 2 to 4 sheet (xls)'],
  [/^ARROW1\0\0/, 'Arrow', 'an Arrow or Feather table'],
  [/^Obj\x01[^]{1,3}avro\./, 'Avro', 'an Avro table'],
  [/^\0\x01\0\0Standard (Jet|ACE) DB/, 'Access', 'an Access database'],
  [/^7z\xbc\xaf\x27\x1c/, '7z', 'a 7z archive'],
  [/^Rar!\x1a\x07/, 'RAR', 'a RAR archive'],
  [/^\x04\x22\x4d\x18/, 'LZ4', 'LZ4 data'],
  [/^LZIP\x01/, 'lzip', 'lzip data'],
  [/^\x1f\x9d[\x89-\x90]/, 'compress', 'data packed by compress (.Z)'],
  [/^\x89PNG\r\n/, 'PNG', 'a PNG picture'],
  [/^\xff\xd8\xff[\xdb\xe0-\xef]/, 'JPEG', 'a JPEG picture'],
];

/** Whoever says how the bytes are laid out wants those bytes, and not our idea of them. */
const isGuessed = ({ format = 'auto', recordLength, skipBytes }: ReadOptions): boolean =>
  (format === 'auto' || format === 'csv') && !recordLength && !skipBytes;

const unreadFormat = (start: string): (typeof UNREAD)[number] | undefined =>
  UNREAD.find(([pattern]) => pattern.test(start));

/** Whether these are characters of four bytes each: after a byte order mark, or else mostly ASCII text. */
function isUtf32(head: Buffer, read: 'readUInt32LE' | 'readUInt32BE'): boolean {
  const codes = Array.from({ length: head.length >> 2 }, (_, i) => head[read](4 * i));
  if (codes.some((code) => code > 0x10ffff || (code < 0x20 && !/[\t\n\f\r\x1b]/.test(String.fromCharCode(code)))))
    return false;
  return (
    codes[0] === 0xfeff ||
    (codes.length > 2 && codes.filter((code) => code < 0x7f).length > codes.length / 2) ||
    (codes.length > 8 && codes.includes(0x0a) && codes.includes(0x20))
  );
}

function utf32Of(head: Buffer, { encoding }: ReadOptions): 'utf-32le' | 'utf-32be' | undefined {
  const named = encoding === undefined ? undefined : UTF_32.exec(encoding);
  if (named === null) return undefined;
  if (named?.[1]) return /le/i.test(named[1]) ? 'utf-32le' : 'utf-32be';
  return isUtf32(head, 'readUInt32BE') ? 'utf-32be' : named || isUtf32(head, 'readUInt32LE') ? 'utf-32le' : undefined;
}

/** What loads the container that starts with these bytes, if one does. */
export function containerOf(head: Buffer, options: ReadOptions): Load | undefined {
  if (options.format === 'hex') return undefined;
  const start = head.toString('latin1');
  if (isGuessed(options) && DBF.test(start) && !unreadFormat(start)) return () => import('./dbf.js');
  const load = CONTAINERS.find(([pattern]) => pattern.test(start))?.[1];
  const utf32 = load || options.recordLength || options.skipBytes ? undefined : utf32Of(head, options);
  return utf32 ? async () => ({ open: (await import('./utf-32.js')).opener(utf32) }) : load;
}

/** A part that is no container, with the name of its format if that is one that is not read. */
export function named(part: Part, head: Buffer, options: ReadOptions): Part {
  const format = isGuessed(options) ? unreadFormat(head.toString('latin1')) : undefined;
  return format ? unread(part, format[1], format[2]) : part;
}

/** The one part of a file that is read in place. There is none for a pipe, a container or a file that cannot be read. */
export function plainPart(input: Input, options: ReadOptions): Part | undefined {
  let fd: number | undefined;
  try {
    if (typeof input !== 'string') return undefined;
    const stats = statSync(input);
    if (!stats.isFile()) return undefined;
    const head = headOf((fd = openSync(input, 'r')));
    return isTruthful(head, stats) && !containerOf(head, options) ? named(wholePart(input), head, options) : undefined;
  } catch {
    // Whoever goes on to open it says why.
    return undefined;
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}
