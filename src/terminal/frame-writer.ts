import { CELL, CellBuffer } from '../cells/cell-buffer.js';
import type { Damage } from '../cells/damage.js';
import type { Point } from '../cells/geometry.js';
import { SPACE, TAIL, WIDE } from '../cells/glyph.js';
import { LINKED } from '../cells/links.js';
import { DEFAULT_PEN, SHOWS_ON_SPACE } from '../cells/style.js';
import type { Capabilities } from './capabilities.js';
import { findScroll } from './find-scroll.js';
import { PrintHead } from './print-head.js';

/** Where the real cursor belongs. Braille displays follow it even when it is hidden. */
export interface Cursor extends Point {
  visible: boolean;
}

/** Unchanged cells that are cheaper to print again than to move over. */
const SHORT_GAP = 4;
/** Blanks that are cheaper to erase than to print. */
const LONG_BLANK = 12;
/** Native code is quicker than a loop at comparing and at copying this many cells, above all before the loop is hot. */
const WIDE_STRETCH = 80;
const SHORT_RUN = 16;
/** A frame of fewer bytes arrives in one piece, and cannot flicker. */
const SMALL_FRAME = 64;

/** Remembers what the terminal shows, and turns each frame into the bytes that make the difference. */
export class FrameWriter {
  #shown: CellBuffer | undefined;
  #cursorVisible = true;
  readonly #head: PrintHead;

  constructor(
    private readonly terminal: Capabilities,
    unicode: boolean,
    private readonly inline: boolean,
  ) {
    this.#head = new PrintHead(terminal, unicode, inline);
  }

  /** The next frame will assume nothing about the screen. */
  forget(): void {
    this.#shown = undefined;
  }

  frame(next: CellBuffer, damage: Damage, cursor: Cursor | undefined): Buffer {
    const { terminal } = this;
    const head = this.#head;
    let shown = this.#shown;
    if (shown?.width !== next.width || shown.height !== next.height) {
      shown = this.#shown = new CellBuffer(next.width, next.height);
      head.clear();
      damage.addAll();
    } else if (terminal.scroll && !this.inline) {
      this.#scroll(next, shown, damage);
    }
    for (let row = damage.top; row < damage.bottom; row++) {
      const from = damage.from[row];
      const to = damage.to[row];
      if (from < to && (to - from < WIDE_STRETCH || !next.sameAs(shown, row, from, to)))
        this.#drawRow(next, shown, row, from, to);
    }

    const large = head.sink.length > SMALL_FRAME;
    const visible = cursor?.visible ?? false;
    let prefix = large ? terminal.synchronized[0] : '';
    if (this.#cursorVisible && (large || !visible)) {
      prefix += terminal.hideCursor;
      this.#cursorVisible = false;
    }
    if (cursor) head.moveTo(cursor.row, cursor.col);
    // Whatever else is printed among the shell's lines must not take on our colours, nor anything at all a link.
    if (this.inline || head.bg & LINKED) head.usePen(0, 0);
    if (visible && !this.#cursorVisible) head.sink.sequence(terminal.showCursor);
    this.#cursorVisible = visible;
    if (large) head.sink.sequence(terminal.synchronized[1]);
    return head.sink.take(prefix);
  }

  /** Hands the screen back, blank. With `keep`, what was drawn stays and the cursor goes below it. */
  finish(keep: boolean): Buffer {
    const head = this.#head;
    const shown = this.#shown;
    if (keep && shown) {
      let rows = shown.height;
      while (rows > 0 && shown.text(rows - 1).trim() === '') rows--;
      head.usePen(0, 0);
      head.moveTo(rows, 0);
      head.row = 0;
    } else {
      head.clear();
    }
    head.sink.sequence(this.terminal.showCursor);
    this.#cursorVisible = true;
    this.forget();
    return head.sink.take();
  }

  #scroll(next: CellBuffer, shown: CellBuffer, damage: Damage): void {
    const scroll = findScroll(next, shown, damage);
    if (!scroll) return;
    const { top, bottom, by } = scroll;
    const head = this.#head;
    head.usePen(0, 0);
    head.sink.sequence(this.terminal.scroll?.(top, bottom, by, next.height) ?? '');
    head.forgetPosition();
    const [target, source] = by > 0 ? [top, top + by] : [top - by, top];
    const moved = bottom - top - Math.abs(by);
    shown.data.copyWithin(shown.indexOf(target, 0), shown.indexOf(source, 0), shown.indexOf(source + moved, 0));
    shown.fill({ row: by > 0 ? bottom - by : top, col: 0, width: shown.width, height: Math.abs(by) }, DEFAULT_PEN);
    damage.add(top, 0, next.width, bottom - top);
  }

  #drawRow(next: CellBuffer, shown: CellBuffer, row: number, from: number, to: number): void {
    const head = this.#head;
    const { width, data } = next;
    const old = shown.data;
    const origin = next.indexOf(row, 0);
    const limit = this.terminal.lastCellScrolls && row === next.height - 1 ? width - 1 : width;
    /** Cells before this column are drawn even if they look unchanged. */
    let spoiled = 0;
    for (let col = from; col < Math.min(limit, Math.max(to, spoiled));) {
      let i = origin + col * CELL;
      if (col >= spoiled && data[i] === old[i] && data[i + 1] === old[i + 1] && data[i + 2] === old[i + 2]) {
        col++;
        continue;
      }
      if (data[i] === TAIL) i = origin + --col * CELL;
      if (head.row !== row || head.col !== col) this.#approach(data, origin, row, col);
      head.usePen(data[i + 1], data[i + 2]);

      let count = data[i] === SPACE ? this.#erase(data, i, width - col) : 0;
      if (count === 0) count = this.#printPlain(data, old, i, Math.min(limit - 1, to) - col);
      if (count === 0) {
        count = data[i] & WIDE ? 2 : 1;
        if (col + count > limit) break;
        spoiled = Math.max(spoiled, col + count + head.print(data[i], width));
      }
      col += count;
      if (count > SHORT_RUN) old.set(data.subarray(i, i + count * CELL), i);
      else for (const end = i + count * CELL; i < end; i++) old[i] = data[i];
    }
  }

  /** Brings the cursor to a cell, by printing the few cells before it again if that is shorter. */
  #approach(data: Int32Array, origin: number, row: number, col: number): void {
    const head = this.#head;
    let plain = head.row === row && head.col >= 0 && head.col < col && col - head.col <= SHORT_GAP;
    for (let i = origin + head.col * CELL; plain && i < origin + col * CELL; i += CELL) {
      plain = data[i] >= SPACE && data[i] < 0x80 && data[i + 1] === head.fg && data[i + 2] === head.bg;
    }
    if (!plain) return head.moveTo(row, col);
    for (; head.col < col; head.col++) head.sink.codePoint(data[origin + head.col * CELL]);
  }

  /** Erases a long run of blanks that starts at index `start`. Returns its length, or 0 if it is better printed. */
  #erase(data: Int32Array, start: number, room: number): number {
    const { terminal } = this;
    const { fg, bg, sink } = this.#head;
    if (fg & SHOWS_ON_SPACE || bg & LINKED) return 0;
    if (bg !== 0 && terminal.colors > 0 && !terminal.erasesInColor) return 0;
    let count = 0;
    for (let i = start; count < room && data[i] === SPACE; i += CELL, count++) {
      if (data[i + 1] & SHOWS_ON_SPACE || data[i + 2] !== bg) break;
    }
    if (count === room && terminal.eraseToLineEnd !== '') sink.sequence(terminal.eraseToLineEnd);
    else if (count >= LONG_BLANK && terminal.erase) sink.sequence(terminal.erase(count));
    else return 0;
    return count;
  }

  /** The hot loop: prints ASCII in the present pen until it meets unchanged cells or a long blank. Returns the count. */
  #printPlain(data: Int32Array, old: Int32Array, start: number, room: number): number {
    const head = this.#head;
    const { fg, bg, sink } = head;
    sink.reserve(room);
    const { bytes, length } = sink;
    let count = 0;
    let unchanged = 0;
    let blanks = 0;
    for (let i = start; count < room && unchanged <= SHORT_GAP && blanks < LONG_BLANK; i += CELL) {
      const glyph = data[i];
      if (glyph >= 0x80 || data[i + 1] !== fg || data[i + 2] !== bg) break;
      bytes[length + count++] = glyph;
      unchanged = glyph === old[i] && fg === old[i + 1] && bg === old[i + 2] ? unchanged + 1 : 0;
      blanks = glyph === SPACE ? blanks + 1 : 0;
    }
    const spare = Math.max(unchanged, blanks === LONG_BLANK ? blanks : 0);
    if (spare < count) count -= spare;
    sink.length += count;
    head.col += count;
    return count;
  }
}
