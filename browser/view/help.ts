import { clamp, type Size } from '../../src/cells/geometry.js';
import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import { Widget } from '../../src/desktop/widget/widget.js';
import type { KeyEvent, MouseEvent } from '../../src/terminal/events.js';
import { keyLabel } from '../../src/terminal/keys.js';
import { ScrollBar } from '../../widgets/scroll-bar.js';
import { type Binding, bindingFor, BINDINGS, BLOCK_BINDINGS } from './keys.js';

/** Keys and what they do, or a heading alone. */
type Line = [keys: string, help: string] | [heading: string];

const KEYS_WIDTH = 13;
const COLUMN_WIDTH = KEYS_WIDTH + 25;

/** A binding's keys, less the letters that `less` has taken for something else. */
function labelsOf(binding: Binding, less: boolean): string[] {
  const own = binding.keys.split(' ').map((key) => (key.length > 1 ? key : key.toUpperCase()));
  return [
    ...(less && binding.less ? [binding.less] : []),
    ...own.filter((key) => bindingFor(key, less) === binding).map(keyLabel),
  ];
}

/** A line for a binding, with as many of its keys as fit, or with its first and that of its opposite. */
function linesOf(bindings: Binding[], less: boolean): Line[] {
  return bindings.flatMap((binding, i): Line[] => {
    const own = labelsOf(binding, less);
    const labels = bindings[i + 1]?.help === '' ? [own[0], labelsOf(bindings[i + 1], less)[0]] : own;
    const keys = labels.reduce((all, label) => (`${all} ${label}`.length <= KEYS_WIDTH ? `${all} ${label}` : all));
    return binding.help === '' ? [] : [[keys, binding.help]];
  });
}

function helpLines(less: boolean): Line[] {
  return [
    ...Object.entries(BINDINGS).flatMap(([heading, bindings]): Line[] => [[heading], ...linesOf(bindings, less)]),
    ...BLOCK_BINDINGS.map(({ keys, help }): Line => [`  ${keys.toUpperCase()}`, help]),
    ['Drag', 'Mark; Ctrl: rectangle'],
  ];
}

/** The browser's keys, made from the table that runs them, in two columns where there is room. */
export class Help extends Widget {
  override focusable = true;
  readonly #lines: Line[];
  readonly #bar = new ScrollBar({ orientation: 'vertical', onScroll: () => this.invalidate() });

  constructor(
    less: boolean,
    private readonly close: () => void,
  ) {
    super();
    this.#lines = helpLines(less);
  }

  #columns(width: number): Line[][] {
    const split = this.#lines.findIndex(([heading]) => heading === 'Searching');
    return width > 2 * COLUMN_WIDTH ? [this.#lines.slice(0, split), this.#lines.slice(split)] : [this.#lines];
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
    if (steps.has(name)) this.#scroll(steps.get(name) ?? 0);
    else if (text !== undefined || name === 'enter' || name === 'f1') this.close();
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
