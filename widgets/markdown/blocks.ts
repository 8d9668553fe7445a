import type { Token } from 'markdown-it';
import type { SpannedText } from '../../src/cells/styled-text.js';
import type { Look } from '../../src/desktop/drawing/canvas.js';
import type { TextPiece } from '../../src/desktop/drawing/styled.js';
import { markdownIt } from '../../src/on-demand.js';
import { textWidth } from '../../src/text/graphemes.js';
import { type Ink, Line, type Margin } from '../text-pane/line.js';
import { type Finds, inlineLines, visibleHtml } from './inline.js';
import { type Cell, tableLines } from './table.js';

/** A paragraph, a table or the like, which gives its lines for a width. */
export type Block = (width: number) => Line[];

/** A quote or an item of a list, by what it puts before its first line and before the others. */
interface Container {
  first: TextPiece;
  rest: TextPiece;
}

const BULLETS = '•◦▪';
const CODE: Look = ['field', { underline: false }];
const FRONT_MATTER = /^---\r?\n([\w-]+:[^]*?)\r?\n---(?=\r?\n|$)/;

/** The name that GitHub gives a heading in links. */
export const slugOf = (title: string): string =>
  title
    .trim()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\p{M} _-]/gu, '')
    .replaceAll(' ', '-');

const ruleOf = (mark: string, width: number): SpannedText<Ink> => {
  const text = mark.repeat(Math.max(0, width));
  return { text, spans: [{ start: 0, end: text.length, style: { style: 'frame' } }] };
};

let parser: { parse(text: string, env: object): Token[] } | undefined;

/** A Markdown text as blocks, with its links and the places that links can lead to. */
export class Blocks implements Finds {
  readonly all: Block[] = [];
  readonly links: string[] = [];
  /** The index of a block, by its name. */
  readonly anchors = new Map<string, number>();
  readonly #containers: Container[] = [];
  /** For each list that is open, the next number if it has them, and the digits of its last. */
  readonly #lists: { next: number | undefined; digits: number }[] = [];
  /** A blank line is due before the next block, inside this many containers. */
  #gapDepth: number | undefined;

  constructor(text: string) {
    if (text === '') return;
    parser ??= markdownIt()({ html: true, linkify: true });
    const tokens = parser.parse(text.replace(/^\ufeff/, '').replace(FRONT_MATTER, '~~~~~~\n$1\n~~~~~~'), {});
    for (const index of tokens.keys()) this.#take(tokens, index);
  }

  anchor(name: string): void {
    let unique = name.toLowerCase();
    for (let count = 1; this.anchors.has(unique); count++) unique = `${name.toLowerCase()}-${count}`;
    this.anchors.set(unique, this.all.length + Number(this.#gapDepth !== undefined));
  }

  #take(tokens: Token[], index: number): void {
    const { type, content, hidden, tag, level } = tokens[index];
    const inside = (): Token[] => {
      let end = index + 1;
      while (tokens[end].level > level) end++;
      return tokens.slice(index + 1, end);
    };
    if (type === 'paragraph_open') {
      const lines = inlineLines(tokens[index + 1].children ?? [], [], this);
      if (lines.some(({ text }) => text !== '')) this.#add(() => lines, { spaced: !hidden });
    } else if (type === 'heading_open') this.#heading(tokens[index + 1], Number(tag[1]));
    else if (type === 'fence' || type === 'code_block') this.#verbatim(content, CODE);
    else if (type === 'html_block') this.#verbatim(visibleHtml(content, this).trim(), 'muted');
    else if (type === 'hr') this.#add((width) => [ruleOf('─', width)]);
    else if (type === 'table_open') this.#table(inside());
    else if (type === 'blockquote_open')
      this.#containers.push({ first: { text: '│ ', style: 'muted' }, rest: { text: '│ ', style: 'muted' } });
    else if (type.endsWith('_list_open')) {
      const next = tag === 'ol' ? Number(tokens[index].attrGet('start') ?? 1) : undefined;
      const items = inside().filter((token) => token.type === 'list_item_open' && token.level === level + 1).length;
      this.#lists.push({ next, digits: String((next ?? 0) + items - 1).length });
    } else if (type.endsWith('_list_close')) {
      this.#lists.pop();
      if (this.#lists.length === 0) this.#gapDepth = this.#containers.length;
    } else if (type === 'list_item_open') this.#openItem();
    else if (type === 'list_item_close' || type === 'blockquote_close') this.#closeContainer();
  }

  #openItem(): void {
    const list = this.#lists[this.#lists.length - 1];
    const bullet = BULLETS[(this.#lists.length - 1) % BULLETS.length];
    const text = list.next === undefined ? `${bullet} ` : `${String(list.next++).padStart(list.digits)}. `;
    this.#containers.push({ first: { text, style: 'accent' }, rest: { text: ' '.repeat(text.length) } });
  }

  #closeContainer(): void {
    const { first, rest } = this.#containers[this.#containers.length - 1];
    // An empty list item or quote still shows its bullet or bar.
    if (first !== rest) this.#add(() => [{ text: '' }], { spaced: false });
    this.#containers.pop();
    if (this.#gapDepth !== undefined) this.#gapDepth = Math.min(this.#gapDepth, this.#containers.length);
  }

  #heading({ children }: Token, level: number): void {
    const role = level === 1 ? 'activeTitle' : level === 2 ? 'accent' : undefined;
    const lines = inlineLines(children ?? [], [role, { bold: true }], this);
    this.anchor(slugOf(lines.map(({ text }) => text).join(' ')));
    this.#add((width) => (level === 1 ? [...lines, ruleOf('═', width)] : lines));
  }

  #verbatim(content: string, ground: Look): void {
    const lines = content
      .replace(/\n$/, '')
      .split('\n')
      .map((text) => ({ text }));
    if (content !== '') this.#add(() => lines, { ground });
  }

  #table(tokens: Token[]): void {
    const rows: Cell[][] = [];
    for (const [index, token] of tokens.entries()) {
      if (token.type === 'tr_open') rows.push([]);
      if (token.type !== 'th_open' && token.type !== 'td_open') continue;
      const style = String(token.attrGet('style'));
      const align = style.endsWith('right') ? 'right' : style.endsWith('center') ? 'center' : 'left';
      const lines = inlineLines(tokens[index + 1].children ?? [], token.tag === 'th' ? [{ bold: true }] : [], this);
      rows[rows.length - 1].push({ lines, align });
    }
    this.#add((width) => tableLines(rows, width));
  }

  #add(
    linesFor: (width: number) => SpannedText<Ink>[],
    { spaced = true, ground }: { spaced?: boolean; ground?: Look } = {},
  ): void {
    const containers = this.#containers;
    const rest = containers.map((container) => container.rest);
    const gap = rest.slice(0, this.#gapDepth);
    if (this.#gapDepth !== undefined) this.all.push(() => [new Line({ text: '' }, { first: gap, rest: gap })]);
    const margin: Margin = { first: containers.map(({ first }) => first), rest };
    this.all.push((width) =>
      linesFor(width - textWidth(rest)).map(
        (line, index) => new Line(line, index === 0 ? margin : { first: rest, rest }, ground),
      ),
    );
    for (const container of containers) container.first = container.rest;
    this.#gapDepth = spaced ? containers.length : undefined;
  }
}
