import { viewMemory } from '../../native/koffi.js';
import { win32, windowsError } from '../../native/platform/win32.js';
import { decodeImage, encodeImage } from '../images/formats.js';
import { pollUntil } from '../waiting.js';
import type { ClipboardBackend } from './backend.js';

const [DIB, UNICODE_TEXT, MOVEABLE] = [8, 13, 2];
/** A DIB is a BMP file without these first bytes. */
const FILE_HEADER = 14;

async function withClipboard<Result>(signal: AbortSignal, act: () => Result): Promise<Result> {
  // Only one program at a time can have it open.
  await pollUntil(() => win32.OpenClipboard(0) !== 0, { signal });
  try {
    return act();
  } finally {
    win32.CloseClipboard();
  }
}

function paste(format: number): Buffer | undefined {
  const handle = win32.GetClipboardData(format);
  const address = handle ? win32.GlobalLock(handle) : 0n;
  if (!address) return undefined;
  const bytes = Buffer.from(viewMemory(address, win32.GlobalSize(handle)));
  win32.GlobalUnlock(handle);
  return bytes;
}

function copy(format: number, bytes: Buffer): void {
  const handle = win32.GlobalAlloc(MOVEABLE, bytes.length);
  if (!handle) throw windowsError('copy to the clipboard');
  viewMemory(win32.GlobalLock(handle), bytes.length).set(bytes);
  win32.GlobalUnlock(handle);
  if (win32.EmptyClipboard() && win32.SetClipboardData(format, handle)) return;
  const failure = windowsError('copy to the clipboard');
  win32.GlobalFree(handle);
  throw failure;
}

/** The clipboard of Windows. */
export const windowsClipboard: ClipboardBackend = {
  readText: (signal) => withClipboard(signal, () => paste(UNICODE_TEXT)?.toString('utf16le').split('\0', 1)[0]),
  writeText: (text, signal) => withClipboard(signal, () => copy(UNICODE_TEXT, Buffer.from(`${text}\0`, 'utf16le'))),
  async readImage(signal) {
    const dib = await withClipboard(signal, () => paste(DIB));
    // With an offset of 0 in the header, the pixels are taken to follow the palette, as they do in a DIB.
    return dib && decodeImage(Buffer.concat([Buffer.from('BM'.padEnd(FILE_HEADER, '\0')), dib]), 'the clipboard');
  },
  async writeImage(image, signal) {
    const dib = encodeImage(image, 'bmp').subarray(FILE_HEADER);
    return withClipboard(signal, () => copy(DIB, dib));
  },
};
