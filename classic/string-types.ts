import { isUtf8 } from 'node:buffer';
import { MullionError } from '../src/errors.js';
import { binaryBytes } from '../src/native/string-codec.js';
import { getEncoding } from '../src/text/encoding/encoding.js';

/** Bytes, one for each character, with no terminator. */
export const STRINGTYPE_BINARY = 0;
/** Bytes with a zero after them. */
export const STRINGTYPE_BINARY0 = 1;
/** A C string: UTF-8, or on Windows the ANSI code page. */
export const STRINGTYPE_TEXT = 2;
/** A terminated UTF-16 string. */
export const STRINGTYPE_UNICODETEXT = 3;

/** Text, or bytes, which count as a character each. */
export type StringData = string | Uint8Array;

/** How a string type lies in memory. */
export interface StringForm {
  encoding: string;
  /** The bytes in a code unit. */
  unit: number;
  terminated: boolean;
}

const FORMS: Record<number, StringForm> = {
  [STRINGTYPE_BINARY]: { encoding: 'binary', unit: 1, terminated: false },
  [STRINGTYPE_BINARY0]: { encoding: 'binary', unit: 1, terminated: true },
  [STRINGTYPE_TEXT]: { encoding: 'system', unit: 1, terminated: true },
  [STRINGTYPE_UNICODETEXT]: { encoding: 'utf16le', unit: 2, terminated: true },
};

/** The form of a `STRINGTYPE_` constant. */
export function formOf(type: number): StringForm {
  if (Object.hasOwn(FORMS, type)) return FORMS[type];
  throw new MullionError('BAD_OPTION', `${type} is not a string type: use one of the STRINGTYPE_ constants`);
}

let programUsesOem = false;

/** Says whether the program's own strings are bytes of code page 437, and returns the former setting. */
export function SetOemConversion(on?: boolean): boolean {
  const former = programUsesOem;
  programUsesOem = on ?? former;
  return former;
}

/** The Unicode for one of the program's strings. */
export function fromProgram(data: StringData, { encoding }: StringForm): string {
  if (typeof data !== 'string' && !(data instanceof Uint8Array)) {
    throw new MullionError('BAD_OPTION', `the data must be a string or a Uint8Array, not ${String(data)}`);
  }
  const text = typeof data === 'string' ? data : binaryBytes(data).toString('latin1');
  if (encoding === 'binary' || (!programUsesOem && typeof data === 'string')) return text;
  const page = getEncoding(programUsesOem ? 'cp437' : 'windows-1252');
  return text.replace(/[\x80-\xff]+/g, (run) => page.decode(binaryBytes(run)));
}

/** The inverse of `fromProgram`. What the OEM page lacks becomes a question mark, as in Windows. */
export function toProgram(text: string, { encoding }: StringForm): string {
  if (encoding === 'binary' || !programUsesOem) return text;
  return text.replace(/[^\0-\x7f]/gu, (character) =>
    String.fromCharCode(getEncoding('cp437').encode(character)?.[0] ?? 63),
  );
}

/** The text in bytes that are UTF-8, or else from an old Windows program. */
export function textOfBytes(bytes: Buffer): string {
  return isUtf8(bytes) ? bytes.toString() : getEncoding('windows-1252').decode(bytes);
}
