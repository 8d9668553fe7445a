import { escpCodeEnd, escpSettings } from '../dialects/escp.js';
import { SIGNS } from '../dialects/national-sets.js';
import { pclCodeEnd, pclNational, type PclVisitor, symbolSet } from '../dialects/pcl-codes.js';
import { ESC } from '../dialects/printer.js';
import type { CarriedSettings, LineSettings } from '../layout.js';
import type { PrinterFormat } from './printer-codes.js';

/**
 * Follows a printer's settings from line to line through a sample that starts at `base`. An encoding that the reader
 * has `chosen` overrides the character sets.
 */
export function followSettings(sample: Buffer, base: number, format: PrinterFormat, chosen: boolean): CarriedSettings {
  let now: LineSettings = { national: SIGNS, tabStops: [] };
  let noted: LineSettings | undefined;
  let key = '';
  let firstSet: string | undefined;
  const changes: CarriedSettings['changes'] = [];
  const lineEnds = new Map<string, [settings: LineSettings, count: number]>();
  const note = (offset: number): void => {
    const settings = chosen ? { ...now, national: undefined, symbolSet: undefined } : now;
    const before = key;
    if (noted !== now) [noted, key] = [now, JSON.stringify(settings)];
    if (key !== before) changes.push([offset, settings]);
    lineEnds.set(key, [settings, (lineEnds.get(key)?.[1] ?? 0) + 1]);
  };
  const visit: PclVisitor = (command, value) => {
    const national = pclNational(command, value);
    const set = symbolSet(command, value);
    // The first is the layout's own encoding.
    firstSet ??= set;
    if (national) now = { national, tabStops: [], symbolSet: set === firstSet ? undefined : set };
  };
  note(base);
  lineEnds.clear();
  for (let index = 0; index < sample.length;) {
    const byte = sample[index];
    if (byte === 0x0a || byte === 0x0c || byte === 0x0d) note(base + index + 1);
    if (byte === ESC && format === 'escp') now = { ...now, ...escpSettings(sample, index) };
    index = byte !== ESC ? index + 1 : format === 'pcl' ? pclCodeEnd(sample, index, visit) : escpCodeEnd(sample, index);
  }
  if (lineEnds.size === 0) note(base + sample.length);
  const [[commonest]] = [...lineEnds.values()].sort((a, b) => b[1] - a[1]);
  const usual = { ...commonest, symbolSet: undefined };
  const until = key === JSON.stringify(usual) ? changes[changes.length - 1][0] : base + sample.length;
  return { usual, changes, until };
}
