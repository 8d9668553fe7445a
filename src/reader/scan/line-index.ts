import type { MullionError } from '../../errors.js';
import type { Document } from '../document.js';
import { countable, Counter, type Tally } from './counter.js';
import type { WorkerPool } from './worker-pool.js';
import { CHECKPOINT } from './jobs.js';
import { Kernel } from './kernel.js';

/** Up to this much is counted on the spot, which is quicker than asking a thread. */
const ON_THE_SPOT = 4 * CHECKPOINT;

export interface IndexListener {
  progressed(): void;
  foundNonAscii(offset: number): void;
  failed(error: MullionError): void;
}

/** Line and page numbers: a tally at every megabyte, from which the rest is counted when it is asked for. */
export class LineIndex {
  /** The tally at the end of the document, once it is known. */
  total: Tally | undefined;
  /** The count broke off, and starts again only when a line or a page is asked for. */
  failed = false;
  #checkpoints: Tally[] = [];
  #counter: Counter | undefined;
  #kernel: Kernel | undefined;
  #document: Document | undefined;
  #recent: Tally | undefined;
  #cancel: (() => void) | undefined;
  #watchAscii = false;

  constructor(
    private readonly workers: WorkerPool,
    private readonly listener: IndexListener,
  ) {}

  get counting(): boolean {
    return this.#cancel !== undefined;
  }

  /** The furthest tally so far. */
  get reached(): Tally {
    return this.total ?? this.#checkpoints[this.#checkpoints.length - 1];
  }

  /** Takes a new document. If it only `grew`, or its line ends are the same bytes, what was counted still holds. */
  use(document: Document, grew: boolean, watchAscii: boolean): void {
    if (!grew) this.#cancel?.();
    if (!grew) [this.#cancel, this.#checkpoints] = [undefined, [{ offset: document.start, lines: 0, breaks: 0 }]];
    this.#document = document;
    this.#watchAscii = watchAscii;
    this.total = this.#recent = this.#counter = undefined;
  }

  /** Counts what is left, unless that is under way. */
  catchUp(onTheSpot = ON_THE_SPOT): void {
    const document = this.#document;
    if (!document || this.total || this.#cancel) return;
    const from = this.reached;
    this.failed = false;
    // The last part is always counted on the spot, since a code or a character there may be only half written.
    const to = document.end - from.offset > onTheSpot ? countable(document, document.end - CHECKPOINT) : 0;
    if (to > from.offset) {
      const span = { from: from.offset, to };
      this.#cancel = this.workers.run<'index'>(
        { kind: 'index', document, span, task: { watchAscii: this.#watchAscii } },
        ({ steps, firstNonAscii, done }) => {
          for (const { offset, lines, breaks } of steps) {
            const before = this.reached;
            this.#checkpoints.push({ offset, lines: before.lines + lines, breaks: before.breaks + breaks });
          }
          if (done) this.#cancel = undefined;
          this.#sawNonAscii(firstNonAscii);
          if (done) this.catchUp();
          this.listener.progressed();
        },
        (error) => {
          this.#cancel = undefined;
          if (error.code === 'SCAN_RESTARTED') return this.catchUp();
          this.failed = true;
          this.listener.failed(error);
        },
      );
      return;
    }
    const counter = Object.assign(this.#counterFor(document), { watchAscii: this.#watchAscii });
    let tally = from;
    while (tally.offset + CHECKPOINT <= document.end)
      this.#checkpoints.push((tally = counter.advance(tally, tally.offset + CHECKPOINT)));
    this.total = counter.advance(tally, document.end);
    counter.watchAscii = false;
    this.#sawNonAscii(counter.firstNonAscii);
  }

  #sawNonAscii(offset: number | undefined): void {
    if (offset === undefined || !this.#watchAscii) return;
    this.#watchAscii = false;
    this.listener.foundNonAscii(offset);
  }

  #counterFor(document: Document): Counter {
    return (this.#counter ??= new Counter(document, (this.#kernel ??= new Kernel())));
  }

  /** The tally before the start of a record, if the count has come near it. */
  tallyAt(offset: number): Tally | undefined {
    const document = this.#document;
    let from = this.#checkpoints.findLast((tally) => tally.offset <= offset) ?? this.#checkpoints[0];
    if (!document || (offset - from.offset > ON_THE_SPOT && !this.total)) return undefined;
    const recent = this.#recent;
    if (recent && recent.offset <= offset && recent.offset > from.offset) from = recent;
    return from.offset >= offset ? from : (this.#recent = this.#counterFor(document).advance(from, offset));
  }

  /** The offset after so many line ends or page breaks, or the end if there are fewer. Undefined if it is too early. */
  seek(what: 'lines' | 'breaks', count: number): number | undefined {
    const document = this.#document;
    if (!document || (!this.total && this.reached[what] < count)) return undefined;
    const from = this.#checkpoints.findLast((tally) => tally[what] < count) ?? this.#checkpoints[0];
    return this.#counterFor(document).seek(from, what, count);
  }

  close(): void {
    this.#document = this.#cancel = undefined;
  }
}
