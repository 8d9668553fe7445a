import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process';
import { accessSync, closeSync, constants, openSync, readSync, statSync } from 'node:fs';
import { constants as osConstants } from 'node:os';
import { delimiter, extname, resolve } from 'node:path';
import { checkArgument, checkOptions, FLAG, FUNCTION, PATH, SIGNAL, STRING } from '../../arguments.js';
import { errorCode, MullionError } from '../../errors.js';
import { fileError } from '../../files/file-error.js';
import { IS_WINDOWS } from '../../native/koffi.js';

/** How a program is started. */
export interface LaunchOptions {
  /** The folder that it starts in. */
  cwd?: string;
  /** Wait for it to end, and lend it this process's terminal meanwhile. Otherwise it outlives this process. */
  wait?: boolean;
  /** Stops the waiting, and asks the program to end. */
  signal?: AbortSignal;
}

/** Options of `runProgram`. */
export interface RunProgramOptions extends LaunchOptions {
  /** Called as soon as it is running. */
  onStart?: (pid: number) => void;
}

/** A program that was started. */
export interface LaunchResult {
  /** Missing if Windows gave the job to a program that was running already. */
  pid?: number;
  /** Only with `wait`. A signal gives 128 plus its number, as in a shell. */
  exitCode?: number;
}

/** The folders of PATH. */
export function searchPath(): string[] {
  return (process.env.PATH ?? '').split(delimiter).filter(Boolean);
}

/** Whether the system can run this file with no shell's help. */
function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile() && (!IS_WINDOWS || /^\.(exe|com)$/i.test(extname(path)));
  } catch {
    return false;
  }
}

/** On a Windows share or a USB stick, every document is marked as executable, and the system would give it to sh. */
export function looksLikeProgram(path: string): boolean {
  const start = Buffer.alloc(4);
  const fd = openSync(path, 'r');
  readSync(fd, start);
  closeSync(fd);
  // A script, ELF and Mach-O.
  return /^(2321|7f454c46|c[ef]faedfe|cafebabe)/.test(start.toString('hex'));
}

/** The path of a program, given its path or its name on PATH. */
export function findProgram(name: string, cwd = '.'): string | undefined {
  const folders = (IS_WINDOWS ? /[\\/]/ : /\//).test(name) ? [cwd] : searchPath();
  const names = IS_WINDOWS ? [name, `${name}.exe`, `${name}.com`] : [name];
  return folders.flatMap((folder) => names.map((file) => resolve(folder, file))).find(isProgram);
}

/** Throws unless this is a folder that a program can start in. */
export function checkFolder(cwd: string | undefined): void {
  if (cwd === undefined || statSync(cwd, { throwIfNoEntry: false })?.isDirectory()) return;
  throw new MullionError('FOLDER_NOT_FOUND', `cannot start in ${cwd}: there is no such folder`);
}

/** A child process, and the promise of its exit code. */
export interface Started {
  child: ChildProcess;
  ended: Promise<number>;
}

/** Starts a program directly, never through a shell. */
export function start(program: string, args: readonly string[], options: SpawnOptions): Promise<Started> {
  return new Promise((started, reject) => {
    options.signal?.throwIfAborted();
    const child = spawn(program, args, options);
    const ended = new Promise<number>((exited, failed) => {
      child.once('exit', (code, signal) => exited(code ?? 128 + (signal ? osConstants.signals[signal] : 0)));
      child.on('error', (cause) => {
        const isAbort = errorCode(cause) === 'ABORT_ERR';
        failed(isAbort ? options.signal?.reason : fileError('run', program, cause));
      });
    });
    ended.catch(reject);
    child.once('spawn', () => started({ child, ended }));
  });
}

/** Runs a program, by its path or its name on PATH. Its arguments reach it as they are: there is no shell. */
export async function runProgram(
  program: string,
  args: readonly string[] = [],
  options: RunProgramOptions = {},
): Promise<LaunchResult> {
  checkArgument('program', program, STRING);
  options = checkOptions(options, { cwd: PATH, wait: FLAG, signal: SIGNAL, onStart: FUNCTION });
  const { cwd, wait, signal } = options;
  // Node would take an object in this place for its own options, a shell among them.
  if (!Array.isArray(args) || args.some((arg) => String(arg).includes('\0'))) {
    throw new MullionError(
      'BAD_OPTION',
      'the arguments must be an array of strings with no NUL; the options follow it',
    );
  }
  checkFolder(cwd);
  signal?.throwIfAborted();
  const how: SpawnOptions = wait ? { stdio: 'inherit', signal } : { stdio: 'ignore', detached: true };
  const { child, ended } = await start(program, args, { cwd, ...how });
  if (child.pid) options.onStart?.(child.pid);
  if (wait) return { pid: child.pid, exitCode: await ended };
  child.unref();
  return { pid: child.pid };
}
