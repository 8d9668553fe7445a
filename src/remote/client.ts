// How the parts of this folder meet:
// - The client, below, keeps sessions by name, and runs one command at a time.
// - A Session is a store with its settings and its connections.
// - commands.ts is the table of commands. It loads http/, mail/ or processes/ when one of theirs is first run.
// - store/ is the tree of values, with its paths and its JSON. Commands read their input there and leave their results.
// - secrets.ts keeps credentials out of messages and logs.
import { constants } from 'node:buffer';
import { resolve } from 'node:path';
import { BYTES, checkOptions, either, LIST, SIGNAL, STRING } from '../arguments.js';
import { MullionError } from '../errors.js';
import { abortable } from './abortable.js';
import { runCommand } from './commands.js';
import { LIMITS, LONGEST_WAIT } from './limits.js';
import { Sessions } from './session.js';
import { parsePath } from './store/path.js';
import { tableAt } from './store/table.js';

/** The settings of `createRemote`. */
export interface RemoteOptions {
  /** Where relative paths of logs and attachments start. The default is the working folder. */
  folder?: string;
  /** The certificates to trust, in PEM form, in place of Node's list. */
  ca?: string | Buffer;
  /** The most that one command may receive. The default is 64 MiB. */
  maxReplyBytes?: number;
  /** Whether web requests follow `HTTP_PROXY`, `HTTPS_PROXY` and `NO_PROXY`. By default, only if `NODE_USE_ENV_PROXY` is 1. */
  useEnvProxy?: boolean;
}

/** Named stores of data, filled from web servers and mailboxes by one-line commands. */
export interface RemoteClient {
  /** Runs a command after those given before it. A failure sets `@error`, changes nothing else, and rejects. */
  run(command: string, input?: string, options?: { signal?: AbortSignal }): Promise<string>;
  /** The array at a path of the current store, as rows for a report. */
  table(path: string): Record<string, string | number>[];
  /** Stops every command, closes every connection and empties every store. */
  close(): void;
}

function nodeUsesEnvProxy(): boolean {
  const { NODE_USE_ENV_PROXY, NODE_OPTIONS = '' } = process.env;
  return NODE_USE_ENV_PROXY === '1' || [...process.execArgv, ...NODE_OPTIONS.split(' ')].includes('--use-env-proxy');
}

/** Makes a set of stores that shares nothing with any other. */
export function createRemote(options: RemoteOptions = {}): RemoteClient {
  const {
    folder = '.',
    ca,
    maxReplyBytes = LIMITS.replyBytes,
    useEnvProxy,
  } = checkOptions(options, { folder: STRING, ca: either(STRING, BYTES, LIST) });
  if (!Number.isInteger(maxReplyBytes) || maxReplyBytes < 1 || maxReplyBytes > constants.MAX_STRING_LENGTH)
    throw new MullionError(
      'BAD_OPTION',
      `maxReplyBytes must be a whole number from 1 to ${constants.MAX_STRING_LENGTH}`,
    );
  if (useEnvProxy !== undefined && typeof useEnvProxy !== 'boolean')
    throw new MullionError('BAD_OPTION', 'useEnvProxy must be true or false');

  const sessions = new Sessions();
  const unfinished = new Set<AbortController>();
  let queue = Promise.resolve();

  async function perform(command: string, input: string, control: AbortController): Promise<string> {
    const session = sessions.current;
    const { settings } = session;
    const timedOut = (): void =>
      control.abort(new MullionError('TIMED_OUT', `no complete answer within ${settings.timeout} ms; see @timeout`));
    // Mail connections never hold the process open, so while a command runs this timer does.
    const timer = settings.timeout > 0 ? setTimeout(timedOut, settings.timeout) : setInterval(() => {}, LONGEST_WAIT);
    const { signal } = control;
    try {
      const call = {
        sessions,
        session,
        input,
        signal,
        folder: resolve(folder),
        ca,
        maxReplyBytes,
        useEnvProxy: useEnvProxy ?? nodeUsesEnvProxy(),
      };
      return (await runCommand(command, call)) ?? '';
    } catch (error) {
      session.settings = settings;
      const failure = session.fail(signal.aborted ? signal.reason : error);
      throw signal.aborted ? signal.reason : failure;
    } finally {
      clearTimeout(timer);
    }
  }

  async function run(command: string, input = '', options: { signal?: AbortSignal } = {}): Promise<string> {
    const { signal } = checkOptions(options, { signal: SIGNAL });
    signal?.throwIfAborted();
    const control = new AbortController();
    const abort = (): void => control.abort(signal?.reason);
    signal?.addEventListener('abort', abort);
    unfinished.add(control);
    // A caller in JavaScript may pass a number, or null for no input.
    const result = abortable(queue, control.signal).then(() => perform(String(command), String(input ?? ''), control));
    queue = Promise.allSettled([queue, result]).then(() => undefined);
    try {
      return await result;
    } finally {
      unfinished.delete(control);
      signal?.removeEventListener('abort', abort);
    }
  }

  return {
    run,
    table: (path) => tableAt(sessions.current.store, parsePath(path)),
    close() {
      for (const control of unfinished) control.abort(new MullionError('CLOSED', 'the remote was closed'));
      sessions.removeAll();
    },
  };
}
