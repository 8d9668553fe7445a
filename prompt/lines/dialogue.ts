import type { WriteStream } from 'node:tty';
import { MullionError } from '../../src/errors.js';
import { hasTerminal, openScreen } from '../../src/terminal/open-tty.js';
import { splitLines } from '../../src/text/fit.js';
import { markControls } from '../../src/text/marks.js';
import { plainOf } from '../../src/text/pieces.js';
import type { Later } from '../../widgets/later.js';
import { type PromptOptions, timedOut, timeLimit } from '../options.js';
import { decodeText } from '../../src/text/read-text.js';
import { untilAborted } from '../until-aborted.js';
import { readStdin, readStdinLine, readTerminalLine } from './read-line.js';

/** What a line means, or why it is refused. */
export type Reading<Value> = { ok: true; value: Value } | { ok: false; reason: string };

/** A question that one line answers. */
export interface LineQuestion<Value> {
  text: string;
  /** What to type, shown in round brackets. */
  hint?: string;
  /** What a blank line stands for, shown in square brackets. With one, the end of stdin counts as a blank line. */
  default?: string;
  /** The end of stdin counts as a blank line even with no default. */
  blankAtEnd?: boolean;
  secret?: boolean;
  /** Goes before the reason when a line of stdin is refused. */
  name?: string;
  read(line: string): Later<Reading<Value>>;
}

/** Text that is safe to print, with its line ends and tabs kept. */
export function printable(text: string): string {
  return splitLines(text)
    .map((line) => line.split('\t').map(markControls).join('\t'))
    .join('\n');
}

/** Questions and answers as whole lines: with a person at a terminal, or else with whatever is on stdin. */
export class Dialogue {
  constructor(
    private readonly screen: WriteStream | undefined,
    readonly signal: AbortSignal,
  ) {}

  get hasPerson(): boolean {
    return this.screen !== undefined;
  }

  /** Prints a line, if there is a person to read it. */
  say(text: string): void {
    this.screen?.write(`${printable(text)}\n`);
  }

  /** A person is asked until the answer fits. A line of stdin that does not fit throws `BAD_VALUE`. */
  async ask<Value>(question: LineQuestion<Value>): Promise<Value | undefined> {
    for (;;) {
      const bytes = this.screen ? await this.#fromPerson(question) : await readStdinLine(this.signal);
      if (!bytes && (this.screen || (question.default === undefined && !question.blankAtEnd))) return undefined;
      const line = bytes ? (await decodeText(bytes)).replace(/\r$/, '') : '';
      const reading = await this.inTime(() => question.read(line));
      if (reading.ok) return reading.value;
      if (!this.screen) throw new MullionError('BAD_VALUE', `${question.name ?? 'bad answer'}: ${reading.reason}`);
      this.say(`Not accepted: ${reading.reason}`);
    }
  }

  /** Several lines: a person's as far as a lone full stop or Ctrl-D, or else all of stdin. Undefined if none came. */
  async readText(): Promise<string | undefined> {
    if (!this.screen) {
      const bytes = await readStdin(this.signal);
      return bytes.length > 0
        ? splitLines(await decodeText(bytes))
            .join('\n')
            .replace(/\n$/, '')
        : undefined;
    }
    for (const lines: string[] = []; ;) {
      const bytes = await readTerminalLine(false, this.signal, () => {});
      const line = bytes && (await decodeText(bytes));
      if (line === undefined && lines.length === 0) return undefined;
      if (line === undefined || line === '.') return lines.join('\n');
      lines.push(line);
    }
  }

  /** The result of a check that may be slow, unless the time runs out or the signal aborts first. */
  inTime<Result>(check: () => Later<Result>): Promise<Result> {
    return untilAborted(check, this.signal);
  }

  async #fromPerson({
    text,
    hint,
    default: usual,
    secret = false,
  }: LineQuestion<unknown>): Promise<Buffer | undefined> {
    const words = [text.replace(/:?\s*$/, ''), hint && `(${hint})`, usual && `[${usual}]`].filter(Boolean).join(' ');
    const prompt = printable(words.endsWith('?') ? `${words} ` : `${words}: `);
    let line: Buffer | undefined;
    try {
      return (line = await readTerminalLine(secret, this.signal, () => this.screen?.write(prompt)));
    } finally {
      // Only an Enter that was echoed has ended the line on screen.
      if (secret || !line) this.say('');
    }
  }
}

/** Runs `talk` within the time limit of the options, and until their signal aborts. */
export async function withDialogue<Result>(
  options: PromptOptions,
  talk: (dialogue: Dialogue) => Promise<Result>,
): Promise<Result> {
  const limit = timeLimit(options);
  const screen = hasTerminal() ? openScreen() : undefined;
  const ending = new AbortController();
  const abort = (): void => ending.abort(options.signal?.reason);
  options.signal?.addEventListener('abort', abort);
  const timer = limit && setTimeout(() => ending.abort(timedOut()), limit);
  try {
    const dialogue = new Dialogue(screen, ending.signal);
    if (options.title) dialogue.say(plainOf(options.title));
    return await talk(dialogue);
  } finally {
    clearTimeout(timer);
    options.signal?.removeEventListener('abort', abort);
    screen?.destroy();
  }
}
