import type * as Threads from 'node:worker_threads';
import { MullionError } from '../../errors.js';
import { builtFile, loadSync } from '../../load.js';
import type { Answer, JobKind, JobReport, Request } from './jobs.js';

interface Job {
  report(report: never): void;
  fail(error: MullionError): void;
}

/**
 * A regular expression that backtracks without end never looks at its messages, so its thread must be ended. This is
 * how long the thread may be silent, in milliseconds, with such a job cancelled, or one that nobody is waiting for.
 */
const PATIENCE = { cancelled: 50, unattended: 2000 };

const hasExpression = ({ task }: Request): boolean => 'query' in task && task.query.regex;

const isUnattended = (request: Request): boolean =>
  request.kind === 'count' && request.task.query.regex && !request.task.list;

/** Runs the segments of jobs in one worker thread, which is started when it is first needed, and again if it dies. */
export class ScanThread {
  /** Whether the thread is up. */
  ready = false;
  hasSearched = false;
  #worker: Threads.Worker | undefined;
  #stopping: Promise<unknown> = Promise.resolve();
  readonly #jobs = new Map<number, Job>();
  /** For each job that may be stuck, the timer that runs out if the thread says no more. */
  readonly #watches = new Map<number, NodeJS.Timeout>();
  #lastId = 0;

  get idle(): boolean {
    return this.#jobs.size === 0;
  }

  /** Starts the thread ahead of its first job. */
  warmUp(): Threads.Worker {
    if (this.#worker) return this.#worker;
    const { Worker } = loadSync<typeof Threads>('node:worker_threads');
    // A small nursery keeps the memory low. The program's own flags, such as loaders, would only slow the start.
    const options = { execArgv: [], env: {}, resourceLimits: { maxYoungGenerationSizeMb: 4 } };
    const worker = (this.#worker = new Worker(builtFile('scan-worker.cjs'), options));
    const died = (reason: string): void => {
      if (this.#worker === worker) this.#abandon(() => failure(reason));
    };
    worker.on('error', (error) => died(error.message)).on('exit', () => died('its thread ended'));
    worker.on('message', (answer: Answer) => this.#worker === worker && this.#heard(answer));
    worker.unref();
    return worker;
  }

  /** Returns a function that cancels the job. */
  run<Kind extends JobKind>(
    request: Request<Kind> & Request,
    report: (report: JobReport<Kind>) => void,
    fail: (error: MullionError) => void,
  ): () => void {
    const id = ++this.#lastId;
    this.#jobs.set(id, { report, fail });
    const worker = this.warmUp();
    this.hasSearched ||= request.kind !== 'index';
    worker.ref();
    worker.postMessage({ id, request });
    if (isUnattended(request)) this.#watch(id, PATIENCE.unattended);
    return () => {
      if (!this.#jobs.has(id)) return;
      this.#forget(id);
      worker.postMessage({ id });
      if (hasExpression(request)) this.#watch(id, PATIENCE.cancelled);
    };
  }

  #heard({ id, report, trouble }: Answer): void {
    const job = this.#jobs.get(id);
    this.ready = true;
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
    if (this.idle) this.#worker?.unref();
  }

  #abandon(errorFor: (id: number) => MullionError): void {
    const jobs = [...this.#jobs];
    void this.stop();
    for (const [id, job] of jobs) job.fail(errorFor(id));
  }

  /** Drops all jobs. Resolves when no thread of ours is reading any more. */
  stop(): Promise<unknown> {
    for (const id of [...this.#jobs.keys(), ...this.#watches.keys()]) this.#forget(id);
    const worker = this.#worker;
    this.#worker = undefined;
    this.ready = this.hasSearched = false;
    return (this.#stopping = Promise.all([this.#stopping, worker?.terminate()]).then(() => undefined));
  }
}

function failure(reason: string): MullionError {
  return new MullionError('SCAN_FAILED', `reading through the file failed: ${reason}`);
}
