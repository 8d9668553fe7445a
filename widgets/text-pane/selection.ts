import type { Range } from '../../src/text/pieces.js';
import type { Lines } from './line.js';

/** A place between two characters. */
export interface Spot {
  line: number;
  offset: number;
}

const compare = (a: Spot, b: Spot): number => a.line - b.line || a.offset - b.offset;

/** The text between the spot where a person began to select and the one that they have reached. */
export class Selection {
  constructor(
    readonly anchor: Spot,
    public head = anchor,
  ) {}

  get isEmpty(): boolean {
    return compare(this.anchor, this.head) === 0;
  }

  /** What it takes of a line. An infinite end includes the line end. */
  rangeIn(line: number): Range | undefined {
    const [from, to] = this.#ends;
    if (line < from.line || line > to.line) return undefined;
    return [line === from.line ? from.offset : 0, line === to.line ? to.offset : Infinity];
  }

  /** With line ends only where the text has them, and not where it wraps. */
  textIn(lines: Lines): string {
    const [from, to] = this.#ends;
    const parts: string[] = [];
    for (let line = Math.max(from.line, lines.first); line <= to.line && line < lines.end; line++) {
      parts.push(lines.at(line).written(...(this.rangeIn(line) ?? [0, 0])));
    }
    return parts.join('\n') + (parts.length > 0 && to.line >= lines.end ? '\n' : '');
  }

  get #ends(): Spot[] {
    return [this.anchor, this.head].sort(compare);
  }
}

/** The run of characters without a space around an offset, less the signs that enclose it: a word, a path or an address. */
export function wordAt(text: string, offset: number): Range {
  for (const { 0: word, index } of text.matchAll(/[^\s"'`()[\]<>{},;]*[^\s"'`()[\]<>{},;.:!?]/g)) {
    if (index <= offset && offset < index + word.length) return [index, index + word.length];
  }
  return [offset, offset];
}
