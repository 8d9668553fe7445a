import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import { Widget } from '../../src/desktop/widget/widget.js';
import type { KeyEvent } from '../../src/terminal/events.js';
import { Button } from '../button.js';
import { Input } from '../input.js';
import type { Document } from './document.js';
import { Matches } from './matches.js';

/** What the bar needs of its editor. */
interface Searched {
  document(): Document;
  writable(): boolean;
  byPerson(change: (document: Document) => void): void;
  focus(): void;
}

const LABEL_WIDTH = 9;
const NOTE_WIDTH = 15;
/** A narrower bar has only its fields. */
const NARROWEST_LABELLED = 32;
const STEPS = new Map<string, 1 | -1>([
  ['down', 1],
  ['f3', 1],
  ['up', -1],
  ['shift+f3', -1],
]);

/** The rows at the foot of an editor in which a person finds and replaces. */
export class SearchBar extends Widget {
  /** 0 while it is closed. */
  rows = 0;
  #matches: Matches | undefined;
  /** How many were just replaced at once. */
  #replaced: number | undefined;
  readonly #find = new Input({ onChange: () => this.#select(this.editor.document().start, 1) });
  readonly #replacement = new Input();
  readonly #all = new Button({ label: '&All', onPress: () => this.#replaceAll() });

  constructor(private readonly editor: Searched) {
    super();
  }

  get query(): string {
    return this.#find.value;
  }

  get matches(): Matches {
    const document = this.editor.document();
    if (!this.#matches?.areFor(document, this.query)) this.#matches = new Matches(document, this.query);
    return this.#matches;
  }

  /** Starts from the selection, if that is a few words, and otherwise from the last search. */
  open(replacing: boolean): void {
    const { store, start, end } = this.editor.document();
    const selected = store.slice(start, Math.min(end, start + 81));
    this.#find.value = /^[^\0-\x1f]{1,80}$/.test(selected) && this.matches.selected < 0 ? selected : this.query;
    this.rows = replacing ? 2 : 1;
    this.#replaced = undefined;
    this.#find.focus();
  }

  close(): void {
    this.rows = 0;
    this.editor.focus();
  }

  go(step: 1 | -1): void {
    const { start, end } = this.editor.document();
    this.#select(step > 0 ? end : start, step);
    if (this.matches.starts.length === 0) this.rows ||= 1;
  }

  draw(canvas: Canvas): void {
    const labelled = canvas.width >= NARROWEST_LABELLED;
    const [col, noteWidth] = labelled ? [LABEL_WIDTH, NOTE_WIDTH] : [0, 0];
    const width = canvas.width - col - noteWidth;
    canvas.fill();
    if (labelled) canvas.write(0, 1, 'Find', this.#find.containsFocus ? 'accent' : 'muted');
    canvas.drawChild(this.#find, { col, width, height: 1 });
    canvas.write(0, col + width + 1, ...this.#note);
    if (this.rows < 2) return;
    if (labelled) canvas.write(1, 1, 'Replace', this.#replacement.containsFocus ? 'accent' : 'muted');
    canvas.drawChild(this.#replacement, { row: 1, col, width, height: 1 });
    if (labelled) canvas.drawChild(this.#all, { row: 1, col: col + width + 1, height: 1 });
  }

  override onKey({ name }: KeyEvent): boolean {
    const step = STEPS.get(name);
    if (name === 'enter' && this.#replacement.containsFocus) this.#replaceOne();
    else if (step || name === 'enter') this.go(step ?? 1);
    else if (name === 'alt+a' && this.rows > 1) this.#replaceAll();
    else if (name === 'ctrl+r' && this.editor.writable()) {
      this.rows = 2;
      this.#replacement.focus();
    } else return false;
    return true;
  }

  /** A click beside a field must not reach the text. */
  override onMouse(): boolean {
    return true;
  }

  get #note(): [string, 'muted' | 'error'] {
    const { starts, selected } = this.matches;
    if (this.#replaced !== undefined) return [`${this.#replaced} replaced`, 'muted'];
    if (starts.length === 0) return [this.query === '' ? '' : 'Not found', 'error'];
    return [selected < 0 ? `${starts.length} found` : `${selected + 1} of ${starts.length}`, 'muted'];
  }

  #select(from: number, step: 1 | -1): void {
    this.#replaced = undefined;
    this.editor.byPerson(() => this.matches.select(from, step));
  }

  /** Only a match that has been seen selected is replaced. */
  #replaceOne(): void {
    if (this.matches.selected >= 0 && this.editor.writable())
      this.editor.byPerson((document) => document.insert(this.#replacement.value));
    this.go(1);
  }

  #replaceAll(): void {
    const { matches } = this;
    if (!this.editor.writable()) return;
    this.editor.byPerson(() => matches.replaceAll(this.#replacement.value));
    this.#replaced = matches.starts.length;
  }
}
