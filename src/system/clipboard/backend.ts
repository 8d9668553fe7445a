import type { Bitmap } from '../images/bitmap.js';

/** One platform's clipboard. A read gives nothing if the clipboard holds nothing of that kind. */
export interface ClipboardBackend {
  readText(signal: AbortSignal): Promise<string | undefined>;
  writeText(text: string, signal: AbortSignal): Promise<void>;
  readImage(signal: AbortSignal): Promise<Bitmap | undefined>;
  writeImage(image: Bitmap, signal: AbortSignal): Promise<void>;
}
