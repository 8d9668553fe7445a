import type { LineSettings, PrinterLayout } from '../layout.js';
import { PCL_SETS, SIGNS } from './national-sets.js';
import { ESC } from './printer.js';

/** One command of a PCL code: its name such as `&aC`, its value as written, and the index after its letter. */
export type PclVisitor = (command: string, value: string, next: number) => void;

/** The commands that are followed by as many bytes of data as their value says. */
const WITH_DATA = new Set('*bV *bW )sW (sW (fW *cW *vW *gW *lW *mW *iW *oW &aW &bW &nW &pX'.split(' '));

const LONGEST_VALUE = 20;
/** Letters in one code, beyond which it is taken to be damaged. */
const MOST_COMMANDS = 64;

const isInValue = (byte: number): boolean =>
  (byte >= 0x30 && byte <= 0x39) || byte === 0x2b || byte === 0x2d || byte === 0x2e;

/** The index after the PCL code that starts at `index`, with its data. Infinity: a drawing that outlasts `bytes`. */
export function pclCodeEnd(bytes: Buffer, index: number, visit?: PclVisitor): number {
  const kind = bytes[index + 1];
  if (!(kind >= 33 && kind <= 126)) return index + 1;
  if (kind >= 48) {
    visit?.(String.fromCharCode(kind), '', index + 2);
    return index + 2;
  }
  let at = index + 2;
  const group = bytes[at] >= 96 && bytes[at] <= 126 ? bytes[at++] : 0;
  for (let count = 0; count < MOST_COMMANDS; count++) {
    const start = at;
    while (at - start < LONGEST_VALUE && isInValue(bytes[at])) at++;
    const letter = bytes[at];
    if (!(letter >= 64 && letter <= 126) || letter === 95) return at;
    const capital = letter & ~0x20;
    // Only V, W, X and B can have something after them, and scans pass a great many codes.
    if (visit || (capital >= 0x56 && capital <= 0x58) || kind === 0x25) {
      const command = group ? String.fromCharCode(kind, group, capital) : String.fromCharCode(kind, capital);
      const value = bytes.toString('latin1', start, at);
      visit?.(command, value, at + 1);
      if (WITH_DATA.has(command)) at += Math.max(0, Math.floor(Number(value)) || 0);
      // HP-GL/2 runs up to the next code.
      if (command === '%B') return bytes.includes(ESC, at) ? bytes.indexOf(ESC, at) : Infinity;
    }
    at++;
    if (letter < 96) break;
  }
  return at;
}

const SYMBOL_SETS: Record<string, string> = {
  '8U': 'hp-roman8',
  '10U': 'cp437',
  '12U': 'cp850',
  '17U': 'cp852',
  '19U': 'windows-1252',
  '9U': 'windows-1252',
  '9E': 'windows-1250',
  '9R': 'windows-1251',
  '3R': 'cp866',
  '0N': 'iso-8859-1',
  '2N': 'iso-8859-2',
  '9N': 'iso-8859-15',
};

/** The encoding that a command selects, if it is a symbol set that we know. */
export function symbolSet(command: string, value: string): string | undefined {
  return command.length === 2 && command[0] === '(' ? SYMBOL_SETS[value + command[1]] : undefined;
}

/** The character sets that the code at `index` selects. Any other set than a national one, and a reset, bring the signs back. */
export function pclSettings(bytes: Buffer, index: number): LineSettings | undefined {
  if (bytes[index] !== ESC || (bytes[index + 1] !== 0x45 && bytes[index + 1] !== 0x28)) return undefined;
  let settings: LineSettings | undefined;
  pclCodeEnd(bytes, index, (command, value) => {
    if (/^(E|\([A-WYZ])$/.test(command))
      settings = { national: PCL_SETS[value + command[1]] ?? SIGNS, symbolSet: symbolSet(command, value) };
  });
  return settings;
}

/** The pitch that a command sets, in characters to the inch. */
function pitchSetBy(command: string, value: number): number | undefined {
  const modes: Record<number, number> = { 0: 10, 2: 16.67, 4: 12 };
  const pitch =
    command === '(sH' ? value : command === '&kH' ? 120 / value : command === '&kS' ? modes[value] : undefined;
  return pitch !== undefined && pitch >= 2 && pitch <= 60 ? pitch : undefined;
}

/** The settings under which most of a sample's text is printed, and the first encoding that it selects. */
export function surveyPcl(sample: Buffer): { printer: PrinterLayout; encoding: string | undefined } {
  const now = { pitch: 10, lineSpacing: 6, units: 300, proportional: false };
  const inkBySettings = new Map<string, [PrinterLayout, number]>();
  let encoding: string | undefined;
  const visit: PclVisitor = (command, written) => {
    const value = Number(written);
    encoding ??= symbolSet(command, written);
    now.pitch = pitchSetBy(command, value) ?? now.pitch;
    if (command === '(sP') now.proportional = value === 1;
    if (command === '&uD' && value >= 96) now.units = value;
    if ((command === '&lD' || command === '&lC') && value >= 1)
      now.lineSpacing = command === '&lD' ? value : 48 / value;
  };
  for (let index = 0; index < sample.length;) {
    const found = sample.indexOf(ESC, index);
    const next = found < 0 ? sample.length : found;
    const key = next > index ? Object.values(now).join() : undefined;
    if (key) inkBySettings.set(key, [{ ...now }, (inkBySettings.get(key)?.[1] ?? 0) + next - index]);
    index = found < 0 ? next : pclCodeEnd(sample, found, visit);
  }
  const [commonest] = [...inkBySettings.values()].sort((a, b) => b[1] - a[1]);
  return { printer: commonest?.[0] ?? now, encoding };
}
