import { BATCH_ROWS, type Row } from '../../tables/table.js';
import { rowOf } from './row-line.js';
import type { Extent, ScratchFile } from './scratch-file.js';
import { type Ranked, RowOrder, type SortKey, sortRows } from './sort.js';
import { BLOCK, lengthOf, runsOf, WaitingRows, writeLines } from './waiting-rows.js';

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
  waiting: WaitingRows,
  keys: SortKey[],
  pause: () => Promise<void>,
): AsyncGenerator<Row[]> {
  const order = new RowOrder(keys, () => waiting.runs());
  const feeds: Feed[] = [];
  for (const lines of runsOf(file, waiting.blocks)) {
    feeds.push(feedOf(file, writeLines(file, order.sort(lines, rowOf)), order));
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
  const waiting = new WaitingRows();
  try {
    for await (const rows of batches) waiting.add(rows);
    if (waiting.file) yield* sortBlocks(waiting.file, waiting, keys, pause);
    else yield sortRows(waiting.held, keys);
  } finally {
    waiting.close();
  }
}
