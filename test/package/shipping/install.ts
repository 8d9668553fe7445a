// Runs once before the stage: packs the package, and installs it with and without its peers, beside the tools.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MANIFEST } from '../manifest.js';
import { install, pack, pinned } from '../packing.js';

const TOOLS = ['bun@1.5.0', 'deno@2.9.6', 'postject@1.0.0-alpha.6'];

/** 100 MB in code page 850, with one line at its end that no other is like. */
function writeLedger(path) {
  const block = Buffer.from(
    `${'Rechnung f\x81r M\x81ller, K\x94ln, Gr\x94\xe1e 12, \x81berf\x84llig'.padEnd(79, ' .')}\n`,
    'latin1',
  );
  writeFileSync(path, Buffer.concat([Buffer.alloc(100e6, block), Buffer.from('Schlu\xe1pr\x81fung 4711\n', 'latin1')]));
}

export default async function setUp(project) {
  const work = mkdtempSync(join(tmpdir(), 'mullion-shipping-'));
  const remove = () => rmSync(work, { recursive: true, force: true });
  const installIn = (name, ...packages) => {
    mkdirSync(join(work, name));
    writeFileSync(join(work, name, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
    return install(join(work, name), ...packages);
  };
  try {
    const [{ tarball }] = await Promise.all([pack(work), installIn('tools', '--ignore-scripts', ...TOOLS)]);
    const peers = Object.keys(MANIFEST.peerDependencies).map(pinned);
    await Promise.all([installIn('bare', tarball), installIn('peers', tarball, ...peers)]);
    writeLedger(join(work, 'ledger.txt'));
  } catch (error) {
    remove();
    throw error;
  }
  project.provide('work', work);
  return remove;
}
