import {
  closeSync,
  fstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { Script } from 'node:vm';

type ModuleFunction = (module: { exports: unknown }, require: NodeJS.Require, filename: string) => void;

/** Where this user keeps the cache of a bundle, for this version of Node. */
function userCache(bundle: string): string | undefined {
  const { XDG_CACHE_HOME, HOME, LOCALAPPDATA } = process.env;
  const folder = XDG_CACHE_HOME || LOCALAPPDATA || (HOME && join(HOME, '.cache'));
  return folder ? join(folder, 'mullion', `${basename(bundle, '.cjs')}-${process.version}-${process.arch}`) : undefined;
}

/**
 * V8 trusts compiled code, and crashes on a damaged byte. So a cache holds the code twice: comparing the copies takes a
 * fifth of the time that loading and running a checksum would.
 */
function undamaged(copies: Buffer): Buffer | undefined {
  const code = copies.subarray(0, copies.length >> 1);
  return code.equals(copies.subarray(code.length)) ? code : undefined;
}

/** A cache starts with the stamp of its bundle, since V8 only checks the source's length. */
function read(path: string | undefined, stamp: string, owner: number | undefined): Buffer | undefined {
  let fd: number | undefined;
  try {
    fd = openSync(path ?? '', 'r');
    const { uid, mode } = fstatSync(fd);
    // It is code, so it must be no easier to change than the bundle is. Under sudo, HOME may be someone else's.
    if (owner !== undefined && (uid !== owner || mode & 0o022)) return undefined;
    const bytes = readFileSync(fd);
    return bytes.toString('latin1', 0, stamp.length) === stamp ? undamaged(bytes.subarray(stamp.length)) : undefined;
  } catch {
    return undefined;
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

function write(path: string, stamp: string, script: Script): void {
  const partial = `${path}.${process.pid}`;
  try {
    const [folder, home] = [dirname(dirname(path)), dirname(dirname(dirname(path)))];
    const { uid } = statSync(folder, { throwIfNoEntry: false }) ?? statSync(home);
    if (process.getuid && uid !== process.getuid()) return;
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    const code = script.createCachedData();
    try {
      writeFileSync(partial, Buffer.concat([Buffer.from(stamp), code, code]), { mode: 0o600, flag: 'wx' });
      renameSync(partial, path);
    } finally {
      rmSync(partial, { force: true });
    }
  } catch {
    // Without a cache the command only starts a little later.
  }
}

/**
 * Runs a CommonJS bundle from V8's compiled code, which saves a third of its start. The code is the build's, if it was
 * built with this version of Node, or else what an earlier run left in the user's cache folder.
 */
export function loadCached<Exports>(bundle: string, remember: boolean): Exports {
  const source = readFileSync(bundle, 'utf8');
  const stamp = source.slice(0, source.indexOf('\n') + 1);
  const caching = !process.env.NODE_DISABLE_COMPILE_CACHE;
  const own = caching ? userCache(bundle) : undefined;
  const built = caching ? `${bundle}.${process.version}-${process.arch}.cache` : undefined;
  const cachedData = read(built, stamp, undefined) ?? read(own, stamp, process.getuid?.());
  const script = new Script(`(function (module, require, __filename) {${source}\n})`, { filename: bundle, cachedData });
  // At the end, when the functions that this run needed have been compiled too.
  if (remember && own && script.cachedDataRejected !== false) process.once('exit', () => write(own, stamp, script));
  const module = { exports: {} };
  (script.runInThisContext() as ModuleFunction)(module, createRequire(bundle), bundle);
  return module.exports as Exports;
}
