import { checkOptions, DESKTOP, SIGNAL } from '../src/arguments.js';
import type { Desktop } from '../src/desktop/desktop.js';
import { borrowDesktop } from '../src/desktop/open-desktop.js';
import { Browser } from './browser.js';
import { printIfItFits } from './one-screen.js';
import type { BrowserOptions } from './options.js';
import type { Input } from '../src/reader/source/source.js';

/** Options of `browse`. */
export interface BrowseOptions extends BrowserOptions {
  /** Default: the process's open desktop, or else one of its own. */
  desktop?: Desktop;
  signal?: AbortSignal;
  /** @internal Text that fits on the terminal is only printed. */
  quitIfOneScreen?: boolean;
}

/** Shows a file or a stream, or several in turn, over the whole desktop. Resolves when its reader leaves. */
export async function browse(file: Input | readonly Input[], options: BrowseOptions = {}): Promise<void> {
  options = checkOptions(options, { desktop: DESKTOP, signal: SIGNAL });
  let exit = (): void => {};
  // Before the terminal is touched, so that a bad file or option is only a message.
  const browser = new Browser({ ...options, title: options.title ?? '', file, onExit: () => exit() });
  try {
    if (options.quitIfOneScreen && (await printIfItFits(browser, options))) return;
    const fresh = options.preset?.terminal;
    const { desktop, release } = borrowDesktop({ desktop: options.desktop, fresh });
    const content = (close: () => void): Browser => {
      exit = (): void => {
        if (fresh?.shellScreen) {
          browser.leaving = true;
          browser.invalidate();
          desktop.flush();
          release(true);
        }
        close();
      };
      return browser;
    };
    const closed = desktop.openModal({ frame: 'none', shadow: false, movable: false, content, signal: options.signal });
    desktop.flush();
    await closed.finally(release);
  } finally {
    browser.close();
  }
}
