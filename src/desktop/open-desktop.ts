import { checkOptions, either, FUNCTION, NUMBER, OBJECT, STREAM, STRING } from '../arguments.js';
import { MullionError } from '../errors.js';
import { onProcessEnd } from '../files/process-end.js';
import type { Environment, ScreenUse } from '../terminal/capabilities.js';
import { systemClock } from '../terminal/clock.js';
import type { InputEvent } from '../terminal/events.js';
import { capabilitiesFor, takesUnicode } from '../terminal/identify.js';
import { readRestOfWord, readRestOfWordNow } from '../terminal/late-keys.js';
import { leaveKeys, takeLeftKeys } from '../terminal/left-keys.js';
import { ProcessDevice } from '../terminal/process-device.js';
import type { RestOfWord } from '../terminal/rest-of-word.js';
import { type InputStream, type OutputStream, StreamDevice } from '../terminal/stream-device.js';
import { Terminal } from '../terminal/terminal.js';
import { Desktop } from './desktop.js';
import type { Theme, ThemeName } from './drawing/theme.js';
import { themeFor, themes } from './drawing/themes.js';

/** Where a desktop opens. With no streams, it is on the process's terminal. */
export interface DesktopOptions {
  input?: InputStream;
  output?: OutputStream;
  /** Default: the process's, or with streams, that of a 256-colour xterm that takes UTF-8. */
  env?: Environment;
  /** The size of a terminal on streams that cannot report it. */
  rows?: number;
  cols?: number;
  /** Default: the one named by `MULLION_THEME`, or else `modern`. */
  theme?: ThemeName | Theme;
  /** Takes this many rows under the shell's cursor, in place of the screen. The theme is then `terminal` by default. */
  inline?: number;
  /** Gets what a handler throws or rejects with, and the desktop goes on. Without it, such an error ends the process. */
  onError?(error: unknown): unknown;
}

/** The process's open desktop. `loans` counts its users while it is one that they opened for themselves. */
let current: { desktop: Desktop; loans?: number } | undefined;
/** Input that is waiting for the process's next desktop. */
let typedAhead: InputEvent[] = [];
/** Ends the reading of a word that outlasted its desktop. */
let stopReadingWord: (() => void) | undefined;

function chosenTheme(
  { theme, inline }: DesktopOptions,
  env: Environment,
  usual: ThemeName = inline ? 'terminal' : 'modern',
): Theme {
  const preferred = Object.keys(themes).find((name): name is ThemeName => name === env.MULLION_THEME);
  // A bad name must be refused before the terminal is touched.
  return themeFor(theme ?? preferred ?? usual, Infinity);
}

/** The theme of a prompt under the cursor. It lies among the shell's own lines, so it keeps the terminal's background. */
export function inlineTheme(options: DesktopOptions, env: Environment, colors: number): Theme {
  const theme = themeFor(chosenTheme(options, env, 'terminal'), colors);
  return { ...theme, styles: { ...theme.styles, desktop: {}, window: {} } };
}

/** Makes a desktop the one that prompts, dialogs and the browser open on when they are given none. */
export function makeCurrent(desktop: Desktop, closed?: () => void): void {
  current = { desktop };
  desktop.onClosed = (unread): void => {
    if (current?.desktop === desktop) current = undefined;
    typedAhead = unread.filter((event) => event.type !== 'mouse');
    closed?.();
  };
  desktop.queue.fromProgram(typedAhead.splice(0));
}

/** Keeps keys for the next desktop. If none opens at once, they may be meant for another process. */
function keepForNext(keys: InputEvent[]): void {
  if (keys.length === 0) return;
  typedAhead.push(...keys);
  const leave = (): void => {
    cancels.forEach((cancel) => cancel());
    if (typedAhead.includes(keys[0])) leaveKeys(keys);
  };
  const cancels = [systemClock.after(0, leave), onProcessEnd(leave)];
}

/** Waits for the rest of a word that was taken from the process's desktop before that closed. */
export function outwait(word: RestOfWord): Promise<void> {
  return new Promise((resolve) => {
    stopReadingWord = readRestOfWord(word, (others) => {
      stopReadingWord = undefined;
      keepForNext(others);
      resolve();
    });
  });
}

function openOnProcess(options: DesktopOptions & ScreenUse, inline: boolean): Desktop {
  const env = options.env ?? process.env;
  const theme = chosenTheme(options, env);
  const capabilities = capabilitiesFor(env, options);
  stopReadingWord?.();
  const underCursor = inline && capabilities.ansi;
  const terminal = new Terminal(new ProcessDevice(env, underCursor), capabilities, {
    unicode: takesUnicode(env),
    inline: underCursor,
    shellScreen: options.shellScreen,
  });
  const desktop = new Desktop(
    terminal,
    systemClock,
    underCursor && !options.inline ? inlineTheme(options, env, capabilities.colors) : theme,
    underCursor ? options.inline : undefined,
  );
  const readWord = (): InputEvent[] => {
    const word = desktop.queue.takeWord();
    return word ? readRestOfWordNow(word) : [];
  };
  const cancel = onProcessEnd(() => {
    terminal.close(false);
    leaveKeys(readWord());
  });
  typedAhead = [...takeLeftKeys(), ...typedAhead];
  makeCurrent(desktop, () => {
    cancel();
    keepForNext(readWord());
  });
  return desktop;
}

const OPEN_DESKTOP_OPTIONS = {
  input: STREAM,
  output: STREAM,
  env: OBJECT,
  rows: NUMBER,
  cols: NUMBER,
  theme: either(STRING, OBJECT),
  inline: {
    wanted: 'a number of rows from 1',
    accepts: (rows: unknown) => Number.isSafeInteger(rows) && Number(rows) > 0,
  },
  onError: FUNCTION,
};

/** Takes over a terminal for windows, until `close` or the end of the process. */
export function openDesktop(options: DesktopOptions = {}): Desktop {
  options = checkOptions(options, OPEN_DESKTOP_OPTIONS);
  const desktop = desktopFor(options);
  desktop.onError = options.onError;
  return desktop;
}

function desktopFor(options: DesktopOptions): Desktop {
  const { input, output } = options;
  const inline = options.inline !== undefined;
  const standard =
    (!input || input === process.stdin) && (!output || (output === process.stdout && process.stdout.isTTY));
  if (!standard) {
    const env = { TERM: 'xterm-256color', ...options.env };
    const size = { LINES: `${options.rows ?? options.env?.LINES}`, COLUMNS: `${options.cols ?? options.env?.COLUMNS}` };
    const device = new StreamDevice(input, output ?? process.stdout, size);
    const terminal = new Terminal(device, capabilitiesFor(env), { unicode: takesUnicode(env), inline });
    return new Desktop(terminal, systemClock, chosenTheme(options, env), terminal.inline ? options.inline : undefined);
  }
  if (!current) return openOnProcess(options, inline);
  if (current.loans === undefined || current.desktop.inline || inline) {
    throw new MullionError('DESKTOP_OPEN', 'this terminal has a desktop already; use that one, or close it first');
  }
  // A desktop that a prompt or a classic window opened for itself now belongs to the caller.
  current.loans = undefined;
  if (options.theme) current.desktop.theme = options.theme;
  return current.desktop;
}

/** A desktop that is in use for a while. */
export interface Loan {
  readonly desktop: Desktop;
  /** Whether `release` will close it. */
  isLast?(): boolean;
  /** Closes the desktop if it was opened for its borrowers and this is the last. `keep` leaves an inline one's lines. */
  release(keep?: boolean): void;
}

/** The desktop that was passed, else the process's open one, else a `fresh` one, under the cursor if `inline`. */
export function borrowDesktop({
  desktop,
  inline = false,
  fresh = {},
}: { desktop?: Desktop; inline?: boolean; fresh?: DesktopOptions & ScreenUse } = {}): Loan {
  if (desktop) return { desktop, release: (): void => {} };
  const lent = (current ??= { desktop: openOnProcess(fresh, inline), loans: 0 });
  if (lent.loans !== undefined) lent.loans++;
  let released = false;
  return {
    desktop: lent.desktop,
    isLast: () => lent.loans === 1,
    release(keep = false): void {
      if (!released && lent.loans !== undefined && --lent.loans === 0) lent.desktop.shutDown(keep);
      released = true;
    },
  };
}

/** The process's open desktop, if it has one. */
export function currentDesktop(): Desktop | undefined {
  return current?.desktop;
}

/** Queues input for the process's desktop, or for the next one to open. */
export function sendInput(events: readonly InputEvent[]): void {
  if (current) current.desktop.queue.fromProgram(events);
  else typedAhead = typedAhead.concat(events);
}
