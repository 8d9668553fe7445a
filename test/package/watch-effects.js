// The start of each program that loading.test.ts runs.
import { writeFileSync } from 'node:fs';
import { Session } from 'node:inspector';
import { setImmediate as nextTurn } from 'node:timers/promises';

/** Runs `action`, writes what is new in the process to the file `result`, and exits. */
export async function watchEffects(result, action) {
  // The debugger hears of ES modules and CommonJS alike, however they are loaded.
  const packages = new Set();
  const session = new Session();
  session.connect();
  session.on('Debugger.scriptParsed', ({ params }) => {
    const name = /.*node_modules\/((@[^/]+\/)?[^/]+)/.exec(params.url)?.[1];
    if (name) packages.add(name);
  });
  session.post('Debugger.enable');

  const state = () => ({
    packages: [...packages],
    listeners: process.eventNames().flatMap((name) => process.listeners(name).map(() => String(name))),
    // A request, such as the loader's closing of a file, ends by itself.
    handles: process.getActiveResourcesInfo().filter((kind) => !kind.includes('Req')),
    globals: Object.getOwnPropertyNames(globalThis),
  });
  const before = state();
  await action();
  await nextTurn();
  const after = state();
  for (const [kind, names] of Object.entries(before)) {
    for (const name of names) if (after[kind].includes(name)) after[kind].splice(after[kind].indexOf(name), 1);
  }
  writeFileSync(result, JSON.stringify(after));
  process.exit();
}
