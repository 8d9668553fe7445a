import { chmod, lstat, mkdir, realpath, symlink, unlink, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import type { Entry, FileEntry } from '@zip.js/zip.js';
import { checkArgument, checkOptions, FLAG, FUNCTION, NUMBER, PATH, SIGNAL, STRING } from '../../arguments.js';
import { errorMessage, isMullionError, MullionError } from '../../errors.js';
import { fileError } from '../../files/file-error.js';
import { type Append, replaceFile } from '../../files/replace-file.js';
import { markControls } from '../../text/marks.js';
import { Spellings, spellingsIn } from '../name-case.js';
import type { AbortOptions } from '../waiting.js';
import { matchesPath } from '../wildcards.js';
import { loadZip, openSource, readEntries } from '../../files/zip-library.js';
import type { ZipOptions, ZipProgress } from './options.js';
import { Password } from './password.js';
import { checkLinkTarget, enterFolders, safeName } from './safe-paths.js';

/** Options of `extractZip`. */
export interface ExtractZipOptions extends ZipOptions {
  /** Whether a file that exists is replaced, or a function that says so for each. The default is to leave it. */
  overwrite?: boolean | ((name: string) => boolean | Promise<boolean>);
  /** The most bytes to unpack. The default is 1 GiB, or 100 times the archive's size if that is more. */
  maxBytes?: number;
}

/** An entry of an archive. */
export interface ZipEntry {
  name: string;
  size: number;
  compressedSize: number;
  modified: Date;
  kind: 'file' | 'folder' | 'link';
  encrypted: boolean;
}

const [LEAST_LIMIT, EXPANSION_LIMIT, LONGEST_LINK] = [2 ** 30, 100, 4096];

const isFolder = (entry: Entry): boolean => entry.directory || entry.filename.endsWith('\\');

/** What an archive holds. */
export async function listZip(archive: string, options: AbortOptions = {}): Promise<ZipEntry[]> {
  checkArgument('archive', archive, PATH);
  const { signal } = checkOptions(options, { signal: SIGNAL });
  const zip = loadZip();
  const source = await openSource(zip, archive);
  const entries = await readEntries(zip, source, archive).finally(() => source.file.close());
  signal?.throwIfAborted();
  return entries.map((entry) => ({
    name: entry.filename,
    size: entry.uncompressedSize,
    compressedSize: entry.compressedSize,
    modified: entry.lastModDate,
    kind: isFolder(entry) ? 'folder' : entry.symlink ? 'link' : 'file',
    encrypted: entry.encrypted,
  }));
}

async function entryError(entry: Entry, cause: unknown): Promise<MullionError> {
  if (isMullionError(cause)) return cause;
  const zip = loadZip();
  const said = errorMessage(cause);
  const known = new Map([
    [zip.ERR_ENCRYPTED, ['BAD_PASSWORD', 'it needs a password']],
    [zip.ERR_INVALID_PASSWORD, ['BAD_PASSWORD', 'the password is wrong']],
    [zip.ERR_UNSUPPORTED_COMPRESSION, ['UNSUPPORTED', `compression method ${entry.compressionMethod} is not read`]],
    [zip.ERR_UNSUPPORTED_ENCRYPTION, ['UNSUPPORTED', 'its kind of encryption is not read']],
  ]);
  // ZipCrypto's check lets one wrong password in 256 through, to fail as bad data.
  const otherwise = entry.zipCrypto
    ? ['BAD_PASSWORD', 'the password is wrong, or the data is damaged']
    : ['BAD_ARCHIVE', `its data is damaged (${said})`];
  const [code, reason] = known.get(said) ?? otherwise;
  return new MullionError(code, `cannot unpack ${markControls(entry.filename)}: ${reason}`, { cause });
}

/** An encrypted entry need not state its CRC. */
const isSameData = (one: Entry, other: Entry): boolean =>
  !one.encrypted && one.crc32 === other.crc32 && one.uncompressedSize === other.uncompressedSize;

class Extraction {
  private bytes = 0;
  private readonly password: Password;
  private readonly entryPaths: Spellings;
  /** What each folder held before anything was written to it. */
  private readonly listings = new Map<string, Spellings>();
  private readonly written = new Map<string, Entry>();

  constructor(
    private readonly root: string,
    entries: Entry[],
    private readonly sizes: Pick<ZipProgress, 'totalBytes' | 'archiveBytes'>,
    private readonly options: ExtractZipOptions,
  ) {
    this.password = new Password(options.password);
    this.entryPaths = new Spellings(entries.map(({ filename }) => safeName(filename).join('/')));
  }

  private readonly spell = (folder: string, name: string): string => {
    if (!this.options.ignoreCase) return name;
    const listing = this.listings.get(folder) ?? spellingsIn(folder);
    this.listings.set(folder, listing);
    return listing.only(name) ?? name;
  };

  private async report(name: string, stage: ZipProgress['stage']): Promise<void> {
    await this.options.onProgress?.({ name, stage, bytes: this.bytes, ...this.sizes });
    this.options.signal?.throwIfAborted();
  }

  private async inflate(entry: FileEntry, append: Append): Promise<void> {
    const { signal } = this.options;
    const rawPassword = await this.password.bytesFor(entry, signal);
    const end = this.bytes + entry.uncompressedSize;
    let interruption: { reason: unknown } | undefined;
    const write = async (chunk: Uint8Array): Promise<void> => {
      // The limit was checked against the sizes that the archive states, so it is held to them.
      if ((this.bytes += chunk.length) > end) throw new Error('it is larger than it says');
      await append(chunk);
      await this.report(entry.filename, 'data').catch((reason: unknown) => {
        interruption = { reason };
        throw reason;
      });
    };
    try {
      await entry.getData(new WritableStream({ write }), { rawPassword, checkCrc32: true, signal });
    } catch (cause) {
      signal?.throwIfAborted();
      throw interruption ? interruption.reason : await entryError(entry, cause);
    } finally {
      this.bytes = end;
    }
  }

  private async readLink(entry: FileEntry, folder: string): Promise<string> {
    if (entry.uncompressedSize > LONGEST_LINK) throw await entryError(entry, 'the link is too long');
    const chunks: Buffer[] = [];
    await this.inflate(entry, async (chunk) => void chunks.push(Buffer.from(chunk)));
    const target = Buffer.concat(chunks).toString().replaceAll('\\', '/');
    await checkLinkTarget(this.root, folder, target, entry.filename);
    return target;
  }

  /** Returns whether a file was written. */
  async unpack(entry: Entry): Promise<boolean> {
    const { overwrite } = this.options;
    const name = entry.filename;
    const parts = safeName(name);
    const folder = await enterFolders(this.root, isFolder(entry) ? parts : parts.slice(0, -1), name, this.spell);
    if (entry.directory || isFolder(entry) || parts.length === 0) return false;

    const last = parts[parts.length - 1];
    // Two entries that differ only in case must not land on one file.
    const path = join(folder, this.entryPaths.only(parts.join('/')) ? this.spell(folder, last) : last);
    const fail = (cause: unknown): never => {
      throw fileError('write', markControls(path), cause);
    };
    const existing = await lstat(path).catch(() => undefined);
    if (existing && !(typeof overwrite === 'function' ? await overwrite(name) : overwrite)) {
      this.bytes += entry.uncompressedSize;
      const twin = this.written.get(path);
      if (overwrite || !twin || isSameData(twin, entry)) return false;
      const fault = `the archive has two different entries named ${markControls(name)}, and the first was unpacked`;
      throw new MullionError('FILE_EXISTS', `${fault}: overwrite to get the last`);
    }
    await this.report(name, 'start');
    const target = entry.symlink ? await this.readLink(entry, folder) : undefined;
    // A link or a pipe that is in the way is replaced, not written through.
    if (existing && !existing.isDirectory() && (entry.symlink || !existing.isFile())) await unlink(path).catch(fail);
    if (target === undefined) {
      await replaceFile(path, (append) => this.inflate(entry, append));
      await restoreMetadata(path, entry);
    } else await symlink(target, path).catch(fail);
    this.written.set(path, entry);
    await this.report(name, 'done');
    return true;
  }
}

/** Some file systems keep neither modes nor times. Nothing becomes set-uid, or writable by more than the umask lets. */
async function restoreMetadata(path: string, { unixMode, lastModDate }: Entry): Promise<void> {
  await utimes(path, lastModDate, lastModDate).catch(() => undefined);
  if (!unixMode || !(unixMode & 0o777)) return;
  const { mode } = await lstat(path);
  await chmod(path, unixMode & 0o777 & (mode | ((mode & 0o444) >> 2))).catch(() => undefined);
}

const EXTRACT_ZIP_OPTIONS = {
  masks: STRING,
  password: STRING,
  onProgress: FUNCTION,
  onFileError: FUNCTION,
  signal: SIGNAL,
  overwrite: FLAG,
  maxBytes: NUMBER,
};

/** Unpacks an archive into a folder, checking each CRC, and returns the names of the files that it wrote. */
export async function extractZip(archive: string, folder: string, options: ExtractZipOptions = {}): Promise<string[]> {
  checkArgument('archive', archive, PATH);
  checkArgument('folder', folder, STRING);
  options = checkOptions(options, EXTRACT_ZIP_OPTIONS);
  const { masks = '*', signal, onFileError } = options;
  const zip = loadZip();
  const source = await openSource(zip, archive);
  try {
    const entries = (await readEntries(zip, source, archive)).filter((entry) =>
      matchesPath(safeName(entry.filename), masks),
    );
    const archiveBytes = source.reader.size;
    const totalBytes = entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0);
    const { maxBytes = Math.max(LEAST_LIMIT, EXPANSION_LIMIT * archiveBytes) } = options;
    if (!(totalBytes <= maxBytes)) {
      const fault = `${archive} unpacks to ${totalBytes} bytes, over the limit of ${maxBytes}`;
      throw new MullionError('LIMIT_EXCEEDED', `${fault}: raise maxBytes if you trust it`);
    }
    signal?.throwIfAborted();
    const root = await mkdir(folder, { recursive: true })
      .then(() => realpath(folder))
      .catch((cause: unknown) => Promise.reject(fileError('create', folder, cause)));
    const extraction = new Extraction(root, entries, { totalBytes, archiveBytes }, options);
    const written: string[] = [];
    for (const entry of entries) {
      signal?.throwIfAborted();
      try {
        if (await extraction.unpack(entry)) written.push(entry.filename);
      } catch (error) {
        if (!onFileError || signal?.aborted || !isMullionError(error)) throw error;
        await onFileError(entry.filename, error);
      }
    }
    signal?.throwIfAborted();
    return written;
  } finally {
    await source.file.close();
  }
}
