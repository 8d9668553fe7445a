// Prepares the commands' bundles for cli/code-cache.ts.
import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

/** Makes a bundle ASCII, which V8 holds in half the memory, and puts a hash of it on its first line. */
export function stamp(bundle) {
  // Only regular expressions still hold anything else.
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const code = readFileSync(bundle, 'utf8').replace(/[^\0-\x7f]/g, escape);
  writeFileSync(bundle, `// ${createHash('sha256').update(code).digest('hex').slice(0, 28)}\n${code}`);
}

/** A small report with a title, a heading and a total, so that the code which finds those is in the cache. */
export const REPORT = [
  'STOCK LIST          PAGE 1\n',
  'CODE   NAME         AMOUNT',
  ...Array.from({ length: 60 }, (_, i) => `A${100 + i}   Bolt long  1,2${10 + i}.50`),
  '       TOTAL     74,400.00\n',
].join('\n');

/**
 * Runs a command once in a pty, in a folder that holds `files`, and keeps the cache that it leaves. Where that fails,
 * its first real run makes one.
 */
export async function warmUp(name, args, keys, files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'mullion-build-'));
  try {
    const { spawn } = (await import('@lydell/node-pty')).default;
    const env = { TERM: 'xterm-256color', LANG: 'C.UTF-8', XDG_CACHE_HOME: folder };
    for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text);
    const child = spawn(process.execPath, [resolve('dist/mullion.cjs'), name, ...args], { env, cwd: folder });
    const timer = setTimeout(() => child.kill(), 20_000);
    const started = child.onData(() => (started.dispose(), child.write(keys)));
    await new Promise((resolve) => child.onExit(resolve));
    clearTimeout(timer);
    const version = `${process.version}-${process.arch}`;
    const cache = join(folder, 'mullion', `command-${name}-${version}`);
    if (existsSync(cache)) writeFileSync(`dist/command-${name}.cjs.${version}.cache`, readFileSync(cache));
  } catch (error) {
    console.warn(`No compiled code was kept for ${name}: ${error.message}`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
