// The package's entry points, as package.json lists them.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';

export const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

export const ENTRIES = Object.entries(manifest.exports)
  .filter(([, entry]) => entry.default)
  .map(([path, entry]) => {
    const types = entry.types.default ?? entry.types;
    return {
      specifier: manifest.name + path.slice(1),
      name: basename(entry.default, '.js'),
      types,
      source: types.replace('./dist/types/', '').replace('.d.ts', '.ts'),
      requirable: 'require' in entry,
    };
  });
