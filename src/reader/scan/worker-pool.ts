import type * as Os from 'node:os';
import { clamp } from '../../cells/geometry.js';
import { errorCode, type MullionError } from '../../errors.js';
import { fileError } from '../../files/file-error.js';
import { nodeModule } from '../../load.js';
import type { Document } from '../document.js';
import { countable } from './counter.js';
import { isBackwards, type JobKind, type Jobs, type JobReport, type Request } from './jobs.js';
import type { Span } from './span.js';
import { ScanThread } from './scan-thread.js';

/** A job on a document, as its owner states it. */
export interface Order<Kind extends JobKind> {
  kind: Kind;
  document: Document;
  span: Span;
  task: Jobs[Kind]['task'];
}

/** A stretch of a job that one thread has been given, and its reports that wait for those of earlier stretches. */
interface Segment<Kind extends JobKind> {
  held: JobReport<Kind>[];
  cancel(): void;
}

/** The bytes in a short segment: a few milliseconds of plain searching. */
const SEGMENT = 16 << 20;
/** So many times longer may those be in the middle of a job, since handing one out takes as long as searching 4 MB. */
const LONGEST = 6;
/** A thread has its next segment before it ends one, so that it neither waits nor turns to less urgent work. */
const SEGMENTS_IN_HAND = 2;
/** For each thread, the segments that may be begun and not yet passed on, so that none runs far ahead of a slow one. */
const SEGMENTS_OPEN = 6;
/** Each takes about 10 MB. More would only wait for the memory or the disk. */
const MOST_THREADS = 4;
const RESUME_MS = 10;

export function requestFor<Kind extends JobKind>(order: Order<Kind>, span: Span, job = 0): Request<Kind> & Request {
  const { kind, document, task } = order;
  return { job, kind, spec: document.spec, span, task } as Request<Kind> & Request;
}

/**
 * Cuts a span where its job can start, and gives the parts in the order of the work. They are short at first, where a
 * match is likeliest, and at the end, so that the threads finish together. A count's stay short: its reports are large.
 */
export function* segmentsOf(order: Order<JobKind>, shortest: number): Generator<Span, undefined> {
  const backwards = isBackwards(order.task);
  const { document, kind } = order;
  let { from, to } = order.span;
  const whole = to - from;
  while (to - from > shortest * 1.5) {
    const room = kind === 'count' ? 0 : Math.min((whole - (to - from)) / 2, (to - from) / 6);
    const length = shortest * clamp(Math.floor(room / shortest), 1, LONGEST);
    const cut = backwards
      ? document.recordAt(to - length).start
      : kind === 'index'
        ? countable(document, from + length)
        : document.recordAt(from + length).end;
    if (cut <= from || cut >= to) break;
    yield backwards ? { from: cut, to } : { from, to: cut };
    [from, to] = backwards ? [from, cut] : [cut, to];
  }
  yield { from, to };
}

/** Threads that take the segments of a long job in turn. Its owner hears of them in order, as if from one. */
export class WorkerPool {
  readonly #threads: ScanThread[] = [];
  #lastJob = 0;
  /** The searches under way. While there is one, the line count is given no more to do. */
  readonly #searches = new Set<number>();
  #resumeCount: (() => void) | undefined;

  constructor(private readonly segmentLength = SEGMENT) {}

  /** One for each core, and two at least, but no more than the document has work for. */
  #threadsFor({ end }: Document): ScanThread[] {
    const cores = nodeModule<typeof Os>('node:os').availableParallelism();
    const count = Math.min(MOST_THREADS, Math.max(2, cores), Math.ceil(end / (2 * this.segmentLength)) || 1);
    while (this.#threads.length < count) this.#threads.push(new ScanThread());
    return this.#threads.slice(0, count);
  }

  /** Starts the threads that a search will need. With nothing else to do they rehearse one, since their first is slow. */
  warmUp(rehearsal: Order<'find'>): void {
    const request = requestFor(rehearsal, rehearsal.span, ++this.#lastJob);
    const ignore = (): void => {};
    const isBusy = this.#threads.some(({ idle }) => !idle);
    for (const thread of this.#threadsFor(rehearsal.document)) {
      if (isBusy) thread.warmUp();
      else if (!thread.hasSearched) thread.run<'find'>(request, ignore, ignore);
    }
  }

  /** Returns a function that cancels the job. */
  run<Kind extends JobKind>(
    order: Order<Kind>,
    report: (report: JobReport<Kind>) => void,
    fail: (error: MullionError) => void,
  ): () => void {
    const job = ++this.#lastJob;
    const spans = segmentsOf(order, this.segmentLength);
    const segments: Segment<Kind>[] = [];
    const threads = this.#threadsFor(order.document);
    const inHand = threads.map(() => 0);
    let next = spans.next().value;

    const cancel = (): void => {
      next = undefined;
      // Later, so that a match is drawn first.
      if (this.#searches.delete(job)) setTimeout(() => this.#resumeCount?.(), RESUME_MS);
      for (const segment of segments.splice(0)) segment.cancel();
    };
    const passOn = (): void => {
      for (let held = segments[0]?.held.shift(); held; held = segments[0]?.held.shift()) {
        if (held.done) segments.shift();
        const done = held.done && ((!next && segments.length === 0) || ('match' in held && held.match !== undefined));
        if (done) cancel();
        report({ ...held, done });
      }
    };
    const failed = (error: MullionError): void => {
      cancel();
      fail(error);
    };
    const goOn = (): void => {
      try {
        passOn();
        handOut();
      } catch (error) {
        if (!errorCode(error)) throw error;
        failed(fileError('read', 'the file', error));
      }
    };
    const begin = (index: number, span: Span): void => {
      const heard = (news: JobReport<Kind>): void => {
        segment.held.push(news);
        if (news.done) inHand[index]--;
        goOn();
      };
      const segment: Segment<Kind> = {
        held: [],
        cancel: threads[index].run<Kind>(
          requestFor(order, span, job),
          heard,
          (error) => segments.includes(segment) && failed(error),
        ),
      };
      inHand[index]++;
      segments.push(segment);
    };
    const handOut = (): void => {
      if (order.kind === 'index' && this.#searches.size > 0) return void (this.#resumeCount = goOn);
      for (let round = 0; round < SEGMENTS_IN_HAND; round++) {
        for (const [index, thread] of threads.entries()) {
          if (!next || inHand[index] > round || segments.length >= SEGMENTS_OPEN * threads.length) continue;
          if (thread.ready || index === 0) {
            begin(index, next);
            next = spans.next().value;
          } else if (threads[0].ready) {
            // Only once the first is up, which leaves a core for the first keys.
            thread.warmUp();
          }
        }
      }
    };
    if (order.kind === 'find') this.#searches.add(job);
    handOut();
    return cancel;
  }

  /** Gives back the memory of threads that have nothing to do. */
  rest(): void {
    for (const thread of this.#threads) if (thread.idle) void thread.stop();
  }

  /** Drops all jobs. Resolves when no thread is reading any more. */
  stop(): Promise<unknown> {
    this.#searches.clear();
    this.#resumeCount = undefined;
    return Promise.all(this.#threads.map((thread) => thread.stop()));
  }
}
