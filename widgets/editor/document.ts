import { clamp } from '../../src/cells/geometry.js';
import { TextStore } from './text-store.js';
import { boundaryAfter, boundaryAt } from './walk.js';

/** One step of undo: what stood at an offset, what took its place, and the selection before it. */
interface Change {
  start: number;
  removed: string;
  inserted: string;
  anchor: number;
  head: number;
}

/** Edits of one kind that follow each other are undone together. */
export type Streak = 'typing' | 'erasing';

/** A text being edited, with its selection and its history. Offsets count UTF-16 units. */
export class Document {
  readonly store: TextStore;
  /** The end of the selection that stays, and the one that moves: the cursor. */
  anchor = 0;
  head = 0;
  /** Counts the changes to the text. */
  version = 0;
  onReplace: ((start: number, end: number, length: number) => void) | undefined;
  /** A byte order mark is kept out of the cursor's reach, so that it stays first. */
  readonly #first: number;
  /** That of the first line, which new lines get too. */
  readonly #lineEnd: string;
  readonly #past: Change[] = [];
  #future: Change[] = [];
  #streak: Streak | undefined;

  constructor(text: string) {
    this.store = new TextStore(text);
    this.#lineEnd = this.store.slice(this.store.lineEnd(0), this.store.lineStart(1)) || '\n';
    this.anchor = this.head = this.#first = text.startsWith('\ufeff') ? 1 : 0;
  }

  get start(): number {
    return Math.min(this.anchor, this.head);
  }

  get end(): number {
    return Math.max(this.anchor, this.head);
  }

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  select(anchor: number, head = anchor): void {
    this.anchor = this.#snap(anchor);
    this.head = this.#snap(head);
    this.#streak = undefined;
  }

  /** Puts text in place of the selection, with the document's own line ends. */
  insert(text: string, streak?: Streak): void {
    if (this.start < this.end) this.#streak = undefined;
    this.#change(this.start, this.end, text.replace(/\r\n?|\n/g, this.#lineEnd), streak);
    // Undo goes back a word at a time.
    if (/\s/.test(text)) this.#streak = undefined;
  }

  /** Puts text between two offsets just as it is. */
  replace(start: number, end: number, text: string): void {
    this.#change(start, end, text, undefined);
  }

  /** Erases the selection, or with none, from the cursor to an offset. */
  erase(to: number): void {
    const other = this.#snap(to);
    if (this.start < this.end) this.insert('');
    else this.#change(Math.min(other, this.head), Math.max(other, this.head), '', 'erasing');
  }

  undo(): void {
    const change = this.#past.pop();
    if (!change) return;
    this.#future.push(change);
    this.#replace(change.start, change.start + change.inserted.length, change.removed);
    this.select(change.anchor, change.head);
  }

  redo(): void {
    const change = this.#future.pop();
    if (!change) return;
    this.#past.push(change);
    this.#replace(change.start, change.start + change.removed.length, change.inserted);
    this.#streak = undefined;
  }

  #snap(offset: number): number {
    return Math.max(this.#first, boundaryAt(this.store, clamp(Math.floor(offset) || 0, 0, this.store.length)));
  }

  #change(start: number, end: number, inserted: string, streak: Streak | undefined): void {
    if (start === end && inserted === '') return;
    const removed = this.store.slice(start, end);
    const last = streak && streak === this.#streak ? this.#past.at(-1) : undefined;
    if (last && start === last.start + last.inserted.length) {
      last.removed += removed;
      last.inserted += inserted;
    } else if (last && streak === 'erasing' && end === last.start) {
      last.removed = removed + last.removed;
      last.start = start;
    } else this.#past.push({ start, removed, inserted, anchor: this.anchor, head: this.head });
    this.#future = [];
    this.#streak = streak;
    this.#replace(start, end, inserted);
  }

  #replace(start: number, end: number, text: string): void {
    this.store.replace(start, end, text);
    this.version++;
    this.onReplace?.(start, end, text.length);
    // What was put in may have joined the grapheme after it.
    const after = start + text.length;
    const snapped = this.#snap(after);
    this.anchor = this.head = snapped < after && text !== '' ? boundaryAfter(this.store, snapped) : snapped;
  }
}
