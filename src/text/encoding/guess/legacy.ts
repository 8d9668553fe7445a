import { loadPackage } from '../../../load.js';
import { chardet } from '../../../on-demand.js';
import { getEncoding } from '../encoding.js';
import { canonicalName } from '../names.js';
import { multiByteCandidates } from './multi-byte.js';
import { closeReadings, type Guess, tryCandidates } from './ranking.js';
import { singleByteCandidates } from './single-byte.js';
import { readAsUtf8 } from './utf-8.js';
import { highWords } from './words.js';

/** Bits for each byte above which even the best reading is nonsense: the text is in a set that is not tried. */
const NONSENSE = 9;
const CHARDET_BYTES = 4096;
// With fewer bytes above 0x7f, chardet judges the ASCII around them and is wrong more often than we are.
const CHARDET_NEEDS = 16;
const CHARDET_SURE = 30;

/** The set that chardet is sure of. It knows the letter triples of whole languages, and so suits prose. */
function chardetOpinion(sample: string): string | undefined {
  const start = Math.max(0, sample.search(/[\x80-\xff]/) - CHARDET_BYTES / 4);
  const bytes = Buffer.from(sample.slice(start, start + CHARDET_BYTES), 'latin1');
  const best = loadPackage(chardet).analyse(bytes).at(0);
  return best && best.confidence >= CHARDET_SURE && best.lang !== 'en' ? canonicalName(best.name) : undefined;
}

/** Chooses among UTF-8 with bad bytes and the sets that extend ASCII, for a sample given as Latin-1. */
export function guessLegacy(sample: string, cut: boolean): Guess {
  const words = `  ${highWords(sample).join(' ')} `;
  const bytes = Buffer.from(words, 'latin1');
  const utf8Cost = readAsUtf8(words).cost;
  const candidates = [
    { name: 'utf-8', floor: utf8Cost, cost: () => utf8Cost },
    ...singleByteCandidates(bytes),
    ...multiByteCandidates(words, cut && sample[0] > '\x7f', cut && sample[sample.length - 1] > '\x7f'),
  ];
  const textOf = (name: string): string => getEncoding(name).decode(bytes);
  const close = closeReadings(tryCandidates(candidates), textOf);
  const [{ name, cost }] = close;
  const highBytes = bytes.filter((byte) => byte > 0x7f).length;
  const isNonsense = cost > NONSENSE * (highBytes + 1);
  const isLone = !/[\x80-\xff]/.test(sample.slice(sample.search(/[\x80-\xff]/) + 1));
  if (close.length === 1 && !isNonsense) return { name, weak: isLone };

  const opinion = highBytes >= CHARDET_NEEDS ? chardetOpinion(sample) : undefined;
  if (opinion === undefined) return { name, weak: true };
  if (isNonsense && !candidates.some((tried) => tried.name === opinion)) return { name: opinion, weak: true };
  const seconded = close.find((reading) => textOf(reading.name) === textOf(opinion));
  return { name: seconded?.name ?? name, weak: isNonsense || seconded?.name !== name };
}
