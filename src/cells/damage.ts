/** What has changed on a screen since its last frame: for each row, the columns `from` up to `to`. */
export class Damage {
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** The first damaged row, and the row after the last. */
  top = 0;
  bottom = 0;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.from = new Int32Array(height).fill(width);
    this.to = new Int32Array(height);
    this.addAll();
  }

  get isEmpty(): boolean {
    return this.top >= this.bottom;
  }

  /** Marks an area, and a column each side of it, where a wide glyph may have lost or regained its other half. */
  add(row: number, col: number, width: number, height: number): void {
    const from = Math.max(0, col - 1);
    const to = Math.min(this.width, col + width + 1);
    const top = Math.max(0, row);
    const bottom = Math.min(this.height, row + height);
    if (from >= to || top >= bottom) return;
    for (let r = top; r < bottom; r++) {
      if (from < this.from[r]) this.from[r] = from;
      if (to > this.to[r]) this.to[r] = to;
    }
    this.top = this.isEmpty ? top : Math.min(this.top, top);
    this.bottom = Math.max(this.bottom, bottom);
  }

  addAll(): void {
    this.add(0, 0, this.width, this.height);
  }

  clear(): void {
    this.from.fill(this.width, this.top, this.bottom);
    this.to.fill(0, this.top, this.bottom);
    this.top = this.bottom = 0;
  }
}
