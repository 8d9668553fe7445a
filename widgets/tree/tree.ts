import { checkArgument, checkOptions, FLAG, FUNCTION, ITERABLE, LIST, required, STRING } from '../../src/arguments.js';
import type { Size } from '../../src/cells/geometry.js';
import type { Canvas, Look } from '../../src/desktop/drawing/canvas.js';
import { type StyledText, valueText } from '../../src/desktop/drawing/styled.js';
import type { Role } from '../../src/desktop/drawing/theme.js';
import { attempt, isThenable, report } from '../../src/desktop/failures.js';
import type { KeyEvent } from '../../src/terminal/events.js';
import { plainOf } from '../../src/text/pieces.js';
import { fitted, PENDING } from '../rows/cell-text.js';
import type { RowOrigin } from '../rows/late-rows.js';
import { RowView, type RowViewOptions } from '../rows/row-view.js';
import { checkRows, type RowSource } from '../rows/source.js';
import { Branch, type Step, type Way } from './branch.js';

/** What a tree shows, and whom it tells. A path is a node's index among its siblings, after those of its ancestors. */
export interface TreeOptions<Node> extends RowViewOptions {
  roots?: readonly Node[] | RowSource<Node>;
  /** A node's children, or undefined for a leaf. It may be async. */
  children(
    node: Node,
  ): readonly Node[] | RowSource<Node> | undefined | PromiseLike<readonly Node[] | RowSource<Node> | undefined>;
  /** Whether a node can be opened. With it, `children` is called only when one is. */
  hasChildren?(node: Node): boolean;
  /** A node's text. Default: the node as a string. */
  text?(node: Node): StyledText;
  style?(node: Node): Look | undefined;
  /** The paths of the nodes that start open. */
  expanded?: Iterable<readonly number[]>;
  current?: readonly number[];
  onCurrent?(node: Node, path: number[]): unknown;
  /** Enter or a double click. Without it they open and close the node. */
  onActivate?(node: Node, path: number[]): unknown;
  onExpand?(node: Node, path: number[]): unknown;
  onCollapse?(node: Node, path: number[]): unknown;
}

const KEYS = new Map<string, 'in' | 'out' | 'open' | 'close' | 'toggle'>([
  ['right', 'in'],
  ['left', 'out'],
  ['+', 'open'],
  ['-', 'close'],
  ['space', 'toggle'],
]);

/** The columns of each level, and of a node's arrow. */
const INDENT = 2;
/** A deep tree slides to the left to leave this much for the current node's text. */
const LEAST_TEXT_ROOM = 10;

const isLast = <Node>({ branch, index }: Step<Node>): boolean => index === branch.length - 1;

/** The lines that tie a row to its parent, and its ancestors to their later siblings. */
function guides<Node>(steps: Step<Node>[]): string {
  const guide = (step: Step<Node>, depth: number): string => {
    if (depth === steps.length - 1) return isLast(step) ? '└─' : '├─';
    return isLast(step) ? '  ' : '│ ';
  };
  return steps.map(guide).slice(1).join('');
}

const TREE_OPTIONS = {
  placeholder: STRING,
  disabled: FLAG,
  children: required(FUNCTION),
  expanded: ITERABLE,
  current: LIST,
  hasChildren: FUNCTION,
  text: FUNCTION,
  style: FUNCTION,
  onCurrent: FUNCTION,
  onActivate: FUNCTION,
  onExpand: FUNCTION,
  onCollapse: FUNCTION,
};

/** An outline of nodes that open and close. */
export class Tree<Node> extends RowView {
  onCurrent: TreeOptions<Node>['onCurrent'];
  onActivate: TreeOptions<Node>['onActivate'];
  onExpand: TreeOptions<Node>['onExpand'];
  onCollapse: TreeOptions<Node>['onCollapse'];
  readonly #options: TreeOptions<Node>;
  readonly #root: Branch<Node>;
  /** How many columns the rows have slid to the left. */
  #slide = 0;
  #drawn: { position: number; way: Way<Node> } | undefined;

  constructor(options: TreeOptions<Node>) {
    options = checkOptions(options, TREE_OPTIONS);
    super(options);
    this.#options = { ...options };
    const checked = (children: RowSource<Node> | undefined): typeof children =>
      children && checkRows('children', children);
    this.#root = new Branch({
      childrenOf(node) {
        const children = options.hasChildren?.(node) === false ? undefined : options.children(node);
        return isThenable(children) ? Promise.resolve(children).then(checked) : checked(children);
      },
      change: (work) => attempt(this.desktop, () => this.#reload(work)),
      report: (error) => report(this.desktop, error),
    });
    this.onCurrent = options.onCurrent;
    this.onActivate = options.onActivate;
    this.onExpand = options.onExpand;
    this.onCollapse = options.onCollapse;
    this.roots = options.roots ?? [];
    for (const path of options.expanded ?? []) this.expand(path);
    if (options.current) this.current = options.current;
  }

  /** Setting them asks again for the children of each open node. */
  get roots(): readonly Node[] | RowSource<Node> {
    return this.#root.nodes;
  }

  set roots(roots: readonly Node[] | RowSource<Node>) {
    this.#reload(() => this.#root.load(checkRows('roots', roots)));
  }

  /** The path of the node under the cursor, which is empty when there are none. Setting it opens its ancestors. */
  get current(): number[] {
    return this.#steps(this.cursor.current).map(({ index }) => index);
  }

  set current(path: readonly number[]) {
    this.expand(path.slice(0, -1));
    this.cursor.current = this.#root.positionOf(path);
    const standsAt = String(this.current);
    this.#waitingOn(path)?.push(() => String(this.current) === standsAt && (this.current = path));
  }

  /** The node under the cursor. */
  get currentNode(): Node | undefined {
    return this.#nodeOf(this.#steps(this.cursor.current));
  }

  isExpanded(path: readonly number[]): boolean {
    return this.#branchAt(path) !== undefined;
  }

  /** Opens a node and its ancestors. */
  expand(path: readonly number[]): void {
    checkArgument('path', path, LIST);
    this.#reshape(() => path.reduce<Branch<Node> | undefined>((branch, index) => branch?.open(index), this.#root));
    this.#waitingOn(path)?.push(() => this.expand(path));
    this.invalidate();
  }

  collapse(path: readonly number[]): void {
    this.#reshape(() => this.#branchAt(path.slice(0, -1))?.close(path[path.length - 1]));
    this.invalidate();
  }

  override measure(room: Size): Size {
    this.#reshape();
    return super.measure(room);
  }

  override draw(canvas: Canvas): void {
    this.#reshape();
    this.#drawn = { position: this.cursor.current, way: this.#way() };
    const indent = (this.current.length - 1) * INDENT;
    const textRoom = Math.min(LEAST_TEXT_ROOM, canvas.width >> 1);
    this.#slide = Math.max(0, Math.min(indent, this.gutter + indent + INDENT + textRoom - canvas.width));
    super.draw(canvas);
  }

  override onKey(key: KeyEvent): boolean {
    const action = this.disabled || (key.text !== undefined && this.finding) ? undefined : KEYS.get(key.name);
    const path = this.current;
    if (!action || path.length === 0) return super.onKey(key);
    const children = this.#branchAt(path);
    if (action === 'in' && children) this.byPerson(() => (this.cursor.current += Math.min(1, children.length)));
    else if (action === 'out' && !children)
      this.byPerson(() => (this.current = path.length > 1 ? path.slice(0, -1) : path));
    else this.#setOpen(action === 'toggle' ? !children : action === 'in' || action === 'open');
    return true;
  }

  /** @internal */
  protected override get rowCount(): number {
    return this.#root.size;
  }

  /** @internal Type-ahead looks beyond the view only while every node that shows is in an array. */
  protected get source(): RowSource<unknown> {
    return this.#root.inMemory ? this.#root.nodes : { length: this.rowCount, at: () => undefined };
  }

  /** @internal */
  protected textAt(position: number): string | undefined {
    const node = this.#nodeOf(this.#steps(position));
    return node === undefined ? undefined : plainOf((this.#options.text ?? valueText)(node));
  }

  /** @internal */
  protected override indentAt(position: number): number {
    return this.#steps(position).length * INDENT;
  }

  /** @internal */
  protected drawRow(canvas: Canvas, position: number, highlight: Role | undefined): number {
    const { text = valueText, style, hasChildren } = this.#options;
    const steps = this.#steps(position);
    const node = this.#nodeOf(steps);
    const { branch, index } = steps[steps.length - 1];
    const opens = node !== undefined && (hasChildren?.(node) ?? branch.probe(index, node));
    const arrow = this.gutter - this.#slide + (steps.length - 1) * INDENT;
    const col = arrow + INDENT;
    const lines = guides(steps) + (steps.length > 1 ? '─' : '');
    canvas.write(0, this.gutter - this.#slide, lines, this.rowLook('frame', highlight));
    if (opens) canvas.write(0, arrow, branch.under(index) ? '▼' : '►', this.rowLook('accent', highlight));
    const look = this.rowLook(node === undefined ? 'muted' : style?.(node), highlight);
    canvas.write(
      0,
      col,
      fitted(node === undefined ? PENDING : this.rowText(text(node), highlight), canvas.width - col),
      look,
    );
    return col;
  }

  /** @internal */
  protected notify(event: 'current' | 'select'): void {
    if (event === 'current') this.#tell(this.onCurrent);
  }

  /** @internal */
  protected activate(): boolean {
    return this.#tell(this.onActivate) || this.#setOpen(!this.isExpanded(this.current));
  }

  /** @internal */
  protected override pressedAt(col: number): boolean {
    const path = this.current;
    const onArrow = Math.floor((col + this.#slide - this.gutter) / INDENT) === path.length - 1;
    return onArrow && this.#setOpen(!this.isExpanded(path));
  }

  /** @internal */
  protected override originOf(position: number): RowOrigin {
    const step = this.#steps(position).at(-1);
    return step ? [step.branch.nodes, step.index] : [this.#root.nodes, position];
  }

  /** What is to be done when they come, if a path leads through nodes that are on their way. */
  #waitingOn(path: readonly number[]): (() => void)[] | undefined {
    return path.map((_, depth) => this.#branchAt(path.slice(0, depth))?.waiting).find(Boolean);
  }

  /** Makes a change to the nodes, and keeps the cursor on its own. */
  #reload(change: () => void): void {
    // The arrays may have been changed in place since the cursor was drawn.
    const way = this.#drawn?.position === this.cursor.current ? this.#drawn.way : this.#way();
    this.#reshape(change);
    this.cursor.follow(this.#root.positionOf(this.#root.pathTo(way)));
    this.#drawn = undefined;
    this.invalidate();
  }

  #steps(position: number): Step<Node>[] {
    return position < 0 ? [] : this.#root.locate(position);
  }

  #nodeOf(steps: Step<Node>[]): Node | undefined {
    const step = steps.at(-1);
    return step && step.index < step.branch.nodes.length ? step.branch.nodes.at(step.index) : undefined;
  }

  #way(): Way<Node> {
    return this.#steps(this.cursor.current).map(({ branch, index }) => [index, branch.nodes.at(index)]);
  }

  #branchAt(path: readonly number[]): Branch<Node> | undefined {
    return path.reduce<Branch<Node> | undefined>((branch, index) => branch?.under(index), this.#root);
  }

  /** Counts the rows again after a change, and keeps the cursor on its path. */
  #reshape(change?: () => void): void {
    const path = this.current;
    change?.();
    this.#root.recount();
    this.cursor.follow(this.#root.positionOf(path));
  }

  /** Opens or closes the current node for a person. Returns whether that changed anything. */
  #setOpen(open: boolean): boolean {
    const { cursor, current: path } = this;
    if (this.isExpanded(path) === open) return false;
    if (open) this.expand(path);
    else this.collapse(path);
    if (this.isExpanded(path) !== open) return false;
    // Shows as many of the children as fit under their parent.
    cursor.top = Math.max(cursor.top, cursor.current + (this.#branchAt(path)?.size ?? 0) + 1 - cursor.height);
    cursor.reveal();
    this.#tell(open ? this.onExpand : this.onCollapse);
    return true;
  }

  #tell(callback: TreeOptions<Node>['onCurrent']): boolean {
    const node = callback && this.currentNode;
    if (node !== undefined) attempt(this.desktop, () => callback?.(node, this.current));
    return node !== undefined;
  }
}
