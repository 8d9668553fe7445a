import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/programs.js';

export const MANIFEST = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** What users import: `mullion`, `mullion/widgets` and the rest. */
export const ENTRY_POINTS = Object.keys(MANIFEST.exports)
  .filter((path) => MANIFEST.exports[path].types)
  .map((path) => MANIFEST.name + path.slice(1));
