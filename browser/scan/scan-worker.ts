import { parentPort, receiveMessageOnPort } from 'node:worker_threads';
import { errorMessage } from '../../src/errors.js';
import { type JobKind, type Request, type Running, startJob } from './jobs.js';

/** A job with its number, or a number alone, which cancels that job. */
export type Order = { id: number; request?: Request };

const REPORT_EVERY_MS = 10;

const jobs = new Map<number, { request: Request; running?: Running<JobKind> }>();

function obey({ id, request }: Order): void {
  if (request) jobs.set(id, { request });
  else jobs.delete(id);
}

/** Works on the newest job, which is the one that a person is waiting for, until it is time to report. */
function work(port: NonNullable<typeof parentPort>): void {
  const [id, job] = [...jobs].findLast(([, { request }]) => request.kind === 'find') ?? [...jobs][jobs.size - 1];
  try {
    job.running ??= startJob(job.request);
    const until = Date.now() + REPORT_EVERY_MS;
    let step = job.running.steps.next();
    while (!step.done && Date.now() < until) step = job.running.steps.next();
    if (step.done) jobs.delete(id);
    port.postMessage({
      id,
      report: { ...job.running.collect(), at: step.value ?? job.request.spec.size, done: step.done },
    });
  } catch (error) {
    jobs.delete(id);
    port.postMessage({ id, failure: errorMessage(error) });
  }
}

const port = parentPort;
port?.on('message', (first: Order) => {
  obey(first);
  while (jobs.size > 0) {
    work(port);
    for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) obey(next.message as Order);
  }
});
