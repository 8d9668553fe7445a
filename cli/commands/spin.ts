import { type ChildProcess, spawn } from 'node:child_process';
import { closeSync } from 'node:fs';
import { constants } from 'node:os';
import { isatty } from 'node:tty';
import { progress, progressOn, Stopped } from '../../prompt/progress.js';
import { errorCode, errorMessage } from '../../src/errors.js';
import { raise } from '../../src/files/process-end.js';
import type { Terminal } from '../../src/terminal/terminal.js';
import { markControls } from '../../src/text/marks.js';
import { defineCommand } from '../command.js';
import { drawsUnderCursor, openKeylessLine } from '../keyless-line.js';
import { LOOK_FLAGS, promptOptions } from '../prompt-flags.js';
import { openPipe, Relay } from '../relay.js';

/** How a command ended. The codes for one that cannot start are a shell's. */
interface Ending {
  code: number;
  signal?: NodeJS.Signals;
  failure?: string;
}

const NOT_RUNNABLE = 126;
const NOT_FOUND = 127;
const BY_SIGNAL = 128;

/** The terminal sends these to the command too, which decides whether they end it. */
const SHARED_SIGNALS = ['SIGINT', 'SIGQUIT'] as const;
const PASSED_SIGNALS = ['SIGTERM', 'SIGHUP'] as const;

function failedStart(program: string, error: unknown): Ending {
  const isMissing = errorCode(error) === 'ENOENT';
  const hint = isMissing && /\s/.test(program) ? `; for a line of shell, use sh -c` : '';
  const reason = isMissing
    ? 'there is no such command'
    : errorCode(error) === 'EACCES'
      ? 'permission denied'
      : errorMessage(error);
  return { code: isMissing ? NOT_FOUND : NOT_RUNNABLE, failure: `cannot run ${program}: ${reason}${hint}` };
}

async function endingOf(child: ChildProcess): Promise<Ending> {
  const pass = (signal: NodeJS.Signals): unknown =>
    PASSED_SIGNALS.some((name) => name === signal) && child.kill(signal);
  const signals = [...SHARED_SIGNALS, ...PASSED_SIGNALS];
  for (const signal of signals) process.on(signal, pass);
  return new Promise<Ending>((resolve, reject) => {
    child.on('error', reject);
    child.on('exit', (code, signal) =>
      resolve(signal ? { code: BY_SIGNAL + constants.signals[signal], signal } : { code: code ?? 0 }),
    );
  }).finally(() => signals.forEach((signal) => process.off(signal, pass)));
}

/** With a spinner's `terminal`, output that is bound for the screen goes by way of us. Any other goes straight on. */
async function runCommand([program, ...args]: string[], terminal?: Terminal): Promise<Ending> {
  const relayed = [1, 2].map((fd) => terminal !== undefined && isatty(fd));
  const pipe = relayed.includes(true) ? openPipe() : undefined;
  let relay: Relay | undefined;
  try {
    const outputs = relayed.map((isRelayed) => (isRelayed ? (pipe?.writer ?? 'pipe') : 'inherit'));
    const child = spawn(program, args, { stdio: ['inherit', ...outputs] });
    const sources = [pipe?.reader, child.stdout, child.stderr].filter((source) => !!source);
    if (terminal && sources.length > 0)
      relay = new Relay(terminal, sources, relayed[0] ? process.stdout : process.stderr);
    return await endingOf(child);
  } catch (error) {
    return failedStart(program, error);
  } finally {
    if (pipe) closeSync(pipe.writer);
    await relay?.finish();
  }
}

export const command = defineCommand({
  summary: 'Show a spinner while a command runs',
  operands: '-- COMMAND...',
  operandCount: [1, Infinity],
  operandValues: 'paths',
  flags: { ...LOOK_FLAGS, title: { type: 'text', value: 'TEXT', help: "Default: the command's name" } },
  notes: "The command's input, output and exit code are passed on. No shell reads its words.",
  examples: [
    "mullion spin --title 'Fetching' -- git fetch",
    "rows=$(mullion spin -- sh -c 'sort big.txt | uniq | wc -l')",
  ],
  async run(words, flags) {
    const options = promptOptions({ title: words[0], ...flags });
    let ending: Ending = { code: 0 };
    const work = async (terminal?: Terminal): Promise<void> => {
      ending = await runCommand(words, terminal);
      if (ending.code !== 0) throw new Stopped(ending.signal ?? `exit ${ending.code}`);
    };
    const line = drawsUnderCursor(options) ? openKeylessLine(options) : undefined;
    try {
      await (line
        ? progressOn(line, () => work(line.terminal), options)
        : progress(() => work(), { ...options, plain: true }));
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
    }
    if (ending.failure) process.stderr.write(`mullion: ${markControls(ending.failure)}\n`);
    // A shell stops its loop only for a command that the signal itself has ended.
    if (ending.signal === 'SIGINT') raise('SIGINT', 'self');
    return ending.code;
  },
});
