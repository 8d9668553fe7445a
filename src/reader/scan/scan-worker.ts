import { getPriority, setPriority } from 'node:os';
import { parentPort, receiveMessageOnPort } from 'node:worker_threads';
import { fileIdentity } from './file-identity.js';
import { JobQueue, type Message } from './job-queue.js';

/** Lets the screen's thread go first. Only on Linux does each thread have a priority of its own. */
function giveWay(): void {
  try {
    if (process.platform === 'linux') setPriority(Math.min(19, getPriority() + 4));
  } catch {
    // A sandbox may forbid it, and keys are then answered a little later.
  }
}

giveWay();
const port = parentPort;
const queue = new JobQueue((answer) => port?.postMessage(answer));

function obey(message: Message): void {
  const { id, request, file } = message;
  if (!request || fileIdentity(request.spec.fd) === file) queue.obey(message);
  else port?.postMessage({ id, trouble: 'this thread does not share the open file' });
}

// No segment has this number. It says that the thread is up.
port?.postMessage({ id: 0 });
port?.on('message', (first: Message) => {
  obey(first);
  while (queue.busy) {
    queue.work();
    for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) obey(next.message as Message);
  }
});
