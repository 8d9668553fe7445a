import { existsSync } from 'node:fs';
import { type Pass, SteadyFile } from './steady-file.js';

const FOXPRO_VERSIONS = [0x30, 0x31, 0x32, 0xf5, 0xfb];
const DBASE_III = 0x83;
const USUAL_BLOCK = 512;
const MEMO_HEADER = 8;
const DBASE_IV_MARK = 0x0008ffff;
/** FoxPro's kinds of memo are picture, text and object. */
const LAST_FOXPRO_KIND = 2;
const END_OF_MEMO = 0x1a;

/** The file beside a table that has this extension, in either case. */
export function findSibling(table: string, extension: string): string | undefined {
  return [extension, extension.toUpperCase()].map((end) => table.slice(0, -3) + end).find((path) => existsSync(path));
}

/** The .dbt or .fpt file of a table, if it is there. */
export function findMemoFile(table: string, version: number): SteadyFile | undefined {
  const path = findSibling(table, FOXPRO_VERSIONS.includes(version) ? 'fpt' : 'dbt');
  return path === undefined ? undefined : new SteadyFile(path);
}

/** The block at which a memo starts, from its field's bytes. It is 0 for no memo, and NaN for nonsense. */
export function blockOf(bytes: string, size: number): number {
  if (size === 4) return bytes === '    ' ? 0 : Buffer.from(bytes, 'latin1').readUInt32LE();
  return Number(/^[\0 ]*(\d*)[\0 ]*$/.exec(bytes)?.[1]);
}

/** One reading of a memo file. dbffile's own gives the memo before for one that lies beyond the end. */
export class Memos {
  private readonly pass: Pass;
  private readonly isFoxPro: boolean;
  private blockSize: number | undefined;

  constructor(
    readonly file: SteadyFile,
    private readonly version: number,
  ) {
    this.isFoxPro = FOXPRO_VERSIONS.includes(version);
    this.pass = file.open();
  }

  /** The bytes of a memo, or undefined if the file does not hold all of it. */
  read(block: number): Buffer | undefined {
    const offset = block * (this.blockSize ??= this.readBlockSize());
    if (!(offset < this.file.size)) return undefined;
    const start = this.pass.read(offset, USUAL_BLOCK);
    const hasHeader = start.length >= MEMO_HEADER;
    if (this.isFoxPro) {
      if (!hasHeader || start.readUInt32BE() > LAST_FOXPRO_KIND) return undefined;
      return this.readCounted(offset, start, MEMO_HEADER + start.readUInt32BE(4));
    }
    if (hasHeader && start.readUInt32LE() === DBASE_IV_MARK)
      return this.readCounted(offset, start, start.readUInt32LE(4));
    return this.readToMark(offset, start);
  }

  close(): void {
    this.pass.close();
  }

  private readBlockSize(): number {
    if (this.version === DBASE_III) return USUAL_BLOCK;
    const header = Buffer.concat([this.pass.read(0, 22)], 22);
    return (this.isFoxPro ? header.readUInt16BE(6) : header.readUInt16LE(20) || header.readUInt32LE(4)) || USUAL_BLOCK;
  }

  /** `length` includes the memo's header. */
  private readCounted(offset: number, start: Buffer, length: number): Buffer | undefined {
    if (length < MEMO_HEADER || offset + length > this.file.size) return undefined;
    return (length <= start.length ? start : this.pass.read(offset, length)).subarray(MEMO_HEADER, length);
  }

  private readToMark(offset: number, start: Buffer): Buffer | undefined {
    const blocks: Buffer[] = [];
    for (let block = start; block.length > 0; block = this.pass.read((offset += block.length), USUAL_BLOCK)) {
      const end = block.indexOf(END_OF_MEMO);
      if (end >= 0) return Buffer.concat([...blocks, block.subarray(0, end)]);
      blocks.push(block);
    }
    return undefined;
  }
}
