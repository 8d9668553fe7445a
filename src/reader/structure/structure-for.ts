import type { Layout } from '../layout.js';
import { DelimitedStructure } from './delimited-structure.js';
import { Structure } from './structure.js';
import type { Listener } from './table-layout.js';
import { givenBy, type Template } from './template.js';

export type AnyStructure = Structure | DelimitedStructure;

/** The structure for a file that is read in a certain way, from its start. */
export function structureFor({ format, csv }: Layout, listener: Listener, template?: Template): AnyStructure {
  const given = template && givenBy(template);
  if (format === 'csv' && csv) return new DelimitedStructure(listener, csv, given);
  const structure = new Structure(listener, { given: given?.header ? undefined : given });
  if (given?.header) structure.misfit = 'it is for a file of separated values';
  return structure;
}
