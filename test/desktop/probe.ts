import { Widget } from '../../src/index.js';
import { testDesktop } from '../../src/testing/index.js';

/** A line of text that takes the focus, shows it with a star, and notes what happens to it. */
export class Probe extends Widget {
  focusable = true;
  events = [];

  /** It uses only the keys in `takes`. */
  constructor(name = '', takes = []) {
    super();
    this.name = name;
    this.takes = takes;
  }

  measure() {
    return { width: this.name.length + 1, height: 1 };
  }

  draw(canvas) {
    canvas.setCursor(0, canvas.write(0, 0, this.name));
    if (this.focused) canvas.write(0, this.name.length, '*');
  }

  onKey({ name }) {
    this.events.push(name);
    return this.takes.includes(name);
  }

  onMouse({ action, row, col }) {
    this.events.push(`${action} ${row},${col}`);
    return true;
  }

  onPaste(text) {
    this.events.push(`paste ${text}`);
    return true;
  }
}

/** Widgets, one in each row. */
export class Stack extends Widget {
  constructor(...children) {
    super();
    this.children = children;
  }

  measure() {
    return { width: 12, height: this.children.length };
  }

  draw(canvas) {
    this.children.forEach((child, row) => canvas.drawChild(child, { row, height: 1 }));
  }
}

/** Takes all the room, and fills it with a character. */
export class Filler extends Widget {
  constructor(character = ' ') {
    super();
    this.character = character;
  }

  draw(canvas) {
    canvas.fill({}, undefined, this.character);
  }
}

export const boundsOf = ({ row, col, width, height }) => [row, col, width, height];

/** One mouse event, for what `click` and `drag` cannot spell. */
export async function mouse(screen, action, target, button = 'left') {
  const point = typeof target === 'string' ? screen.find(target) : target;
  screen.queue.fromTerminal({
    type: 'mouse',
    action,
    button,
    clicks: 1,
    shift: false,
    ctrl: false,
    alt: false,
    ...point,
  });
  await screen.press();
}

/** A desktop, and then a window for each title, each a step down from the last. */
export function desktopWith(titles, size = { rows: 8, cols: 32 }) {
  const screen = testDesktop({ ...size, theme: 'monochrome' });
  const open = (title, i) =>
    screen.createWindow({
      title,
      row: 2 * i,
      col: 5 * i,
      width: 22,
      height: 4,
      content: new Probe(title.toLowerCase()),
    });
  return [screen, ...titles.map(open)];
}

export const at = (row, col) => ({ row, col });
