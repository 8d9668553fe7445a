import type * as Threads from 'node:worker_threads';
import { MullionError } from '../../src/errors.js';
import { builtFile, loadSync } from '../../src/load.js';
import type { JobKind, Report, Request } from './jobs.js';

interface Job {
  request: Request;
  report(report: never): void;
  fail(error: MullionError): void;
}

/** Runs jobs in a worker thread, which is started when it is first needed, and again if it dies. */
export class Scanner {
  #worker: Threads.Worker | undefined;
  #stopping: Promise<unknown> = Promise.resolve();
  readonly #jobs = new Map<number, Job>();
  #lastId = 0;

  /** Starts the thread ahead of its first job. */
  warmUp(): Threads.Worker {
    if (this.#worker) return this.#worker;
    const { Worker } = loadSync<typeof Threads>('node:worker_threads');
    // A small nursery keeps the memory low. The program's own flags, such as loaders, would only slow the start.
    const options = { execArgv: [], env: {}, resourceLimits: { maxYoungGenerationSizeMb: 4 } };
    const worker = (this.#worker = new Worker(builtFile('scan-worker.cjs'), options));
    const died = (reason: string): void => {
      if (this.#worker !== worker) return;
      this.#worker = undefined;
      for (const id of [...this.#jobs.keys()]) this.#fail(id, reason);
    };
    worker.on('error', (error) => died(error.message)).on('exit', () => died('its thread ended'));
    worker.on('message', ({ id, report, failure }: { id: number; report: never; failure?: string }) => {
      const job = this.#jobs.get(id);
      if (failure !== undefined) return this.#fail(id, failure);
      if ((report as Report<JobKind>).done) this.#forget(id);
      job?.report(report);
    });
    worker.unref();
    return worker;
  }

  /** Returns a function that cancels the job. */
  run<Kind extends JobKind>(
    request: Request<Kind> & Request,
    report: (report: Report<Kind>) => void,
    fail: (error: MullionError) => void,
  ): () => void {
    const id = ++this.#lastId;
    this.#jobs.set(id, { request, report, fail });
    this.#send(id, request);
    return () => {
      if (!this.#jobs.has(id)) return;
      this.#forget(id);
      // A regular expression that backtracks without end never looks at its messages.
      if ('query' in request.task && request.task.query.regex) this.#restart();
      else this.#worker?.postMessage({ id });
    };
  }

  #send(id: number, request: Request): void {
    const worker = this.warmUp();
    worker.ref();
    worker.postMessage({ id, request });
  }

  #forget(id: number): void {
    this.#jobs.delete(id);
    if (this.#jobs.size === 0) this.#worker?.unref();
  }

  #fail(id: number, reason: string): void {
    const job = this.#jobs.get(id);
    this.#forget(id);
    job?.fail(new MullionError('SCAN_FAILED', `reading through the file failed: ${reason}`));
  }

  #restart(): void {
    const others = [...this.#jobs.values()];
    void this.stop();
    for (const job of others) job.fail(new MullionError('SCAN_RESTARTED', 'the scan must start again'));
  }

  /** Drops all jobs. Resolves when no thread of ours is reading any more. */
  stop(): Promise<unknown> {
    this.#jobs.clear();
    const worker = this.#worker;
    this.#worker = undefined;
    return (this.#stopping = Promise.all([this.#stopping, worker?.terminate()]).then(() => undefined));
  }
}
