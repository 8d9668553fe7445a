import type { Canvas, Look } from '../src/desktop/drawing/canvas.js';
import { overlaid, type StyledText } from '../src/desktop/drawing/styled.js';
import { drawLabel, parseLabel } from './hotkey.js';

interface Labelled {
  label: StyledText;
}

const widthOf = ({ label }: Labelled): number => parseLabel(label).width + 2;

/** Labels side by side, as tabs and menus have them. When they do not all fit, it scrolls to the current one. */
export class LabelStrip {
  #first = 0;
  #width = 0;
  #spans = new Map<number, { col: number; width: number }>();
  /** The first label that is not shown whole, if there is one. */
  #beyond: number | undefined;

  static widthOf(items: readonly Labelled[]): number {
    return items.reduce((sum, item) => sum + widthOf(item), 0);
  }

  /** Works out where each label goes. */
  arrange(items: readonly Labelled[], current: number, width: number): void {
    const fit = (first: number, last: number): boolean =>
      (first > 0 ? 1 : 0) + LabelStrip.widthOf(items.slice(first, last + 1)) + (last < items.length - 1 ? 1 : 0) <=
      width;
    let first = Math.min(this.#first, Math.max(0, current));
    while (first < current && !fit(first, current)) first++;
    while (first > 0 && fit(first - 1, items.length - 1)) first--;
    this.#first = first;
    this.#width = width;
    this.#spans.clear();
    this.#beyond = undefined;
    for (let index = first, col = first > 0 ? 1 : 0; index < items.length && !this.#beyond; index++) {
      this.#spans.set(index, { col, width: widthOf(items[index]) });
      col += widthOf(items[index]);
      if (index < items.length - 1 && !fit(first, index + 1)) this.#beyond = index + 1;
    }
  }

  draw(canvas: Canvas, items: readonly Labelled[], current: number, look: (index: number) => Look | undefined): void {
    this.arrange(items, current, canvas.width);
    for (const [index, span] of this.#spans) {
      const face = canvas.region({ ...span, height: 1 }, look(index));
      face.fill();
      const lit = (['selection', 'barSelection', 'disabled'] as const).find((role) => role === look(index));
      drawLabel(face, 0, 1, overlaid(items[index].label, lit));
    }
    if (this.#first > 0) canvas.write(0, 0, '‹');
    if (this.#beyond) canvas.write(0, canvas.width - 1, '›');
  }

  spanOf(index: number): { col: number; width: number } | undefined {
    return this.#spans.get(index);
  }

  /** The label at a column. The arrow at each end stands for the next one out of sight. */
  indexAt(col: number): number | undefined {
    if (col === 0 && this.#first > 0) return this.#first - 1;
    if (col === this.#width - 1 && this.#beyond) return this.#beyond;
    return [...this.#spans].find(([, span]) => col >= span.col && col < span.col + span.width)?.[0];
  }
}
