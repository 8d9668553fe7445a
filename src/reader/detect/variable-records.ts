import type { VariableForm } from '../layout.js';
import { LengthWords, type Segment } from '../records/length-words.js';
import { textShares } from './record-text.js';

/** A form of variable records, and the records of a sample as it reads them. */
export interface VariableGuess {
  form: VariableForm;
  /** The bytes before the first record. */
  header: number;
  lines: Buffer[];
}

const LONGEST = 65_535;
const LONGEST_BLOCK = 262_144;
/** A word of two bytes is told from text only by being small. */
const LONGEST_SHORT = 8191;
const MICRO_FOCUS_HEADER = 128;

/** The forms to try, the likelier first. Blocks come before plain records, which they also pass for. */
function forms(): VariableForm[] {
  const orders = [false, true].flatMap((littleEndian) =>
    [true, false].map((inclusive) => ({ littleEndian, inclusive })),
  );
  const long = { word: 'length first', size: 4, alignment: 1, longest: LONGEST } as const;
  const short = { ...long, size: 2, longest: LONGEST_SHORT } as const;
  return [
    ...(['inclusive', 'exclusive'] as const).flatMap((blocks) =>
      orders.map((order) => ({ ...long, ...order, blocks, longest: LONGEST_BLOCK })),
    ),
    ...orders.map((order) => ({ ...long, ...order })),
    ...orders.map((order) => ({ ...long, ...order, word: 'length last' as const })),
    ...orders.map((order) => ({ ...short, ...order })),
    // VMS pads each record to an even length.
    { ...short, littleEndian: true, inclusive: false, alignment: 2 },
  ];
}

/** The form that the header of a Micro Focus sequential file declares. */
function microFocusForm(sample: Buffer): VariableForm | undefined {
  const size = ({ '307e0000': 2, '3000007c': 4 } as const)[sample.toString('hex', 0, 4)];
  const isPlainSequential = sample.length >= MICRO_FOCUS_HEADER && sample[39] === 1 && sample[41] === 0;
  if (!size || !isPlainSequential) return undefined;
  return { word: 'micro focus', size, littleEndian: false, inclusive: false, alignment: 4, longest: LONGEST };
}

interface Trial extends VariableGuess {
  /** Whether the lengths lead to the end of the sample, and whether exactly. */
  through: boolean;
  exact: boolean;
  reach: number;
}

function tryForm(sample: Buffer, form: VariableForm, header = 0): Trial {
  const words = new LengthWords(form, sample, 0, sample.length);
  const all: Segment[] = [];
  let at = header;
  while (at < sample.length && words.next(at) >= 0) words.split(at, (at = words.next(at)), all);
  // A length that leads nowhere proves nothing.
  const damage = all.findIndex(({ flaw }) => flaw === 'damaged');
  const padded = damage < 0 && sample.subarray(at).every((byte) => byte === 0 || byte === 0x1a);
  const segments = damage >= 0 ? all.slice(0, damage) : padded ? all : all.slice(0, -1);
  const lines: Buffer[] = [];
  for (const { from, to, follows } of segments) {
    const text = sample.subarray(from, to);
    lines.push(follows ? Buffer.concat([...lines.splice(-1), text]) : text);
  }
  const last = segments.findLast(({ flaw }) => !flaw);
  const exact = padded && /^[\0\x1a]*$/.test(sample.toString('latin1', last?.end ?? 0));
  return { form, header, lines, through: padded, exact, reach: exact ? sample.length : (last?.end ?? 0) };
}

/** Binary files are full of small numbers, so the fewer lengths there are, the more their records must look like text. */
function convinces({ form, lines, through, exact }: Trial): boolean {
  const filled = lines.filter((line) => line.length > 0);
  const count = form.size === 2 ? filled.length / 2 : filled.length;
  if (count === 0 || filled.length < lines.length / 8) return false;
  const { text, words, filler } = textShares(filled);
  if (count >= 8 && (through || count >= 24) && text >= 0.6 && words >= (form.size === 2 ? 0.6 : 0.35))
    return filler < 0.9;
  if (text < 0.9 || words < 0.7 || filler > 0.75) return false;
  const isClean = text === 1 && filler === 0;
  if (!through) return count >= 3 && text > 0.98;
  return exact ? count >= 2 || (count >= 1 && isClean) : count >= 3 || (count >= 2 && isClean);
}

/** The variable records that a sample holds. If they are `declared`, it is the best form, however badly that fits. */
export function guessVariableRecords(sample: Buffer, declared: boolean): VariableGuess | undefined {
  const stated = microFocusForm(sample);
  if (stated) return tryForm(sample, stated, MICRO_FOCUS_HEADER);
  // Every length word has a byte below this, and most text starts with none.
  if (!declared && sample.subarray(0, 4).every((byte) => byte >= 0x20)) return undefined;
  const trials = forms().map((form) => tryForm(sample, form));
  // In a sample that ends inside its first block, that block taken for a record reaches nowhere.
  const ranked = trials.sort((a, b) => b.reach - a.reach);
  const plain = trials.find(({ form }) => !form.blocks && form.inclusive && !form.littleEndian && form.size === 4);
  return ranked.find(convinces) ?? (declared ? (ranked[0].reach > 0 ? ranked[0] : plain) : undefined);
}
