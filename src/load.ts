import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { errorCode, MullionError } from './errors.js';

let load: NodeJS.Require | undefined;

/** Loads a CommonJS package or a module of Node's at first use, for callers that cannot wait for `import()`. */
export function loadSync<Module>(name: string): Module {
  return (load ??= createRequire(import.meta.url))(name) as Module;
}

/** Awaits the import of an optional peer, and says how to install it when it is missing. */
export async function loadPeer<Module>(name: string, purpose: string, load: () => Promise<Module>): Promise<Module> {
  try {
    return await load();
  } catch (cause) {
    if (!errorCode(cause)?.endsWith('MODULE_NOT_FOUND')) throw cause;
    throw new MullionError('PEER_MISSING', `${purpose} needs the package ${name}: npm install ${name}`, { cause });
  }
}

/** The path of a file that the build puts in dist/. This module is one folder deep, as source and once bundled. */
export function builtFile(name: string): string {
  return fileURLToPath(new URL(`../dist/${name}`, import.meta.url));
}
