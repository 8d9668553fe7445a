import { attempt } from '../failures.js';
import type { Pane } from './pane.js';
import type { Widget } from '../widget/widget.js';

function keepEach(widgets: Widget[], next: () => unknown): void {
  for (const [index, widget] of widgets.entries()) {
    const kept = widget.keepEdit?.() ?? true;
    if (kept === true) continue;
    if (kept === false) widget.window?.raise();
    else {
      const rest = widgets.slice(index + 1);
      void attempt(widget.desktop, () => kept.then((yes) => (yes ? keepEach(rest, next) : widget.window?.raise())));
    }
    return;
  }
  next();
}

/** Runs `next` once the edits in progress in these windows are stored. A window whose edit is refused comes forward. */
export function afterEdits(panes: readonly Pane[], next: () => unknown): void {
  keepEach(
    panes.flatMap(({ tree }) => tree.editors),
    next,
  );
}
