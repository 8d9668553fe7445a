import { errorMessage } from '../src/errors.js';
import type { RemoteClient } from '../src/remote/client.js';

let shared: Promise<RemoteClient> | undefined;

/** Runs one command on the process's stores, and resolves to its result or to the text of its error. */
export function Remote(command: string, input?: string | number, _output?: unknown): Promise<string> {
  shared ??= import('../src/remote/client.js').then(({ createRemote }) => createRemote());
  return shared.then((remote) => remote.run(command, String(input ?? ''))).catch(errorMessage);
}

/** The former name of `Remote`, which one of its manual's examples uses. */
export const RemoteLookup = Remote;
