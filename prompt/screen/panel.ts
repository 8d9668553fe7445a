import type { Rect, Size } from '../../src/cells/geometry.js';
import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import type { Desktop } from '../../src/desktop/desktop.js';
import type { StyledText } from '../../src/desktop/drawing/styled.js';
import type { Role } from '../../src/desktop/drawing/theme.js';
import { Widget } from '../../src/desktop/widget/widget.js';
import type { KeyEvent, MouseEvent } from '../../src/terminal/events.js';
import { wrap } from '../../src/text/fit.js';
import { textWidth } from '../../src/text/graphemes.js';
import { LongText } from './long-text.js';

/** The character before a question, and its look. */
export type Mark = readonly [symbol: string, role: Role];

const QUESTION_MARK: Mark = ['?', 'accent'];

/** A key, and what it does. */
export type KeyHint = readonly [key: string, effect: string];

/** The parts of a prompt. */
export interface PanelParts {
  text?: StyledText;
  /** Default: a question mark under the cursor, and none in a pop-up. */
  mark?: Mark;
  body: Widget;
  /**
   * `field`: after the text, as wide as it asks. `stretch`: the same, and as far as the edge. `buttons`: after the text,
   * or in a pop-up across its foot. `block`: under the text, and to the left of it where a pointer goes.
   */
  placing: 'field' | 'stretch' | 'buttons' | 'block';
  /** A pop-up with no margins and no hints. */
  tight?: boolean;
  /** The least needed last: those that do not fit are left out. */
  hints: readonly KeyHint[];
  /** Takes the place of the hints. */
  error?(): string | undefined;
  /** Whether the error is about the answer. A pop-up keeps its width for a refused key. */
  answerRefused?(): boolean;
  /** Whether a verdict on the answer is awaited. */
  checking?(): boolean;
}

interface Layout extends Size {
  title: StyledText[];
  text: StyledText[];
  textAt: { row: number; col: number };
  body: Rect;
  /** The lines of the error, or else one for the hints, if it has any. */
  foot: string[];
}

const MARK_WIDTH = 2;
const WIDEST_TEXT = 64;
/** A field that would have less room than this after the text goes under it. */
const NARROWEST_FIELD = 12;
/** A pop-up widens rather than wrap a refusal in less than this. */
const NARROWEST_ERROR = 20;
const ROOMY_SCREEN = 10;
const CHECKING_HINTS: KeyHint[] = [
  ['…', 'checking'],
  ['Esc', 'cancel'],
];
const HINT_GAP = ' · ';

const widest = (lines: StyledText[]): number =>
  lines.reduce((most: number, line) => Math.max(most, textWidth(line)), 0);

/** What every prompt looks like: the question, the widget that answers it, and a line for keys or a refusal. */
export class Panel extends Widget {
  /** The seconds before the prompt gives up. */
  secondsLeft: number | undefined;
  private readonly inline: boolean;
  readonly #longText = new LongText();

  constructor(
    private readonly parts: PanelParts,
    private readonly screen: Desktop,
    /** A pop-up has it in its frame. */
    private readonly title?: StyledText,
  ) {
    super();
    this.inline = screen.inline;
  }

  override measure(room: Size): Size {
    const { width, height } = this.#layOut(room);
    return { width: this.inline ? room.width : width, height };
  }

  draw(canvas: Canvas): void {
    const { title, text, textAt, body, foot, height } = this.#layOut(canvas);
    const mark = this.#mark;
    for (const [row, line] of title.entries()) canvas.write(row, 0, line, 'accent');
    if (mark && text.length > 0) canvas.write(textAt.row, textAt.col - MARK_WIDTH, ...mark);
    for (const [row, line] of text.entries()) canvas.write(textAt.row + row, textAt.col, line, { bold: this.inline });

    const { placing, tight } = this.parts;
    const fills = !this.inline && !tight && (placing === 'buttons' || placing === 'block');
    canvas.drawChild(this.parts.body, fills ? { ...body, width: canvas.width - 2 * body.col } : body);

    const footer = canvas.region({ row: height - foot.length, col: this.#footIndent });
    if (!this.parts.error?.()) return this.#drawHints(footer.region({ height: foot.length }));
    for (const [row, line] of foot.entries()) footer.write(row, 0, line, 'error');
  }

  override onKey({ name }: KeyEvent): boolean {
    return this.#longText.scroll(name);
  }

  override onMouse({ button }: MouseEvent): boolean {
    return this.#longText.scroll(button);
  }

  get #mark(): Mark | undefined {
    return this.parts.mark ?? (this.inline ? QUESTION_MARK : undefined);
  }

  /** The columns left blank on each side. */
  get #margin(): number {
    if (this.inline || this.parts.tight) return 0;
    return this.parts.placing === 'buttons' ? 2 : 1;
  }

  /** Whether the screen can spare a blank row at the top of a pop-up. */
  get #isRoomy(): boolean {
    return this.screen.rows >= ROOMY_SCREEN;
  }

  get #footIndent(): number {
    return this.#margin + (this.inline || this.parts.placing === 'block' ? MARK_WIDTH : 0);
  }

  get #hints(): readonly KeyHint[] {
    const countdown: KeyHint[] = this.secondsLeft === undefined ? [] : [[`${this.secondsLeft}s`, 'left']];
    const hints = this.parts.checking?.() ? CHECKING_HINTS : this.parts.hints;
    return [...countdown, ...(this.inline || this.parts.placing === 'block' ? hints : [])];
  }

  #drawHints(canvas: Canvas): void {
    let col = 0;
    for (const [key, effect] of this.#hints) {
      const gap = col === 0 ? '' : HINT_GAP;
      if (col + textWidth(`${gap}${key} ${effect}`) > canvas.width) return;
      col = canvas.write(0, col, gap, 'muted');
      col = canvas.write(0, col, key, ['muted', { bold: true }]);
      col = canvas.write(0, col, ` ${effect}`, 'muted');
    }
  }

  #layOut(room: Size): Layout {
    const { inline, parts } = this;
    const { placing, tight } = parts;
    const margin = this.#margin;
    const spacing = !inline && placing === 'buttons' ? 1 : 0;
    const title = inline && this.title ? wrap(this.title, room.width) : [];
    const textAt = {
      row: title.length + (margin > 0 && this.#isRoomy ? 1 : 0),
      col: margin + (this.#mark ? MARK_WIDTH : 0),
    };
    const textRoom = room.width - textAt.col - margin;
    const lineWidth = inline || tight ? textRoom : Math.min(textRoom, WIDEST_TEXT);
    const allText = parts.text === undefined ? [] : wrap(parts.text, lineWidth);

    const bodyCol = placing === 'block' || spacing ? margin : textAt.col;
    const bodyRoom = { width: Math.max(0, room.width - bodyCol - margin), height: room.height };
    const asked = parts.body.measure(bodyRoom);
    const after = textAt.col + textWidth(allText.at(-1) ?? '') + (inline ? 2 : 1);
    const needed = placing === 'buttons' ? asked.width : Math.min(asked.width, NARROWEST_FIELD);
    const beside = placing !== 'block' && !spacing && allText.length > 0 && after + needed <= room.width;
    const col = beside ? after : bodyCol;
    const bodyWidth = Math.min(placing === 'stretch' ? Infinity : asked.width, room.width - col - margin);
    const error = parts.error?.();
    const forError = Math.min(
      this.#footIndent + Math.min(textWidth((parts.answerRefused?.() && error) || ''), NARROWEST_ERROR),
      room.width - margin,
    );
    const width = Math.max(textAt.col + widest(allText), col + bodyWidth, forError) + margin;

    const footRoom = (inline ? room.width : width) - this.#footIndent - margin;
    const foot = error ? wrap(error, footRoom) : this.#hints.length > 0 ? [''] : [];
    // On a short screen the text gives way, and then the foot: the body is what cannot be done without.
    const leastBody = placing === 'block' ? Math.min(asked.height, 3) : asked.height;
    const spare = room.height - textAt.row - spacing - leastBody + Number(beside);
    foot.length = Math.max(0, Math.min(foot.length, spare - Math.min(1, allText.length)));
    const text = this.#longText.view(allText, Math.max(1, spare - foot.length), textRoom);
    const row = Math.max(0, Math.min(textAt.row + text.length + spacing - Number(beside), room.height - 1));
    const body = { row, col, width: bodyWidth, height: Math.min(asked.height, room.height - row - foot.length) };
    const noteWidth = text.length < allText.length ? textWidth(LongText.note(allText.length, '↑↓')) : 0;
    const widened = Math.max(width, Math.min(room.width, textAt.col + noteWidth + margin));
    return { title, text, textAt, body, foot, width: widened, height: row + body.height + foot.length };
  }
}
