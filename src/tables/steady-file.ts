import { type BigIntStats, closeSync, fstatSync, openSync } from 'node:fs';
import { MullionError } from '../errors.js';
import { fileError } from '../files/file-error.js';
import { readBytes } from '../text/encoding/file-sample.js';

/** One reading of a file. */
export interface Pass {
  /** The bytes at an offset, or fewer at the end. It throws `TABLE_BUSY` if the file is no longer what it was. */
  read(offset: number, length: number): Buffer;
  close(): void;
}

const END_BYTES = 4096;

/** A table's file, which a report may read several times, and which must be the same file throughout. */
export class SteadyFile {
  private known: BigIntStats;
  private ends: Buffer;

  /** With `onGrowth`, the file may be added to, as a log is. */
  constructor(
    readonly path: string,
    private readonly onGrowth?: () => void,
  ) {
    const file = this.attempt(() => openSync(path, 'r'));
    try {
      this.known = fstatSync(file, { bigint: true });
      this.ends = this.attempt(() => this.readEnds(file));
    } finally {
      closeSync(file);
    }
  }

  get size(): number {
    return Number(this.known.size);
  }

  /** Starts a reading, which must be closed. */
  open(): Pass {
    const file = this.attempt(() => openSync(this.path, 'r'));
    return {
      read: (offset, length) =>
        this.attempt(() => {
          const bytes = readBytes(file, Buffer.allocUnsafe(length), offset);
          this.checkUnchanged(file);
          return bytes;
        }),
      close: () => closeSync(file),
    };
  }

  /** The first and last bytes of what is known, which tell a file that has grown from a longer one written over it. */
  private readEnds(file: number): Buffer {
    const length = Math.min(this.size, END_BYTES);
    return Buffer.concat([0, this.size - length].map((offset) => readBytes(file, Buffer.alloc(length), offset)));
  }

  private checkUnchanged(file: number): void {
    const { known, onGrowth } = this;
    const now = fstatSync(file, { bigint: true });
    if (now.ino === known.ino && now.size === known.size && now.mtimeNs === known.mtimeNs) return;
    if (!onGrowth || now.ino !== known.ino || now.size <= known.size || !this.readEnds(file).equals(this.ends)) {
      const change = now.size < known.size ? 'was cut short' : 'changed';
      throw new MullionError('TABLE_BUSY', `${this.path} ${change} while it was read; try again when it is quiet`);
    }
    this.known = now;
    this.ends = this.readEnds(file);
    onGrowth();
  }

  private attempt<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (cause) {
      throw fileError('read', this.path, cause);
    }
  }
}
