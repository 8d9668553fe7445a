import { MACHINE_COMMANDS } from '../dialects/machine.js';
import { textShares } from './record-text.js';

const [SHORTEST, LONGEST] = [8, 4096];
/** Commands that no text starts its lines with. In ASCII the others are tabs and escapes, and in EBCDIC letters. */
const TELLING = [0x0b, 0x11, 0x13, 0x19, 0x89, 0x8b];

/** Whether records start with the commands of an IBM line printer. */
export function looksLikeMachine(sample: Buffer[]): boolean {
  const lines = sample.filter((line) => line.length > 0);
  const codes = lines.map((line) => line[0]).filter((code) => MACHINE_COMMANDS.has(code));
  if (codes.length === 0 || codes.length < lines.length * 0.95) return false;
  const spacing = codes.filter((code) => code < 0x20 || code === 0x8b);
  // A field that gives each record's type may well be 1 or 3.
  if (spacing.length < codes.length / 2 || spacing.every((code) => code <= 3)) return false;
  const { text, ebcdic } = textShares(lines);
  return text > 0.95 && (ebcdic || codes.some((code) => TELLING.includes(code)));
}

/** The whole records of one length in a sample. */
export const recordsOf = (sample: Buffer, length: number): Buffer[] =>
  Array.from({ length: Math.floor(sample.length / length) }, (_, i) => sample.subarray(i * length, (i + 1) * length));

/** The length of fixed records that each start with such a command. */
export function machineRecordLength(sample: Buffer): number | undefined {
  if (!MACHINE_COMMANDS.has(sample[0])) return undefined;
  for (let length = SHORTEST; length <= Math.min(LONGEST, sample.length / 2); length++) {
    let at = 0;
    while (at + length <= sample.length && MACHINE_COMMANDS.has(sample[at])) at += length;
    if (at + length <= sample.length) continue;
    const records = recordsOf(sample, length);
    const hasEnds = records.every((record) => record.includes(0x0a) || record.includes(0x15) || record.at(-1) === 0x25);
    // A few records can start so by chance, but then they do not fill the file.
    if (!hasEnds && (records.length >= 4 || at === sample.length) && looksLikeMachine(records)) return length;
  }
  return undefined;
}
