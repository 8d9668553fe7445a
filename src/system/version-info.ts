import { checkArgument, checkOptions, PATH, SIGNAL } from '../arguments.js';
import { MullionError } from '../errors.js';
import { loadPackage } from '../load.js';
import { fromFileTime } from './file-time.js';
import { readWhole } from './read-whole.js';
import type { AbortOptions } from './waiting.js';

/** What a Windows program or library says of itself. */
export interface VersionInfo {
  /** Four numbers, such as `1.2.0.15`. */
  fileVersion: string;
  productVersion: string;
  /** Seldom recorded. */
  created?: Date;
  /** By their Windows names: `CompanyName`, `FileDescription`, `LegalCopyright` and so on. */
  strings: Record<string, string>;
}

const VERSION_TYPE = 16;

// resedit's own reader is made for rewriting a file, so it refuses one with symbols or with sections after the
// resources. Finding the resource takes only this.
function findVersionResource(file: Buffer): Buffer | undefined {
  const header = file.readUInt32LE(0x3c);
  if (file.toString('latin1', 0, 2) !== 'MZ' || file.toString('latin1', header, header + 4) !== 'PE\0\0') {
    throw new Error('no PE header');
  }
  const optional = header + 24;
  const sections = optional + file.readUInt16LE(header + 20);
  const offsetOf = (address: number): number => {
    for (let index = 0, at = sections; index < file.readUInt16LE(header + 6); index++, at += 40) {
      const within = address - file.readUInt32LE(at + 12);
      if (within >= 0 && within < file.readUInt32LE(at + 16)) return file.readUInt32LE(at + 20) + within;
    }
    throw new Error('an address lies in no section');
  };
  const is64Bit = file.readUInt16LE(optional) === 0x20b;
  const resourcesAddress = file.readUInt32LE(optional + (is64Bit ? 128 : 112));
  if (resourcesAddress === 0) return undefined;

  // The tree has three levels: type, name and language.
  const root = offsetOf(resourcesAddress);
  let node = root;
  for (const wanted of [VERSION_TYPE, undefined, undefined]) {
    const first = node + 16;
    const count = file.readUInt16LE(node + 12) + file.readUInt16LE(node + 14);
    const entries = Array.from({ length: count }, (_, index) => first + 8 * index);
    const entry = entries.find((at) => wanted === undefined || file.readUInt32LE(at) === wanted);
    if (entry === undefined) return undefined;
    node = root + (file.readUInt32LE(entry + 4) & 0x7fffffff);
  }
  const start = offsetOf(file.readUInt32LE(node));
  return file.subarray(start, start + file.readUInt32LE(node + 4));
}

const dotted = (high: number, low: number): string => [high >>> 16, high & 0xffff, low >>> 16, low & 0xffff].join('.');

/** Reads the version resource of an EXE, DLL or OCX file, on any platform. Undefined if it has none. */
export async function readVersionInfo(path: string, options: AbortOptions = {}): Promise<VersionInfo | undefined> {
  checkArgument('path', path, PATH);
  const { signal } = checkOptions(options, { signal: SIGNAL });
  const file = await readWhole(path, signal);
  const { Resource } = await loadPackage(() => import('resedit'));
  try {
    const resource = findVersionResource(file);
    if (!resource) return undefined;
    const bin = new Uint8Array(resource).buffer;
    const [info] = Resource.VersionInfo.fromEntries([{ type: VERSION_TYPE, id: 1, lang: 0, codepage: 0, bin }]);
    const fixed = info.fixedInfo;
    // The language that the file declares comes last, and so wins.
    const languages = [...info.getAllLanguagesForStringValues().reverse(), ...info.getAvailableLanguages().slice(0, 1)];
    const isDated = fixed.fileDateMS !== 0 || fixed.fileDateLS !== 0;
    return {
      fileVersion: dotted(fixed.fileVersionMS, fixed.fileVersionLS),
      productVersion: dotted(fixed.productVersionMS, fixed.productVersionLS),
      created: isDated ? new Date(Number(fromFileTime(fixed.fileDateLS, fixed.fileDateMS) / 1_000_000n)) : undefined,
      strings: Object.fromEntries(languages.flatMap((language) => Object.entries(info.getStringValues(language)))),
    };
  } catch (cause) {
    const reason = 'it is not a 32-bit or 64-bit Windows program, or it is damaged';
    throw new MullionError('BAD_EXECUTABLE', `cannot read the version of ${path}: ${reason}`, { cause });
  }
}
