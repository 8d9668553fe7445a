import { checkOptions, FUNCTION, NUMBER, SIGNAL, TEXT } from '../arguments.js';
import { MullionError } from '../errors.js';
import { IS_WINDOWS } from '../native/koffi.js';
import { rowOf, unsupported } from './choice.js';
import type { Bitmap } from './images/bitmap.js';
import { decodeImage } from './images/formats.js';
import { askAssistant, findAssistant } from './launch/assistants.js';
import type { AbortOptions } from './waiting.js';

/** A scanner that SANE knows. */
export interface Scanner {
  /** What `scanImage` takes as its `device`. */
  device: string;
  /** Its maker and model. */
  name: string;
}

/** Options of `scanImage`. What is left out is as the scanner has it. */
export interface ScanImageOptions {
  /** The default is `SANE_DEFAULT_DEVICE`, or else the first one found. */
  device?: string;
  /** In dots per inch. */
  resolution?: number;
  mode?: 'color' | 'gray';
  /** `fraction` runs from 0 to 1. */
  onProgress?: (progress: { fraction: number }) => void;
  signal?: AbortSignal;
}

const MODES = { color: 'Color', gray: 'Gray' };
/** By scanimage's complaint, since after a failure it can deadlock on its reading thread, and never give an exit code. */
const FAULTS: [RegExp, string][] = [
  [/Device busy/, 'SCANNER_BUSY'],
  [/feeder jammed/, 'PAPER_JAM'],
  [/out of documents/, 'NO_PAPER'],
  [/has been denied/, 'ACCESS_DENIED'],
  [/no SANE devices|open of device/, 'SCANNER_NOT_FOUND'],
];

function scanimage(...args: string[]): string[] {
  if (IS_WINDOWS) throw unsupported('scanning, which goes through SANE,');
  return findAssistant('scanning', [[['scanimage', ...args], 'sane-utils']]);
}

/** The scanners that are connected. */
export async function listScanners(options: AbortOptions = {}): Promise<Scanner[]> {
  const { signal } = checkOptions(options, { signal: SIGNAL });
  const { exitCode, output, complaint } = await askAssistant(scanimage('--formatted-device-list=%d\t%v %m%n'), {
    signal,
  });
  if (exitCode !== 0) throw new MullionError('SCAN_FAILED', `cannot list the scanners: ${complaint}`);
  return [...output.toString().matchAll(/^(.+?)\t(.*)$/gm)].map(([, device, name]) => ({ device, name }));
}

const SCAN_IMAGE_OPTIONS = { device: TEXT, resolution: NUMBER, onProgress: FUNCTION, signal: SIGNAL };

/** Scans one page. */
export async function scanImage(options: ScanImageOptions = {}): Promise<Bitmap> {
  const { device, resolution, mode, onProgress, signal } = checkOptions(options, SCAN_IMAGE_OPTIONS);
  if (resolution !== undefined && !(resolution > 0)) {
    throw new MullionError('BAD_OPTION', `the resolution must be above 0 dots per inch, not ${resolution}`);
  }
  const settings = { 'device-name': device, mode: mode && rowOf(MODES, mode, 'mode'), resolution, format: 'png' };
  const flags = Object.entries(settings).flatMap(([name, value]) => (value ? [`--${name}=${value}`] : []));
  const onErrorText = (text: string): void => {
    const percent = [...text.matchAll(/Progress: ([\d.]+)%/g)].at(-1)?.[1];
    if (percent) onProgress?.({ fraction: Number(percent) / 100 });
  };
  const { exitCode, output, complaint } = await askAssistant(scanimage(...flags, '--progress'), {
    signal,
    onErrorText,
    lastWords: /scanimage: sane_(start|read): /,
  });
  if (exitCode === 0) return decodeImage(output, 'the scan');
  const code = FAULTS.find(([words]) => words.test(complaint))?.[1] ?? 'SCAN_FAILED';
  throw new MullionError(code, `cannot scan: ${complaint.replace(/^.*scanimage: /, '')}`);
}
