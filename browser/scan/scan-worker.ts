import { getPriority, setPriority } from 'node:os';
import { parentPort, receiveMessageOnPort } from 'node:worker_threads';
import { errorMessage } from '../../src/errors.js';
import { type Answer, goalOf, type JobKind, prepareJob, type Request, type Running, type Starter } from './jobs.js';
import { Kernel } from './kernel.js';

/** A leg of a job with its number, or a number alone, which cancels that leg. */
type Message = { id: number; request?: Request };

const REPORT_EVERY_MS = 10;

/** A kernel, and the job that it was last prepared for. */
interface Bench {
  kernel: Kernel;
  prepared?: { job: number; start: Starter<JobKind> };
}

const legs = new Map<number, { request: Request; bench: Bench; running?: Running<JobKind> }>();
/** A kernel's memory would be given back only by a full garbage collection, so each is used again. */
const spare: Bench[] = [];

const send = (answer: Answer): void => parentPort?.postMessage(answer);

function drop(id: number): void {
  const leg = legs.get(id);
  if (leg) spare.push(leg.bench);
  legs.delete(id);
}

function obey({ id, request }: Message): void {
  if (request) return void legs.set(id, { request, bench: spare.pop() ?? { kernel: new Kernel() } });
  drop(id);
  send({ id });
}

function start(request: Request, bench: Bench): Running<JobKind> {
  const { job, span } = request;
  if (bench.prepared?.job !== job) bench.prepared = { job, start: prepareJob(request, bench.kernel) };
  return bench.prepared.start(span);
}

/** Works on a search, or else on the newest job, since a person is waiting for that, until it is time to report. */
function work(): void {
  const urgency = ({ kind, job }: Request): number => (kind === 'find' ? Infinity : job);
  const [id, leg] = [...legs].reduce((a, b) => (urgency(b[1].request) >= urgency(a[1].request) ? b : a));
  try {
    const { span, task } = leg.request;
    const { steps, collect } = (leg.running ??= start(leg.request, leg.bench));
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
// No leg has this number. It says that the thread is up.
send({ id: 0 });
port?.on('message', (first: Message) => {
  obey(first);
  while (legs.size > 0) {
    work();
    for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) obey(next.message as Message);
  }
});
