import { checkArgument, checkOptions, STYLED_OR_NUMBER, WIDGET } from '../src/arguments.js';
import { FRAMES } from '../src/cells/frames.js';
import type { Size } from '../src/cells/geometry.js';
import type { Canvas } from '../src/desktop/drawing/canvas.js';
import { shownText, type StyledText } from '../src/desktop/drawing/styled.js';
import { Widget } from '../src/desktop/widget/widget.js';
import type { MouseEvent } from '../src/terminal/events.js';
import { truncate } from '../src/text/fit.js';
import { textWidth } from '../src/text/graphemes.js';
import { joinText, plainOf } from '../src/text/pieces.js';

/** Options of a `Panel`. */
export interface PanelOptions {
  title?: StyledText;
  content?: Widget;
}

const FRAME = 2;
/** A corner, a piece of line and a space, on each side of the title. */
const BESIDE_TITLE = 6;

/** A frame with a title around a widget. It is lit while the focus is inside. */
export class Panel extends Widget {
  #title: StyledText;
  #content: Widget | undefined;

  constructor(options: PanelOptions = {}) {
    const { title = '', content } = checkOptions(options, { title: STYLED_OR_NUMBER, content: WIDGET });
    super();
    this.#title = shownText(title);
    this.#content = content;
  }

  get title(): string {
    return plainOf(this.#title);
  }

  set title(title: StyledText) {
    checkArgument('title', title, STYLED_OR_NUMBER);
    this.#title = shownText(title);
    this.invalidate();
  }

  get content(): Widget | undefined {
    return this.#content;
  }

  set content(content: Widget | undefined) {
    if (content) checkArgument('content', content, WIDGET);
    this.#content = content;
    this.invalidate();
  }

  override measure(room: Size): Size {
    const inside = { width: Math.max(0, room.width - FRAME), height: Math.max(0, room.height - FRAME) };
    const asked = this.#content?.measure(inside) ?? { width: 0, height: 0 };
    const titled = this.title === '' ? 0 : textWidth(this.#title) + BESIDE_TITLE;
    return {
      width: Math.min(room.width, Math.max(asked.width + FRAME, titled)),
      height: Math.min(room.height, asked.height + FRAME),
    };
  }

  draw(canvas: Canvas): void {
    const { width, height, theme } = canvas;
    const lit =
      this.containsFocus && this.placement?.tree.focused !== undefined && this.desktop?.activeWindow === this.window;
    const look = lit ? 'activeFrame' : 'frame';
    const [topLeft, topRight, bottomLeft, bottomRight, across, down] =
      FRAMES[lit ? theme.activeFrame : theme.frame] || FRAMES.single;
    const line = across.repeat(Math.max(0, width - FRAME));
    for (const col of [0, width - 1]) canvas.fill({ col, width: 1 }, look, down);
    canvas.write(height - 1, 0, bottomLeft + line + bottomRight, look);
    canvas.write(0, 0, topLeft + line + topRight, look);
    if (this.title !== '' && width > BESIDE_TITLE) {
      const title = joinText(' ', truncate(this.#title, width - BESIDE_TITLE), ' ');
      canvas.write(0, 2, title, lit ? 'activeTitle' : 'title');
    }
    if (this.#content)
      canvas.drawChild(this.#content, { row: 1, col: 1, width: width - FRAME, height: height - FRAME });
  }

  /** A click on the frame, or on a bare part of the inside, brings the focus in. */
  override onMouse({ action, button }: MouseEvent): boolean {
    if (action === 'press' && button === 'left' && !this.containsFocus) this.focus();
    return false;
  }
}
