/** A walk through earlier answers. What was being typed waits at its end. */
export class History {
  /** Undefined while no earlier answer shows. */
  #at: number | undefined;
  #draft = '';

  constructor(private readonly answers: string[]) {}

  get walking(): boolean {
    return this.#at !== undefined;
  }

  /** The text one step back or on from this one, if there is any. */
  step(step: 1 | -1, text: string): string | undefined {
    const { length } = this.answers;
    const to = Math.min(this.#at ?? length, length) + step;
    if (to < 0 || to > length) return undefined;
    if (!this.walking) this.#draft = text;
    this.#at = to < length ? to : undefined;
    return this.answers[to] ?? this.#draft;
  }

  stop(): void {
    this.#at = undefined;
  }

  add(answer: string): void {
    if (answer.trim() !== '' && this.answers.at(-1) !== answer && !Object.isFrozen(this.answers))
      this.answers.push(answer);
  }
}
