import { Document, type DocumentSpec } from '../document.js';
import type { Place } from '../place.js';
import { Counter, type Tally } from './counter.js';
import { Kernel } from './kernel.js';
import { type Match, Matcher } from './matcher.js';
import type { Query } from './query.js';

/** The bytes between two checkpoints of the index. */
export const CHECKPOINT = 1 << 20;

/** Work on a whole file. Each kind has its own reports. */
export interface Jobs {
  index: {
    task: { from: Tally; watchAscii: boolean };
    report: { checkpoints: Tally[]; firstNonAscii?: number };
  };
  find: {
    task: { query: Query; from: Place & { index: number }; backwards: boolean };
    report: { match?: Match };
  };
  /** Counts matches in the records that start in a stretch. With `list`, it names each row: an offset, then a row. */
  count: {
    task: { query: Query; from: number; to: number; list: boolean };
    report: { count: number; rows: Float64Array };
  };
}

export type JobKind = keyof Jobs;

export type Request<Kind extends JobKind = JobKind> = {
  [K in Kind]: { kind: K; spec: DocumentSpec; task: Jobs[K]['task'] };
}[Kind];

/** What a job has found since its last report, and the offset that it has reached. */
export type Report<Kind extends JobKind> = Jobs[Kind]['report'] & { at: number; done: boolean };

/** A job that is under way. `steps` yields the offset reached, and `collect` hands over what was found. */
export interface Running<Kind extends JobKind> {
  steps: Iterator<number, void>;
  collect(): Jobs[Kind]['report'];
}

const STARTERS: { [Kind in JobKind]: (document: Document, task: Jobs[Kind]['task'], kernel: Kernel) => Running<Kind> } =
  {
    index(document, { from, watchAscii }, kernel) {
      const counter = Object.assign(new Counter(document, kernel), { watchAscii });
      const checkpoints: Tally[] = [];
      function* steps(): Generator<number, void> {
        for (let tally = from; tally.offset + CHECKPOINT <= document.end;) {
          checkpoints.push((tally = counter.advance(tally, tally.offset + CHECKPOINT)));
          yield tally.offset;
        }
      }
      return {
        steps: steps(),
        collect: () => ({ checkpoints: checkpoints.splice(0), firstNonAscii: counter.firstNonAscii }),
      };
    },

    find(document, { query, from, backwards }, kernel) {
      const matcher = new Matcher(document, query, kernel);
      let match: Match | undefined;
      function* steps(): Generator<number, void> {
        match = yield* backwards ? matcher.previous(from) : matcher.next(from);
      }
      return { steps: steps(), collect: () => ({ match }) };
    },

    count(document, { query, from, to, list }, kernel) {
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
  { kind, spec, task }: Request<Kind>,
  kernel = new Kernel(),
): Running<Kind> {
  return STARTERS[kind](new Document(spec), task, kernel);
}
