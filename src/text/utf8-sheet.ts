/** Up to this length, copying a text here is quicker than calling Node to. */
const SHORT = 24;
const ANY = new Uint8Array(128).fill(1);

/**
 * Gathers text as UTF-8. Joining it first would be slower: one character beyond Latin-1, as a page's rule has, makes V8
 * take several times as long over all the rest.
 */
export class Utf8Sheet {
  length = 0;
  #bytes = Buffer.allocUnsafeSlow(1 << 18);

  #makeRoom(characters: number): Buffer {
    const most = this.length + 3 * characters;
    if (most <= this.#bytes.length) return this.#bytes;
    const larger = Buffer.allocUnsafeSlow(2 * most);
    this.#bytes.copy(larger, 0, 0, this.length);
    return (this.#bytes = larger);
  }

  add(text: string): void {
    if (text.length > SHORT || !this.addIfAll(text, ANY))
      this.length += this.#makeRoom(text.length).write(text, this.length);
  }

  addAscii(code: number): void {
    this.#makeRoom(1)[this.length++] = code;
  }

  /** Adds a text only if it is ASCII, and a table has a number other than 0 for each of its characters. */
  addIfAll(text: string, allowed: Uint8Array): boolean {
    const bytes = this.#makeRoom(text.length);
    const start = this.length;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > 0x7f || allowed[code] === 0) return false;
      bytes[start + i] = code;
    }
    this.length += text.length;
    return true;
  }

  toString(): string {
    return this.#bytes.toString('utf8', 0, this.length);
  }

  /** Gives what was gathered, and starts afresh. */
  take(): Buffer {
    const taken = Buffer.from(this.#bytes.subarray(0, this.length));
    this.length = 0;
    return taken;
  }
}
