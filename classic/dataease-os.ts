import { mkdirSync, rmdirSync, statfsSync, statSync } from 'node:fs';
import { release, type } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { MullionError } from '../src/errors.js';
import { IS_WINDOWS } from '../src/native/koffi.js';
import { copyFile, HIDDEN, renameFile, searchFile, sizeOfFiles, SYSTEM } from '../src/system/file-commands.js';
import { asText } from './as-text.js';
import { type Flagged, flagged, type Job } from './message-flag.js';
import { atPath, findPath, localPath, respelt } from './paths.js';
import { statusOf } from './win32-errors.js';

/** The manual gives these no result, so they give 0 or a Win32 error number. */
function command(name: string, says: string, act: () => unknown): Job<number> {
  const run = (): number => {
    act();
    return 0;
  };
  return { name, says, run, failed: (number) => number };
}

const textJob = (name: string, run: () => string): Job<string> => ({ name, run, failed: () => '' });
const sizeJob = (name: string, run: () => number): Job<number> => ({ name, run, failed: () => -1 });

function noDrives(cure: string): MullionError {
  return new MullionError('DRIVE_NOT_FOUND', `there are no drive letters here: ${cure}`);
}

/** Creates a folder. */
export function MakeDir<Flag extends string = 'N'>(path: string, flag?: Flag): Flagged<Flag, number> {
  return flagged(
    flag,
    command('MakeDir', `Created ${path}`, () => atPath('create', path, mkdirSync)),
  );
}

/** Removes an empty folder. */
export function RemoveDir<Flag extends string = 'N'>(path: string, flag?: Flag): Flagged<Flag, number> {
  return flagged(
    flag,
    command('RemoveDir', `Removed ${path}`, () => atPath('remove', path, rmdirSync)),
  );
}

/** Changes the current folder. */
export function ChangeDir(path: string): number {
  return statusOf(() => atPath('enter', path, (local) => process.chdir(local)));
}

/** Copies a file, with its time. */
export function CopyFile<Flag extends string = 'N'>(from: string, to: string, flag?: Flag): Flagged<Flag, number> {
  const copy = (): void => atPath(`copy ${from} to`, to, (target) => copyFile(localPath(from), target));
  return flagged(flag, command('CopyFile', `Copied ${from} to ${to}`, copy));
}

/** Renames or moves a file, unless the new name is taken. */
export function RenameFile<Flag extends string = 'N'>(from: string, to: string, flag?: Flag): Flagged<Flag, number> {
  const renameTo = (target: string): void => {
    const source = localPath(from);
    // A new name that differs only in case has found the file itself.
    renameFile(source, resolve(source) === resolve(target) ? join(dirname(target), basename(respelt(to))) : target);
  };
  const rename = (): void => atPath(`rename ${from} to`, to, renameTo);
  return flagged(flag, command('RenameFile', `Renamed ${from} to ${to}`, rename));
}

/** The full path of a file in the current folder or on PATH, or empty. */
export function SearchFileInPath<Flag extends string = 'N'>(name: string, flag?: Flag): Flagged<Flag, string> {
  const search = (): string => {
    const path = searchFile(localPath(name), HIDDEN | SYSTEM);
    if (path) return path;
    throw new MullionError('FILE_NOT_FOUND', `${name} is neither in the current folder nor on PATH`);
  };
  return flagged(flag, textJob('SearchFileInPath', search));
}

/** Whether a file is in the current folder or on PATH. The attribute's digits are hexadecimal: 10 admits folders. */
export function IsFile(name: string, attribute: number | string = 0): 'YES' | 'NO' {
  return searchFile(findPath(name), parseInt(String(attribute), 16) || 0) ? 'YES' : 'NO';
}

/** The free bytes on a drive, or on the disk that holds a path; -1 on failure. */
export function FreeDiskSpace<Flag extends string = 'N'>(drive: string, flag?: Flag): Flagged<Flag, number> {
  const measure = (): number => {
    const letter = /^([a-z])(:\\?)?$/i.exec(asText(drive).trim())?.[1];
    if (letter && !IS_WINDOWS) throw noDrives('pass a path on the disk');
    const { bavail, bsize } = atPath('measure', letter ? `${letter}:\\` : drive || '.', (path) => statfsSync(path));
    return bavail * bsize;
  };
  return flagged(flag, sizeJob('FreeDiskSpace', measure));
}

/** The bytes in the files of a folder, or in those that match a mask; -1 on failure. */
export function GetSizeOf<Flag extends string = 'N'>(specification: string, flag?: Flag): Flagged<Flag, number> {
  return flagged(
    flag,
    sizeJob('GetSizeOf', () => atPath('measure', specification, sizeOfFiles)),
  );
}

/** The letter of the current drive; empty where there are none. */
export function GetCurrentDiskLetter<Flag extends string = 'N'>(flag?: Flag): Flagged<Flag, string> {
  const letter = (): string => {
    if (/^[a-z]:/i.test(process.cwd())) return process.cwd()[0].toUpperCase();
    throw noDrives('use GetCurrentDirName');
  };
  return flagged(flag, textJob('GetCurrentDiskLetter', letter));
}

/** The full path of the current folder. */
export function GetCurrentDirName<Flag extends string = 'N'>(flag?: Flag): Flagged<Flag, string> {
  return flagged(
    flag,
    textJob('GetCurrentDirName', () => process.cwd()),
  );
}

/** When a file was last written, in local time, as `2001-09-09 01:46:40`; empty on failure. */
export function GetDateTimeOf<Flag extends string = 'N'>(path: string, flag?: Flag): Flagged<Flag, string> {
  const written = (local: string): string => {
    const { mtime } = statSync(local);
    return new Date(mtime.getTime() - mtime.getTimezoneOffset() * 60_000).toISOString().replace('T', ' ').slice(0, -5);
  };
  return flagged(
    flag,
    textJob('GetDateTimeOf', () => atPath('find', path, written)),
  );
}

/** The name and release of the operating system. */
export function OSVersion<Flag extends string = 'N'>(flag?: Flag): Flagged<Flag, string> {
  return flagged(
    flag,
    textJob('OSVersion', () => `${type()} ${release()}`),
  );
}
