import type { Size } from '../../src/cells/geometry.js';
import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import { Widget } from '../../src/desktop/widget/widget.js';
import type { KeyEvent, MouseEvent } from '../../src/terminal/events.js';

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const WEEKDAYS = 'Mo Tu We Th Fr Sa Su';
const WEEKS = 6;
/** The month's name and the weekdays. */
const HEAD = 2;
const DAY_WIDTH = 3;
const DAY = 86_400_000;

// Days are midnights in UTC, where none is longer than another.
const isoOf = (day: Date): string => day.toISOString().slice(0, 10);
const plusDays = (day: Date, days: number): Date => new Date(day.getTime() + days * DAY);
const firstOf = (day: Date): Date => plusDays(day, 1 - day.getUTCDate());

/** The 31st becomes the last day of a shorter month. */
function plusMonths(day: Date, months: number): Date {
  const last = firstOf(day);
  last.setUTCMonth(last.getUTCMonth() + months + 1, 0);
  return plusDays(last, Math.min(0, day.getUTCDate() - last.getUTCDate()));
}

const MOVES = new Map<string, (day: Date) => Date>([
  ['left', (day) => plusDays(day, -1)],
  ['right', (day) => plusDays(day, 1)],
  ['up', (day) => plusDays(day, -7)],
  ['down', (day) => plusDays(day, 7)],
  ['pageup', (day) => plusMonths(day, -1)],
  ['pagedown', (day) => plusMonths(day, 1)],
  ['<', (day) => plusMonths(day, -12)],
  ['>', (day) => plusMonths(day, 12)],
  ['home', firstOf],
  ['end', (day) => plusDays(plusMonths(firstOf(day), 1), -1)],
  ['t', () => new Date(Calendar.today())],
]);

/** A month to pick a day from. Days come and go as ISO dates. */
export class Calendar extends Widget {
  static readonly SIZE: Size = { width: WEEKDAYS.length + 2, height: HEAD + WEEKS };
  override focusable = true;
  #day: Date;

  constructor(
    start: string,
    private readonly allows: (day: string) => boolean,
    private readonly pick: (day: string) => void,
  ) {
    super();
    this.#day = new Date(start);
  }

  /** In local time. */
  static today(): string {
    const now = new Date();
    return isoOf(new Date(now.getTime() - now.getTimezoneOffset() * 60_000));
  }

  draw(canvas: Canvas): void {
    const { width } = Calendar.SIZE;
    const title = `${MONTHS[this.#day.getUTCMonth()]} ${this.#day.getUTCFullYear()}`;
    canvas.write(0, 1, '◄', 'accent');
    canvas.write(0, (width - title.length) >> 1, title, { bold: true });
    canvas.write(0, width - 2, '►', 'accent');
    canvas.write(1, 1, WEEKDAYS, 'muted');
    const today = Calendar.today();
    for (let cell = 0; cell < WEEKS * 7; cell++) {
      const day = this.#dayIn(cell);
      if (!day) continue;
      const [row, col, iso] = [HEAD + Math.floor(cell / 7), 1 + (cell % 7) * DAY_WIDTH, isoOf(day)];
      const [isCurrent, allowed] = [iso === isoOf(this.#day), this.allows(iso)];
      const usual = allowed ? (iso === today ? 'accent' : undefined) : 'disabled';
      const look = isCurrent ? (allowed ? 'selection' : 'inactiveSelection') : usual;
      canvas.write(row, col, String(day.getUTCDate()).padStart(2), look);
      if (isCurrent) canvas.setCursor(row, col, { visible: false });
    }
  }

  override onKey({ name }: KeyEvent): boolean {
    const move = MOVES.get(name);
    if (move) this.#goTo(move(this.#day));
    else if (name === 'enter' || name === 'space') this.#pickCurrent();
    else return false;
    return true;
  }

  override onMouse({ action, button, row, col }: MouseEvent): boolean {
    const weekday = Math.floor((col - 1) / DAY_WIDTH);
    const day = row >= HEAD && weekday >= 0 && weekday < 7 ? this.#dayIn((row - HEAD) * 7 + weekday) : undefined;
    if (action === 'wheel') this.#goTo(plusMonths(this.#day, button === 'wheelUp' ? -1 : 1));
    else if (button !== 'left') return false;
    else if (action === 'press' && row === 0) this.#goTo(plusMonths(this.#day, weekday < 1 ? -1 : Number(weekday > 5)));
    else if (day && action === 'press') this.#goTo(day);
    else if (action === 'release' && day?.getTime() === this.#day.getTime()) this.#pickCurrent();
    return true;
  }

  /** The day in a cell, counted from the first Monday, if it is of this month. */
  #dayIn(cell: number): Date | undefined {
    const first = firstOf(this.#day);
    const day = plusDays(first, cell - ((first.getUTCDay() + 6) % 7));
    return day.getUTCMonth() === first.getUTCMonth() ? day : undefined;
  }

  #goTo(day: Date): void {
    if (day.getUTCFullYear() >= 1 && day.getUTCFullYear() <= 9999) this.#day = day;
  }

  #pickCurrent(): void {
    if (this.allows(isoOf(this.#day))) this.pick(isoOf(this.#day));
    else this.desktop?.bell();
  }
}
