import { clamp, type Size } from '../../src/cells/geometry.js';
import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import { Widget } from '../../src/desktop/widget/widget.js';
import type { KeyEvent, MouseEvent } from '../../src/terminal/events.js';
import { keyLabel } from '../../src/terminal/keys.js';
import { ScrollBar } from '../../widgets/scroll-bar.js';
import { type Binding, BINDINGS, BLOCK_BINDINGS, type KeyTable, OWN_KEYS } from './keys.js';
import { OWN_PREFIX } from './less-keys.js';

/** Keys and what they do, or a heading alone. */
type Line = [keys: string, help: string] | [heading: string];

const KEYS_WIDTH = 13;
const COLUMN_WIDTH = KEYS_WIDTH + 25;

const BLOCK_LINES: Line[] = [
  ...BLOCK_BINDINGS.map(({ keys, help }): Line => [`  ${keys.toUpperCase()}`, help]),
  ['Drag', 'Mark; Ctrl: rectangle'],
];

const labelOf = (key: string): string => (/^([-:].|ZZ)$/.test(key) ? key : keyLabel(key));

/** One of the browser's own keys as the table reaches it: by itself, or else after its prefix. */
function ownLabel(key: string, binding: Binding, table: KeyTable): string {
  const shown = key.length > 1 ? key : key.toUpperCase();
  return (table.find(shown) === binding ? '' : OWN_PREFIX) + keyLabel(shown);
}

/** A line for a binding, with as many of its keys as fit, or with its first and that of its opposite. */
function linesOf(bindings: Binding[], label: (key: string, binding: Binding) => string): Line[] {
  const labelsOf = (binding: Binding): string[] => binding.keys.split(' ').map((key) => label(key, binding));
  return bindings.flatMap((binding, i): Line[] => {
    const own = labelsOf(binding);
    const labels = bindings[i + 1]?.help === '' ? [own[0], labelsOf(bindings[i + 1])[0]] : own;
    const keys = labels.reduce((all, next) => (`${all} ${next}`.length <= KEYS_WIDTH ? `${all} ${next}` : all));
    return binding.help === '' ? [] : [[keys, binding.help]];
  });
}

/** The two halves of the help. A table with bindings of its own has those first, and then the browser's. */
function helpLines(table: KeyTable): [Line[], Line[]] {
  const added = Object.entries(table.groups).flatMap(([heading, bindings]): Line[] => [
    [heading],
    ...linesOf(bindings, labelOf),
  ]);
  // Blocks come first there, since the rest is much like what the other half has.
  const groups = added.length > 0 ? Object.entries(BINDINGS).reverse() : Object.entries(BINDINGS);
  const own = groups.flatMap(([heading, bindings]): Line[] => [
    [added.length > 0 ? `Mullion: ${heading.toLowerCase()}` : heading],
    ...linesOf(bindings, (key, binding) => ownLabel(key, binding, table)),
    ...(heading === 'Blocks' ? BLOCK_LINES : []),
  ]);
  const split = own.findIndex(([heading]) => heading === 'Searching');
  return added.length > 0 ? [added, own] : [own.slice(0, split), own.slice(split)];
}

/** The browser's keys, made from the table that runs them, in two columns where there is room. */
export class Help extends Widget {
  override focusable = true;
  readonly #halves: Line[][];
  readonly #bar = new ScrollBar({ orientation: 'vertical', onScroll: () => this.invalidate() });

  constructor(
    private readonly table: KeyTable,
    private readonly close: () => void,
  ) {
    super();
    this.#halves = helpLines(table);
  }

  #columns(width: number): Line[][] {
    return width > 2 * COLUMN_WIDTH ? this.#halves : [this.#halves.flat()];
  }

  override measure(room: Size): Size {
    const columns = this.#columns(room.width);
    return { width: columns.length * COLUMN_WIDTH + 2, height: Math.max(...columns.map((lines) => lines.length)) };
  }

  draw(canvas: Canvas): void {
    const bar = this.#bar;
    bar.total = this.measure(canvas).height;
    bar.visible = canvas.height;
    for (const [column, lines] of this.#columns(canvas.width).entries()) {
      for (const [row, [keys, help]] of lines.slice(bar.position, bar.position + canvas.height).entries()) {
        const col = 1 + column * COLUMN_WIDTH;
        canvas.write(row, col, keys, help === undefined ? 'activeTitle' : 'accent');
        if (help !== undefined) canvas.write(row, col + KEYS_WIDTH + 2, help);
      }
    }
    if (bar.total > bar.visible) canvas.drawChild(bar, { col: canvas.width - 1 });
  }

  override onKey({ name, text }: KeyEvent): boolean {
    const page = this.#bar.visible;
    const steps = new Map(
      Object.entries({ up: -1, down: 1, pageup: -page, pagedown: page, space: page, home: -999, end: 999 }),
    );
    if (this.table !== OWN_KEYS)
      for (const step of Object.entries({
        k: -1,
        j: 1,
        enter: 1,
        b: -page,
        f: page,
        u: -page >> 1,
        d: page >> 1,
        g: -999,
        G: 999,
      }))
        steps.set(...step);
    if (steps.has(name)) this.#scroll(steps.get(name) ?? 0);
    else if (text !== undefined || ['enter', 'f1', 'ctrl+c'].includes(name)) this.close();
    else return false;
    return true;
  }

  override onMouse({ action, button }: MouseEvent): boolean {
    if (action === 'wheel') this.#scroll(button === 'wheelUp' ? -3 : 3);
    return action === 'wheel';
  }

  #scroll(rows: number): void {
    this.#bar.position = clamp(this.#bar.position + rows, 0, this.#bar.total);
  }
}
