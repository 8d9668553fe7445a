import { checkArgument, checkOptions, FLAG, SIGNAL, STRING } from '../../arguments.js';
import { MullionError } from '../../errors.js';
import { IS_WINDOWS } from '../../native/koffi.js';
import { win32 } from '../../native/platform/win32.js';
import { type Assistant, findAssistant, watchAssistant } from './assistants.js';
import { existingPath, openFile } from './open.js';
import { findProgram, type LaunchOptions } from './programs.js';

/** Options of `playSound` and `playVideo`. */
export type PlayOptions = Omit<LaunchOptions, 'cwd'>;

const SOUND_PLAYERS: Assistant[] = [
  [['mpv', '--no-video', '--really-quiet'], 'mpv'],
  [['ffplay', '-nodisp', '-autoexit', '-loglevel', 'quiet'], 'ffmpeg'],
];
/** aplay would play any other format as noise. */
const WAVE_PLAYERS: Assistant[] = [
  [['paplay'], 'pulseaudio-utils'],
  [['pw-play'], 'pipewire-bin'],
  [['aplay', '-q'], 'alsa-utils'],
];
const VIDEO_PLAYERS: Assistant[] = [
  [['mpv', '--really-quiet'], 'mpv'],
  [['vlc', '--play-and-exit'], 'vlc'],
  [['ffplay', '-autoexit', '-loglevel', 'quiet'], 'ffmpeg'],
];

async function play(command: string[], path: string, options: PlayOptions): Promise<void> {
  const { exitCode } = await watchAssistant([...command, path], options);
  if (exitCode) throw new MullionError('PLAY_FAILED', `cannot play ${path}: ${command[0]} ended with ${exitCode}`);
}

/** Plays a sound file through the system's player. */
export async function playSound(file: string, options: PlayOptions = {}): Promise<void> {
  checkArgument('file', file, STRING);
  options = checkOptions(options, { wait: FLAG, signal: SIGNAL });
  const path = existingPath('play', file);
  const isWave = /\.wav$/i.test(path);
  if (process.platform === 'darwin') return play(['afplay'], path, options);
  if (!IS_WINDOWS) {
    return play(findAssistant('playing a sound', [...(isWave ? WAVE_PLAYERS : []), ...SOUND_PLAYERS]), path, options);
  }
  if (!isWave) return void (await openFile(path, options));
  options.signal?.throwIfAborted();
  const [IN_BACKGROUND, NO_DEFAULT_SOUND, FILE_NAME] = [1, 2, 0x20000];
  if (win32.PlaySound(path, 0, FILE_NAME | NO_DEFAULT_SOUND | (options.wait ? 0 : IN_BACKGROUND))) return;
  throw new MullionError('PLAY_FAILED', `cannot play ${path}: it is no wave file, or there is no sound device`);
}

/** Plays a video in a player that is installed, or else in the program that the user has for it. */
export async function playVideo(file: string, options: PlayOptions = {}): Promise<void> {
  checkArgument('file', file, STRING);
  options = checkOptions(options, { wait: FLAG, signal: SIGNAL });
  const path = existingPath('play', file);
  if (IS_WINDOWS || process.platform === 'darwin') return void (await openFile(path, options));
  if (!VIDEO_PLAYERS.some(([[name]]) => findProgram(name))) {
    if (await openFile(path, options).catch(() => options.signal?.throwIfAborted())) return;
  }
  return play(findAssistant('playing a video', VIDEO_PLAYERS), path, options);
}
