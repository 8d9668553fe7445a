import type { EventEmitter } from 'node:events';
import { checkOptions, either, OBJECT, STRING, WIDGET } from '../arguments.js';
import { contains, intersect, type Point, type Rect, type Size } from '../cells/geometry.js';
import type { Desktop } from '../desktop/desktop.js';
import { MullionError } from '../errors.js';
import type { InputEvent, MouseEvent } from '../terminal/events.js';
import { paint } from './blessed-cells.js';
import { type BlessedElement, isBlessedElement } from './blessed-element.js';
import { HostedDesktop, type HostOptions } from './hosted-desktop.js';

/** Options of `attachDesktop`. */
export type AttachDesktopOptions = HostOptions;

const NOWHERE: Rect = { row: 0, col: 0, width: 0, height: 0 };

/** How many keys of a screen's last read are used up. One that moves the focus must not reach the next box too. */
const keysTaken = new WeakMap<object, number>();

function outerArea({ lpos, visible, detached }: BlessedElement): Rect {
  if (!lpos || !visible || detached) return NOWHERE;
  return { row: lpos.yi, col: lpos.xi, width: lpos.xl - lpos.xi, height: lpos.yl - lpos.yi };
}

/** Joins a desktop to one element: its size, its drawing, its input and its end. */
class Attachment {
  readonly hosted: HostedDesktop;
  readonly #undo: (() => void)[] = [];
  /** Whether the button went down on the element, which then gets the mouse until it comes up. */
  #holding = false;
  #keysRead = 0;
  #rendering = false;
  #showsCursor = false;

  constructor(
    private readonly element: BlessedElement,
    options: HostOptions,
  ) {
    const { screen } = element;
    const { program, tput } = screen;
    this.hosted = new HostedDesktop(
      {
        size: this.#size,
        colors: tput.colors >= 256 ? 256 : tput.colors >= 8 ? 16 : 0,
        drawn: () => this.#once(() => screen.render()),
        admit: (event) => this.#admit(event),
        closed: () => this.#detach(),
      },
      options,
    );
    element.enableInput();
    // blessed asks for an older encoding of the mouse, whose reports cannot be told from typing on a wide screen.
    if (program._currentMouse) program.setMouse({ ...program._currentMouse, sgrMouse: true }, true);
    const startRead = (): void => void keysTaken.set(screen, (this.#keysRead = 0));
    program.prependListener('data', startRead);
    this.#undo.push(() => program.removeListener('data', startRead));
    this.#listen(program, 'data', this.hosted.feed);
    this.#listen(element, 'prerender', () => this.#catchUp());
    this.#listen(element, 'render', () => this.#paint());
    this.#listen(screen, 'render', () => this.#placeCursor());
    for (const event of ['focus', 'blur']) this.#listen(element, event, () => this.#placeCursor());
    for (const owner of [element, screen]) this.#listen(owner, 'destroy', () => this.hosted.desktop.close());
  }

  #listen(emitter: EventEmitter, event: string, listener: (data: Buffer) => void): void {
    emitter.on(event, listener);
    this.#undo.push(() => emitter.removeListener(event, listener));
  }

  #detach(): void {
    for (const undo of this.#undo) undo();
    const { screen } = this.element;
    if (screen.destroyed) return;
    this.#placeCursor();
    this.#once(() => screen.render());
  }

  /** Each side's frame asks the other for one, which must not go round for ever. */
  #once(render: () => void): void {
    if (this.#rendering) return;
    this.#rendering = true;
    try {
      render();
    } finally {
      this.#rendering = false;
    }
  }

  get #size(): Size {
    const { element } = this;
    if (element.detached) return NOWHERE;
    return {
      width: element.width - element.ileft - element.iright,
      height: element.height - element.itop - element.ibottom,
    };
  }

  /** Where on the screen the desktop's first cell is. */
  get #origin(): Point {
    const { lpos, itop, ileft } = this.element;
    return lpos ? { row: lpos.yi - lpos.base + itop, col: lpos.xi + ileft } : NOWHERE;
  }

  /** The part of the screen in which the desktop shows. */
  get #area(): Rect {
    const { lines } = this.element.screen;
    const { width, height } = this.hosted.cells;
    return [
      outerArea(this.element),
      { ...this.#origin, width, height },
      { ...this.#origin, ...this.#size },
      { row: 0, col: 0, width: lines[0]?.length ?? 0, height: lines.length },
    ].reduce(intersect);
  }

  #catchUp(): void {
    this.hosted.resize(this.#size);
    this.#once(() => this.hosted.desktop.flush());
  }

  #paint(): void {
    paint(this.element.screen, this.hosted.cells, this.#origin, this.#area);
  }

  get #hasFocus(): boolean {
    return this.element.screen.focused === this.element && this.element.visible;
  }

  #placeCursor(): void {
    const { program } = this.element.screen;
    const { cursor, desktop } = this.hosted;
    const point = cursor && { row: this.#origin.row + cursor.row, col: this.#origin.col + cursor.col };
    const ours = point && this.#hasFocus && !desktop.closed && contains(this.#area, point);
    const shows = Boolean(ours && cursor?.visible);
    if (ours) program.cup(point.row, point.col);
    if (shows) program.showCursor();
    else if (this.#showsCursor) program.hideCursor();
    this.#showsCursor = shows;
  }

  #admit(event: InputEvent): InputEvent | undefined {
    if (this.element.screen.lockKeys) return undefined;
    if (event.type !== 'mouse') {
      const { screen } = this.element;
      if (++this.#keysRead <= (keysTaken.get(screen) ?? 0) || !this.#hasFocus) return undefined;
      keysTaken.set(screen, this.#keysRead);
      return event;
    }
    const begins = event.action === 'press' || event.action === 'wheel';
    const ours = begins ? this.#isUnder(event) : this.#holding;
    if (event.action !== 'wheel') this.#holding = ours && event.action !== 'release';
    if (!ours) return undefined;
    if (event.action === 'press' && !this.#hasFocus) this.element.focus();
    return { ...event, row: event.row - this.#origin.row, col: event.col - this.#origin.col };
  }

  #isUnder(mouse: MouseEvent): boolean {
    const { screen, index } = this.element;
    const covers = (other: BlessedElement): boolean => other.index > index && contains(outerArea(other), mouse);
    return contains(this.#area, mouse) && !screen.clickable.some(covers);
  }
}

/** Makes a box of blessed or neo-blessed show a desktop, or a single widget. Destroying the box closes the desktop. */
export function attachDesktop(box: object, options: AttachDesktopOptions = {}): Desktop {
  options = checkOptions(options, { widget: WIDGET, theme: either(STRING, OBJECT) });
  if (!isBlessedElement(box)) {
    throw new MullionError('BAD_OPTION', 'attachDesktop needs an element, such as blessed.box({ parent: screen })');
  }
  return new Attachment(box, options).hosted.desktop;
}
