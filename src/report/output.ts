import { stat } from 'node:fs/promises';
import { win32 } from 'node:path';
import type { Writable } from 'node:stream';
import { MullionError } from '../errors.js';
import { replaceFile } from '../files/replace-file.js';
import { markControls } from '../text/marks.js';
import type { Sink } from './layout/printer.js';

type Produce = (sink: Sink) => Promise<void>;

/** The file that `export to` names. Where there are no drives, `a:\X.TXT` is `X.TXT` in the current folder. */
export function localPath(target: string): string {
  if (process.platform === 'win32') return target;
  return /^[a-z]:|^\\\\/i.test(target) ? win32.basename(target) || target : target.replaceAll('\\', '/');
}

/** Line ends and tabs are layout. Every other control character is shown as a mark. */
function forTerminal(sink: Sink): Sink {
  return (text) => sink(text.replaceAll('\r\n', '\n').replace(/[^\t\n]+/g, markControls));
}

/** Refuses to write a report over one of the files that it is made from. */
export async function refuseOverwrite(output: string, inputs: string[]): Promise<void> {
  const [target, ...sources] = await Promise.all(
    [output, ...inputs].map((path) => stat(path, { bigint: true }).catch(() => undefined)),
  );
  if (target?.isFile() && sources.some((source) => source?.ino === target.ino && source.dev === target.dev)) {
    throw new MullionError(
      'OUTPUT_IS_INPUT',
      `the report would replace ${output}, which it is made from; name another output`,
    );
  }
}

/** Writes a file, which is replaced only once all is there. */
export async function writeToFile(path: string, produce: Produce): Promise<void> {
  const isDevice = (await stat(path).catch(() => undefined))?.isCharacterDevice();
  await replaceFile(path, async (append) => {
    // Each part is written while the next is made. Its failure is told by whoever waits for it next.
    let writing: Promise<unknown> = Promise.resolve();
    const sink: Sink = async (text) => {
      await writing;
      (writing = append(text)).catch(() => undefined);
    };
    await produce(isDevice ? forTerminal(sink) : sink).finally(() => writing);
  });
}

/** Writes to a stream no faster than it takes the text. */
export async function writeToStream(
  stream: Writable,
  produce: Produce,
  signal: AbortSignal | undefined,
): Promise<void> {
  let giveUp: (reason: unknown) => void = () => undefined;
  const onError = (error: unknown): void => giveUp(error);
  const onClose = (): void =>
    giveUp(new MullionError('OUTPUT_CLOSED', 'the output closed before the report was complete'));
  const onAbort = (): void => giveUp(signal?.reason);
  const sink: Sink = (text) =>
    new Promise((resolve, reject) => {
      giveUp = reject;
      signal?.throwIfAborted();
      if (stream.errored) reject(stream.errored);
      else if (stream.destroyed || stream.writableEnded) onClose();
      else stream.write(text, (error) => (error ? reject(error) : resolve()));
    });
  stream.on('error', onError).on('close', onClose);
  signal?.addEventListener('abort', onAbort);
  try {
    await produce('isTTY' in stream && stream.isTTY ? forTerminal(sink) : sink);
  } finally {
    // A stream that has failed emits its error a moment after it tells the writer.
    if (!stream.errored) stream.off('error', onError);
    stream.off('close', onClose);
    signal?.removeEventListener('abort', onAbort);
  }
}
