import { MullionError } from '../../errors.js';
import { type Channel, localChannel, workerChannel } from './channels.js';
import { type Answer, hasExpression, isBackwards, type JobKind, type JobReport, type Request } from './jobs.js';

interface Job {
  request: Request;
  report(report: never): void;
  fail(error: MullionError): void;
}

/**
 * A regular expression that backtracks without end never looks at its messages, so its thread must be ended. This is
 * how long the thread may be silent, in milliseconds, with such a job cancelled, or one that nobody is waiting for.
 */
const PATIENCE = { cancelled: 50, unattended: 2000 };

const isUnattended = (request: Request): boolean =>
  request.kind === 'count' && request.task.query.regex && !request.task.list;

const remainderOf = (request: Request, at: number): Request => ({
  ...request,
  span: isBackwards(request.task) ? { ...request.span, to: at } : { ...request.span, from: at },
});

/**
 * Runs the segments of jobs in one worker thread, which is started when it is first needed. If that cannot start, dies
 * or cannot read the file, the work goes on in this thread.
 */
export class ScanThread {
  /** Whether the thread is up. */
  ready = false;
  hasSearched = false;
  #channel: Channel | undefined;
  #isLocal = false;
  #stopping: Promise<unknown> = Promise.resolve();
  readonly #jobs = new Map<number, Job>();
  /** For each job that may be stuck, the timer that runs out if the thread says no more. */
  readonly #watches = new Map<number, NodeJS.Timeout>();
  #lastId = 0;

  get idle(): boolean {
    return this.#jobs.size === 0;
  }

  /** Starts the thread ahead of its first job. */
  warmUp(): Channel {
    if (this.#channel) return this.#channel;
    const heard = (answer: Answer): void => void (this.#channel === channel && this.#heard(answer));
    const died = (): void => void (this.#channel === channel && this.#goLocal());
    let channel: Channel;
    try {
      channel = this.#isLocal ? localChannel(heard) : workerChannel(heard, died);
    } catch {
      [this.#isLocal, channel] = [true, localChannel(heard)];
    }
    return (this.#channel = channel);
  }

  /** Each job goes on from the offset that it last reported. */
  #goLocal(): void {
    const jobs = [...this.#jobs];
    void this.stop();
    this.#isLocal = true;
    for (const [id, job] of jobs) {
      this.#jobs.set(id, job);
      this.warmUp().post({ id, request: job.request });
    }
  }

  /** Returns a function that cancels the job. */
  run<Kind extends JobKind>(
    request: Request<Kind> & Request,
    report: (report: JobReport<Kind>) => void,
    fail: (error: MullionError) => void,
  ): () => void {
    const id = ++this.#lastId;
    this.#jobs.set(id, { request, report, fail });
    const channel = this.warmUp();
    this.hasSearched ||= request.kind !== 'index';
    channel.hold(true);
    channel.post({ id, request });
    if (isUnattended(request)) this.#watch(id, PATIENCE.unattended);
    return () => {
      if (!this.#jobs.has(id)) return;
      this.#forget(id);
      this.#channel?.post({ id });
      if (hasExpression(request) && !this.#isLocal) this.#watch(id, PATIENCE.cancelled);
    };
  }

  #heard({ id, report, trouble }: Answer): void {
    const job = this.#jobs.get(id);
    if (job && trouble !== undefined && !this.#isLocal) return this.#goLocal();
    this.ready = true;
    if (job && report) job.request = remainderOf(job.request, report.at);
    if (!report || report.done) this.#forget(id);
    for (const watch of this.#watches.values()) watch.refresh();
    if (trouble !== undefined) job?.fail(failure(trouble));
    else if (report) job?.report(report as never);
  }

  #watch(stuck: number, patience: number): void {
    const errorFor = (id: number): MullionError =>
      id === stuck
        ? new MullionError('SCAN_FAILED', 'the expression takes too long for its matches to be counted')
        : new MullionError('SCAN_RESTARTED', 'the scan must start again');
    this.#watches.set(stuck, setTimeout(() => this.#abandon(errorFor), patience).unref());
  }

  #forget(id: number): void {
    clearTimeout(this.#watches.get(id));
    this.#watches.delete(id);
    this.#jobs.delete(id);
    if (this.idle) this.#channel?.hold(false);
  }

  #abandon(errorFor: (id: number) => MullionError): void {
    const jobs = [...this.#jobs];
    void this.stop();
    for (const [id, job] of jobs) job.fail(errorFor(id));
  }

  /** Drops all jobs. Resolves when no thread of ours is reading any more. */
  stop(): Promise<unknown> {
    for (const id of [...this.#jobs.keys(), ...this.#watches.keys()]) this.#forget(id);
    const channel = this.#channel;
    this.#channel = undefined;
    this.ready = this.hasSearched = false;
    return (this.#stopping = Promise.all([this.#stopping, channel?.close()]).then(() => undefined));
  }
}

function failure(reason: string): MullionError {
  return new MullionError('SCAN_FAILED', `reading through the file failed: ${reason}`);
}
