import { join } from 'node:path';
import { MullionError } from '../src/errors.js';
import { IS_WINDOWS } from '../src/native/koffi.js';
import { receiveText, win32 } from '../src/native/platform/win32.js';
import { binaryBytes } from '../src/native/string-codec.js';
import { unsupported } from '../src/system/choice.js';
import { registerEventSource, reportWindowsEvent, unregisterEventSource } from '../src/system/event-log.js';
import { isSpecialFolder, numberedFolder } from '../src/system/folders.js';
import * as system from '../src/system/index.js';
import { existingPath } from '../src/system/launch/open.js';
import { windowsComputerName, windowsUserName } from '../src/system/names.js';
import { isAdministrator, openSecurity, releaseOpenSecurity } from '../src/system/windows-security.js';
import { asText } from './as-text.js';
import { numbered } from './numbered.js';
import { localPath } from './paths.js';
import type { StringData } from './string-types.js';
import { GetWinErrorString, noteFailure, statusOf } from './win32-errors.js';

const VERSIONS: Record<number, string | number> = {
  0: 'dFPUG functions of Mullion 03.00.0000.0',
  4: '03.00.0000.0000',
  5: 300,
};
const SYSTEM_FILES: Record<number, string> = { 105: 'shlwapi.dll', 205: 'wininet.dll' };
const COMPUTER_FORMS = ['short', 'host', 'domain', 'full'] as const;
const USER_FORMS: Record<number, system.UserNameForm> = { 2: 'qualified', 3: 'full' };
const EVENT_TYPES: Record<number, system.EventLevel> = {
  0: 'info',
  1: 'error',
  2: 'warning',
  4: 'info',
  8: 'audit-success',
  16: 'audit-failure',
};
const LONGEST_DOS_PATH = 67;

/** There is nothing to set up: each function loads what it needs. */
export function dFPUGInitialize(): true {
  return true;
}

/** Releases the memory of `GetNullSA`. */
export function dFPUGUnInitialize(): true {
  releaseOpenSecurity();
  return true;
}

async function systemFileVersion(name: string): Promise<number> {
  try {
    if (!IS_WINDOWS) throw unsupported(name);
    const info = await system.readVersionInfo(join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', name));
    const [major, minor] = (info?.fileVersion ?? '0.0').split('.').map(Number);
    return 100 * major + minor;
  } catch (error) {
    noteFailure(error);
    return 0;
  }
}

/** The version of the library whose manual this follows, or with 105 and 205 that of a Windows file. */
export function dFPUGFllVersion(format?: 0 | 4): string;
export function dFPUGFllVersion(format: 5): number;
export function dFPUGFllVersion(format: 105 | 205): Promise<number>;
export function dFPUGFllVersion(format = 0): string | number | Promise<number> {
  if (format in SYSTEM_FILES) return systemFileVersion(SYSTEM_FILES[format]);
  if (format in VERSIONS) return VERSIONS[format];
  throw new MullionError('BAD_OPTION', `the format must be 0, 4, 5, 105 or 205, not ${format}`);
}

/** Whether the process runs as an administrator, or as root. */
export function CheckAdminRights(): boolean {
  return isAdministrator();
}

/** Whether this is Windows: every Windows that runs Node is of the NT family. */
export function IsWinNT(): boolean {
  return IS_WINDOWS;
}

/** The computer's name in one of the formats 0 to 7, or empty. */
export function ComputerName(format = 0): string {
  if (!Number.isInteger(format) || format < 0 || format > 7) return '';
  return IS_WINDOWS ? windowsComputerName(format) : system.computerName(COMPUTER_FORMS[format % 4]);
}

/** The user's name, or empty if they have none in that format. */
export function UserName(format?: number): string {
  if (format === undefined) return system.userName();
  if (IS_WINDOWS) return windowsUserName(format);
  return format in USER_FORMS ? system.userName(USER_FORMS[format]) : '';
}

/** A special folder, by its CSIDL number or by a name that `specialFolder` takes. Empty if there is none. */
export function ShellFolder(folder: number | system.SpecialFolder): string {
  if (typeof folder === 'number') return numberedFolder(folder);
  return isSpecialFolder(folder) ? system.specialFolder(folder) : '';
}

/** The 8.3 form of a path that exists. A disk with no such names gives the path itself, if DOS could hold it. */
export function GetShortPath(path: string): string {
  path = asText(path);
  existingPath('shorten', localPath(path));
  const short = IS_WINDOWS ? receiveText((buffer, length) => win32.GetShortPathName(path, buffer, length)) : path;
  if (short !== path || path.length <= LONGEST_DOS_PATH) return short;
  throw new MullionError('UNSUPPORTED', `${path} is over ${LONGEST_DOS_PATH} characters, on a disk with no 8.3 names`);
}

/** The address of security attributes that give everybody full control. Windows only. */
export function GetNullSA(inheritHandle = false): bigint {
  return openSecurity(inheritHandle);
}

/** Registers a source with the Event Viewer. Returns 0 or a Win32 error number. */
export function RegisterEventSource(source?: string, typesSupported = 7): number {
  return statusOf(() => registerEventSource(asText(source), typesSupported));
}

/** Undoes `RegisterEventSource`. */
export function UnregisterEventSource(source?: string): number {
  return statusOf(() => unregisterEventSource(asText(source)));
}

/** Logs the message of a Win32 error number. Returns 0 or a Win32 error number. */
export function ReportEvent(
  server: string | undefined,
  source: string | undefined,
  type: number | undefined,
  number: number,
  parameter: string | number = '',
  rawData: StringData = '',
): number {
  return statusOf(() => {
    const level = numbered(EVENT_TYPES, type ?? (number === 0 ? 4 : 1), 'the type');
    const detail = asText(parameter);
    const options = {
      server: asText(server),
      source: asText(source),
      level,
      id: number,
      data: binaryBytes(asText(rawData)),
    };
    if (IS_WINDOWS) return reportWindowsEvent(detail ? [detail] : [], options);
    const text = GetWinErrorString(number, detail || undefined);
    const unused = text === GetWinErrorString(number) ? detail : '';
    system.logEvent([`Event ${number}:`, text, unused].filter(Boolean).join(' '), options);
  });
}
