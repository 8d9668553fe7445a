// The package's entry points and programs, as package.json lists them.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';

export const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

/** The programs beside `mullion`. `mullion-NAME` runs `mullion NAME`, for callers that take a program and no arguments. */
export const SHORTCUTS = Object.entries(manifest.bin ?? {})
  .filter(([name]) => name !== manifest.name)
  .map(([name, path]) => ({ path, subcommand: name.slice(manifest.name.length + 1) }));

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
