import type { Desktop } from '../../src/desktop/desktop.js';
import { Markdown } from './markdown.js';

const LARGEST = { width: 84, height: 40 };
const CLOSING_KEYS = ['f1', 'ctrl+o', 'enter', 'q'];

/** Opens a Markdown file of help over whatever asked for it. Returns a function that closes it. */
export function showMarkdownHelp(desktop: Desktop, file: string | URL): () => void {
  let closeHelp = (): void => {};
  void desktop.openModal({
    title: 'Help',
    width: Math.min(LARGEST.width, desktop.cols),
    // Under the cursor, the prompt above it has to stay in sight.
    height: Math.min(LARGEST.height, Math.max(Math.min(desktop.rows, 10), desktop.rows - 4)),
    onKey: ({ name }) => CLOSING_KEYS.includes(name) && (closeHelp(), true),
    content(close) {
      closeHelp = close;
      return new Markdown({ file });
    },
  });
  return closeHelp;
}
