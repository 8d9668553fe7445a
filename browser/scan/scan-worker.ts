import { parentPort, receiveMessageOnPort } from 'node:worker_threads';
import { errorMessage } from '../../src/errors.js';
import { type Answer, type JobKind, type Request, type Running, startJob } from './jobs.js';
import { Kernel } from './kernel.js';

/** A job with its number, or a number alone, which cancels that job. */
type Message = { id: number; request?: Request };

const REPORT_EVERY_MS = 10;

const jobs = new Map<number, { request: Request; kernel: Kernel; running?: Running<JobKind> }>();
/** A kernel's memory would be given back only by a full garbage collection, so each is used again. */
const spareKernels: Kernel[] = [];

const send = (answer: Answer): void => parentPort?.postMessage(answer);

function drop(id: number): void {
  const job = jobs.get(id);
  if (job) spareKernels.push(job.kernel);
  jobs.delete(id);
}

function obey({ id, request }: Message): void {
  if (request) return void jobs.set(id, { request, kernel: spareKernels.pop() ?? new Kernel() });
  drop(id);
  send({ id });
}

/** Works on a search, or else on the newest job, since a person is waiting for that, until it is time to report. */
function work(): void {
  const [id, job] = [...jobs].findLast(([, { request }]) => request.kind === 'find') ?? [...jobs][jobs.size - 1];
  try {
    const { span, task } = job.request;
    job.running ??= startJob(job.request, job.kernel);
    const until = Date.now() + REPORT_EVERY_MS;
    let step = job.running.steps.next();
    while (!step.done && Date.now() < until) step = job.running.steps.next();
    if (step.done) drop(id);
    const at = step.done ? ('backwards' in task && task.backwards ? span.from : span.to) : step.value;
    send({ id, report: { ...job.running.collect(), at, done: step.done === true } });
  } catch (error) {
    drop(id);
    send({ id, trouble: errorMessage(error) });
  }
}

const port = parentPort;
// No job has this number. It says that the thread is up.
send({ id: 0 });
port?.on('message', (first: Message) => {
  obey(first);
  while (jobs.size > 0) {
    work();
    for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) obey(next.message as Message);
  }
});
