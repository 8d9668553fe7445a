import { createRequire } from 'node:module';
import { errorCode, MullionError } from './errors.js';
import { unbundled } from './on-demand.js';

let requireOfNode: NodeJS.Require | undefined;

/** Loads a module of Node's at first use, for callers that cannot wait for `import()`. */
export function nodeModule<Module>(name: `node:${string}`): Module {
  return (requireOfNode ??= createRequire(process.execPath))(name) as Module;
}

/**
 * Loads a package, through `import()` or a function of on-demand.ts. In a program that was bundled as an ES module, a
 * CommonJS package cannot reach Node's own modules unless there is a global `require`, so there it is given one.
 */
export function loadPackage<Loaded>(load: () => Loaded): Loaded {
  try {
    unbundled('node:path');
  } catch {
    globalThis.require ??= createRequire(import.meta.url);
  }
  return load();
}

const isMissing = (error: unknown): boolean => errorCode(error)?.endsWith('MODULE_NOT_FOUND') ?? false;

const isBunExecutable = (): boolean =>
  (globalThis as { Bun?: { isStandaloneExecutable?: boolean } }).Bun?.isStandaloneExecutable === true;

function isSingleExecutable(): boolean {
  if (isBunExecutable()) return true;
  try {
    return nodeModule<{ isSea(): boolean }>('node:sea').isSea();
  } catch {
    return false;
  }
}

/** Loads a package of the native or the system layer. It has files of its own, so a bundle cannot hold it. */
export function loadUnbundled<Module>(name: string): Module {
  try {
    // The `require` of a single executable does not look beside the executable.
    const load: (name: string) => unknown = isSingleExecutable() ? createRequire(process.execPath) : unbundled;
    return loadPackage(() => load(name)) as Module;
  } catch (cause) {
    if (!isMissing(cause) || !String(cause).includes(name)) throw cause;
    const cure = `mullion/native and mullion/system need it outside a bundle: npm install ${name} beside the program`;
    const flag = isBunExecutable() ? ', and build with --compile-autoload-package-json' : '';
    throw new MullionError('UNSUPPORTED', `the package ${name} is missing; ${cure}${flag}`, { cause });
  }
}

/** For the `catch` of an optional peer's `import()`, which also tells a bundler that the peer may be missing. */
export function peerMissing(name: string, purpose: string): (cause: unknown) => never {
  return (cause) => {
    if (!isMissing(cause)) throw cause;
    throw new MullionError('PEER_MISSING', `${purpose} needs the package ${name}: npm install ${name}`, { cause });
  };
}
