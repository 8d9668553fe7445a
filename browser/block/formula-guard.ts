import { parseAmount } from '../../src/text/decimal.js';
import { startsLikeFormula } from '../../src/text/formula.js';

/** A spreadsheet may split at a comma, a semicolon or a tab, and takes off the quotes around a cell. */
const CELL = /( *"+)?([^,;\t]*)/g;

const isNumber = (cell: string): boolean =>
  !/[a-z]{4}/i.test(cell) && (parseAmount(cell, '.') ?? parseAmount(cell, ',')) !== undefined;

/** Puts an apostrophe before each cell of some lines that a spreadsheet would run, and counts them. */
export class FormulaGuard {
  count = 0;
  /** Whether the last text stopped inside a cell, as a piece of a very long line may. */
  #inCell = false;

  /** The guard for a file of this name, if a spreadsheet would open it. */
  static for(path: string): FormulaGuard | undefined {
    return /\.[ct]sv$/i.test(path) ? new FormulaGuard() : undefined;
  }

  apply(text: string, continued: boolean): string {
    const guarded = text.replace(CELL, (whole, quotes: string | undefined = '', cell: string, at: number) => {
      if ((at === 0 && this.#inCell) || !startsLikeFormula(cell) || isNumber(cell.replace(/"$/, '').trim()))
        return whole;
      this.count++;
      return `${quotes}'${cell}`;
    });
    this.#inCell = continued && !/^[,;\t" ]?$/.test(text.slice(-1));
    return guarded;
  }
}
