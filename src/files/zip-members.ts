import { isUtf8 } from 'node:buffer';
import { setImmediate } from 'node:timers/promises';
import type { FileEntry } from '@zip.js/zip.js';
import { isMullionError, MullionError } from '../errors.js';
import { type Chunks, gunzip } from './gunzip.js';
import { chunksOf, damaged, type Stored } from './stored.js';
import { piecesOf } from './web-stream.js';
import { loadZip } from './zip-library.js';

/** A file in a zip archive. */
export interface ZipMember {
  name: string;
  /** What it says that it unpacks to. */
  size: number;
  /** Unpacks it, as fast as it is taken. */
  bytes(): Chunks;
}

export interface ZipListing {
  members: ZipMember[];
  /** The archive has lost its directory, so members may be missing. */
  damage?: MullionError;
}

interface Placed {
  name: string;
  /** The offset of its own header. */
  offset: number;
  method: number;
  encrypted: boolean;
  packedSize: number;
  size: number;
  crc: number;
  entry?: FileEntry;
}

const HEADER = 30;
const HEADER_MARK = 0x04034b50;
const DESCRIPTOR_MARK = Buffer.from('PK\x07\x08');
const [STORED, DEFLATE, DEFLATE64] = [0, 8, 9];
/** bzip2, zstd and xz. Such a member is handed on packed, and is then known by its first bytes. */
const SELF_DESCRIBING = [12, 93, 95];
const GZIP_HEADER = Buffer.from('1f8b0800000000000003', 'hex');

/** macOS and Linux write UTF-8 names without saying so. */
const nameOf = (raw: Uint8Array, otherwise: string): string => (isUtf8(raw) ? Buffer.from(raw).toString() : otherwise);

function dataOffset(stored: Stored, offset: number): number | undefined {
  const header = stored.read(offset, HEADER);
  if (header.length < HEADER || header.readUInt32LE() !== HEADER_MARK) return undefined;
  return offset + HEADER + header.readUInt16LE(26) + header.readUInt16LE(28);
}

function storedBlock(length: number, last: boolean): Buffer {
  return Buffer.from([Number(last), length, length >> 8, ~length, ~length >> 8]);
}

/** A member in gzip's wrapping, so that Node's decoder checks its CRC and size, and gives what lies before a cut. */
async function* asGzip(data: Chunks, { method, crc, size }: Placed, whole: boolean): Chunks {
  yield GZIP_HEADER;
  for await (const chunk of data) yield* method === STORED ? [storedBlock(chunk.length, false), chunk] : [chunk];
  if (!whole) return;
  if (method === STORED) yield storedBlock(0, true);
  const trailer = Buffer.alloc(8);
  trailer.writeUInt32LE(size % 2 ** 32, trailer.writeUInt32LE(crc >>> 0));
  yield trailer;
}

async function* throughLibrary(entry: FileEntry): Chunks {
  let fail: (error: unknown) => void = () => {};
  const pipe = new TransformStream<Uint8Array, Uint8Array>({ start: (ends) => void (fail = (why) => ends.error(why)) });
  entry.getData(pipe.writable, { checkCrc32: true }).catch(fail);
  for await (const chunk of piecesOf(pipe.readable)) yield Buffer.from(chunk);
}

async function* unpack(stored: Stored, member: Placed, label: string): Chunks {
  const { method, packedSize, entry } = member;
  if (member.encrypted) throw new MullionError('UNSUPPORTED', `${label} is encrypted; unpack it with its password`);
  try {
    const start = dataOffset(stored, member.offset);
    if (start === undefined) throw new Error('its header is missing');
    const data = chunksOf(stored, start, start + packedSize);
    if (SELF_DESCRIBING.includes(method)) yield* data;
    else if (method === DEFLATE64 && entry) yield* throughLibrary(entry);
    else if (method !== STORED && method !== DEFLATE)
      throw new MullionError('UNSUPPORTED', `${label} is packed by zip's method ${method}, which is not read`);
    else if (packedSize > 0) yield* gunzip(asGzip(data, member, start + packedSize <= stored.size), 1 << 16);
  } catch (cause) {
    throw damaged('zip', label, cause);
  }
}

async function fromDirectory(stored: Stored): Promise<Placed[]> {
  const zip = loadZip();
  // A member that waits for its reader must not keep the next from starting.
  zip.configure({ maxWorkers: 1024 });
  const reader = new zip.Reader(stored);
  reader.size = stored.size;
  reader.readUint8Array = async (offset, length) => new Uint8Array(stored.read(offset, length));
  const entries = await new zip.ZipReader(reader, { filenameValidation: 'tolerant' }).getEntries();
  // The directory that was found may be that of an archive inside one that is cut short.
  if (!entries.some(({ offset }) => offset === 0) && dataOffset(stored, 0)) throw new Error('it has no directory');
  return entries
    .filter((entry) => !entry.directory)
    .map((entry) => ({
      name: nameOf(entry.rawFilename, entry.filename),
      offset: entry.offset,
      method: entry.compressionMethod,
      encrypted: entry.encrypted,
      packedSize: entry.compressedSize,
      size: entry.uncompressedSize,
      crc: entry.crc32 ?? 0,
      entry,
    }));
}

/** The CRC and sizes that follow the data of a member that was written to a pipe, and the offset after them. */
async function descriptorAfter(stored: Stored, start: number): Promise<[Partial<Placed>, end: number]> {
  const step = 1 << 18;
  for (let base = start; base < stored.size; base += step) {
    const bytes = stored.read(base, step + 32);
    for (let at = -1; (at = bytes.indexOf(DESCRIPTOR_MARK, at + 1)) >= 0 && at + 16 <= bytes.length;) {
      const packedSize = base + at - start;
      if (bytes.readUInt32LE(at + 8) !== packedSize) continue;
      const isWide = at + 24 <= bytes.length && bytes.toString('latin1', at + 16, at + 18) !== 'PK';
      const size = bytes.readUInt32LE(at + (isWide ? 16 : 12));
      return [{ packedSize, size, crc: bytes.readUInt32LE(at + 4) }, base + at + (isWide ? 24 : 16)];
    }
    await setImmediate();
  }
  return [{ packedSize: Infinity }, stored.size];
}

/** The members that can be found by going from each one's own header to the next. */
async function fromHeaders(stored: Stored): Promise<Placed[]> {
  const members: Placed[] = [];
  for (let offset = 0, start; (start = dataOffset(stored, offset)) !== undefined && start <= stored.size;) {
    const header = stored.read(offset, start - offset);
    const raw = header.subarray(HEADER, HEADER + header.readUInt16LE(26));
    const [flags, method] = [6, 8].map((at) => header.readUInt16LE(at));
    const [crc, packedSize, size] = [14, 18, 22].map((at) => header.readUInt32LE(at));
    const [later, end] = flags & 8 ? await descriptorAfter(stored, start) : [{}, start + packedSize];
    const name = nameOf(raw, raw.toString('latin1'));
    if (!name.endsWith('/'))
      members.push({ name, offset, method, encrypted: (flags & 1) > 0, crc, packedSize, size, ...later });
    offset = end;
  }
  return members;
}

/** The files of a zip archive, or as many as are left of a damaged one. `archive` is its name in messages. */
export async function listZip(stored: Stored, archive: string): Promise<ZipListing> {
  let damage: MullionError | undefined;
  const placed = await fromDirectory(stored).catch((cause: unknown) => {
    if (isMullionError(cause)) throw cause;
    damage = stored.failure ?? damaged('zip', archive, 'its list of members is lost');
    return fromHeaders(stored);
  });
  const members = placed.map((member) => ({
    name: member.name,
    size: member.size,
    bytes: () => unpack(stored, member, `${archive}: ${member.name}`),
  }));
  return { members, damage };
}
