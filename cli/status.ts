import { fstatSync } from 'node:fs';
import { markControls } from '../src/text/marks.js';

/** In milliseconds. A terminal has one line that changes, and a log gets a line now and then. */
const PROGRESS_TIMES = { terminal: { first: 1000, next: 200 }, log: { first: 10_000, next: 10_000 } };

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Notes and progress on stderr. */
export class Status {
  private readonly isTerminal = process.stderr.isTTY && process.env.TERM !== 'dumb';
  private readonly times = PROGRESS_TIMES[this.isTerminal ? 'terminal' : 'log'];
  private nextAt = performance.now() + this.times.first;
  private shownLength = 0;

  progress(describe: () => string): void {
    if (performance.now() < this.nextAt) return;
    this.nextAt = performance.now() + this.times.next;
    const text = describe();
    if (!this.isTerminal) return this.note(text);
    const line = text.slice(0, (process.stderr.columns || 80) - 1);
    process.stderr.write(`\r${line}`);
    this.shownLength = line.length;
  }

  note(text: string): void {
    this.clear();
    process.stderr.write(`mullion: ${markControls(text)}\n`);
  }

  clear(): void {
    if (this.shownLength > 0) process.stderr.write(`\r${' '.repeat(this.shownLength)}\r`);
    this.shownLength = 0;
  }
}

/** The other end of a pipe may be a pager, which has the screen. */
export const mayFeedPager = (): boolean => process.stderr.isTTY && !process.stdout.isTTY && !fstatSync(1).isFile();
