/**
 * Gathers text as UTF-8. Joining it first would be slower: one character beyond Latin-1, as a page's rule has, makes V8
 * take several times as long over all the rest.
 */
export class Utf8Sheet {
  length = 0;
  #bytes = Buffer.allocUnsafeSlow(1 << 18);

  add(text: string): void {
    const most = this.length + 3 * text.length;
    if (most > this.#bytes.length) {
      const larger = Buffer.allocUnsafeSlow(2 * most);
      this.#bytes.copy(larger, 0, 0, this.length);
      this.#bytes = larger;
    }
    this.length += this.#bytes.write(text, this.length);
  }

  /** Gives what was gathered, and starts afresh. */
  take(): Buffer {
    const taken = Buffer.from(this.#bytes.subarray(0, this.length));
    this.length = 0;
    return taken;
  }
}
