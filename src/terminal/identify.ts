import { MullionError } from '../errors.js';
import type { Capabilities, Environment, ScreenUse } from './capabilities.js';
import { terminfoCapabilities } from './terminfo.js';
import { xtermCapabilities } from './xterm.js';

const XTERM_FAMILY =
  /^($|xterm|tmux|screen|u?rxvt|putty|alacritty|kitty|foot|wezterm|ghostty|contour|rio|st($|-)|konsole|gnome|vte|iterm|nsterm|mintty|ms-terminal|vscode)/i;

/** Whether the environment names a terminal that can only print line after line. */
export function isDumb(env: Environment): boolean {
  return /^(dumb|unknown)/.test(env.TERM ?? '');
}

/** What the terminal that the environment names can do. */
export function capabilitiesFor(env: Environment, use: ScreenUse = {}): Capabilities {
  const term = env.TERM ?? '';
  const described = isDumb(env) ? 'dumb' : XTERM_FAMILY.test(term) ? undefined : terminfoCapabilities(term, env, use);
  if (described === 'dumb') {
    throw new MullionError(
      'DUMB_TERMINAL',
      `a terminal of type ${term} cannot show windows; set TERM to its real type`,
    );
  }
  // A name that this machine does not know is nearly always that of a new terminal, and those all follow xterm.
  const capabilities = described ?? xtermCapabilities(term, env, use);
  return env.NO_COLOR ? { ...capabilities, colors: 0 } : capabilities;
}

/** Whether the terminal takes UTF-8. With no locale at all, as in many containers, a modern terminal is taken to. */
export function takesUnicode(env: Environment): boolean {
  const locale = env.LC_ALL || env.LC_CTYPE || env.LANG;
  return locale ? /utf-?8/i.test(locale) : XTERM_FAMILY.test(env.TERM ?? '');
}
