import { errorCode, type MullionError } from '../../src/errors.js';
import { fileError } from '../../src/files/file-error.js';
import type { Document } from '../document.js';
import { countable } from './counter.js';
import { isBackwards, type JobKind, type Jobs, type Report, type Request, type Span } from './jobs.js';
import { Scanner } from './scanner.js';

/** A job on a document, as its owner states it. */
export interface Order<Kind extends JobKind> {
  kind: Kind;
  document: Document;
  span: Span;
  task: Jobs[Kind]['task'];
}

/** A stretch of a job that one thread has been given, and its reports that wait for those of earlier stretches. */
interface Leg<Kind extends JobKind> {
  held: Report<Kind>[];
  cancel(): void;
}

/** The bytes in a leg: about ten milliseconds of plain searching. */
const LEG = 32 << 20;
/** How many legs may be begun and not yet passed on, so that one thread cannot run far ahead of a slow one. */
const MOST_LEGS = 4;
const REHEARSED = 8 << 20;

export function requestFor<Kind extends JobKind>(order: Order<Kind>, span: Span, job = 0): Request<Kind> & Request {
  const { kind, document, task } = order;
  return { job, kind, spec: document.spec, span, task } as Request<Kind> & Request;
}

/** Cuts a span where its job can start, and gives the parts in the order of the work. */
export function* legsOf(order: Order<JobKind>, length: number): Generator<Span, undefined> {
  const backwards = isBackwards(order.task);
  const { document, kind } = order;
  let { from, to } = order.span;
  while (to - from > length * 1.5) {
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

/** Two threads that take the legs of a long job in turn. Its owner hears of them in order, as if from one. */
export class Crew {
  // More would be no quicker on most disks, and each takes 10 MB.
  readonly #scanners = [new Scanner(), new Scanner()];
  #lastJob = 0;

  constructor(private readonly legLength = LEG) {}

  /** Starts the threads that a search will need, and has them rehearse one, since their first is slow. */
  warmUp(document: Document): void {
    const { start, end } = document;
    const span = { from: start, to: document.recordAt(Math.min(end - 1, start + REHEARSED)).start };
    const query = { text: 'a rehearsal', ignoreCase: true, regex: false };
    const task = { query, from: { offset: start, row: 0, index: 0 }, backwards: false };
    const request = requestFor({ kind: 'find', document, span, task }, span, ++this.#lastJob);
    const ignore = (): void => {};
    for (const scanner of this.#scanners.slice(0, end > this.legLength ? 2 : 1)) {
      if (!scanner.hasSearched) scanner.run<'find'>(request, ignore, ignore);
    }
  }

  /** Returns a function that cancels the job. */
  run<Kind extends JobKind>(
    order: Order<Kind>,
    report: (report: Report<Kind>) => void,
    fail: (error: MullionError) => void,
  ): () => void {
    const job = ++this.#lastJob;
    const spans = legsOf(order, this.legLength);
    const legs: Leg<Kind>[] = [];
    const busy = new Set<Scanner>();
    let next = spans.next().value;

    const cancel = (): void => {
      next = undefined;
      for (const leg of legs.splice(0)) leg.cancel();
    };
    const passOn = (): void => {
      for (let held = legs[0]?.held.shift(); held; held = legs[0]?.held.shift()) {
        if (held.done) legs.shift();
        const done = held.done && ((!next && legs.length === 0) || ('match' in held && held.match !== undefined));
        if (done) cancel();
        report({ ...held, done });
      }
    };
    const failed = (error: MullionError): void => {
      cancel();
      fail(error);
    };
    const begin = (scanner: Scanner, span: Span): void => {
      const heard = (news: Report<Kind>): void => {
        leg.held.push(news);
        if (news.done) busy.delete(scanner);
        try {
          passOn();
          handOut();
        } catch (error) {
          if (!errorCode(error)) throw error;
          failed(fileError('read', 'the file', error));
        }
      };
      const leg: Leg<Kind> = {
        held: [],
        cancel: scanner.run<Kind>(requestFor(order, span, job), heard, (error) => legs.includes(leg) && failed(error)),
      };
      busy.add(scanner);
      legs.push(leg);
    };
    const handOut = (): void => {
      for (const scanner of this.#scanners) {
        if (!next || busy.has(scanner) || legs.length >= MOST_LEGS) continue;
        if (scanner.ready || legs.length === 0) {
          begin(scanner, next);
          next = spans.next().value;
        } else if (this.#scanners[0].ready) {
          // Only once the first is up, which leaves a core for the first keys.
          scanner.warmUp();
        }
      }
    };
    handOut();
    return cancel;
  }

  /** Gives back the memory of threads that have nothing to do. */
  rest(): void {
    for (const scanner of this.#scanners) if (scanner.idle) void scanner.stop();
  }

  /** Drops all jobs. Resolves when no thread is reading any more. */
  stop(): Promise<unknown> {
    return Promise.all(this.#scanners.map((scanner) => scanner.stop()));
  }
}
