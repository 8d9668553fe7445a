import { existsSync, statSync } from 'node:fs';
import { errorMessage, MullionError } from '../../src/errors.js';
import type { Append } from '../../src/files/replace-file.js';
import { PAGE_RULE } from '../../src/reader/dialects/row.js';
import type { Controls } from '../view/controls.js';
import type { FileView } from '../view/file-view.js';
import { type Marked, marked } from './block.js';
import { bytesOf, type Piece, textOf } from './contents.js';

/** Terminals drop a longer request without a word. This is a megabyte once it is encoded. */
const MOST_COPIED = 750_000;

/** A block, and which of the file's texts it was marked in. */
type Chosen = Marked & { restarts: number };

type Contents = (block: Marked) => Iterable<Piece>;

/** Where a block goes, and what the status line says meanwhile and afterwards. */
interface Destination {
  doing: string;
  done: string;
  deliver(produce: (append: Append) => Promise<void>): Promise<void>;
}

const shownText =
  ({ file, viewport }: FileView, pageBreak: string): Contents =>
  (block) =>
    textOf(file.document.spec, block, viewport.filter, pageBreak);

/** The marked block, or else a word on how to mark one. */
function markedBlock(view: FileView): Chosen | undefined {
  const { block } = view.marking;
  if (block?.head) return { ...marked(block), restarts: view.file.restarts };
  view.tell(
    block ? 'Mark the end of the block first, with Ctrl-K K' : 'Mark a block first, with Ctrl-K B and Ctrl-K K',
  );
  return undefined;
}

/** Waits until a stream has brought the block's last line whole, and a filter has looked at it. */
async function arrival({ file, search }: FileView, { last }: Marked, signal: AbortSignal): Promise<void> {
  const arrived = (): boolean => {
    const { document, loading } = file;
    if (search.filter?.running && search.filter.at <= last.offset) return false;
    if (!loading) return true;
    return last.offset < document.end && !document.isOpen(document.recordAt(last.offset));
  };
  while (!arrived()) {
    file.source.want(file.document.end);
    await new Promise((resolve) => setTimeout(resolve, 20));
    signal.throwIfAborted();
  }
  const { failure } = file.source;
  if (failure && last.offset === Infinity) throw failure;
}

/** Streams a block somewhere, after any that went before it, with progress on the status line. */
function send(view: FileView, block: Chosen, contents: Contents, { doing, done, deliver }: Destination): void {
  const controller = new AbortController();
  const earlier = view.writing;
  const produce = async (append: Append): Promise<void> => {
    const size = Math.min(block.last.offset, view.file.document.end) - block.first.offset;
    const check = (): void => {
      controller.signal.throwIfAborted();
      if (view.file.restarts !== block.restarts)
        throw new MullionError('FILE_CHANGED', 'the file was cut short or replaced after the block was marked');
    };
    check();
    for (const [data, at] of contents(block)) {
      await append(data);
      check();
      work.progress = (at - block.first.offset) / Math.max(1, size);
      view.tell(doing);
    }
  };
  const finished = Promise.resolve(earlier?.finished)
    .then(() => arrival(view, block, controller.signal))
    .then(() => deliver(produce))
    .then(
      () => undefined,
      (error: unknown) => (controller.signal.aborted ? 'Cancelled' : errorMessage(error)),
    )
    .then((failure) => {
      if (view.writing === work) view.writing = undefined;
      view.tell(failure ?? done, failure !== undefined);
      return failure === undefined;
    });
  const cancel = (): void => {
    earlier?.cancel();
    controller.abort();
  };
  const work = (view.writing = { label: doing, progress: 0, cancel, finished });
}

function save(controls: Controls, question: string, contents: Contents): void {
  const { view } = controls;
  const block = markedBlock(view);
  if (!block) return;
  controls.ask(question, (typed) => {
    const path = typed.trim().replace(/^~(?=\/)/, () => process.env.HOME ?? '~');
    const deliver: Destination['deliver'] = async (produce) =>
      (await import('../../src/files/replace-file.js')).replaceFile(path, produce);
    const write = (): void =>
      send(view, block, contents, { doing: 'Saving', done: `Saved the block to ${typed}`, deliver });
    if (path === '') return;
    if (view.file.source.isAt(path)) return view.tell(`Cannot write to ${typed}: it is the file being viewed`);
    if (!existsSync(path) || !statSync(path).isFile()) return write();
    const answers = [
      ['Y', 'yes'],
      ['N', 'no'],
    ] as const;
    controls.offer(`Overwrite ${typed}? It exists.`, answers, (key) =>
      key === 'y' ? write() : view.tell('Nothing was saved'),
    );
  });
}

export function saveText(controls: Controls): void {
  save(controls, 'Save the text as:', shownText(controls.view, PAGE_RULE));
}

/** A rectangle has no bytes of its own, so it is saved as its text. */
export function saveBytes(controls: Controls): void {
  const { file, viewport } = controls.view;
  const asText = shownText(controls.view, PAGE_RULE);
  save(controls, 'Write the block to:', (block) =>
    block.columns ? asText(block) : bytesOf(file.document.spec, block, viewport.filter),
  );
}

export function printBlock({ view, options: { printer } }: Controls): void {
  const block = markedBlock(view);
  if (!block) return;
  if (printer && view.file.source.isAt(printer))
    return view.tell(`Cannot print to ${printer}: it is the file being viewed`);
  send(view, block, shownText(view, '\f'), {
    doing: 'Printing',
    done: `Sent the block to ${printer ?? 'the printer'}`,
    deliver: async (produce) => (await import('./printing.js')).print(printer, produce),
  });
}

export function copyBlock({ view, desktop }: Controls): void {
  const block = markedBlock(view);
  const deliver: Destination['deliver'] = async (produce) => {
    let text = '';
    await produce(async (data) => {
      if (Buffer.byteLength((text += String(data))) <= MOST_COPIED) return;
      throw new MullionError(
        'LIMIT_EXCEEDED',
        `a terminal copies at most ${MOST_COPIED} bytes; save the block with Ctrl-K T`,
      );
    });
    if (!desktop?.copy(text))
      throw new MullionError('UNSUPPORTED', 'this terminal has no clipboard; save the block with Ctrl-K T');
  };
  if (block) send(view, block, shownText(view, '\n'), { doing: 'Copying', done: 'Copied the block', deliver });
}
