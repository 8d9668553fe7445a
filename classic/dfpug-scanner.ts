import { ask, choose, confirm } from '../prompt/index.js';
import { goesByLine } from '../prompt/options.js';
import { borrowDesktop } from '../src/desktop/open-desktop.js';
import { errorCode, MullionError } from '../src/errors.js';
import { formatNamed } from '../src/system/images/formats.js';
import {
  type Bitmap,
  listScanners,
  scanImage,
  type Scanner,
  type ScanImageOptions,
  writeImage,
} from '../src/system/index.js';
import { ProgressBar } from '../widgets/index.js';
import { asText } from './as-text.js';
import type { Out } from './out.js';
import { localPath } from './paths.js';
import { noteFailure, noteSuccess } from './win32-errors.js';

/** TWAIN's condition codes. */
const CONDITIONS: Record<string, number> = {
  SCANNER_NOT_FOUND: 3,
  PROGRAM_MISSING: 3,
  UNSUPPORTED: 3,
  SCANNER_BUSY: 4,
  BAD_OPTION: 10,
  ACCESS_DENIED: 16,
  FILE_NOT_FOUND: 18,
  PAPER_JAM: 20,
  DISK_FULL: 22,
  NO_PAPER: 29,
};
const UNKNOWN_CAUSE = 1;
const DIALOG = { title: 'Scan', window: true };

async function conditionOf(act: () => Promise<unknown>): Promise<number> {
  try {
    await act();
    return noteSuccess();
  } catch (error) {
    noteFailure(error);
    return CONDITIONS[errorCode(error) ?? ''] ?? UNKNOWN_CAUSE;
  }
}

const cancelled = (): MullionError => new MullionError('CANCELLED', 'the scan was cancelled');

async function answer<Answer>(question: Promise<Answer | undefined>): Promise<Answer> {
  return (await question) ?? Promise.reject(cancelled());
}

async function chooseDevice(): Promise<string | undefined> {
  const scanners = await listScanners();
  if (scanners.length < 2) return scanners[0]?.device;
  const text = ({ device, name }: Scanner): string => `${name} (${device})`;
  return (await answer(choose(scanners, { ...DIALOG, text }))).device;
}

async function askSettings(): Promise<ScanImageOptions> {
  const resolution = Number(
    await answer(ask('Dots per inch', { ...DIALOG, default: '150', min: 1, mask: '9[9[9[9]]]' })),
  );
  return { resolution, mode: (await answer(confirm('In colour?', DIALOG))) ? 'color' : 'gray' };
}

/** Esc closes the window, which stops the scan. */
async function scanWithProgress(options: ScanImageOptions): Promise<Bitmap> {
  const loan = borrowDesktop();
  const [bar, stop] = [new ProgressBar({ max: 1 }), new AbortController()];
  const window = loan.desktop.openModal({ title: 'Scanning', content: () => bar, signal: stop.signal });
  window.then(
    () => stop.abort(cancelled()),
    () => undefined,
  );
  try {
    return await scanImage({ ...options, signal: stop.signal, onProgress: ({ fraction }) => (bar.value = fraction) });
  } finally {
    stop.abort();
    loan.release();
  }
}

/** Sets `sources` to the scanners' names, with semicolons between. Gives 0 or a TWAIN condition code. */
export function GetTWAINSources(sources: Out<string>): Promise<number> {
  sources.value = '';
  return conditionOf(async () => (sources.value = (await listScanners()).map(({ device }) => device).join(';')));
}

/** Scans a page to a BMP, JPG, GIF, PNG or TIFF file. Gives 0 or a TWAIN condition code. */
export function GetTWAINImage(
  file: string,
  format = '',
  useDefault = true,
  source = '',
  showSettings = false,
  showProgress = true,
): Promise<number> {
  return conditionOf(async () => {
    const saving = { format: formatNamed(asText(format).trim() || 'tiff') };
    const device = useDefault ? undefined : asText(source) || (await chooseDevice());
    const options = { device, ...(showSettings && (await askSettings())) };
    const image = await (showProgress && !goesByLine({}) ? scanWithProgress(options) : scanImage(options));
    await writeImage(localPath(file), image, saving);
  });
}
