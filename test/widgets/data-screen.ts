import { Widget } from '../../src/index.js';
import { testDesktop } from '../../src/testing/index.js';

/** A desktop that the widget fills. */
export function show(content, rows, cols, options = {}) {
  const screen = testDesktop({ rows, cols, ...options });
  screen.createWindow({ row: 0, col: 0, width: cols, height: rows, frame: 'none', content });
  return screen;
}

/** A source that counts the rows that it is asked for. */
export function counted(length, make) {
  return {
    length,
    calls: 0,
    at(index) {
      if (!Number.isInteger(index) || index < 0 || index >= this.length) throw new Error(`asked for row ${index}`);
      this.calls++;
      return make(index);
    },
  };
}

/** One part of a click or a drag, for a button that stays down in between. */
export function mouse(screen, action, row, col) {
  const keys = { shift: false, ctrl: false, alt: false };
  screen.queue.fromTerminal({ type: 'mouse', action, button: 'left', row, col, clicks: 1, ...keys });
  return screen.advance(0);
}

/** Widgets one over another, each with its number of rows. */
export class Stacked extends Widget {
  constructor(...parts) {
    super();
    this.parts = parts;
  }

  draw(canvas) {
    let row = 0;
    for (const [widget, height] of this.parts) {
      canvas.drawChild(widget, { row, height });
      row += height;
    }
  }
}
