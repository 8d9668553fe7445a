import { isThenable } from '../later.js';
import { type Failure, isArray, type RowSource } from '../rows/source.js';

/** The children of a node, or nothing for a leaf. */
type Children<Node> = RowSource<Node> | undefined;

/** What a branch needs of its tree. */
export interface Trunk<Node> {
  childrenOf(node: Node): Children<Node> | Promise<Children<Node>>;
  /** Makes a change that a late reply has brought. */
  change(work: () => void): void;
  report(error: unknown): void;
}

/** The one row that stands for children that are on their way, or that have failed. */
const standIn = <Node>(failure?: Failure): RowSource<Node> => ({
  length: 1,
  at: () => undefined,
  failureAt: () => failure,
});

/** One step from the roots towards a row. */
export interface Step<Node> {
  branch: Branch<Node>;
  index: number;
}

/** A row's ancestors and itself, each with the index that it had. */
export type Way<Node> = [index: number, node: Node | undefined][];

/** A node that has been opened at some time. */
interface Fork<Node> {
  index: number;
  node: Node;
  open: boolean;
  branch: Branch<Node>;
}

/** The children of one node. It keeps only those that were opened, so its cost does not grow with the rest. */
export class Branch<Node> {
  nodes: RowSource<Node> = [];
  /** The nodes, and the rows that they make with all that is open under them, as last counted. */
  length = 0;
  size = 0;
  /** In order of index. */
  #forks: Fork<Node>[] = [];

  /** While its nodes are on their way, what is to be done when they have come. */
  waiting: (() => void)[] | undefined;
  /** By index, the nodes whose children were asked for to see if there are any. Opening one uses that reply. */
  readonly #probes = new Map<number, { reply?: Promise<Children<Node>>; isLeaf: boolean }>();

  constructor(private readonly trunk: Trunk<Node>) {}

  /** Whether a node has children. One whose reply is on its way may have, and is not asked again. */
  probe(index: number, node: Node): boolean {
    const known = this.#probes.get(index);
    if (known) return !known.isLeaf;
    if (this.under(index)) return true;
    const reply = this.trunk.childrenOf(node);
    if (!isThenable(reply)) return Boolean(reply);
    const probe = { reply: reply as Promise<Children<Node>> | undefined, isLeaf: false };
    this.#probes.set(index, probe);
    // A failure is shown if it happens again when the node is opened.
    reply.then(
      (children) => children || this.trunk.change(() => (probe.isLeaf = true)),
      () => (probe.reply = undefined),
    );
    return true;
  }

  /** Takes a node's children. Until late ones have come, those that it had stay. */
  #receive(node: Node, reply: Children<Node> | Promise<Children<Node>>): void {
    if (!isThenable(reply)) return this.load(reply ?? []);
    const waiting = (this.waiting = [...(this.waiting ?? [])]);
    if (this.nodes.length === 0 || this.nodes.at(0) === undefined) this.nodes = standIn();
    const settle = (children: Children<Node>): void => {
      if (this.waiting !== waiting) return;
      this.trunk.change(() => this.load(children ?? []));
      for (const next of waiting) next();
    };
    const retry = (): void => this.trunk.change(() => this.#receive(node, this.trunk.childrenOf(node)));
    reply.then(settle, (error: unknown) => {
      if (this.waiting === waiting) this.trunk.report(error);
      settle(standIn({ error, retry }));
    });
  }

  /** Takes new nodes. What was open stays so: by identity in an array, and by index in a source. */
  load(nodes: RowSource<Node>): void {
    this.nodes = nodes;
    this.waiting = undefined;
    this.#probes.clear();
    const kept = new Map<number, Fork<Node>>();
    for (const fork of this.#forks) {
      const moved = isArray(nodes) && nodes[fork.index] !== fork.node;
      const index = moved ? nodes.indexOf(fork.node) : fork.index;
      if (index >= 0 && index < nodes.length) kept.set(index, { ...fork, index, node: nodes.at(index) ?? fork.node });
    }
    this.#forks = [...kept.values()].sort((a, b) => a.index - b.index);
    for (const { open, branch, node } of this.#forks) if (open) branch.#receive(node, this.trunk.childrenOf(node));
  }

  /** Whether these nodes, and all that are open under them, are in arrays. */
  get inMemory(): boolean {
    return isArray(this.nodes) && this.#forks.every(({ open, branch }) => !open || branch.inMemory);
  }

  recount(): number {
    this.size = this.length = this.nodes.length;
    while ((this.#forks.at(-1)?.index ?? -1) >= this.length) this.#forks.pop();
    for (const { open, branch } of this.#forks) if (open) this.size += branch.recount();
    return this.size;
  }

  /** The children of a node, if it is open. */
  under(index: number): Branch<Node> | undefined {
    return this.#forks.find((fork) => fork.index === index && fork.open)?.branch;
  }

  /** Opens a node and gives its children, unless it is a leaf. */
  open(index: number): Branch<Node> | undefined {
    const known = this.#forks.find((fork) => fork.index === index);
    if (known?.open) return known.branch;
    const node = Number.isInteger(index) && index >= 0 && index < this.nodes.length ? this.nodes.at(index) : undefined;
    const probe = this.#probes.get(index);
    if (node === undefined || probe?.isLeaf) return undefined;
    const children = probe?.reply ?? this.trunk.childrenOf(node);
    if (probe) probe.reply = undefined;
    if (!children) return undefined;
    const branch = known?.branch ?? new Branch(this.trunk);
    branch.#receive(node, children);
    const place = this.#forks.findLastIndex((fork) => fork.index < index) + 1;
    this.#forks.splice(place, known ? 1 : 0, { index, node, open: true, branch });
    return branch;
  }

  close(index: number): void {
    for (const fork of this.#forks) if (fork.index === index) fork.open = false;
  }

  /** The way to the row at a position. */
  locate(position: number): Step<Node>[] {
    let rest = position;
    for (const { index, open, branch } of this.#forks) {
      if (rest <= index) break;
      if (!open) continue;
      if (rest <= index + branch.size) return [{ branch: this, index }, ...branch.locate(rest - index - 1)];
      rest -= branch.size;
    }
    return [{ branch: this, index: rest }];
  }

  /** The path at which the nodes of a way are now. One that has gone is stood in for by the node in its place. */
  pathTo([first, ...deeper]: Way<Node>): number[] {
    if (!first) return [];
    const [before, node] = first;
    const { nodes } = this;
    const found = isArray(nodes) && node !== undefined && nodes[before] !== node ? nodes.indexOf(node) : -1;
    const index = found < 0 ? before : found;
    return [index, ...(this.under(index)?.pathTo(deeper) ?? [])];
  }

  /** The position of the row at a path, or of the nearest one to it that shows. */
  positionOf([wanted = 0, ...deeper]: readonly number[]): number {
    const index = Math.max(0, Math.min(wanted, this.length - 1));
    const above = this.#forks.reduce((sum, fork) => sum + (fork.open && fork.index < index ? fork.branch.size : 0), 0);
    const children = deeper.length > 0 ? this.under(index) : undefined;
    return index + above + (children?.size ? 1 + children.positionOf(deeper) : 0);
  }
}
