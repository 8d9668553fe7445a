import type { Pane } from './pane.js';

/** Runs `next` once the edits in progress in these windows are stored. A window whose edit is refused comes forward. */
export function afterEdits(panes: readonly Pane[], next: () => unknown): void {
  for (const [index, pane] of panes.entries()) {
    const kept = pane.tree.keepEdit();
    if (kept === true) continue;
    if (kept === false) pane.window.raise();
    else void kept.then((yes) => (yes ? afterEdits(panes.slice(index + 1), next) : pane.window.raise()));
    return;
  }
  next();
}
