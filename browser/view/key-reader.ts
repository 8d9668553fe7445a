import type { KeyEvent } from '../../src/terminal/events.js';
import type { Binding, KeyTable } from './keys.js';
import { isCancel } from './status-bar.js';

const LONGEST_COUNT = 15;

/** Gathers keys into commands: a count, a prefix such as `:`, and the key that ends them. */
export class KeyReader {
  #digits = '';
  #prefix: string | undefined;

  constructor(
    readonly table: KeyTable,
    private readonly counts: boolean,
  ) {}

  /** What has been gathered, as the status line shows it. */
  get typed(): string {
    if (this.#prefix === undefined) return this.#digits && `:${this.#digits}`;
    return this.#digits + (this.#prefix === 'escape' ? 'Esc' : this.#prefix);
  }

  /** Returns the command that a key ends. Without one, it returns whether the key was of use. */
  read(key: KeyEvent): { binding: Binding; count: number | undefined } | boolean {
    const { table } = this;
    const { name } = key;
    const [digits, prefix] = [this.#digits, this.#prefix];
    const begun = digits !== '' || prefix !== undefined;
    [this.#digits, this.#prefix] = ['', undefined];
    if (begun && name === 'backspace') this.#digits = prefix === undefined ? digits.slice(0, -1) : digits;
    else if (begun && isCancel(key)) return true;
    else if (prefix === undefined && this.counts && (/^\d$/.test(name) || (name === '.' && /^\d+$/.test(digits))))
      this.#digits = (digits + name).slice(0, LONGEST_COUNT);
    else if (prefix === undefined && Object.hasOwn(table.prefixes, name)) [this.#digits, this.#prefix] = [digits, name];
    else {
      const binding = table.find(prefix === undefined ? name : table.prefixes[prefix] + name);
      if (binding) return { binding, count: digits === '' ? undefined : Number(digits) };
      // The same key comes again under its Latin name.
      if (key.latinName) [this.#digits, this.#prefix] = [digits, prefix];
      return begun && !key.latinName;
    }
    return true;
  }
}
