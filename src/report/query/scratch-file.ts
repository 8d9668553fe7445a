import { closeSync, openSync, readSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { fileError } from '../../files/file-error.js';
import { makeScratch } from '../../files/scratch.js';

export type Extent = [start: number, end: number];

/** A temporary file that is only ever added to. */
export class ScratchFile {
  size = 0;
  private readonly scratch = makeScratch();
  private readonly path = join(this.scratch.path, 'rows');
  private readonly file = this.attempt(() => openSync(this.path, 'w+'));

  close(): void {
    closeSync(this.file);
    this.scratch.remove();
  }

  append(bytes: Buffer): Extent {
    const start = this.size;
    for (let done = 0; done < bytes.length;) {
      done += this.attempt(() => writeSync(this.file, bytes, done, bytes.length - done, start + done));
    }
    this.size += bytes.length;
    return [start, this.size];
  }

  read([start, end]: Extent): string {
    if (start === end) return '';
    const bytes = Buffer.allocUnsafe(end - start);
    const length = this.attempt(() => readSync(this.file, bytes, 0, bytes.length, start));
    return bytes.toString('utf8', 0, length);
  }

  private attempt<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (cause) {
      throw fileError('use the temporary file', this.path, cause);
    }
  }
}
