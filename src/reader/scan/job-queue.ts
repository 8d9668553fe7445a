import { errorMessage } from '../../errors.js';
import { type Answer, goalOf, type JobKind, prepareJob, type Request, type Running, type Starter } from './jobs.js';
import { Kernel } from './kernel.js';

/** A segment of a job with its number, or a number alone, which cancels that segment. */
export interface Message {
  id: number;
  request?: Request;
  /** For a worker: the identity of the file that the request's descriptor must stand for. */
  file?: string;
}

/** In milliseconds: how long it works before it looks for more urgent work, and before it tells how far it has come. */
const [TURN, REPORT_EVERY] = [2, 25];
const SEARCH_FIRST = 2 ** 40;

/** A kernel, and the job that it was last prepared for. */
interface Workspace {
  kernel: Kernel;
  prepared?: { job: number; start: Starter<JobKind> };
}

interface Segment {
  request: Request;
  /** From its first turn on. */
  workspace?: Workspace;
  running?: Running<JobKind>;
  reportAt?: number;
}

/** The segments that one thread has been given. It works on them a few milliseconds at a time. */
export class JobQueue {
  readonly #segments = new Map<number, Segment>();
  /** A kernel's memory would be given back only by a full garbage collection, so each is used again. */
  readonly #spare: Workspace[] = [];

  /** `guard` runs each turn of work. It may break one off by throwing. */
  constructor(
    private readonly send: (answer: Answer) => void,
    private readonly guard = (work: () => void, _request: Request): void => work(),
  ) {}

  get busy(): boolean {
    return this.#segments.size > 0;
  }

  obey({ id, request }: Message): void {
    if (request) return void this.#segments.set(id, { request });
    this.#drop(id);
    this.send({ id });
  }

  /** Works on a search, or else on the newest job, since a person is waiting for that, for one turn. */
  work(): void {
    const urgency = ({ kind, job }: Request): number => (kind === 'find' ? SEARCH_FIRST + job : job);
    const [id, segment] = [...this.#segments].reduce((a, b) => (urgency(b[1].request) > urgency(a[1].request) ? b : a));
    const answer: Answer = { id };
    try {
      this.guard(
        () => (answer.report = advance(segment, (segment.workspace ??= this.#workspaceFor(segment.request)))),
        segment.request,
      );
      if (!answer.report) return;
    } catch (error) {
      answer.trouble = errorMessage(error);
    }
    if (answer.report?.done !== false) this.#drop(id);
    this.send(answer);
  }

  #workspaceFor({ job }: Request): Workspace {
    const prepared = this.#spare.findIndex((workspace) => workspace.prepared?.job === job);
    return this.#spare.splice(prepared, 1)[0] ?? { kernel: new Kernel() };
  }

  #drop(id: number): void {
    const workspace = this.#segments.get(id)?.workspace;
    if (workspace) this.#spare.push(workspace);
    this.#segments.delete(id);
  }
}

/** Gives a report if one is due. */
function advance(segment: Segment, workspace: Workspace): Answer['report'] {
  const { request } = segment;
  const { job, span, task } = request;
  if (workspace.prepared?.job !== job) workspace.prepared = { job, start: prepareJob(request, workspace.kernel) };
  const { steps, collect } = (segment.running ??= workspace.prepared.start(span));
  const until = Date.now() + TURN;
  segment.reportAt ??= until + REPORT_EVERY;
  let step = steps.next();
  while (!step.done && Date.now() < until) step = steps.next();
  if (!step.done && Date.now() < segment.reportAt) return undefined;
  segment.reportAt = undefined;
  return { ...collect(), at: step.done ? goalOf(task, span) : step.value, done: step.done === true };
}
