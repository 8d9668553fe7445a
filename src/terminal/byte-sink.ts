/** Collects a frame's bytes without building a string. */
export class ByteSink {
  bytes = Buffer.allocUnsafeSlow(4096);
  length = 0;

  /** Makes sure that `count` more bytes fit. */
  reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = Buffer.allocUnsafeSlow((this.length + count) * 2);
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
  }

  /** Adds a control sequence, which has a byte in each character. */
  sequence(sequence: string): void {
    this.reserve(sequence.length);
    for (let i = 0; i < sequence.length; i++) this.bytes[this.length++] = sequence.charCodeAt(i);
  }

  codePoint(code: number): void {
    this.reserve(4);
    const { bytes } = this;
    if (code < 0x80) {
      bytes[this.length++] = code;
      return;
    }
    const following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    bytes[this.length++] = (0xff80 >> following) | (code >> (6 * following));
    for (let shift = 6 * following - 6; shift >= 0; shift -= 6) bytes[this.length++] = 0x80 | ((code >> shift) & 0x3f);
  }

  /** All that was added, after the sequence `prefix`. The sink is then empty. */
  take(prefix = ''): Buffer {
    const taken = Buffer.allocUnsafe(prefix.length + this.length);
    if (prefix !== '') taken.write(prefix, 'latin1');
    this.bytes.copy(taken, prefix.length, 0, this.length);
    this.length = 0;
    return taken;
  }
}
