import type { MullionError } from '../../errors.js';
import type { Document } from '../document.js';
import { type WorkerPool, segmentsOf, type Order, requestFor } from './worker-pool.js';
import { goalOf, prepareJob, type JobKind, type JobReport } from './jobs.js';
import { Kernel } from './kernel.js';
import { isRisky } from './query.js';
import type { Span } from './span.js';
import { within } from './time-limit.js';

/** A file of up to this size is always searched on the spot. In a larger one, a part of this is tried first. */
const NEARBY = 1 << 19;
const REGEX_MS = 100;
const REHEARSED = 8 << 20;

const nearPart = (order: Order<JobKind>): Span => segmentsOf(order, NEARBY / 4).next().value ?? order.span;

/** Runs searches: on the spot when the answer is near, so that keys typed ahead act on it, and otherwise in threads. */
export class SearchRunner {
  #kernel: Kernel | undefined;

  constructor(private readonly workers: WorkerPool) {}

  /** Gets ready for the first search of a large file, by going through the motions while nobody waits. */
  warmUp(document: Document, onTheSpotToo: boolean): void {
    const { start, end } = document;
    if (end - start <= NEARBY) return;
    const span = { from: start, to: document.recordAt(Math.min(end - 1, start + REHEARSED)).start };
    const query = { text: 'a rehearsal', ignoreCase: true, regex: false };
    const task = { query, from: { offset: start, row: 0, index: 0 }, backwards: false };
    const order = { kind: 'find', document, span, task } as const;
    if (onTheSpotToo) this.#onTheSpot<'find'>(order, nearPart(order));
    this.workers.warmUp(order);
  }

  #onTheSpot<Kind extends 'find' | 'count'>(order: Order<Kind>, span: Span): JobReport<Kind> {
    const job = prepareJob<Kind>(requestFor(order, span), (this.#kernel ??= new Kernel()))(span);
    while (!job.steps.next().done);
    return { ...job.collect(), at: goalOf(order.task, span), done: true };
  }

  /** Returns a function that cancels the job, unless it is done already. */
  run<Kind extends 'find' | 'count'>(
    order: Order<Kind>,
    report: (report: JobReport<Kind>) => void,
    fail: (error: MullionError) => void,
  ): (() => void) | undefined {
    const { span } = order;
    const short = span.to - span.from <= NEARBY;
    let outcome: JobReport<Kind> | undefined;
    const attempt = (): void => {
      const found = this.#onTheSpot(order, short ? span : nearPart(order));
      if (short || ('match' in found && found.match)) outcome = found;
    };
    // Counting has no answer nearby.
    if (order.kind === 'find' || short) {
      if (isRisky(order.task.query)) within(REGEX_MS, attempt);
      else attempt();
    }
    if (!outcome) return this.workers.run<Kind>(order, report, fail);
    report(outcome);
    return undefined;
  }
}
