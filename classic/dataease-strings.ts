import { currentDesktop } from '../src/desktop/open-desktop.js';
import { errorCode, MullionError } from '../src/errors.js';
import { checkCount } from '../src/native/address.js';
import { readClipboardText, writeClipboardText } from '../src/system/index.js';
import { readSpan, writeSpan } from '../src/system/text-span.js';
import { graphemes } from '../src/text/graphemes.js';
import { asText } from './as-text.js';
import { type Flagged, flagged } from './message-flag.js';
import { atPath } from './paths.js';

/** Positions count from 1, and 0 is the start too. */
const charactersBefore = (position: number): number => Math.max(0, checkCount('the position', position) - 1);

/** The text without any of these characters. */
export function StripChar(text: string | number, characters: string | number): string {
  const split = (whole: string): string[] => graphemes(whole).flatMap((one) => (one === '\r\n' ? [...one] : one));
  const unwanted = new Set(split(asText(characters).normalize()));
  return split(asText(text))
    .filter((character) => !unwanted.has(character.normalize()))
    .join('');
}

/** The text, so many times over. */
export function PadChar(text: string | number, times: number): string {
  return asText(text).repeat(Math.max(0, times));
}

/** The strings, one after another. */
export function JoinStrings(...strings: (string | number)[]): string {
  return strings.join('');
}

/** `cA` gives `65`, and `n65` gives `A`. */
export function Convert(request: string): string {
  const { character, digits } = /^(?:c(?<character>.)|n *(?<digits>\d+) *$)/isu.exec(request)?.groups ?? {};
  if (character) return String(character.codePointAt(0));
  if (Number(digits) <= 0x10ffff) return String.fromCodePoint(Number(digits));
  throw new MullionError('BAD_OPTION', `cannot convert "${request}": write c and a character, or n and its number`);
}

/** The text on the clipboard, or empty if it holds none. */
export async function PasteFromClip(): Promise<string> {
  return (await readClipboardText()) ?? '';
}

/** Copies text to the system's clipboard, or where there is none, to that of the open desktop's terminal. */
export async function CopyToClip(text: string | number): Promise<void> {
  try {
    await writeClipboardText(asText(text));
  } catch (error) {
    if (errorCode(error) !== 'NO_DISPLAY' || !currentDesktop()?.copy(asText(text))) throw error;
  }
}

/** So many characters of a file, from a position; empty on failure. */
export function FileRead<Flag extends string = 'N'>(
  file: string,
  count: number,
  position: number,
  flag?: Flag,
): Flagged<Flag, string> {
  const read = (path: string): string => readSpan(path, charactersBefore(position), checkCount('the count', count));
  return flagged(flag, { name: 'FileRead', run: () => atPath('read', file, read), failed: () => '' });
}

/** Writes over the characters of a file from a position, and gives `Success` or `Failure`. */
export function FileWrite<Flag extends string = 'N'>(
  file: string,
  position: number,
  text: string | number,
  flag?: Flag,
): Flagged<Flag, string> {
  const run = (): string => {
    atPath('write', file, (path) => writeSpan(path, charactersBefore(position), asText(text)));
    return 'Success';
  };
  return flagged(flag, { name: 'FileWrite', says: asText(text), run, failed: () => 'Failure' });
}
