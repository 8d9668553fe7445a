import { type Path, pathName, UNNAMED } from './path.js';
import { type Fields, toText, type Value } from './value.js';

function child(parent: Value | undefined, step: string | number): Value | undefined {
  if (typeof step === 'number') return Array.isArray(parent) ? parent[step] : undefined;
  return parent instanceof Map ? parent.get(step) : undefined;
}

/** `parent` with the value put in. Whatever is in the way and of another kind is replaced. */
function withValue(parent: Value | undefined, path: Path, value: Value): Value {
  if (path.length === 0) return value;
  const [step, ...below] = path;
  const inner = withValue(child(parent, step), below, value);
  if (typeof step === 'string') return (parent instanceof Map ? parent : new Map<string, Value>()).set(step, inner);
  const items = Array.isArray(parent) ? parent : [];
  items[step] = inner;
  return items;
}

function* leaves(path: Path, value: Value | undefined): Generator<[name: string, text: string]> {
  if (value instanceof Map || Array.isArray(value)) {
    for (const [step, inner] of value.entries()) yield* leaves([...path, step], inner);
  } else if (value !== undefined) {
    yield [pathName(path), toText(value)];
  }
}

/** The top-level names of a JSON document. */
export function topLevel(document: Value): Fields {
  return document instanceof Map ? document : new Map([[UNNAMED, document]]);
}

/** A tree of values. No change can fail half-way, so a command that fails leaves it as it was. */
export class Store {
  private readonly root: Fields = new Map();
  /** The paths that the caller set, by top-level name. Only these are ever posted. */
  private readonly assigned = new Map<string, Map<string, Path>>();
  /** The top-level names that web servers gave. */
  private readonly received = new Set<string>();

  get(path: Path): Value | undefined {
    return path.reduce(child, this.root);
  }

  /** Sets a value for the caller. */
  set(path: Path, value: Value): void {
    withValue(this.root, path, value);
    const name = String(path[0]);
    if (path.length === 1) this.received.delete(name);
    this.assigned.set(name, (this.assigned.get(name) ?? new Map<string, Path>()).set(pathName(path), path));
  }

  /** Keeps the result of a command under a top-level name. */
  keep(name: string, value: Value): void {
    this.root.set(name, value);
    this.assigned.delete(name);
    this.received.delete(name);
  }

  /** Adds a web server's reply. */
  receive(reply: Value): void {
    for (const [name, value] of topLevel(reply)) {
      this.keep(name, value);
      this.received.add(name);
    }
  }

  /** Drops earlier replies, so that a field which the next record lacks is not read from the one before. */
  forgetReplies(): void {
    for (const name of this.received) {
      this.root.delete(name);
      this.assigned.delete(name);
    }
    this.received.clear();
  }

  /** Each single value that the caller set, named by its path. */
  assignedValues(): Map<string, string> {
    const paths = [...this.assigned.values()].flatMap((byName) => [...byName.values()]);
    return new Map(paths.flatMap((path) => [...leaves(path, this.get(path))]));
  }

  /** Each top-level value in which the caller set something, whole. */
  assignedRoots(): Map<string, string> {
    return new Map([...this.assigned.keys()].map((name) => [name, toText(this.root.get(name))]));
  }
}
