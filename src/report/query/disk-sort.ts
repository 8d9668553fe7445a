import { BATCH_ROWS, type Row } from '../../tables/table.js';
import { lineOf, rowOf } from './row-line.js';
import { type Extent, ScratchFile } from './scratch-file.js';
import { type Ranked, RowOrder, type SortKey, sortRows } from './sort.js';

/** The most that is sorted in memory. */
const RUN = { rows: 25_000, characters: 8 << 20 };
/** The characters that are read and written at a time. A merge holds so many of each run. */
const BLOCK = 16_384;
/** A value may be a slice of the text that its batch was read from, and then keeps all of that in memory. */
const LEAST_PER_BATCH = 16_384;

function lengthOf(rows: Row[]): number {
  let length = 0;
  for (const { values } of rows) for (const value of values) length += value.length;
  return length;
}

/** Adds lines to a file, and the blocks that they make to a list. */
function write(file: ScratchFile, lines: string[], blocks: Extent[] = []): Extent[] {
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
function* runsOf(file: ScratchFile, blocks: Extent[]): Generator<string[]> {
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

/** Rows in order, one at a time, until there are no more. */
type Feed = () => { row: Row; rank: Ranked } | undefined;

function feedOf(file: ScratchFile, blocks: Extent[], order: RowOrder): Feed {
  let [text, at, next] = ['', 0, 0];
  return () => {
    if (at >= text.length) {
      if (next === blocks.length) return undefined;
      [text, at] = [file.read(blocks[next++]), 0];
    }
    const found = text.indexOf('\n', at);
    const line = text.slice(at, found < 0 ? undefined : found);
    at += line.length + 1;
    const row = rowOf(line);
    return { row, rank: order.rank(row) };
  };
}

/** Merges in pairs. Of equal rows, that of the earlier feed comes first. */
function merged(feeds: Feed[], order: RowOrder): Feed {
  if (feeds.length === 1) return feeds[0];
  const half = feeds.length >> 1;
  const [early, late] = [merged(feeds.slice(0, half), order), merged(feeds.slice(half), order)];
  let [a, b] = [early(), late()];
  return () => {
    const first = a && (!b || order.compare(a.rank, b.rank) <= 0) ? a : b;
    if (first === a) a = early();
    else b = late();
    return first;
  };
}

async function* sortBlocks(
  file: ScratchFile,
  blocks: Extent[],
  keys: SortKey[],
  pause: () => Promise<void>,
): AsyncGenerator<Row[]> {
  const order = new RowOrder(keys, function* () {
    for (const lines of runsOf(file, blocks)) yield lines.map(rowOf);
  });
  const feeds: Feed[] = [];
  for (const lines of runsOf(file, blocks)) {
    feeds.push(feedOf(file, write(file, order.sort(lines, rowOf)), order));
    await pause();
  }
  const next = merged(feeds, order);
  let [batch, characters]: [Row[], number] = [[], 0];
  for (let ranked = next(); ranked; ranked = next()) {
    characters += lengthOf([ranked.row]);
    if (batch.push(ranked.row) < BATCH_ROWS && characters < BLOCK) continue;
    yield batch;
    [batch, characters] = [[], 0];
  }
  yield batch;
}

/**
 * Sorts any number of rows in little memory. Beyond a run, they wait in a temporary file until the last has been seen,
 * since it may settle how the others are read. Then they are sorted a run at a time, and the runs are merged.
 */
export async function* sortBatches(
  batches: AsyncIterable<Row[]>,
  keys: SortKey[],
  pause: () => Promise<void>,
): AsyncGenerator<Row[]> {
  let file: ScratchFile | undefined;
  try {
    const blocks: Extent[] = [];
    let held: Row[] = [];
    let characters = 0;
    for await (const rows of batches) {
      for (const row of rows) held.push(row);
      characters += Math.max(LEAST_PER_BATCH, lengthOf(rows));
      if (!file && held.length <= RUN.rows && characters <= RUN.characters) continue;
      write((file ??= new ScratchFile()), held.map(lineOf), blocks);
      held = [];
    }
    if (file) yield* sortBlocks(file, blocks, keys, pause);
    else yield sortRows(held, keys);
  } finally {
    file?.close();
  }
}
