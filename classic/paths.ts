import { IS_WINDOWS } from '../src/native/koffi.js';

/** A path as old programs write it, with backslashes and padded with spaces, in this platform's form. */
export function localPath(path: string): string {
  const unpadded = path.replace(/[ \0]+$/, '');
  return IS_WINDOWS ? unpadded : unpadded.replaceAll('\\', '/');
}
