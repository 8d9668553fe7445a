import type { Size } from '../../cells/geometry.js';
import type { Clock } from '../../terminal/clock.js';
import type { MouseEvent } from '../../terminal/events.js';
import { truncate, wrap } from '../../text/fit.js';
import { textWidth } from '../../text/graphemes.js';
import { joinText, plainOf } from '../../text/pieces.js';
import type { Canvas } from '../drawing/canvas.js';
import type { StyledText } from '../drawing/styled.js';
import { Widget } from '../widget/widget.js';
import type { Pane } from './pane.js';
import type { Scene } from './scene.js';
import type { WindowOptions } from './window-options.js';

const WIDEST = 60;
const MOST_SHOWN = 4;
/** In milliseconds. A longer text takes longer to read. */
const STAY = { least: 4000, eachCharacter: 60, most: 15_000 };

class Notice extends Widget {
  constructor(
    private readonly text: StyledText,
    private readonly dismiss: () => void,
  ) {
    super();
  }

  override measure(room: Size): Size {
    const lines = wrap(this.text, Math.min(room.width, WIDEST) - 2);
    return {
      width: lines.reduce((most: number, line) => Math.max(most, textWidth(line)), 0) + 2,
      height: lines.length,
    };
  }

  draw(canvas: Canvas): void {
    const lines = wrap(this.text, canvas.width - 2);
    for (const [row, line] of lines.slice(0, canvas.height).entries()) {
      const cut = row === canvas.height - 1 && lines.length > canvas.height;
      canvas.write(row, 1, cut ? truncate(joinText(line, '…'), canvas.width - 1) : line);
    }
  }

  override onMouse({ action }: MouseEvent): boolean {
    if (action === 'press') this.dismiss();
    return true;
  }
}

/** The passing notices of a desktop, which stack up from its bottom right corner and take no keys. */
export class Notices {
  /** By its text, from the oldest, what takes each away. */
  readonly #shown = new Map<string, () => void>();

  constructor(
    private readonly scene: Scene,
    private readonly clock: Clock,
    private readonly open: (options: WindowOptions) => Pane,
  ) {}

  show(text: StyledText): void {
    const plain = plainOf(text);
    this.#shown.get(plain)?.();
    for (const older of [...this.#shown.values()].slice(0, 1 - MOST_SHOWN)) older();
    const dismiss = (): void => pane.window.close();
    const stay = Math.min(STAY.most, Math.max(STAY.least, plain.length * STAY.eachCharacter));
    const cancel = this.clock.after(stay, dismiss, true);
    const onClose = (): void => {
      cancel();
      this.#shown.delete(plain);
      this.#restack();
    };
    const pane = this.open({ content: new Notice(text, dismiss), closable: false, onClose });
    this.#shown.set(plain, dismiss);
    this.#restack();
  }

  #restack(): void {
    for (const pane of this.scene.stack.panes.toReversed()) if (pane.kind === 'notice') pane.fit(true);
  }
}
