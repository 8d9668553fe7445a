import type { Layout } from '../layout.js';
import type { ReadOptions } from '../read-options.js';
import { looksLikeMachine, machineRecordLength, recordsOf } from './machine-control.js';
import { guessVariableRecords } from './variable-records.js';

/** Records with bytes in them that are not text, and that would mislead a guess at the encoding. */
export interface RecordLayout {
  layout: Pick<Layout, 'variable' | 'recordLength'>;
  machine: boolean;
  /** The bytes before the first record. */
  header: number;
  /** The records of the sample, without their lengths and a printer's commands. */
  texts: Buffer[];
}

/** Finds variable records, and fixed ones with machine carriage control. */
export function recordLayoutOf(
  sample: Buffer,
  { format = 'auto', recordLength }: ReadOptions,
): RecordLayout | undefined {
  if (recordLength === 0 || !['auto', 'text', 'asa', 'machine'].includes(format)) return undefined;
  const isMachine = (lines: Buffer[]): boolean =>
    format === 'machine' || (format === 'auto' && looksLikeMachine(lines));
  const withoutCommands = (lines: Buffer[]): Buffer[] => lines.map((line) => line.subarray(1));

  const guess =
    typeof recordLength === 'number' ? undefined : guessVariableRecords(sample, recordLength === 'variable');
  if (guess) {
    const { form, header, lines } = guess;
    const machine = isMachine(lines);
    return { layout: { variable: form }, machine, header, texts: machine ? withoutCommands(lines) : lines };
  }
  const length = typeof recordLength === 'number' ? recordLength : machineRecordLength(sample);
  const lines = length ? recordsOf(sample, length) : [];
  if (lines.length === 0 || !isMachine(lines)) return undefined;
  return { layout: { recordLength: length }, machine: true, header: 0, texts: withoutCommands(lines) };
}
