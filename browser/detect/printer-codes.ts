import { escpCodeEnd, escpNational } from '../dialects/escp.js';
import { SIGNS } from '../dialects/national-sets.js';
import { pclCodeEnd, pclNational } from '../dialects/pcl-codes.js';
import { ESC } from '../dialects/printer.js';

export type PrinterFormat = 'pcl' | 'escp';

const PCL = /\x1b(&[adfklpsu]|\*[bcprtv]|[()]s)[-+\d.]*[@-Za-z]|\x1b[()]\d+[A-Z]|\x1b%-12345X/g;
const ESCP =
  /\x1b([@FGH45MPg02\x0e\x0f]|[-Wxwk][\0\x01\x0201]|[!3AJCDlQRt$KL][^]|\*[\0-\x07 !&'(GHI]|\([A-Za-z][^]\0)/g;
const ANSI = /\x1b\[[\d;:?]*[A-Za-z]/g;

/** Which printer a sample was written for, if any. One is chosen for a file, since ESC E means something in both. */
export function printerOf(sample: Buffer): PrinterFormat | undefined {
  if (![ESC, 0x0e, 0x0f].some((byte) => sample.includes(byte)) && sample.toString('latin1', 0, 4) !== '@PJL')
    return undefined;
  const text = sample.toString('latin1');
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  if (/^(\x1b%-12345X|@PJL)/.test(text)) return /LANGUAGE *= *ESC/i.test(text) ? 'escp' : 'pcl';
  const [pcl, escp, ansi] = [count(PCL), count(ESCP), count(ANSI)];
  if (ansi > 0 && ansi >= pcl + escp) return undefined;
  if (/^\0*\x1b@/.test(text)) return 'escp';
  if (pcl > 0 && pcl >= escp / 2) return 'pcl';
  if (escp > 0) return 'escp';
  if (text.includes('\x1bE')) return text.trimStart().startsWith('\x1bE') ? 'pcl' : 'escp';
  // Wide and condensed print need no ESC. Among other control characters they are more likely not meant for a printer.
  const shifts = count(/[\x0e\x0f\x12\x14]/g);
  const paired = /\x0e[^]*\x14|\x0f[^]*\x12|(^|\n|\f)[\x0e\x0f]/.test(text);
  return paired && shifts > count(/[\x01-\x07\x10\x11\x13\x15-\x19\x1b-\x1f]/g) ? 'escp' : undefined;
}

/** The national set that is in force at the ends of most of a sample's lines. */
export function usualNational(sample: Buffer, format: PrinterFormat): string {
  const lineEnds = new Map<string, number>();
  let set = SIGNS;
  const visit = (command: string, value: string): void => void (set = pclNational(command, value) ?? set);
  for (let index = 0; index < sample.length;) {
    const byte = sample[index];
    if (byte === 0x0a || byte === 0x0d) lineEnds.set(set, (lineEnds.get(set) ?? 0) + 1);
    if (byte === ESC && format === 'escp') set = escpNational(sample, index) ?? set;
    index = byte !== ESC ? index + 1 : format === 'pcl' ? pclCodeEnd(sample, index, visit) : escpCodeEnd(sample, index);
  }
  return [...lineEnds].sort((a, b) => b[1] - a[1])[0]?.[0] ?? set;
}

/** A sample without a printer's codes and their data. */
export function withoutCodes(sample: Buffer, format: PrinterFormat): Buffer {
  const codeEnd = format === 'pcl' ? pclCodeEnd : escpCodeEnd;
  const text = Buffer.allocUnsafe(sample.length);
  let length = 0;
  for (let index = 0; index < sample.length;) {
    const byte = sample[index];
    if (byte !== 0 && byte !== ESC && (byte < 0x0e || byte > 0x14)) text[length++] = byte;
    index = byte === ESC ? codeEnd(sample, index) : index + 1;
  }
  return text.subarray(0, length);
}
