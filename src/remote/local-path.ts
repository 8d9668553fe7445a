import { resolve } from 'node:path';
import { badCommand, oneLine } from './syntax.js';

/** The full path of a file that a command names. Scripts written for Windows may part folders with backslashes. */
export function localPath(folder: string, written: string): string {
  oneLine(written, 'a file name');
  if (process.platform === 'win32') return resolve(folder, written);
  if (/^[a-z]:/i.test(written)) throw badCommand(`this system has no drive ${written.slice(0, 2)}; give another path`);
  return resolve(folder, written.replaceAll('\\', '/'));
}
