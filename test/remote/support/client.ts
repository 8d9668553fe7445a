import { onTestFinished } from 'vitest';
import { createRemote } from '../../../src/remote/index.js';

/** A remote that has run these commands, and is closed after the test. */
export async function remoteAfter(commands = [], options = {}) {
  const remote = createRemote(options);
  onTestFinished(() => remote.close());
  for (const command of commands) await remote.run(command);
  return {
    ...remote,
    /** The results of several commands. */
    all: (...more) => Promise.all(more.map((command) => remote.run(command))),
    /** The code and the message of a command that must fail. */
    failure: (command, input) =>
      remote.run(command, input).then(
        (result) => `no failure, but "${result}"`,
        (error) => `${error.code}: ${error.message}`,
      ),
  };
}
