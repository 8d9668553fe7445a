import type * as Threads from 'node:worker_threads';
import { nodeModule } from '../../load.js';
import { scanWorkerCode } from '../../on-demand.js';
import { fileIdentity } from './file-identity.js';
import { JobQueue, type Message } from './job-queue.js';
import { type Answer, hasExpression, type Request } from './jobs.js';
import { within } from './time-limit.js';

/** The way to a queue of jobs, wherever that runs. */
export interface Channel {
  post(message: Message): void;
  /** Whether it keeps the process alive. */
  hold(held: boolean): void;
  /** Resolves when it reads no more. */
  close(): Promise<unknown> | void;
}

/** How long a thread may take to say that it is up, in milliseconds. */
const START_PATIENCE = 5000;
/** How long an expression may hold up the keys, where it has no thread of its own. */
const EXPRESSION_PATIENCE = 2000;

/** A queue in a worker thread. Its code is passed as text, so that no file need lie beside a bundled program. */
export function workerChannel(heard: (answer: Answer) => void, died: () => void): Channel {
  const { Worker } = nodeModule<typeof Threads>('node:worker_threads');
  // A small nursery keeps the memory low. The program's own flags, such as loaders, would only slow the start.
  const options = { eval: true, execArgv: [], env: {}, resourceLimits: { maxYoungGenerationSizeMb: 4 } };
  const worker = new Worker(scanWorkerCode(), options);
  const late = setTimeout(died, START_PATIENCE).unref();
  worker.on('error', died).on('exit', died).on('message', heard);
  worker.once('message', () => clearTimeout(late)).unref();
  return {
    post: (message) =>
      worker.postMessage({ ...message, file: message.request && fileIdentity(message.request.spec.fd) }),
    hold: (held) => (held ? worker.ref() : worker.unref()),
    close: () => (clearTimeout(late), worker.terminate()),
  };
}

/** A queue on this thread, which works between its other events. */
export function localChannel(heard: (answer: Answer) => void): Channel {
  const guard = (work: () => void, request: Request): void => {
    if (!hasExpression(request)) work();
    else if (!within(EXPRESSION_PATIENCE, work)) throw new Error('the expression takes too long');
  };
  // Later, as a thread's would come, so that no caller is answered before it has returned.
  const queue = new JobQueue((answer) => queueMicrotask(() => heard(answer)), guard);
  let turn: NodeJS.Immediate | undefined;
  const work = (): void => {
    if (queue.busy) queue.work();
    turn = queue.busy ? setImmediate(work) : undefined;
  };
  return {
    post(message) {
      queue.obey(message);
      turn ??= setImmediate(work);
    },
    hold() {},
    close: () => clearImmediate(turn),
  };
}
