import { closeSync, openSync, readSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { fileError } from '../../files/file-error.js';
import { makeScratch } from '../../files/scratch.js';
import type { Row } from '../../tables/table.js';

const BUCKETS = 1 << 20;
const PARTITIONS = 512;
const BUCKETS_PER_PARTITION = BUCKETS / PARTITIONS;
const PENDING_BYTES = 8192;

type Extent = [start: number, end: number];

/** Text stays as it is, which is quickest, unless a line or UTF-8 could not hold it. */
function encode(text: string): string {
  return /["\t\n\ud800-\udfff]/.test(text) ? JSON.stringify(text) : text;
}

function decode(text: string): string {
  return text.startsWith('"') ? JSON.parse(text) : text;
}

/** FNV-1a, with its high bits folded in. */
function bucketOf(key: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < key.length; i++) hash = Math.imul(hash ^ key.charCodeAt(i), 0x01000193);
  return (hash ^ (hash >>> 20)) & (BUCKETS - 1);
}

/**
 * Rows by key in a temporary file, so that a large nested table costs no memory. Rows are first dealt into partitions
 * small enough to sort, then written again in the order of their buckets: finding a key's rows takes one read.
 * A row is one line: its bucket, key, number and values, with tabs between them.
 */
export class DiskIndex {
  private readonly scratch = makeScratch();
  private readonly path = join(this.scratch.path, 'index');
  private readonly file = this.attempt(() => openSync(this.path, 'w+'));
  private size = 0;
  private readonly partitions = Array.from({ length: PARTITIONS }, () => ({
    pending: Buffer.allocUnsafe(PENDING_BYTES),
    used: 0,
    extents: new Array<Extent>(),
  }));
  private readonly bucketStarts = new Float64Array(BUCKETS + 1);

  add(key: string, row: Row): void {
    const bucket = bucketOf(key);
    let line = `${bucket % BUCKETS_PER_PARTITION}\t${encode(key)}\t${row.number}`;
    for (const value of row.values) line += `\t${encode(value)}`;
    line += '\n';
    const partition = this.partitions[Math.floor(bucket / BUCKETS_PER_PARTITION)];
    const mostBytes = 3 * line.length;
    if (partition.used + mostBytes > PENDING_BYTES) {
      partition.extents.push(this.append(partition.pending.subarray(0, partition.used)));
      partition.used = 0;
    }
    if (mostBytes > PENDING_BYTES) partition.extents.push(this.append(Buffer.from(line)));
    else partition.used += partition.pending.write(line, partition.used);
  }

  /** Makes the rows findable. `pause` is awaited between partitions. */
  async finish(pause: () => Promise<void>): Promise<void> {
    for (const [number, { extents, pending, used }] of this.partitions.splice(0).entries()) {
      const buckets = new Array<string>(BUCKETS_PER_PARTITION).fill('');
      for (const text of [...extents.map((extent) => this.read(extent)), pending.toString('utf8', 0, used)]) {
        for (let at = 0; at < text.length;) {
          const [tab, end] = [text.indexOf('\t', at), text.indexOf('\n', at) + 1];
          buckets[Number(text.slice(at, tab))] += text.slice(tab + 1, end);
          at = end;
        }
      }
      let start = this.size;
      for (let bucket = 0; bucket < BUCKETS_PER_PARTITION; bucket++) {
        this.bucketStarts[number * BUCKETS_PER_PARTITION + bucket] = start;
        if (buckets[bucket] !== '') start += Buffer.byteLength(buckets[bucket]);
      }
      this.append(Buffer.from(buckets.join('')));
      await pause();
    }
    this.bucketStarts[BUCKETS] = this.size;
  }

  get(key: string): Row[] {
    const bucket = bucketOf(key);
    const prefix = `${encode(key)}\t`;
    const rows: Row[] = [];
    for (const line of this.read([this.bucketStarts[bucket], this.bucketStarts[bucket + 1]]).split('\n')) {
      if (!line.startsWith(prefix)) continue;
      const values = line.slice(prefix.length).split('\t');
      rows.push({ number: Number(values.shift()), values: line.includes('"') ? values.map(decode) : values });
    }
    return rows;
  }

  close(): void {
    closeSync(this.file);
    this.scratch.remove();
  }

  private append(bytes: Buffer): Extent {
    const start = this.size;
    for (let done = 0; done < bytes.length;) {
      done += this.attempt(() => writeSync(this.file, bytes, done, bytes.length - done, start + done));
    }
    this.size += bytes.length;
    return [start, this.size];
  }

  private read([start, end]: Extent): string {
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
