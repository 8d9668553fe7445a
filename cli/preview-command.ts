import type * as ChildProcess from 'node:child_process';
import { decodeText } from '../src/text/read-text.js';
import { fromAnsi, type StyledText } from '../src/desktop/drawing/styled.js';
import { onProcessEnd } from '../src/files/process-end.js';
import { nodeModule } from '../src/load.js';

const MOST_BYTES = 256 << 10;
const CUT = '\n… the rest is not shown';
const LF = 10;

/** What a shell command prints. The item is its `$1`, so the shell never reads the item as code. */
export function runPreview(command: string, item: string, signal: AbortSignal): Promise<StyledText> {
  return new Promise((resolve, reject) => {
    // In a session of its own it cannot draw on the terminal or take keys, and all that it starts can be ended.
    const child = nodeModule<typeof ChildProcess>('node:child_process').spawn('sh', ['-c', command, 'sh', item], {
      stdio: ['ignore', 'pipe', 'pipe'],
      detached: process.platform !== 'win32',
    });
    const kill = (): void => {
      for (const stream of [child.stdout, child.stderr]) stream.destroy();
      try {
        if (child.pid) process.kill(process.platform === 'win32' ? child.pid : -child.pid, 'SIGKILL');
      } catch {
        // It has ended already.
      }
    };
    const cancelKill = onProcessEnd(kill);
    signal.addEventListener('abort', kill);
    const chunks: Buffer[] = [];
    let size = 0;
    const take = (chunk: Buffer): void => {
      chunks.push(chunk);
      if ((size += chunk.length) > MOST_BYTES) kill();
    };
    for (const stream of [child.stdout, child.stderr]) stream.on('data', take);
    child.on('error', reject).on('close', () => {
      cancelKill();
      signal.removeEventListener('abort', kill);
      if (signal.aborted) return resolve('');
      const bytes = Buffer.concat(chunks);
      const isCut = size > MOST_BYTES;
      const kept = isCut ? bytes.subarray(0, Math.max(0, bytes.lastIndexOf(LF, MOST_BYTES)) || MOST_BYTES) : bytes;
      decodeText(kept).then((text) => resolve(fromAnsi(isCut ? text + CUT : text)), reject);
    });
  });
}
