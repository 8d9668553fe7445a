import type { Row } from '../../tables/table.js';
import { lineOf, rowOf } from './row-line.js';
import { type Extent, ScratchFile } from './scratch-file.js';

/** The most that is held, or sorted, in memory. */
const RUN = { rows: 25_000, characters: 8 << 20 };
/** The characters that are read and written at a time. A merge holds so many of each run. */
export const BLOCK = 16_384;
/** A value may be a slice of the text that its batch was read from, and then keeps all of that in memory. */
const LEAST_PER_BATCH = 16_384;

export function lengthOf(rows: Row[]): number {
  let length = 0;
  for (const { values } of rows) for (const value of values) length += value.length;
  return length;
}

/** Adds lines to a file, and the blocks that they make to a list. */
export function writeLines(file: ScratchFile, lines: string[], blocks: Extent[] = []): Extent[] {
  let text = '';
  for (let i = 0; i < lines.length; i++) {
    text += text === '' ? lines[i] : `\n${lines[i]}`;
    if (text.length < BLOCK && i < lines.length - 1) continue;
    blocks.push(file.append(Buffer.from(text)));
    text = '';
  }
  return blocks;
}

/** The lines of some blocks, a run at a time. */
export function* runsOf(file: ScratchFile, blocks: Extent[]): Generator<string[]> {
  let [lines, characters]: [string[], number] = [[], 0];
  for (const block of blocks) {
    const text = file.read(block);
    characters += text.length;
    if (lines.push(...text.split('\n')) < RUN.rows && characters < RUN.characters) continue;
    yield lines;
    [lines, characters] = [[], 0];
  }
  if (lines.length > 0) yield lines;
}

/** Rows that cannot be used yet. Beyond a run, they all wait in a temporary file. */
export class WaitingRows {
  count = 0;
  file: ScratchFile | undefined;
  readonly blocks: Extent[] = [];
  /** Empty once there is a file. */
  held: Row[] = [];
  private characters = 0;

  add(rows: Row[]): void {
    for (const row of rows) this.held.push(row);
    this.count += rows.length;
    this.characters += Math.max(LEAST_PER_BATCH, lengthOf(rows));
    if (!this.file && this.count <= RUN.rows && this.characters <= RUN.characters) return;
    writeLines((this.file ??= new ScratchFile()), this.held.map(lineOf), this.blocks);
    this.held = [];
  }

  /** In the order that they came. */
  *runs(): Generator<Row[]> {
    if (!this.file) yield this.held;
    else for (const lines of runsOf(this.file, this.blocks)) yield lines.map(rowOf);
  }

  close(): void {
    this.file?.close();
  }
}
