import type { RunContext, Selection } from '../query/selection.js';
import type { Catalog } from '../catalog.js';
import type { Row } from '../../tables/table.js';
import type { ReportFormat } from './format.js';
import type { Printer } from './printer.js';

export type Action = (printer: Printer) => void;

/** Steps that are taken for each record of a selection. */
export interface Loop {
  selection: Selection;
  /** Says that it has no records this time, whatever its table holds. */
  isStopped?: () => boolean;
  /** Taken at the first record, or at none if there is none. */
  before: Action[];
  each: Step[];
  /** Taken at the last record. */
  after: Action[];
}

export type Step = Action | Loop;

/** A script that has been checked against its tables. Export scripts and page data both come down to this. */
export interface Plan {
  selections: Selection[];
  /** Runs once the nested tables are indexed, before the first step. */
  start?: () => Promise<void>;
  steps: Step[];
}

/** What a script is planned against. */
export interface PlanContext extends RunContext {
  catalog: Catalog;
  format: ReportFormat;
  query: string;
  values: object;
}

/** A script whose syntax has been read. */
export interface ParsedScript {
  /** The file that the script names for its output. */
  target?: string;
  /** The format that the script's own text shows it to have. */
  format?: ReportFormat;
  plan(context: PlanContext): Promise<Plan>;
}

const ROWS_BETWEEN_PAUSES = 4096;

class Runner {
  private rowsPassed = 0;

  constructor(
    private readonly printer: Printer,
    private readonly context: RunContext,
  ) {}

  async take(steps: Step[]): Promise<void> {
    for (const step of steps) {
      if (typeof step === 'function') step(this.printer);
      else await this.loop(step);
    }
  }

  private async loop({ selection, isStopped, before, each, after }: Loop): Promise<void> {
    const { printer } = this;
    let last: Row | undefined;
    const begin = (): void => {
      for (const action of before) action(printer);
      printer.endHeading();
    };
    const batches = isStopped?.() ? [] : selection.isNested ? [selection.related()] : selection.batches();
    for await (const batch of batches) {
      // By index, since an iterator that lives across an await is slow.
      for (let i = 0; i < batch.length; i++) {
        const row = (selection.row = batch[i]);
        if (!last) begin();
        last = row;
        // Not through `take`, which would cost a promise for each record.
        for (let k = 0; k < each.length; k++) {
          const step = each[k];
          if (typeof step === 'function') step(printer);
          else await this.loop(step);
        }
        if (printer.isFull) await printer.flush();
        if (++this.rowsPassed % ROWS_BETWEEN_PAUSES === 0) await this.context.pause();
      }
    }
    selection.row = last;
    if (!last) begin();
    for (const action of after) action(printer);
  }
}

/** Reads the tables and prints the report. */
export async function runPlan(
  { selections, start, steps }: Plan,
  printer: Printer,
  context: RunContext,
): Promise<void> {
  try {
    for (const selection of selections) {
      const isShared = selections.some((other) => other !== selection && other.table === selection.table);
      if (isShared) selection.table.keep?.();
      selection.compile();
    }
    for (const selection of selections) await selection.prepare();
    await start?.();
    await new Runner(printer, context).take(steps);
    await printer.flush();
    for (const selection of selections) selection.onNeverRelated?.();
  } finally {
    for (const selection of selections) await selection.close();
  }
}
