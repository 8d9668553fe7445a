import type { MullionError } from '../../src/errors.js';
import { type Report, type Request, startJob } from './jobs.js';
import { Kernel } from './kernel.js';
import { Scanner } from './scanner.js';
import { within } from './time-limit.js';

type Kind = 'find' | 'count';

/** A file of up to this size is always searched on the spot. In a larger one, this much is tried first. */
const NEARBY = 1 << 19;
const REGEX_MS = 100;

/** Runs searches: on the spot when the answer is near, so that keys typed ahead act on it, and otherwise in a worker. */
export class Seeker {
  readonly scanner = new Scanner();
  #kernel: Kernel | undefined;

  /** Returns a function that cancels the job, unless it is done already. */
  run<K extends Kind>(
    request: Request<K> & Request<Kind>,
    report: (report: Report<K>) => void,
    fail: (error: MullionError) => void,
  ): (() => void) | undefined {
    const { task } = request;
    const origin = typeof task.from === 'number' ? task.from : task.from.offset;
    let outcome: Report<K> | undefined;
    const attempt = (): void => {
      const job = startJob<K>(request, (this.#kernel ??= new Kernel()));
      let step = job.steps.next();
      const patient = request.spec.size <= NEARBY;
      while (!step.done && (patient || Math.abs(step.value - origin) < NEARBY / 4)) step = job.steps.next();
      if (step.done) outcome = { ...job.collect(), at: request.spec.size, done: true };
    };
    // Counting has no answer nearby.
    if (request.kind === 'find' || request.spec.size - origin <= NEARBY) {
      if (task.query.regex) within(REGEX_MS, attempt);
      else attempt();
    }
    if (!outcome) return this.scanner.run<K>(request, report, fail);
    report(outcome);
    return undefined;
  }
}
