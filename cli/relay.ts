import { spawnSync } from 'node:child_process';
import { closeSync, constants, mkdtempSync, openSync, rmSync } from 'node:fs';
import { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import type { Terminal } from '../src/terminal/terminal.js';

/** Milliseconds of quiet after which the spinner comes back, or the output of a command that has ended is over. */
const QUIET = 100;
const LF = 10;

/** A real pipe, where one can be made. Node's own are sockets, on which a script's `> /dev/stderr` fails. */
export function openPipe(): { reader: Readable; writer: number } | undefined {
  if (process.platform === 'win32' || process.versions.bun || process.versions.deno) return undefined;
  let folder: string | undefined;
  let fd: number | undefined;
  try {
    const path = join((folder = mkdtempSync(join(tmpdir(), 'mullion-'))), 'pipe');
    spawnSync('mkfifo', [path]);
    fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    return { writer: openSync(path, 'w'), reader: new Socket({ fd, readable: true, writable: false }) };
  } catch {
    if (fd !== undefined) closeSync(fd);
    return undefined;
  } finally {
    if (folder) rmSync(folder, { recursive: true });
  }
}

/** Prints a command's output above the spinner, which stays away while a line is unfinished, as a question is. */
export class Relay {
  #isAside = false;
  #comeBack: NodeJS.Timeout | undefined;
  #chunks = 0;

  constructor(
    private readonly terminal: Terminal,
    private readonly sources: Readable[],
    screen: NodeJS.WriteStream,
  ) {
    for (const source of sources) source.on('data', (chunk: Buffer) => this.#print(chunk, screen));
  }

  /** Waits for the rest of the output, but not for a daemon that the command has left holding the pipe. */
  async finish(): Promise<void> {
    const ended = Promise.all(
      this.sources
        .filter((source) => !source.readableEnded)
        .map((source) => new Promise((resolve) => source.on('end', resolve))),
    );
    for (let seen = -1, rounds = 0; seen !== this.#chunks && rounds < 20; rounds++) {
      seen = this.#chunks;
      await Promise.race([ended, new Promise((resolve) => setTimeout(() => setImmediate(resolve), QUIET).unref())]);
    }
    for (const source of this.sources) source.destroy();
    this.#return();
  }

  #print(chunk: Buffer, screen: NodeJS.WriteStream): void {
    this.#chunks++;
    clearTimeout(this.#comeBack);
    if (!this.#isAside) this.terminal.leave();
    this.#isAside = true;
    screen.write(chunk);
    if (chunk.at(-1) === LF) this.#comeBack = setTimeout(() => this.#return(), QUIET);
  }

  #return(): void {
    clearTimeout(this.#comeBack);
    if (this.#isAside) this.terminal.enter();
    this.#isAside = false;
  }
}
