import { MullionError } from '../../errors.js';
import { markControls } from '../../text/marks.js';
import { pause } from '../waiting.js';
import { findProgram, type LaunchResult, type LaunchOptions, start } from './programs.js';

/** A program of the system's that does a job for us: its command, and the Debian package that has it. */
export type Assistant = readonly [command: readonly string[], debianPackage: string];

/** How long a program that we do not wait for is watched, in case it fails at once. */
const WATCH_TIME = 1000;
/** How long a program that has failed or been told to stop may take to end, before it is killed. */
const TIME_TO_END = 3000;

/** The command of the first of these that is installed. Otherwise throws, naming the packages. */
export function findAssistant(job: string, assistants: readonly Assistant[]): string[] {
  for (const [[name, ...args]] of assistants) {
    const path = findProgram(name);
    if (path) return [path, ...args];
  }
  const packages = [...new Set(assistants.map(([, debianPackage]) => debianPackage))].join(' or ');
  throw new MullionError('PROGRAM_MISSING', `${job} needs ${assistants[0][0][0]}: install the package ${packages}`);
}

/** Starts a command that may run for long, such as a viewer. The result has an exit code if it has ended. */
export async function watchAssistant(
  [program, ...args]: string[],
  { cwd, wait, signal }: LaunchOptions,
): Promise<LaunchResult> {
  signal?.throwIfAborted();
  const { child, ended } = await start(program, args, {
    cwd,
    stdio: 'ignore',
    ...(wait ? { signal } : { detached: true }),
  });
  if (wait) return { pid: child.pid, exitCode: await ended };
  const wakers = new Set<() => void>();
  let exitCode: number | undefined;
  child.once('exit', (code) => {
    exitCode = code ?? 1;
    for (const wake of wakers) wake();
  });
  await pause(WATCH_TIME, signal, wakers).finally(() => child.unref());
  return { pid: child.pid, exitCode };
}

/** What a command printed. */
export interface Answer {
  exitCode: number;
  output: Buffer;
  /** The line of its errors that has its last words, or else the last one. */
  complaint: string;
}

interface AskOptions {
  signal?: AbortSignal;
  onErrorText?: (text: string) => void;
  /** What it prints among its errors when it has failed, and has nothing left to do but end. */
  lastWords?: RegExp;
}

/** Runs a command to its end, and collects what it prints. */
export async function askAssistant([program, ...args]: string[], options: AskOptions = {}): Promise<Answer> {
  const env = { ...process.env, LC_ALL: process.platform === 'darwin' ? 'en_US.UTF-8' : 'C' };
  const { child, ended } = await start(program, args, {
    stdio: ['ignore', 'pipe', 'pipe'],
    env,
    signal: options.signal,
  });
  const killSoon = (): void => void setTimeout(() => child.kill('SIGKILL'), TIME_TO_END).unref();
  ended.catch(killSoon);
  const chunks: Buffer[] = [];
  let errors = '';
  child.stdout?.on('data', (chunk: Buffer) => chunks.push(chunk));
  child.stderr?.setEncoding('utf8').on('data', (text: string) => {
    errors = errors.slice(-1000) + text;
    options.onErrorText?.(text);
    if (options.lastWords?.test(errors)) killSoon();
  });
  const [exitCode] = await Promise.all([ended, new Promise((closed) => child.once('close', closed))]);
  const lines = errors.trim().split(/[\r\n]/);
  // On its way out, it may say more that is not the cause.
  const complaint = markControls(lines.find((line) => options.lastWords?.test(line)) ?? lines[lines.length - 1]);
  return { exitCode, output: Buffer.concat(chunks), complaint };
}
