import { existsSync } from 'node:fs';
import { message } from '../prompt/index.js';
import { errorMessage, MullionError } from '../src/errors.js';
import * as system from '../src/system/index.js';
import { joinCommandLine, splitCommandLine } from '../src/system/launch/command-line.js';
import { pause } from '../src/system/waiting.js';
import { asText } from './as-text.js';
import { arrangeWindowOf, launch } from './launching.js';
import { numbered } from './numbered.js';
import { findPath, localPath } from './paths.js';
import { noteFailure, noteSuccess } from './win32-errors.js';

/** The SW_ number for each window mode. */
const SHOW_OPTIONS = [1, 3, 2, 1];
const PLACED = 3;
const SPEAKERS = { 1: 'off', 2: 'on', 3: 'after-dial' } as const;
const VOLUMES = { 1: 'low', 2: 'medium', 3: 'high' } as const;
/** How long a modem that dialled with no dialog holds the line, for a person to lift the receiver. */
const PICK_UP_TIME = 5000;

async function showFailure(title: string, error: unknown): Promise<number> {
  await message(errorMessage(error), { title, icon: 'error', window: true });
  return noteFailure(error);
}

/** As WinExec does, takes a path with spaces and no quotes to be the shortest run of words that names a file. */
function splitCommand(line: string): [program: string, parameters: string] {
  const words = splitCommandLine(line);
  const runs = words.map((_, index) => words.slice(0, index + 1).join(' '));
  const last = Math.max(
    0,
    runs.findIndex((run) => /[\\/]/.test(run) && existsSync(findPath(run))),
  );
  return [runs[last] ?? '', joinCommandLine(words.slice(last + 1))];
}

/** Starts a command line, with its window normal (0), maximized (1), minimized (2) or placed (3). */
export async function FileExec(line: string, mode = 0, x = 0, y = 0, width = 0, height = 0): Promise<number> {
  try {
    const [program, parameters] = splitCommand(asText(line));
    const { pid } = await launch(program, { parameters, showOption: numbered(SHOW_OPTIONS, mode, 'the mode') });
    if (pid && mode === PLACED) await arrangeWindowOf(pid, (id) => system.moveWindow(id, { x, y, width, height }));
    return noteSuccess();
  } catch (error) {
    return showFailure('FileExec', error);
  }
}

/** Another name for `FileExec`. */
export const FileExecCDF = FileExec;

/** Starts playing a sound file. */
export async function PlaySound(file: string): Promise<void> {
  return system.playSound(localPath(file));
}

/** Starts playing a video file. */
export async function PlayVideo(file: string): Promise<void> {
  return system.playVideo(localPath(file));
}

/** Has a modem dial for a voice call. `direct` 1 asks first, and 2 does not. Gives 0 or a Win32 error number. */
export async function DialPhone(
  number: string | number,
  comPort = 1,
  speaker = 2,
  volume = 2,
  direct = 2,
): Promise<number> {
  const dialog = { title: 'DialPhone', window: true };
  const asks = direct === 1;
  let port: system.SerialPort | undefined;
  try {
    const sound = {
      speaker: numbered(SPEAKERS, speaker, 'the speaker'),
      volume: numbered(VOLUMES, volume, 'the volume'),
    };
    if (
      asks &&
      (await message(`Dial ${number}?`, { ...dialog, icon: 'question', buttons: ['ok', 'cancel'] })) !== 'ok'
    ) {
      return noteFailure(new MullionError('CANCELLED', 'the call was cancelled'));
    }
    port = await system.openSerialPort(`COM${comPort}`);
    await system.dial(port, asText(number), { ...sound, voice: true });
    await (asks ? message('Lift the receiver, then choose OK.', dialog) : pause(PICK_UP_TIME));
    await system.hangUp(port, { voice: true });
    return noteSuccess();
  } catch (error) {
    return asks ? await showFailure(dialog.title, error) : noteFailure(error);
  } finally {
    await port?.close();
  }
}
