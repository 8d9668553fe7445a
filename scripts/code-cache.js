// Prepares the commands' bundles for cli/code-cache.ts.
import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Makes a bundle ASCII, which V8 holds in half the memory, and puts a hash of it on its first line. */
export function stamp(bundle) {
  // Only regular expressions still hold anything else.
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const code = readFileSync(bundle, 'utf8').replace(/[^\0-\x7f]/g, escape);
  writeFileSync(bundle, `// ${createHash('sha256').update(code).digest('hex').slice(0, 28)}\n${code}`);
}

/** Runs a command once in a pty, and keeps the cache that it leaves. Where that fails, its first real run makes one. */
export async function warmUp(name, args, keys) {
  const folder = mkdtempSync(join(tmpdir(), 'mullion-build-'));
  try {
    const { spawn } = (await import('@lydell/node-pty')).default;
    const env = { TERM: 'xterm-256color', LANG: 'C.UTF-8', XDG_CACHE_HOME: folder };
    const child = spawn(process.execPath, ['dist/mullion.cjs', name, ...args], { env });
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
