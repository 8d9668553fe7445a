import { getPriority, setPriority } from 'node:os';
import { parentPort, receiveMessageOnPort } from 'node:worker_threads';
import { errorMessage } from '../../errors.js';
import { type Answer, goalOf, type JobKind, prepareJob, type Request, type Running, type Starter } from './jobs.js';
import { Kernel } from './kernel.js';

/** A segment of a job with its number, or a number alone, which cancels that segment. */
type Message = { id: number; request?: Request };

const REPORT_EVERY_MS = 10;

/** A kernel, and the job that it was last prepared for. */
interface Workspace {
  kernel: Kernel;
  prepared?: { job: number; start: Starter<JobKind> };
}

const segments = new Map<number, { request: Request; workspace: Workspace; running?: Running<JobKind> }>();
/** A kernel's memory would be given back only by a full garbage collection, so each is used again. */
const spare: Workspace[] = [];

const send = (answer: Answer): void => parentPort?.postMessage(answer);

function drop(id: number): void {
  const segment = segments.get(id);
  if (segment) spare.push(segment.workspace);
  segments.delete(id);
}

function obey({ id, request }: Message): void {
  if (request) return void segments.set(id, { request, workspace: spare.pop() ?? { kernel: new Kernel() } });
  drop(id);
  send({ id });
}

function start(request: Request, workspace: Workspace): Running<JobKind> {
  const { job, span } = request;
  if (workspace.prepared?.job !== job) workspace.prepared = { job, start: prepareJob(request, workspace.kernel) };
  return workspace.prepared.start(span);
}

/** Works on a search, or else on the newest job, since a person is waiting for that, until it is time to report. */
function work(): void {
  const urgency = ({ kind, job }: Request): number => (kind === 'find' ? Infinity : job);
  const [id, segment] = [...segments].reduce((a, b) => (urgency(b[1].request) >= urgency(a[1].request) ? b : a));
  try {
    const { span, task } = segment.request;
    const { steps, collect } = (segment.running ??= start(segment.request, segment.workspace));
    const until = Date.now() + REPORT_EVERY_MS;
    let step = steps.next();
    while (!step.done && Date.now() < until) step = steps.next();
    if (step.done) drop(id);
    const at = step.done ? goalOf(task, span) : step.value;
    send({ id, report: { ...collect(), at, done: step.done === true } });
  } catch (error) {
    drop(id);
    send({ id, trouble: errorMessage(error) });
  }
}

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
// No segment has this number. It says that the thread is up.
send({ id: 0 });
port?.on('message', (first: Message) => {
  obey(first);
  while (segments.size > 0) {
    work();
    for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) obey(next.message as Message);
  }
});
