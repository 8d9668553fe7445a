import { clamp, type Size } from '../../src/cells/geometry.js';
import { FRAMES } from '../../src/cells/frames.js';
import { shortcutOf } from '../../src/desktop/commands.js';
import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import { overlaid, type StyledText } from '../../src/desktop/drawing/styled.js';
import { Widget } from '../../src/desktop/widget/widget.js';
import type { KeyEvent, MouseEvent } from '../../src/terminal/events.js';
import { textWidth } from '../../src/text/graphemes.js';
import { drawLabel, parseLabel } from '../hotkey.js';
import { isEnabled, isMenu, type MenuItem } from './items.js';

/** Whoever acts on a menu's input. It gets the mouse by its place on the screen. */
export interface MenuInput {
  key(key: KeyEvent): boolean;
  mouse(mouse: MouseEvent): boolean;
}

const FRAME = 2;
const GAP = 3;

const labelOf = (item: MenuItem<StyledText>): StyledText => (item === 'separator' ? '' : item.label);
const trailerOf = (item: MenuItem<StyledText>): string =>
  item === 'separator' ? '' : isMenu(item) ? '►' : shortcutOf(item);
const isCheckable = (item: MenuItem<StyledText>): boolean => typeof item === 'object' && 'checked' in item;

/** One open menu: its frame, its items and the current one. It scrolls when it is taller than its room. */
export class MenuBox extends Widget {
  override focusable = true;
  /** -1 while no item is lit. */
  current = -1;
  /** The rows at the top of the screen that it must leave clear. */
  clearance = 0;
  #top = 0;
  readonly #indent: number;

  constructor(
    readonly items: readonly MenuItem<StyledText>[],
    private readonly input: MenuInput,
  ) {
    super();
    this.#indent = items.some(isCheckable) ? 3 : 1;
    this.step(1);
  }

  get size(): Size {
    const widthOf = (item: MenuItem<StyledText>): number =>
      parseLabel(labelOf(item)).width + (trailerOf(item) === '' ? 0 : GAP + textWidth(trailerOf(item)));
    const widest = this.items.reduce((most, item) => Math.max(most, widthOf(item)), 0);
    return { width: FRAME + this.#indent + widest + 1, height: FRAME + this.items.length };
  }

  override measure(room: Size): Size {
    const { width, height } = this.size;
    return { width, height: Math.min(height, Math.max(FRAME + 1, room.height - this.clearance)) };
  }

  /** How many items show at once. */
  get rows(): number {
    return Math.max(1, (this.bounds?.height ?? 0) - FRAME);
  }

  /** The row of the screen that the current item is on. */
  get currentRow(): number {
    this.#scroll(this.rows);
    return (this.bounds?.row ?? 0) + 1 + this.current - this.#top;
  }

  /** The item on a row of the screen. The frame above and below stands for the next one out of sight. */
  indexAt(row: number): { index: number; shown: boolean } {
    const offset = row - (this.bounds?.row ?? 0) - 1;
    return { index: this.#top + offset, shown: offset >= 0 && offset < this.rows };
  }

  select(index: number): void {
    this.current = index;
    this.invalidate();
  }

  /** Goes to the next or the previous item that can be chosen, round the ends. */
  step(step: 1 | -1): void {
    const enabled = this.#enabled();
    const ahead = step > 0 ? enabled : enabled.reverse();
    this.select(ahead.find((index) => (index - this.current) * step > 0) ?? ahead[0] ?? -1);
  }

  /** Goes about this far, and no further than the ends. */
  jump(distance: number): void {
    const enabled = this.#enabled();
    const ahead = distance > 0 ? enabled : enabled.reverse();
    const reaches = (index: number): boolean => (index - this.current) / distance >= 1;
    this.select(ahead.find(reaches) ?? ahead.at(-1) ?? -1);
  }

  draw(canvas: Canvas): void {
    const { width, height } = canvas;
    const rows = Math.max(0, height - FRAME);
    const [topLeft, topRight, bottomLeft, bottomRight, across, down] = FRAMES[canvas.theme.frame] || FRAMES.single;
    const rule = (row: number, left: string, right: string, line = across): void =>
      void canvas.write(row, 0, left + line.repeat(Math.max(0, width - FRAME)) + right);
    this.#scroll(rows);
    for (const [offset, item] of this.items.slice(this.#top, this.#top + rows).entries()) {
      const joins = down === '│' ? '├┤' : down + down;
      if (item === 'separator') rule(offset + 1, joins[0], joins[1], across === '-' ? '-' : '─');
      else rule(offset + 1, down, down, ' ');
      this.#drawItem(canvas.region({ row: offset + 1, col: 1, width: width - FRAME, height: 1 }), this.#top + offset);
    }
    rule(height - 1, bottomLeft, bottomRight);
    rule(0, topLeft, topRight);
    if (this.#top > 0) canvas.write(0, width >> 1, '▲');
    if (this.#top + rows < this.items.length) canvas.write(height - 1, width >> 1, '▼');
  }

  override onKey(key: KeyEvent): boolean {
    return this.input.key(key);
  }

  override onMouse(mouse: MouseEvent): boolean {
    const { row = 0, col = 0 } = this.bounds ?? {};
    return this.input.mouse({ ...mouse, row: mouse.row + row, col: mouse.col + col });
  }

  #drawItem(canvas: Canvas, index: number): void {
    const item = this.items[index];
    if (item === 'separator') return;
    const lit = index === this.current;
    const enabled: boolean = isEnabled(item);
    const state = lit ? 'barSelection' : enabled ? undefined : 'disabled';
    const line = canvas.region({}, state);
    line.fill();
    if (!isMenu(item) && item.checked?.()) line.write(0, 1, '✓');
    const end = drawLabel(line, 0, this.#indent, overlaid(item.label, state));
    const col = line.width - 1 - textWidth(trailerOf(item));
    if (col > end) line.write(0, col, trailerOf(item), enabled && !lit ? ['barKey', { bold: false }] : undefined);
    if (lit) line.setCursor(0, this.#indent, { visible: false });
  }

  #enabled(): number[] {
    return [...this.items.keys()].filter((index) => isEnabled(this.items[index]));
  }

  #scroll(rows: number): void {
    const { current, items } = this;
    if (current >= 0) {
      // Items that cannot be chosen come into view with the last one that can.
      const enabled = this.#enabled();
      if (current === enabled.at(-1) && current >= this.#top + rows - 1) this.#top = items.length;
      if (current === enabled[0] && current <= this.#top) this.#top = 0;
      this.#top = clamp(this.#top, current - rows + 1, current);
    }
    this.#top = clamp(this.#top, 0, items.length - rows);
  }
}
