import { goesByLine, type PlaceOptions, wantsInline } from '../prompt/options.js';
import { Desktop } from '../src/desktop/desktop.js';
import { inlineTheme, type Loan } from '../src/desktop/open-desktop.js';
import { systemClock } from '../src/terminal/clock.js';
import { capabilitiesFor, takesUnicode } from '../src/terminal/identify.js';
import { openScreen } from '../src/terminal/open-tty.js';
import { StreamDevice } from '../src/terminal/stream-device.js';
import { Terminal } from '../src/terminal/terminal.js';

export const drawsUnderCursor = (options: PlaceOptions): boolean =>
  wantsInline(options) && !goesByLine(options) && capabilitiesFor(process.env).ansi;

/** A desktop under the cursor that reads no keys. They stay for the program that is at work, or for the next prompt. */
export function openKeylessLine(options: PlaceOptions): Loan & { terminal: Terminal } {
  const { env } = process;
  const terminal = new Terminal(
    new StreamDevice(undefined, openScreen(), env),
    { ...capabilitiesFor(env), inline: ['', ''] },
    { unicode: takesUnicode(env), inline: true },
  );
  const desktop = new Desktop(terminal, systemClock, inlineTheme({ theme: options.theme }, env, terminal.colors));
  return { desktop, terminal, release: (keep = false): void => desktop.shutDown(keep) };
}
