import { clamp, type Size } from '../../src/cells/geometry.js';
import type { Style } from '../../src/cells/style.js';
import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import { Widget } from '../../src/desktop/widget/widget.js';
import { isLetter } from '../../src/mask/letters.js';
import type { KeyEvent } from '../../src/terminal/events.js';
import { expandTabs, truncate } from '../../src/text/fit.js';
import { textWidth } from '../../src/text/graphemes.js';
import { MARK_WIDTH } from '../../widgets/checkbox.js';
import { PickList, POINTER_WIDTH } from '../../widgets/pick-list.js';
import type { Request } from './arguments.js';
import { newtName } from './box.js';

const GAP = 2;
const BAR_WIDTH = 2;
const MARKS = { checklist: ['[ ]', '[*]'], radiolist: ['( )', '(*)'] };

const widest = (texts: string[]): number => texts.reduce((most, text) => Math.max(most, textWidth(text)), 0);

/** The rows of a menu, a checklist or a radiolist, with newt's keys. */
export class TagList extends Widget {
  readonly #list: PickList;
  readonly #on: boolean[];
  /** The two columns as they are shown. Without tags, the items are the first. */
  readonly #columns: [string[], string[]];
  readonly #widths: number[];
  readonly #marks: string[] | undefined;
  #page = 1;

  constructor(
    private readonly request: Request,
    private readonly look: Style | undefined,
    private readonly accept: () => void,
  ) {
    super();
    const { box, entries, flags } = request;
    const [tags, items] = (['tag', 'item'] as const).map((key) => entries.map((entry) => expandTabs(entry[key])));
    const lastOn = entries.findLastIndex(({ on }) => on);
    this.#on = entries.map(({ on }, index) => (box === 'radiolist' ? index === lastOn : on));
    this.#columns = flags.notags && !flags.noitem ? [items, []] : [tags, items];
    this.#widths = this.#columns.map(widest);
    this.#marks = box === 'checklist' || box === 'radiolist' ? MARKS[box] : undefined;
    this.focusable = true;
    this.#list = new PickList({
      count: () => entries.length,
      drawRow: (canvas, index, isCurrent) => this.#drawRow(canvas, index, isCurrent),
      emptyText: () => '',
      onClick: (_, clicks) => (this.#marks ? this.#tick() : clicks === 2 && accept()),
    });
    if (box === 'menu')
      this.#list.current = Math.max(
        0,
        entries.findLastIndex(({ tag }) => tag === flags['default-item']),
      );
  }

  get tags(): string[] {
    const isChosen = (index: number): boolean => (this.#marks ? this.#on[index] : index === this.#list.current);
    return this.request.entries.filter((_, index) => isChosen(index)).map(({ tag }) => tag);
  }

  override measure(): Size {
    const { amount, entries } = this.request;
    const [first, second] = this.#widths;
    const width = POINTER_WIDTH + (this.#marks ? MARK_WIDTH : 0) + first + (second && GAP + second) + BAR_WIDTH;
    return { width, height: Math.min(amount || Infinity, entries.length) };
  }

  draw(canvas: Canvas): void {
    this.#page = Math.max(1, canvas.height);
    canvas.drawChild(this.#list);
  }

  override onKey(key: KeyEvent): boolean {
    const name = newtName(key);
    const page = this.#page;
    const ownSteps = this.#marks
      ? { left: -1, right: 1, pageup: -page }
      : { home: -Infinity, end: Infinity, pageup: Math.min(-1, 1 - page) };
    const step = new Map(Object.entries({ up: -1, down: 1, pagedown: page, ...ownSteps })).get(name);
    if (step) this.#list.current = clamp(this.#list.current + step, 0, this.#on.length - 1);
    else if (name === 'enter') this.accept();
    else if (name === 'space') this.#tick();
    else if (key.text && !this.#marks && isLetter(key.text)) this.#jumpTo(key.text);
    else return false;
    return true;
  }

  #tick(): void {
    const index = this.#list.current;
    if (index in this.#on && this.request.box === 'radiolist') this.#on.fill(false);
    if (index in this.#on) this.#on[index] = !this.#on[index];
  }

  /** To the first row that starts with the letter, or from one that does, to the next. */
  #jumpTo(letter: string): void {
    const [texts] = this.#columns;
    const { current } = this.#list;
    const starts = (text: string): boolean => text.normalize().toLowerCase().startsWith(letter.toLowerCase());
    const from = starts(texts[current]) ? current + 1 : 0;
    const found = texts.findIndex((text, index) => index >= from && starts(text));
    if (found >= 0) this.#list.current = found;
  }

  #drawRow(canvas: Canvas, index: number, isCurrent: boolean): void {
    const row = canvas.region({}, !isCurrent ? this.look : this.focused ? 'selection' : 'inactiveSelection');
    row.fill();
    if (this.#marks) row.write(0, 0, this.#marks[Number(this.#on[index])]);
    const line = row.region({ col: this.#marks ? MARK_WIDTH : 0 });
    const [first, second] = this.#widths;
    // Where both columns are too wide, each keeps half of the line.
    const firstWidth = Math.min(first, second ? Math.max(line.width >> 1, line.width - GAP - second) : line.width);
    line.write(0, 0, truncate(this.#columns[0][index], firstWidth));
    line.write(0, firstWidth + GAP, truncate(this.#columns[1][index] ?? '', line.width - firstWidth - GAP));
  }
}
