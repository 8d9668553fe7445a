import { errorCode, MullionError } from '../../src/errors.js';
import * as system from '../../src/system/index.js';
import { asText } from '../as-text.js';
import { launch, showAs } from '../launching.js';
import { localPath } from '../paths.js';
import { failure } from './status.js';
import { isSet, StreamMethods } from './streams.js';
import { win32Number } from '../win32-errors.js';

/** By error code or Win32 number. The manual's own strings, which programs compare with. */
const SHELL_FAILURES: Record<string, string> = {
  BAD_ASSOCIATION: 'The file name association is incomplete or invalid.',
  DDE_BUSY: 'The DDE trans could not be completed--other DDE transactions being processed.',
  DDE_TIMED_OUT: 'The DDE transaction could not be completed because the request timed out.',
  2: 'The specified file is not found.',
  3: 'The specified path is not found.',
  5: 'The operating system denied access to the specified file.',
  8: 'There was not enough memory to complete the operation.',
  32: 'A sharing violation occurred.',
  1155: 'There is no application associated with the given file name extension.',
  1156: 'The DDE transaction failed.',
  1157: 'The specified dynamic-link library was not found.',
};

const KILL_FAILURES: Record<string, string> = {
  WINDOW_NOT_FOUND: 'Fail: Window not Found',
  PROCESS_UNKNOWN: 'Fail: Unable to get process id',
  ACCESS_DENIED: 'Fail: Termination Failed',
  TIMED_OUT: 'Fail: Termination Failed',
};

/** The failure's own reason if it is worth telling, or else the manual's string. */
const explained = (error: unknown, otherwise: string): string =>
  failure(error) === 'Fail' ? otherwise : failure(error);

/** The methods for the graphical desktop: its screen, clipboard, windows and programs. */
export class DesktopMethods extends StreamMethods {
  /** The screen's size in pixels, after `apiGetScreenRes`. */
  hRes = 0;
  vRes = 0;
  /** Makes `grabFocus` raise a window without keeping it on top. */
  topNotTopmost: boolean | number = false;
  /** The milliseconds that `killProcess` allows for a clean end. */
  killTimeout = 5000;
  /** These three are for the next `Shell` or `ShellWait`, which clears them. */
  verb = '';
  startupFolder = '';
  parms = '';
  /** How the window of a started program is shown, from 0 to 11. */
  showOption = 1;

  apiGetScreenRes(): string {
    return this.succeed(() => ({ width: this.hRes, height: this.vRes } = system.screenSize()));
  }

  /** Puts the screen (0) or the active window (1) on the clipboard. */
  apiSnapshot(screenOrWindow = 0): Promise<string> {
    const activeWindow = isSet(screenOrWindow);
    return this.succeedLater(async () => system.writeClipboardImage(system.captureScreen({ activeWindow })));
  }

  bmpToJpg(bmpFile: string, jpgFile: string): Promise<string> {
    return this.succeedLater(async () =>
      system.writeImage(localPath(jpgFile), await system.readImage(localPath(bmpFile)), { format: 'jpg' }),
    );
  }

  #saveClipboard(file: string, format: system.ImageFormat): Promise<string> {
    return this.succeedLater(async () => {
      const image = await system.readClipboardImage();
      if (!image) throw new MullionError('NOT_FOUND', 'the clipboard holds no picture');
      await system.writeImage(localPath(file), image, { format });
    });
  }

  clipToBmp(file: string): Promise<string> {
    return this.#saveClipboard(file, 'bmp');
  }

  clipToJpg(file: string): Promise<string> {
    return this.#saveClipboard(file, 'jpg');
  }

  /** The handle of the window with this title, or 0. */
  apiFindWindow(title: string): number {
    return this.attempt(
      () => titled(title),
      () => 0,
    );
  }

  apiShowWindow(handle: number, showOption: number): string {
    return this.succeed(() => showAs(Number(handle), showOption));
  }

  grabFocus(handle: number): string {
    return this.succeed(() => system.focusWindow(Number(handle), { keepOnTop: !isSet(this.topNotTopmost) }));
  }

  killProcess(title: string): Promise<string> {
    return this.attemptLater(
      async () => {
        const end = await system.endProgram(titled(title), { timeout: Number(this.killTimeout) });
        return end === 'clean' ? 'Success: Clean Termination' : 'Success: Terminated but Killed';
      },
      (error) => explained(error, KILL_FAILURES[errorCode(error) ?? ''] ?? 'Fail: Unknown'),
    );
  }

  #shell(target: string, wait: boolean): Promise<string> {
    const { verb, startupFolder, parms, showOption } = this;
    this.verb = this.startupFolder = this.parms = '';
    return this.succeedLater(
      () => launch(target, { verb, folder: startupFolder, parameters: parms, showOption, wait }),
      (error) =>
        explained(error, SHELL_FAILURES[errorCode(error) ?? ''] ?? SHELL_FAILURES[win32Number(error)] ?? 'Fail.'),
    );
  }

  /** Starts a program, or applies `verb` to a file or URL. */
  Shell(target: string): Promise<string> {
    return this.#shell(target, false);
  }

  /** The same, and waits for it to end. */
  ShellWait(target: string): Promise<string> {
    return this.#shell(target, true);
  }
}

function titled(title: string): number {
  const window = system.findWindow(asText(title)) ?? system.findWindow(asText(title).trimEnd());
  if (window) return window.id;
  throw new MullionError('WINDOW_NOT_FOUND', `no window is titled "${title}"`);
}
