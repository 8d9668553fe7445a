import {
  checkArgument,
  checkOptions,
  fits,
  FUNCTION,
  listOf,
  NUMBER,
  required,
  STYLED,
  WIDGET,
} from '../src/arguments.js';
import { clamp, type Size } from '../src/cells/geometry.js';
import type { Canvas } from '../src/desktop/drawing/canvas.js';
import type { StyledText } from '../src/desktop/drawing/styled.js';
import { Widget } from '../src/desktop/widget/widget.js';
import { attempt } from '../src/desktop/failures.js';
import type { KeyEvent, MouseEvent } from '../src/terminal/events.js';
import { isHotkey } from './hotkey.js';
import { LabelStrip } from './label-strip.js';
import { withOwnLabels, withPlainLabels } from './plain-labels.js';

/** One page of a `Tabs`. */
export interface Tab<Text extends StyledText = string> {
  /** `&` goes before the hotkey. */
  label: Text;
  content: Widget;
}

/** Options of `Tabs`. */
export interface TabsOptions {
  tabs: readonly Tab<StyledText>[];
  /** The index of the tab that shows. Default 0. */
  current?: number;
  onCurrent?(tab: Tab, index: number): unknown;
}

const HEADER_ROWS = 2;
const HEADER_STEPS = new Map(Object.entries({ left: -1, right: 1, home: -Infinity, end: Infinity }));
const PAGE_STEPS = new Map(Object.entries({ 'ctrl+pageup': -1, 'ctrl+pagedown': 1 }));

/** The row of labels, which is a stop of its own for the Tab key. */
class Header extends Widget {
  readonly #strip = new LabelStrip();

  constructor(
    private readonly owner: Tabs,
    private readonly choose: (index: number) => void,
  ) {
    super();
  }

  override measure(): Size {
    return { width: LabelStrip.widthOf(this.owner.shownTabs), height: HEADER_ROWS };
  }

  draw(canvas: Canvas): void {
    const { shownTabs: tabs, current } = this.owner;
    const lit = this.focused ? 'selection' : 'accent';
    this.#strip.draw(canvas, tabs, current, (index) => (index === current ? lit : 'muted'));
    canvas.fill({ row: 1, height: 1 }, 'frame', '─');
    const span = this.#strip.spanOf(current);
    if (!span) return;
    // Where the frame has no colour, bold alone might not show.
    canvas.fill({ row: 1, height: 1, ...span }, 'activeFrame', canvas.theme.activeFrame === 'double' ? '═' : '━');
    canvas.setCursor(0, span.col + 1, { visible: false });
  }

  override onKey({ name }: KeyEvent): boolean {
    const step = HEADER_STEPS.get(name);
    if (step) this.choose(this.owner.current + step);
    else if (name === 'down' && this.owner.shownTabs[this.owner.current])
      this.owner.shownTabs[this.owner.current].content.focus();
    else return false;
    return true;
  }

  override onMouse({ action, button, col }: MouseEvent): boolean {
    const index = this.#strip.indexAt(col);
    if (action === 'wheel') this.choose(this.owner.current + (['wheelUp', 'wheelLeft'].includes(button) ? -1 : 1));
    else if (action === 'press' && button === 'left' && index !== undefined) this.choose(index);
    else return false;
    return true;
  }
}

const TABS = listOf('objects with a label and a widget as content', (tab) =>
  fits(tab, { label: required(STYLED), content: required(WIDGET) }),
);

/** Several pages in one place, of which one shows. */
export class Tabs extends Widget {
  onCurrent: TabsOptions['onCurrent'];
  readonly #header: Header = new Header(this, (index) => this.#choose(index));
  #tabs: readonly Tab<StyledText>[] = [];
  #current = -1;

  constructor(options: TabsOptions) {
    const { tabs, current = 0, onCurrent } = checkOptions(options, { current: NUMBER, onCurrent: FUNCTION });
    super();
    this.tabs = tabs;
    this.current = current;
    this.onCurrent = onCurrent;
  }

  /** Setting them keeps the same page showing, if it is among the new ones. */
  get tabs(): readonly Tab[] {
    return withPlainLabels(this.#tabs);
  }

  set tabs(tabs: readonly Tab<StyledText>[]) {
    checkArgument('tabs', tabs, TABS);
    const kept = tabs.findIndex(({ content }) => content === this.#tabs[this.#current]?.content);
    this.#tabs = withOwnLabels(tabs);
    this.#header.focusable = tabs.length > 0;
    this.current = kept < 0 ? this.#current : kept;
  }

  /** @internal With their styles. */
  get shownTabs(): readonly Tab<StyledText>[] {
    return this.#tabs;
  }

  /** The index of the tab that shows, or -1 when there are none. */
  get current(): number {
    return this.#current;
  }

  set current(index: number) {
    this.#current = this.#tabs.length === 0 ? -1 : clamp(Math.floor(index) || 0, 0, this.#tabs.length - 1);
    this.invalidate();
  }

  /** Room for the largest page, so that a dialog keeps its size from one to the next. */
  override measure({ width, height }: Size): Size {
    const pages = this.#tabs.map(({ content }) =>
      content.measure({ width, height: Math.max(0, height - HEADER_ROWS) }),
    );
    return {
      width: Math.min(width, Math.max(this.#header.measure().width, ...pages.map((page) => page.width))),
      height: HEADER_ROWS + Math.max(0, ...pages.map((page) => page.height)),
    };
  }

  draw(canvas: Canvas): void {
    canvas.drawChild(this.#header, { height: HEADER_ROWS });
    if (this.#current >= 0) canvas.drawChild(this.#tabs[this.#current].content, { row: HEADER_ROWS });
  }

  override onKey({ name }: KeyEvent): boolean {
    const step = PAGE_STEPS.get(name);
    if (step) this.#choose((this.#current + step + this.#tabs.length) % this.#tabs.length);
    return step !== undefined;
  }

  override onHotkey(key: KeyEvent): boolean {
    const index = this.#tabs.findIndex(({ label }) => isHotkey(label, key));
    if (index < 0) return false;
    this.#choose(index);
    if (!this.containsFocus) this.#header.focus();
    return true;
  }

  #choose(index: number): void {
    const run = (): void => {
      const before = this.#current;
      this.current = index;
      if (this.#current !== before)
        attempt(this.desktop, () => this.onCurrent?.(this.tabs[this.#current], this.#current));
    };
    // A refused cell must not be hidden.
    this.desktop?.runCommand({ run });
  }
}
