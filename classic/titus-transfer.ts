import { closeSync, openSync, readSync, writeFileSync } from 'node:fs';
import { MullionError } from '../src/errors.js';
import { fileError } from '../src/files/file-error.js';
import { integerBytes } from '../src/native/layout.js';
import { asText } from './as-text.js';
import { numbered } from './numbered.js';
import { isOut, type Out } from './out.js';
import { localPath } from './paths.js';
import { textOfBytes } from './string-types.js';
import { statusOf } from './win32-errors.js';

/** What `TransferData` takes, by key: a name, a record, or somewhere to put one. */
export type TransferDataArgument = string | number | Out<string>;

/** A length is a signed 16-bit number in COBOL. */
const LONGEST_RECORD = 0x7fff;
const transfers: { w?: number; r?: number } = {};

function closeTransfer(mode: 'w' | 'r'): void {
  closeSync(transferFile(mode));
  transfers[mode] = undefined;
}

function transferFile(mode: 'w' | 'r'): number {
  const fd = transfers[mode];
  if (fd === undefined) throw new MullionError('CLOSED', `no file is open for ${mode === 'w' ? 'writing' : 'reading'}`);
  return fd;
}

function textOf(argument: TransferDataArgument | undefined): string {
  const text = asText(typeof argument === 'object' ? argument?.value : argument);
  if (text === undefined) throw new MullionError('BAD_OPTION', 'this key needs a string');
  return text;
}

function openTransfer(mode: 'w' | 'r', name: TransferDataArgument | undefined): void {
  const path = localPath(textOf(name));
  if (transfers[mode] !== undefined) closeTransfer(mode);
  try {
    transfers[mode] = openSync(path, mode);
  } catch (cause) {
    throw fileError('open', path, cause);
  }
}

function readExactly(length: number, mayEnd: boolean): Buffer {
  const bytes = Buffer.alloc(length);
  const count = length && readSync(transferFile('r'), bytes);
  if (count === length) return bytes;
  if (count === 0 && mayEnd) throw new MullionError('END_OF_FILE', 'there are no more records');
  throw new MullionError('BAD_DATA', 'the file ends within a record: it is cut short, or no transfer file');
}

const TRANSFER_KEYS: Record<number, (argument: TransferDataArgument | undefined) => void> = {
  1: (name) => openTransfer('w', name),
  2(record) {
    const bytes = Buffer.from(textOf(record));
    if (bytes.length > LONGEST_RECORD)
      throw new MullionError('LIMIT_EXCEEDED', `a record holds ${LONGEST_RECORD} bytes at most`);
    writeFileSync(transferFile('w'), Buffer.concat([integerBytes(bytes.length, 2), bytes]));
  },
  3: () => closeTransfer('w'),
  4: (name) => openTransfer('r', name),
  5(record) {
    if (!isOut(record)) throw new MullionError('BAD_OPTION', 'key 5 needs an object whose value it can set');
    const bytes = readExactly(readExactly(2, true).readUInt16LE(), false);
    record.value = textOfBytes(bytes);
  },
  6: () => closeTransfer('r'),
};

/** Writes records to a file, or reads them back. Returns 0, 38 at the end of the file, or another Win32 number. */
export function TransferData(key: number, buffer?: TransferDataArgument): number {
  return statusOf(() => numbered(TRANSFER_KEYS, key, 'the key')(buffer));
}
