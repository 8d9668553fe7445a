/** Which of up to millions of items are ticked. */
export class Ticks {
  count = 0;
  /** Whether any item has ever been ticked. */
  used = false;
  #flags = new Uint8Array(0);

  has(index: number): boolean {
    return this.#flags[index] === 1;
  }

  set(index: number, on: boolean): void {
    if (index >= this.#flags.length) {
      const flags = new Uint8Array(2 * index + 1);
      flags.set(this.#flags);
      this.#flags = flags;
    }
    this.count += Number(on) - this.#flags[index];
    this.#flags[index] = Number(on);
    this.used = true;
  }

  /** Ascending. */
  get indexes(): number[] {
    const indexes: number[] = [];
    this.#flags.forEach((on, index) => on && indexes.push(index));
    return indexes;
  }
}
