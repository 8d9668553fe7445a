import { clamp, type Size } from '../../src/cells/geometry.js';
import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import type { Desktop } from '../../src/desktop/desktop.js';
import { Widget } from '../../src/desktop/widget/widget.js';
import type { KeyEvent, MouseEvent } from '../../src/terminal/events.js';
import { wrap } from '../../src/text/fit.js';
import { textWidth } from '../../src/text/graphemes.js';
import { ScrollBar } from '../../widgets/scroll-bar.js';

export const HELP_KEYS = ['f1', 'ctrl+o'];

const CLOSING_KEYS = [...HELP_KEYS, 'enter', 'q'];
const LARGEST: Size = { width: 80, height: 18 };
const NARROWEST = 20;
/** A column on the left, and one with the scroll bar on the right. */
const MARGINS = 3;

class HelpText extends Widget {
  #text = '';
  #wrapped: { width: number; lines: string[] } | undefined;
  readonly #bar = new ScrollBar({ orientation: 'vertical', focusable: true });

  constructor(private readonly close: () => void) {
    super();
  }

  set text(text: string) {
    this.#text = text.replaceAll('\f', '').trimEnd();
    this.#wrapped = undefined;
    this.invalidate();
  }

  override measure(room: Size): Size {
    const lines = this.#lines(room.width);
    const width = lines.reduce((most, line) => Math.max(most, textWidth(line)), NARROWEST) + MARGINS;
    // Under the cursor, the prompt above it has to stay in sight.
    return { width, height: clamp(lines.length, 1, Math.min(LARGEST.height, room.height - 2)) };
  }

  draw(canvas: Canvas): void {
    const lines = this.#lines(this.desktop ? this.desktop.cols - 2 : canvas.width);
    this.#bar.show(lines.length, canvas.height, this.#bar.position);
    const top = this.#bar.position;
    for (const [row, line] of lines.slice(top, top + canvas.height).entries()) canvas.write(row, 1, line);
    if (lines.length > canvas.height) canvas.drawChild(this.#bar, { col: canvas.width - 1 });
  }

  override onKey(key: KeyEvent): boolean {
    if (key.name === 'space') return this.#bar.onKey({ ...key, name: 'pagedown' });
    if (CLOSING_KEYS.includes(key.name)) this.close();
    return CLOSING_KEYS.includes(key.name);
  }

  override onMouse(mouse: MouseEvent): boolean {
    return mouse.action === 'wheel' && this.#bar.onMouse(mouse);
  }

  #lines(room: number): string[] {
    const width = Math.min(room - MARGINS, LARGEST.width);
    if (this.#wrapped?.width !== width) this.#wrapped = { width, lines: wrap(this.#text, width) };
    return this.#wrapped.lines;
  }
}

/** Opens a window of help at once, and fills it when the text comes. Returns a function that closes it. */
export function showHelp(desktop: Desktop, text: Promise<string>): () => void {
  let closeHelp = (): void => {};
  void desktop.openModal({
    title: 'Help',
    content(close) {
      const view = new HelpText((closeHelp = close));
      void text.then((loaded) => (view.text = loaded));
      return view;
    },
  });
  return closeHelp;
}
