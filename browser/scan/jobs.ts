import { Document, type DocumentSpec } from '../document.js';
import type { Place } from '../place.js';
import { Counter, type Tally } from './counter.js';
import type { Kernel } from './kernel.js';
import { type Match, Matcher } from './matcher.js';
import type { Query } from './query.js';

/** The bytes between two checkpoints of the index. */
export const CHECKPOINT = 1 << 20;

/** The bytes from one offset up to another. */
export interface Span {
  from: number;
  to: number;
}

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

export type Request<Kind extends JobKind = JobKind> = {
  [K in Kind]: { kind: K; spec: DocumentSpec; span: Span; task: Jobs[K]['task'] };
}[Kind];

/** What a job has found since its last report, and the offset that it has reached. */
export type Report<Kind extends JobKind> = Jobs[Kind]['report'] & { at: number; done: boolean };

/** What a thread says of a job. With neither a report nor trouble, it has dropped the job as it was told to. */
export interface Answer {
  id: number;
  report?: Report<JobKind>;
  trouble?: string;
}

/** A job that is under way. `steps` yields the offset reached, and `collect` hands over what was found. */
export interface Running<Kind extends JobKind> {
  steps: Iterator<number, void>;
  collect(): Jobs[Kind]['report'];
}

const STARTERS: {
  [Kind in JobKind]: (document: Document, span: Span, task: Jobs[Kind]['task'], kernel: Kernel) => Running<Kind>;
} = {
  index(document, { from, to }, { watchAscii }, kernel) {
    const counter = Object.assign(new Counter(document, kernel), { watchAscii });
    const counted: Tally[] = [];
    function* steps(): Generator<number, void> {
      for (let offset = from; offset < to;) {
        const step = counter.advance({ offset, lines: 0, breaks: 0 }, Math.min(to, offset + CHECKPOINT));
        counted.push(step);
        yield (offset = step.offset);
      }
    }
    return {
      steps: steps(),
      collect: () => ({ steps: counted.splice(0), firstNonAscii: counter.firstNonAscii }),
    };
  },

  find(document, span, { query, from, backwards }, kernel) {
    const matcher = new Matcher(document, query, kernel);
    let match: Match | undefined;
    function* steps(): Generator<number, void> {
      match = yield* backwards ? matcher.previous(from, span) : matcher.next(from, span);
    }
    return { steps: steps(), collect: () => ({ match }) };
  },

  count(document, { from, to }, { query, list }, kernel) {
    let count = 0;
    const rows: number[] = [];
    const steps = new Matcher(document, query, kernel).scan(from, to, (matches) => {
      count += matches.length;
      for (const [i, { offset, row }] of list ? matches.entries() : [])
        if (matches[i - 1]?.row !== row) rows.push(offset, row);
    });
    const collect = (): Jobs['count']['report'] => {
      const report = { count, rows: Float64Array.from(rows.splice(0)) };
      count = 0;
      return report;
    };
    return { steps, collect };
  },
};

/** A job has its kernel to itself until it is done or dropped. */
export function startJob<Kind extends JobKind>(
  { kind, spec, span, task }: Request<Kind>,
  kernel: Kernel,
): Running<Kind> {
  return STARTERS[kind](new Document(spec), span, task, kernel);
}
