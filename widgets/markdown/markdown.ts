// How the parts of this folder meet:
// - blocks.ts turns the parser's tokens into blocks, with inline.ts for running text and table.ts for tables.
// - A Page is those blocks as lines for one width, and knows where its headings and links are.
// - Markdown, below, shows a page through a TextPane, follows links, and keeps the way back.
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { checkArgument, checkOptions, FUNCTION, PATH, STRING } from '../../src/arguments.js';
import type { Size } from '../../src/cells/geometry.js';
import type { Command } from '../../src/desktop/commands.js';
import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import { attempt } from '../../src/desktop/failures.js';
import { Widget } from '../../src/desktop/widget/widget.js';
import { errorMessage } from '../../src/errors.js';
import type { KeyEvent, MouseEvent } from '../../src/terminal/events.js';
import { truncate } from '../../src/text/fit.js';
import { textWidth } from '../../src/text/graphemes.js';
import { decodeText, readSmallFile } from '../../src/text/read-text.js';
import { copyOn } from '../clipboard.js';
import { whenReady } from '../later.js';
import { isBefore, type Place } from '../text-pane/line-window.js';
import { TextPane } from '../text-pane/text-pane.js';
import { type Address, linkedAddress, markdownAddress } from './address.js';
import { type Bookmark, Page } from './page.js';

/** Options of a `Markdown` view. */
export interface MarkdownOptions {
  text?: string;
  /** A file to show in place of `text`, such as `help.md` or `help.md#saving`. Its links to other `.md` files work. */
  file?: string | URL;
  /** Gets a link that the view cannot follow by itself. Markdown that it returns, or resolves to, is shown. */
  onLink?(address: string): unknown;
}

const BACK = '◄ Back';
const BACK_KEYS = ['backspace', 'alt+left', 'left'];
const TOP: Bookmark = { block: 0, lines: 0, row: 0 };

/** A Markdown text to read, with links that can be followed and a way back. */
export class Markdown extends Widget {
  override focusable = true;
  onLink: MarkdownOptions['onLink'];
  #page: Page;
  #pane: TextPane;
  /** Where the next drawing is to start, since only that knows the width. */
  #wanted: Bookmark | undefined;
  #trail: { page: Page; at: Bookmark; link: number | undefined }[] = [];
  /** What came of the last link, until the next key or click. */
  #news: { text: string; look: 'error' | 'muted' } | undefined;
  /** Counts the moves, so that a page that comes after another move is dropped. */
  #moves = 0;
  /** The reading of its first file, which a link has to wait for. */
  #opening: Promise<unknown> | undefined;
  #footRow: number | undefined;

  constructor(options: MarkdownOptions = {}) {
    const { text = '', file, onLink } = checkOptions(options, { text: STRING, file: PATH, onLink: FUNCTION });
    super();
    this.#page = new Page(file ? '' : text);
    this.#pane = new TextPane(this, this.#page, false);
    this.onLink = onLink;
    const address =
      file &&
      (markdownAddress(file) ?? { path: file instanceof URL ? fileURLToPath(file) : String(file), heading: '' });
    if (address) this.#opening = this.#read(address, '.', false).then(() => (this.#opening = undefined));
  }

  /** The Markdown that shows. Setting it starts at the top, with no way back. */
  get text(): string {
    return this.#page.text;
  }

  set text(text: string) {
    checkArgument('text', text, STRING);
    this.#trail = [];
    this.#show(new Page(text), TOP);
  }

  /** Follows a link, such as `#saving` or `keys.md`, as a click on it does. */
  follow(address: string): void {
    checkArgument('address', address, STRING);
    if (this.#opening) return void this.#opening.then(() => this.follow(address));
    const target = linkedAddress(address);
    const { file } = this.#page;
    const move = ++this.#moves;
    if (target?.path === '') this.#goTo(this.#page, target.heading);
    else if (target && file) void this.#read(target, dirname(file), true);
    else if (this.onLink) {
      const heading = target?.heading ?? '';
      const show = (text: unknown): void =>
        void (typeof text === 'string' && move === this.#moves && this.#goTo(new Page(text), heading));
      void attempt(this.desktop, () => whenReady(this.onLink?.(address), show));
    } else {
      copyOn(this.desktop, address);
      this.#tell(`Copied ${address}`, 'muted');
    }
  }

  /** Goes back to where the last link was followed from. Returns false if there is nowhere. */
  back(): boolean {
    const step = this.#trail.pop();
    if (!step) return false;
    this.#show(step.page, step.at);
    this.#pane.litLink = step.link;
    return true;
  }

  override measure(room: Size): Size {
    const width = Math.max(1, TextPane.textWidth(room.width - 1));
    // A view of a file takes all the room, so that its window keeps one size as pages load.
    if (this.#page.file !== undefined || this.#page.text === '') return room;
    let rows = this.#page.links.length > 0 || this.#trail.length > 0 ? 1 : 0;
    for (const line of this.#page.linesFor(width)) if (rows < room.height) rows += line.rows(width).length;
    return { width: room.width, height: Math.min(room.height, rows) };
  }

  draw(canvas: Canvas): void {
    const [page, pane] = [this.#page, this.#pane];
    const hasFoot = this.#trail.length > 0 || page.links.length > 0 || this.#news !== undefined;
    this.#footRow = hasFoot && canvas.height > 1 ? canvas.height - 1 : undefined;
    const body = canvas.region({ col: 1, height: this.#footRow });
    const width = Math.max(1, TextPane.textWidth(body.width));
    if (width !== page.width) {
      this.#wanted ??= this.#here;
      pane.deselect();
      page.layOut(width);
    }
    if (this.#wanted) pane.view.show(page.placeOf(this.#wanted));
    this.#wanted = undefined;
    pane.draw(body);
    if (this.#footRow !== undefined) this.#drawFoot(canvas.region({ row: this.#footRow, col: 1 }));
    canvas.setCursor(0, 0, { visible: false });
  }

  override onKey(key: KeyEvent): boolean {
    const { name } = key;
    const lit = this.#litInView;
    if (this.#news) this.invalidate();
    this.#news = undefined;
    if (name === 'tab' || name === 'shift+tab') return this.#stepLink(name === 'tab' ? 1 : -1);
    if (BACK_KEYS.includes(name)) return this.back();
    if (name !== 'enter' || lit === undefined)
      return this.#pane.onKey(name === 'space' ? { ...key, name: 'pagedown' } : key);
    this.follow(this.#page.links[lit]);
    return true;
  }

  override onFocus(focused: boolean): void {
    if (!focused) this.#pane.litLink = undefined;
  }

  /** @internal */
  override yieldsKey(key: KeyEvent): boolean {
    return this.#pane.yieldsKey(key);
  }

  /** @internal */
  override declaredCommands(): Command[] {
    const back = { label: 'Back', key: BACK_KEYS, enabled: () => this.#trail.length > 0, run: () => this.back() };
    return this.containsFocus ? [back, ...this.#pane.commands] : [];
  }

  override onMouse(mouse: MouseEvent): boolean {
    const { action, button, row, col } = mouse;
    const pane = this.#pane;
    if (action === 'press') this.#news = undefined;
    if (action === 'press' && row === this.#footRow) return button === 'left' && col <= BACK.length && this.back();
    const inText = { ...mouse, col: col - 1 };
    const link = button === 'left' && action !== 'drag' ? pane.inkAt(inText)?.linkIndex : undefined;
    // On the release, so that a selection can start on a link.
    const follows = action === 'release' && link !== undefined && link === pane.litLink && !pane.selecting;
    if (action === 'press' || action === 'drag') pane.litLink = link;
    const used = pane.onMouse(inText);
    if (follows) this.follow(this.#page.links[link]);
    return used;
  }

  #drawFoot(foot: Canvas): void {
    const col = this.#trail.length > 0 ? foot.write(0, 0, BACK, 'accent') + 2 : 0;
    const lit = this.#litInView;
    const hint = this.#page.links.length > 0 && this.focused ? 'Tab picks a link' : '';
    const keys = [...(col > 0 ? ['Backspace goes back'] : []), hint].filter(Boolean).join(', ');
    const text = truncate(this.#news?.text ?? (lit === undefined ? keys : this.#page.links[lit]), foot.width - col - 1);
    foot.write(0, foot.width - 1 - textWidth(text), text, this.#news?.look ?? 'muted');
  }

  get #here(): Bookmark {
    return this.#wanted ?? this.#page.bookmarkAt(this.#pane.view.top);
  }

  #isInView(place: Place | undefined): boolean {
    const { top, bottom } = this.#pane.view;
    return place !== undefined && !isBefore(place, top) && isBefore(place, bottom);
  }

  get #litInView(): number | undefined {
    const lit = this.#pane.litLink;
    return lit !== undefined && this.#isInView(this.#page.linkPlaces().get(lit)) ? lit : undefined;
  }

  /** Goes through the links in view, and then to the next widget. Where there is none, it scrolls on to further links. */
  #stepLink(step: 1 | -1): boolean {
    const { top, bottom } = this.#pane.view;
    const lit = this.#litInView;
    const links = [...this.#page.linkPlaces()];
    if (step < 0) links.reverse();
    const isOnward = ([index, place]: [number, Place]): boolean => {
      if (lit !== undefined) return (index - lit) * step > 0;
      return step > 0 ? !isBefore(place, top) : isBefore(place, bottom);
    };
    const onward = links.find(isOnward);
    if (!this.#isInView(onward?.[1]) && this.placement?.tree.moveFocus(step)) return true;
    const next = onward ?? links.at(0);
    if (!next) return false;
    this.#pane.litLink = next[0];
    this.#pane.reveal(next[1]);
    return true;
  }

  async #read({ path, heading }: Address, folder: string, returnable: boolean): Promise<void> {
    const [file, move] = [resolve(folder, path), this.#moves];
    try {
      const page = new Page(await decodeText(readSmallFile(file)), file);
      if (move === this.#moves) this.#goTo(page, heading, returnable);
    } catch (error) {
      // With nothing else to show, there is room for all of the reason.
      if (move !== this.#moves) return;
      if (!returnable) this.#show(new Page(`    ${errorMessage(error).replace(/\s+/g, ' ')}`, file), TOP);
      else this.#tell(errorMessage(error).replace(file, path), 'error');
    }
  }

  #goTo(page: Page, heading: string, returnable = true): void {
    const place = page.find(heading);
    if (place || page !== this.#page) {
      if (returnable) this.#trail.push({ page: this.#page, at: this.#here, link: this.#pane.litLink });
      this.#show(page, place ?? TOP);
    }
    if (!place) this.#tell(`There is no heading "${heading}"`, 'error');
  }

  #show(page: Page, at: Bookmark): void {
    this.#moves++;
    this.#page = page;
    this.#pane = new TextPane(this, page, false);
    this.#wanted = at;
    this.#news = undefined;
    this.invalidate();
  }

  #tell(text: string, look: 'error' | 'muted'): void {
    this.#news = { text, look };
    this.invalidate();
  }
}
