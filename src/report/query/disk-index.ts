import type { Row } from '../../tables/table.js';
import { encode, lineOf, rowOf } from './row-line.js';
import { type Extent, ScratchFile } from './scratch-file.js';

const BUCKETS = 1 << 20;
const PARTITIONS = 512;
const BUCKETS_PER_PARTITION = BUCKETS / PARTITIONS;
const PENDING_BYTES = 8192;

/** FNV-1a, with its high bits folded in. */
function bucketOf(key: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < key.length; i++) hash = Math.imul(hash ^ key.charCodeAt(i), 0x01000193);
  return (hash ^ (hash >>> 20)) & (BUCKETS - 1);
}

/**
 * Rows by key in a temporary file, so that a large nested table costs no memory. Rows are first dealt into partitions
 * small enough to sort, then written again in the order of their buckets: finding a key's rows takes one read.
 * A row is one line: its bucket, its key and the row itself, with tabs between them.
 */
export class DiskIndex {
  private readonly file = new ScratchFile();
  private readonly partitions = Array.from({ length: PARTITIONS }, () => ({
    pending: Buffer.allocUnsafe(PENDING_BYTES),
    used: 0,
    extents: new Array<Extent>(),
  }));
  private readonly bucketStarts = new Float64Array(BUCKETS + 1);

  add(key: string, row: Row): void {
    const bucket = bucketOf(key);
    const line = `${bucket % BUCKETS_PER_PARTITION}\t${encode(key)}\t${lineOf(row)}\n`;
    const partition = this.partitions[Math.floor(bucket / BUCKETS_PER_PARTITION)];
    const mostBytes = 3 * line.length;
    if (partition.used + mostBytes > PENDING_BYTES) {
      partition.extents.push(this.file.append(partition.pending.subarray(0, partition.used)));
      partition.used = 0;
    }
    if (mostBytes > PENDING_BYTES) partition.extents.push(this.file.append(Buffer.from(line)));
    else partition.used += partition.pending.write(line, partition.used);
  }

  /** Makes the rows findable. `pause` is awaited between partitions. */
  async finish(pause: () => Promise<void>): Promise<void> {
    for (const [number, { extents, pending, used }] of this.partitions.splice(0).entries()) {
      const buckets = new Array<string>(BUCKETS_PER_PARTITION).fill('');
      for (const text of [...extents.map((extent) => this.file.read(extent)), pending.toString('utf8', 0, used)]) {
        for (let at = 0; at < text.length;) {
          const [tab, end] = [text.indexOf('\t', at), text.indexOf('\n', at) + 1];
          buckets[Number(text.slice(at, tab))] += text.slice(tab + 1, end);
          at = end;
        }
      }
      let start = this.file.size;
      for (let bucket = 0; bucket < BUCKETS_PER_PARTITION; bucket++) {
        this.bucketStarts[number * BUCKETS_PER_PARTITION + bucket] = start;
        if (buckets[bucket] !== '') start += Buffer.byteLength(buckets[bucket]);
      }
      this.file.append(Buffer.from(buckets.join('')));
      await pause();
    }
    this.bucketStarts[BUCKETS] = this.file.size;
  }

  get(key: string): Row[] {
    const bucket = bucketOf(key);
    const prefix = `${encode(key)}\t`;
    const rows: Row[] = [];
    for (const line of this.file.read([this.bucketStarts[bucket], this.bucketStarts[bucket + 1]]).split('\n')) {
      if (line.startsWith(prefix)) rows.push(rowOf(line.slice(prefix.length)));
    }
    return rows;
  }

  close(): void {
    this.file.close();
  }
}
