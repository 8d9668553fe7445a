import { errorMessage, MullionError } from '../../src/errors.js';
import type { Append } from '../../src/files/replace-file.js';
import { PAGE_RULE } from '../../src/reader/dialects/row.js';
import { END, START } from '../../src/reader/rows.js';
import { refuseIfSecure } from '../secure.js';
import { askForTarget } from '../view/ask-for-target.js';
import type { Controls } from '../view/controls.js';
import type { FileView } from '../view/file-view.js';
import { type Marked, marked } from './block.js';
import { allBytesOf, bytesOf, type Piece, type TextForm, textOf } from './contents.js';
import { FormulaGuard } from './formula-guard.js';

/** Terminals drop a longer request without a word. This is a megabyte once it is encoded. */
const MOST_COPIED = 750_000;

/** Drawing the progress takes longer than writing a piece. */
const PROGRESS_MS = 100;

/** A block, and which of the file's texts it was marked in. */
type Chosen = Marked & { restarts: number };

type Contents = (block: Marked) => Iterable<Piece>;

/** Where a block goes, and what the status line says meanwhile. */
interface Destination {
  doing: string;
  /** Returns what the status line says afterwards. */
  deliver(produce: (append: Append) => Promise<void>, signal: AbortSignal): Promise<string>;
}

const shownText =
  ({ file, viewport }: FileView, form: TextForm): Contents =>
  (block) =>
    textOf(file.document.spec, block, viewport.filter, form);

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
function send(view: FileView, block: Chosen, contents: Contents, { doing, deliver }: Destination): void {
  const controller = new AbortController();
  const earlier = view.writing;
  const produce = async (append: Append): Promise<void> => {
    const size = Math.min(block.last.offset, view.file.document.end) - block.first.offset;
    const check = (): void => {
      controller.signal.throwIfAborted();
      view.file.noticeRewrite();
      if (view.file.restarts !== block.restarts)
        throw new MullionError(
          'FILE_CHANGED',
          'the file was cut short, rewritten or replaced after the block was marked',
        );
    };
    let shownAt = -Infinity;
    check();
    for (const [data, at] of contents(block)) {
      check();
      await append(data);
      controller.signal.throwIfAborted();
      work.progress = (at - block.first.offset) / Math.max(1, size);
      if (Date.now() < shownAt + PROGRESS_MS) continue;
      shownAt = Date.now();
      view.tell(doing);
    }
  };
  const finished = Promise.resolve(earlier?.finished)
    .then(() => arrival(view, block, controller.signal))
    .then(() => deliver(produce, controller.signal))
    .then(
      (said) => ({ said, whole: true }),
      (error: unknown) => ({ said: controller.signal.aborted ? 'Cancelled' : errorMessage(error), whole: false }),
    )
    .then(({ said, whole }) => {
      if (view.writing === work) view.writing = undefined;
      view.tell(said, !whole);
      return whole;
    });
  const cancel = (): void => {
    earlier?.cancel();
    controller.abort();
  };
  const work = (view.writing = { label: doing, progress: 0, cancel, finished });
}

/** `asText` is the block as text for a file of the name that was given. */
function save(controls: Controls, question: string, choose: (asText: Contents) => Contents, whole?: Chosen): void {
  const { view } = controls;
  refuseIfSecure('saving');
  const block = whole ?? markedBlock(view);
  if (!block) return;
  askForTarget(controls, question, (path, typed) => {
    const guard = FormulaGuard.for(path);
    const contents = choose(shownText(view, { pageBreak: PAGE_RULE, keepTabs: guard !== undefined, guard }));
    const deliver: Destination['deliver'] = async (produce, signal) => {
      await (await import('../../src/files/replace-file.js')).replaceFile(path, produce, signal);
      const guarded = guard?.count ? `, with ' before ${guard.count} formula${guard.count > 1 ? 's' : ''}` : '';
      return `Saved ${whole ? 'the text' : 'the block'} to ${typed}${guarded}`;
    };
    send(view, block, contents, { doing: 'Saving', deliver });
  });
}

export function saveText(controls: Controls): void {
  save(controls, 'Save the text as:', (asText) => asText);
}

/** A rectangle has no bytes of its own, so it is saved as its text. */
export function saveBytes(controls: Controls): void {
  const { file, viewport } = controls.view;
  save(
    controls,
    'Write the block to:',
    (asText) => (block) => (block.columns ? asText(block) : bytesOf(file.document.spec, block, viewport.filter)),
  );
}

/** Saves every byte of the input, whatever is marked or filtered. */
export function saveInput(controls: Controls): void {
  const { file } = controls.view;
  const whole = { first: START, last: END, restarts: file.restarts };
  save(controls, 'Save to:', () => () => allBytesOf(file.document.spec), whole);
}

export function printBlock({ view, options: { printer } }: Controls): void {
  refuseIfSecure('printing');
  const block = markedBlock(view);
  if (!block) return;
  if (printer && view.file.source.isAt(printer))
    return view.tell(`Cannot print to ${printer}: it is the file being viewed`);
  send(view, block, shownText(view, { pageBreak: '\f' }), {
    doing: 'Printing',
    async deliver(produce, signal) {
      await (await import('./printing.js')).print(printer, produce, signal);
      return `Sent the block to ${printer ?? 'the printer'}`;
    },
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
    const copying = desktop?.startCopy(text);
    const taken = await copying?.taken;
    if (taken)
      return taken === 'tmux' || taken === 'screen'
        ? `Copied the block to ${taken}'s paste buffer`
        : 'Copied the block';
    if (copying?.sent) return 'Sent the block to the terminal, which may ignore it; Ctrl-K T saves it';
    throw new MullionError('UNSUPPORTED', 'this terminal has no clipboard; save the block with Ctrl-K T');
  };
  if (block) send(view, block, shownText(view, { pageBreak: '\n', keepTabs: true }), { doing: 'Copying', deliver });
}
