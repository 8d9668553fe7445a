import { setImmediate } from 'node:timers/promises';
import type { Stored } from '../../files/stored.js';
import { type Container, unread } from './container.js';

/** What a compound file of Microsoft's is, by the name of a stream in it. One may embed those below it. */
const KINDS: [stream: string, kind: string, description: string][] = [
  ['EncryptedPackage', 'encrypted', 'an encrypted workbook or Office document'],
  ['WordDocument', 'doc', 'a Word 97-2003 document (doc)'],
  ['PowerPoint Document', 'ppt', 'a PowerPoint 97-2003 presentation (ppt)'],
  ['Workbook', 'xls', 'an Excel 97-2003 workbook (xls)'],
  ['Book', 'xls', 'an Excel 5 workbook (xls)'],
];
const ENTRY = 128;
const NAME_LENGTH_AT = 64;
const STEP = 1 << 20;

/** Entries of the directory lie at multiples of their size, so their names can be found without following its chain. */
async function streamNames(stored: Stored): Promise<Set<string>> {
  const names = new Set<string>();
  for (let base = 0; base < stored.size; base += STEP) {
    const bytes = stored.read(base, STEP);
    for (let at = 0; at + ENTRY <= bytes.length; at += ENTRY) {
      const length = bytes.readUInt16LE(at + NAME_LENGTH_AT) - 2;
      const name = length < NAME_LENGTH_AT ? bytes.toString('utf16le', at, at + length) : '';
      if (KINDS.some(([stream]) => stream === name)) names.add(name);
    }
    await setImmediate();
  }
  return names;
}

/** None of them is read, but only a look inside can name one. */
export const open: Container = (packed, { withStored }) =>
  withStored(packed, async function* (stored, kept) {
    const names = await streamNames(stored);
    const found = KINDS.find(([stream]) => names.has(stream));
    yield unread(kept, found?.[1] ?? 'OLE', found?.[2] ?? 'an old Office file (such as xls or doc)');
  });
