// A terminal that is given back in mid-word would pass the rest to the next command, or to the shell.
import { closeSync, constants, openSync, readSync } from 'node:fs';
import { errorCode } from '../errors.js';
import { onProcessEnd, raise } from '../files/process-end.js';
import { systemClock } from './clock.js';
import type { InputEvent } from './events.js';
import { InputDecoder } from './input-decoder.js';
import { hasControllingTerminal, openKeys } from './open-tty.js';
import { type RestOfWord, WORD_PAUSE } from './rest-of-word.js';

/** In milliseconds. */
const POLL = 5;

const oneByte = (): Buffer => Buffer.alloc(1);

/** The rest of a word, as bytes. */
class WordReader {
  /** Set once the word is over: the keys that were read and are no part of it. */
  others: InputEvent[] | undefined;
  readonly #decoder = new InputDecoder();

  constructor(private readonly word: RestOfWord) {}

  get patience(): number {
    return this.#decoder.patience ?? WORD_PAUSE;
  }

  push(bytes: Uint8Array): void {
    this.#take(this.#decoder.push(bytes));
  }

  giveUp(): InputEvent[] {
    this.#take(this.#decoder.giveUp());
    return (this.others ??= this.word.end());
  }

  #take(events: InputEvent[]): void {
    for (const event of events) {
      if (this.others) this.others.push(event);
      else if (event.type !== 'mouse') this.others = this.word.take(event);
    }
  }
}

/** In raw mode the terminal sends no signal for Ctrl-C and Ctrl-Z. Returns the other keys. */
function obeySignals(events: InputEvent[]): InputEvent[] {
  const last = events.at(-1);
  const name = last?.type === 'key' ? last.name : '';
  if (name !== 'ctrl+c' && name !== 'ctrl+z') return events;
  const isJob = process.platform !== 'win32' && hasControllingTerminal();
  if (name === 'ctrl+c') raise('SIGINT', isJob ? 'job' : 'self');
  else if (isJob) process.kill(0, 'SIGTSTP');
  return [];
}

/** Reads the rest of a word, and calls `done` with any keys that were no part of it. Returns a function that stops it. */
export function readRestOfWord(word: RestOfWord, done: (others: InputEvent[]) => void): () => void {
  const reader = new WordReader(word);
  let cancelWait: (() => void) | undefined;
  const close = (): void => {
    cancelWait?.();
    cancelRestore();
    if (!keys.destroyed) keys.setRawMode(false).destroy();
  };
  const finish = (): void => {
    close();
    done(obeySignals(reader.giveUp().splice(0)));
  };
  const wait = (): void => {
    cancelWait?.();
    // One more turn of the loop, because after a busy spell the timer fires before waiting bytes are read.
    cancelWait = systemClock.after(reader.patience, () => (cancelWait = systemClock.after(0, finish)));
  };
  const keys = openKeys(oneByte, (bytes) => {
    reader.push(bytes);
    if (reader.others) finish();
    else wait();
  });
  const cancelRestore = onProcessEnd(close);
  wait();
  keys.on('end', finish).on('error', finish).setRawMode(true).resume();
  return finish;
}

function readByte(fd: number, byte: Buffer): boolean {
  try {
    return readSync(fd, byte) > 0;
  } catch (error) {
    if (errorCode(error) === 'EAGAIN') return false;
    throw error;
  }
}

/** The same for a caller who cannot wait for a promise, such as `process.exit`. Windows cannot read in this way. */
export function readRestOfWordNow(word: RestOfWord): InputEvent[] {
  if (process.platform === 'win32' || !hasControllingTerminal()) return word.end();
  const reader = new WordReader(word);
  const fd = openSync('/dev/tty', constants.O_RDONLY | constants.O_NONBLOCK);
  // An error means that the terminal has hung up, and then no more keys come.
  const keys = openKeys(oneByte, () => {}).on('error', () => {});
  const [byte, sleeper] = [oneByte(), new Int32Array(new SharedArrayBuffer(4))];
  try {
    keys.pause().setRawMode(true);
    for (let last = systemClock.now(); !reader.others && systemClock.now() - last < reader.patience;) {
      if (readByte(fd, byte)) {
        reader.push(byte);
        last = systemClock.now();
      } else Atomics.wait(sleeper, 0, 0, POLL);
    }
  } catch (error) {
    if (errorCode(error) !== 'EIO') throw error;
  } finally {
    keys.setRawMode(false).destroy();
    closeSync(fd);
  }
  return obeySignals(reader.giveUp());
}
