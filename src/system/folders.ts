import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { IS_WINDOWS, systemString } from '../native/koffi.js';
import { Output } from '../native/layout.js';
import { receiveText, win32 } from '../native/platform/win32.js';
import { rowOf } from './choice.js';

/** A folder that has a fixed purpose. */
export type SpecialFolder =
  | 'home'
  | 'desktop'
  | 'documents'
  | 'downloads'
  | 'music'
  | 'pictures'
  | 'videos'
  | 'templates'
  | 'config'
  | 'data'
  | 'cache'
  | 'fonts'
  | 'programs'
  | 'startup';

const home = (...parts: string[]): string => join(homedir(), ...parts);

function baseFolder(variable: string, otherwise: string, ...parts: string[]): string {
  const path = process.env[`XDG_${variable}_HOME`];
  return join(path && isAbsolute(path) ? path : home(otherwise), ...parts);
}

const config = (...parts: string[]): string => baseFolder('CONFIG', '.config', ...parts);
const data = (...parts: string[]): string => baseFolder('DATA', '.local/share', ...parts);

/** These have names in the user's language, which a file of shell assignments gives. */
function userFolder(key: string, otherwise: string): string {
  let assignments: string;
  try {
    assignments = readFileSync(config('user-dirs.dirs'), 'utf8');
  } catch {
    return home(otherwise);
  }
  const pattern = new RegExp(
    `^\\s*XDG_${key}_DIR\\s*=\\s*("?)(\\$HOME|\\$\\{HOME\\}|(?=/))(.*?)\\1\\s*(?:\\s#.*)?$`,
    'gm',
  );
  const found = [...assignments.matchAll(pattern)].at(-1);
  return found ? join(found[2] ? homedir() : '/', found[3].replace(/\\(.)/g, '$1')) : home(otherwise);
}

/** Windows has a CSIDL number for each, but for a later one only a GUID. On macOS they lie in the home folder. */
const FOLDERS: Record<SpecialFolder, [windows: number | string, mac: string, linux: () => string]> = {
  home: [0x28, '', home],
  desktop: [0x10, 'Desktop', () => userFolder('DESKTOP', 'Desktop')],
  documents: [0x05, 'Documents', () => userFolder('DOCUMENTS', 'Documents')],
  downloads: ['90e24d373f126545916439c4925e467b', 'Downloads', () => userFolder('DOWNLOAD', 'Downloads')],
  music: [0x0d, 'Music', () => userFolder('MUSIC', 'Music')],
  pictures: [0x27, 'Pictures', () => userFolder('PICTURES', 'Pictures')],
  videos: [0x0e, 'Movies', () => userFolder('VIDEOS', 'Videos')],
  templates: [0x15, 'Templates', () => userFolder('TEMPLATES', 'Templates')],
  config: [0x1a, 'Library/Preferences', config],
  data: [0x1c, 'Library/Application Support', data],
  cache: [0x1c, 'Library/Caches', () => baseFolder('CACHE', '.cache')],
  fonts: [0x14, 'Library/Fonts', () => data('fonts')],
  programs: [0x02, 'Applications', () => data('applications')],
  startup: [0x07, 'Library/LaunchAgents', () => config('autostart')],
};

const EVEN_IF_MISSING = 0x4000;

function windowsFolder(id: number | string): string {
  if (typeof id === 'number') return receiveText((path) => win32.SHGetFolderPath(0, id | EVEN_IF_MISSING, 0, 0, path));
  const found = new Output();
  win32.SHGetKnownFolderPath(Buffer.from(id, 'hex'), EVEN_IF_MISSING, 0, found.bytes);
  const path = systemString(found.pointer, 'wide');
  win32.CoTaskMemFree(found.pointer);
  return path;
}

/** The path of one of the user's special folders, which need not exist yet. */
export function specialFolder(name: SpecialFolder): string {
  const [windows, mac, linux] = rowOf(FOLDERS, name, 'folder');
  if (IS_WINDOWS) return windowsFolder(windows);
  return process.platform === 'darwin' ? home(mac) : linux();
}

/** The folder that Windows has under a CSIDL number, or this platform's counterpart. Empty if there is none. */
export function numberedFolder(csidl: number): string {
  if (IS_WINDOWS) return windowsFolder(csidl);
  // 0 is the desktop too, and the upper bits are flags.
  const name = Object.entries(FOLDERS).find(([, [number]]) => number === (csidl & 0xff || 0x10))?.[0];
  return isSpecialFolder(name) ? specialFolder(name) : '';
}

/** Whether `specialFolder` knows this name. */
export function isSpecialFolder(name: string | undefined): name is SpecialFolder {
  return name !== undefined && Object.hasOwn(FOLDERS, name);
}
