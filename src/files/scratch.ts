import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileError } from './file-error.js';
import { onProcessEnd } from './process-end.js';

/** A private temporary folder. */
export interface Scratch {
  path: string;
  remove(): void;
}

/** Makes a temporary folder, which also goes when the process ends early. */
export function makeScratch(): Scratch {
  let path: string;
  try {
    path = mkdtempSync(join(tmpdir(), 'mullion-report-'));
  } catch (cause) {
    throw fileError('make a temporary folder in', tmpdir(), cause);
  }
  const erase = (): void => rmSync(path, { recursive: true, force: true });
  const forget = onProcessEnd(erase);
  return {
    path,
    remove() {
      forget();
      erase();
    },
  };
}
