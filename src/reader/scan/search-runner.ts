import type { MullionError } from '../../errors.js';
import { type WorkerPool, segmentsOf, type Order, requestFor } from './worker-pool.js';
import { goalOf, prepareJob, type JobReport } from './jobs.js';
import { Kernel } from './kernel.js';
import { isRisky } from './query.js';
import { within } from './time-limit.js';

/** A file of up to this size is always searched on the spot. In a larger one, a part of this is tried first. */
const NEARBY = 1 << 19;
const REGEX_MS = 100;

/** Runs searches: on the spot when the answer is near, so that keys typed ahead act on it, and otherwise in threads. */
export class SearchRunner {
  #kernel: Kernel | undefined;

  constructor(private readonly workers: WorkerPool) {}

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
      const near = short ? span : (segmentsOf(order, NEARBY / 4).next().value ?? span);
      const job = prepareJob<Kind>(requestFor(order, near), (this.#kernel ??= new Kernel()))(near);
      while (!job.steps.next().done);
      const found = job.collect();
      if (short || ('match' in found && found.match)) outcome = { ...found, at: goalOf(order.task, near), done: true };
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
