import { Desktop } from '../../src/desktop/desktop.js';
import type { Environment } from '../../src/terminal/capabilities.js';
import { systemClock } from '../../src/terminal/clock.js';
import { capabilitiesFor, takesUnicode } from '../../src/terminal/identify.js';
import { openScreen } from '../../src/terminal/open-tty.js';
import { StreamDevice } from '../../src/terminal/stream-device.js';
import { Terminal } from '../../src/terminal/terminal.js';
import type { Request } from './arguments.js';
import { drawInfo } from './boxes.js';
import type { Looks } from './colors.js';

const ALTERNATE_SCREEN = /\x1b\[\?(1049|1047|47)h/;

/**
 * Leaves an infobox on the screen, and reads no keys. On an alternate screen it would vanish as the command ends, as
 * whiptail's does, so there it goes under the cursor.
 */
export function leaveInfo(request: Request, looks: Looks, env: Environment): void {
  const known = capabilitiesFor(env);
  const inline = known.ansi && ALTERNATE_SCREEN.test(known.fullScreen[0]);
  const capabilities = { ...known, fullScreen: ['', ''] as const, inline: ['', ''] as const };
  const device = new StreamDevice(undefined, openScreen(), env);
  const terminal = new Terminal(device, capabilities, { unicode: takesUnicode(env), inline });
  const { theme } = looks;
  const desktop = new Desktop(
    terminal,
    systemClock,
    inline ? { ...theme, styles: { ...theme.styles, desktop: {} } } : theme,
  );
  drawInfo(desktop, request, looks);
  const stays = !request.flags.clear;
  // A whole screen is cleared as it is given back.
  if (stays) capabilities.clear = known.moveTo(desktop.rows - 1, 0);
  desktop.shutDown(stays);
}
