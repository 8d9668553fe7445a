import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';

let folder: string | undefined;

/** Writes a file that lasts until the program ends, and returns its path. */
export function scratchFile(name: string, text: string): string {
  if (folder === undefined) {
    const created = (folder = mkdtempSync(join(tmpdir(), 'mullion-demo-')));
    process.on('exit', () => rmSync(created, { recursive: true, force: true }));
    // A signal would otherwise end the program with no exit event.
    for (const signal of ['SIGINT', 'SIGHUP', 'SIGTERM'] as const) {
      process.once(signal, () => process.exit(128 + constants.signals[signal]));
    }
  }
  const path = join(mkdtempSync(join(folder, 'file-')), name);
  writeFileSync(path, text);
  return path;
}
