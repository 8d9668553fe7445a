import { Document, type DocumentSpec } from '../document.js';
import type { Place } from '../place.js';
import { Counter, type Tally } from './counter.js';
import type { Kernel } from './kernel.js';
import { type Found, type Match, Matcher } from './matcher.js';
import { isRisky, type Query } from './query.js';
import type { Span } from './span.js';

/** The bytes between two checkpoints of the index. */
export const CHECKPOINT = 1 << 20;

/** Work on a span of a file. Each kind has its own reports. */
export interface Jobs {
  /** Each of its `steps` counts what lies between the one before and its own offset. */
  index: {
    task: { watchAscii: boolean };
    report: { steps: Tally[]; firstNonAscii?: number };
  };
  find: {
    task: { query: Query; from: Place & { index: number }; backwards: boolean };
    report: { match?: Match };
  };
  /** Counts matches in the records that start in the span. With `list`, it names each row: an offset, then a row. */
  count: {
    task: { query: Query; list: boolean };
    report: { count: number; rows: Float64Array };
  };
}

export type JobKind = keyof Jobs;

export const isBackwards = (task: Jobs[JobKind]['task']): boolean => 'backwards' in task && task.backwards;

/** The offset that a job has reached when it is through with a span. */
export const goalOf = (task: Jobs[JobKind]['task'], { from, to }: Span): number => (isBackwards(task) ? from : to);

/** One segment of the job that has the number `job`. */
export type Request<Kind extends JobKind = JobKind> = {
  [K in Kind]: { job: number; kind: K; spec: DocumentSpec; span: Span; task: Jobs[K]['task'] };
}[Kind];

export const hasExpression = ({ task }: Request): boolean => 'query' in task && isRisky(task.query);

/** What a job has found since its last report, and the offset that it has reached. */
export type JobReport<Kind extends JobKind> = Jobs[Kind]['report'] & { at: number; done: boolean };

/** What a thread says of a job. With neither a report nor trouble, it has dropped the job as it was told to. */
export interface Answer {
  id: number;
  report?: JobReport<JobKind>;
  trouble?: string;
}

/** A job that is under way. `steps` yields the offset reached, and `collect` hands over what was found. */
export interface Running<Kind extends JobKind> {
  steps: Iterator<number, void>;
  collect(): Jobs[Kind]['report'];
}

/** Starts a job on a span. The segments of a job share what it takes to prepare one. */
export type Starter<Kind extends JobKind> = (span: Span) => Running<Kind>;

type Preparer<Kind extends JobKind> = (document: Document, task: Jobs[Kind]['task'], kernel: Kernel) => Starter<Kind>;

const PREPARERS: { [Kind in JobKind]: Preparer<Kind> } = {
  index(document, { watchAscii }, kernel) {
    const counter = Object.assign(new Counter(document, kernel), { watchAscii });
    const counted: Tally[] = [];
    function* steps({ from, to }: Span): Generator<number, void> {
      for (let offset = from; offset < to;) {
        const step = counter.advance({ offset, lines: 0, breaks: 0 }, Math.min(to, offset + CHECKPOINT));
        counted.push(step);
        yield (offset = step.offset);
      }
    }
    return (span) => ({
      steps: steps(span),
      collect: () => ({ steps: counted.splice(0), firstNonAscii: counter.firstNonAscii }),
    });
  },

  find(document, { query, from, backwards }, kernel) {
    const matcher = new Matcher(document, query, kernel);
    return (span) => {
      let match: Match | undefined;
      function* steps(): Generator<number, void> {
        match = yield* backwards ? matcher.previous(from, span) : matcher.next(from, span);
      }
      return { steps: steps(), collect: () => ({ match }) };
    };
  },

  count(document, { query, list }, kernel) {
    const matcher = new Matcher(document, query, kernel);
    const found: Found = { count: 0, rows: list ? [] : undefined };
    const collect = (): Jobs['count']['report'] => {
      const report = { count: found.count, rows: new Float64Array(found.rows ?? []) };
      [found.count, found.rows] = [0, found.rows && []];
      return report;
    };
    return (span) => ({ steps: matcher.count(span, found), collect });
  },
};

/** The job has the kernel to itself for as long as its starter is used. */
export function prepareJob<Kind extends JobKind>({ kind, spec, task }: Request<Kind>, kernel: Kernel): Starter<Kind> {
  return PREPARERS[kind](new Document(spec), task, kernel);
}
