import { isUtf8 } from 'node:buffer';
import { lstat, readlink, stat } from 'node:fs/promises';
import { checkArgument, checkOptions, FLAG, FUNCTION, SIGNAL, STRING } from '../../arguments.js';
import { MullionError } from '../../errors.js';
import { fileError } from '../../files/file-error.js';
import { replaceFile } from '../../files/replace-file.js';
import { getEncoding } from '../../text/encoding/encoding.js';
import { rowOf } from '../choice.js';
import { type Location, walkFolder } from '../folder-walk.js';
import { Spellings } from '../name-case.js';
import { matchesPath } from '../wildcards.js';
import { loadZip, openSource, readEntries } from '../../files/zip-library.js';
import type { ZipOptions, ZipProgress } from './options.js';

/** Options of `createZip`. */
export interface CreateZipOptions extends ZipOptions {
  /** Take subfolders too. The default is true. */
  recursive?: boolean;
  /** From 0 (stored) to 9 (smallest). The default is 6. */
  level?: number;
  /** With a password: `aes` (256 bits, the default), or the weak `zipcrypto` that every program reads. */
  encryption?: 'aes' | 'zipcrypto';
  /** Keep the other entries of an archive that exists, instead of replacing it. */
  append?: boolean;
  /** Use zip64 even where sizes do not call for it. */
  zip64?: boolean;
}

interface Member {
  name: string;
  path: Location;
  kind: 'file' | 'folder' | 'link';
  size: number;
  metadata: { lastModDate: Date; unixMode: number };
}

/** An entry's name must be text, and a file's name that is not UTF-8 is most often from Windows. */
const nameAsText = (name: Buffer): string =>
  isUtf8(name) ? name.toString() : getEncoding('windows-1252').decode(name);

async function findMembers(archive: string, folder: string, options: CreateZipOptions): Promise<Member[]> {
  const { masks = '*', recursive = true } = options;
  const itself = await stat(archive, { bigint: true }).catch(() => undefined);
  const members: Member[] = [];
  for (const entry of walkFolder(folder, recursive)) {
    options.signal?.throwIfAborted();
    const names = entry.names.map(nameAsText);
    if (!matchesPath(names, masks) || (entry.isFolder && !recursive)) continue;
    const path = entry.location;
    // A link to a file gives that file's data. Any other link is stored as a link, so that no folder is entered twice.
    const followed = await stat(path, { bigint: true }).catch(() => undefined);
    const status = followed?.isFile() ? followed : await lstat(path, { bigint: true }).catch(() => undefined);
    if (status && status.ino === itself?.ino && status.dev === itself.dev) continue;
    const kind = status?.isDirectory() ? 'folder' : status?.isSymbolicLink() ? 'link' : 'file';
    if (kind === 'file' && status?.isFile() === false) continue;
    const metadata = { lastModDate: status?.mtime ?? new Date(), unixMode: Number(status?.mode ?? 0) };
    const size = kind === 'file' ? Number(status?.size ?? 0) : 0;
    members.push({ name: names.join('/'), path, kind, size, metadata });
  }
  return members;
}

const CREATE_ZIP_OPTIONS = {
  masks: STRING,
  password: STRING,
  onProgress: FUNCTION,
  onFileError: FUNCTION,
  signal: SIGNAL,
  recursive: FLAG,
  append: FLAG,
  zip64: FLAG,
};

/** Packs the files of a folder, and returns their names. A failure leaves an archive that exists as it was. */
export async function createZip(archive: string, folder: string, options: CreateZipOptions = {}): Promise<string[]> {
  checkArgument('archive', archive, STRING);
  checkArgument('folder', folder, STRING);
  options = checkOptions(options, CREATE_ZIP_OPTIONS);
  const { level = 6, password, encryption = 'aes', zip64, signal, onProgress, onFileError } = options;
  if (!Number.isInteger(level) || level < 0 || level > 9) {
    throw new MullionError('BAD_OPTION', `the level must be from 0 to 9, not ${level}`);
  }
  const zipCrypto = rowOf({ aes: false, zipcrypto: true }, encryption, 'encryption');
  const members = await findMembers(archive, folder, options);
  const nothing = new MullionError(
    'NO_FILES',
    `no file in ${folder} that matches ${options.masks ?? '*'} can be packed`,
  );
  if (members.length === 0) throw nothing;

  const zip = loadZip();
  const totalBytes = members.reduce((sum, { size }) => sum + size, 0);
  const added: string[] = [];
  const taken = new Set<string>();
  let [bytes, archiveBytes] = [0, 0];
  // zip.js swallows what its progress handler throws.
  const failed = new AbortController();
  const rawPassword = password ? new TextEncoder().encode(password) : undefined;
  const entryOptions = { level, rawPassword, zipCrypto, zip64, signal: failed.signal };
  const relay = (): void => failed.abort(signal?.reason);
  const report = async (name: string, stage: ZipProgress['stage'], more = 0): Promise<void> => {
    await onProgress?.({ name, stage, bytes: bytes + more, totalBytes, archiveBytes });
    signal?.throwIfAborted();
  };

  async function add(writer: InstanceType<typeof zip.ZipWriter>, member: Member): Promise<unknown> {
    const { name, path, kind, metadata } = member;
    const isTaken = taken.has(name);
    taken.add(name);
    if (kind === 'folder') return isTaken || writer.add(`${name}/`, undefined, { ...metadata, directory: true });
    await report(name, 'start');
    let source;
    try {
      if (isTaken) throw new MullionError('FILE_EXISTS', `two files are named ${name}, one not in UTF-8: rename one`);
      source = kind === 'file' ? await openSource(zip, path) : { reader: new zip.TextReader(await readlink(path)) };
    } catch (cause) {
      const error = fileError('read', path.toString(), cause);
      if (!onFileError) throw error;
      return onFileError(name, error);
    }
    const onprogress = (done: number): Promise<void> =>
      report(name, 'data', Math.min(done, member.size)).catch((error: unknown) => failed.abort(error));
    try {
      await writer.add(name, source.reader, { ...entryOptions, ...metadata, onprogress });
    } finally {
      if ('file' in source) await source.file.close();
    }
    failed.signal.throwIfAborted();
    bytes += member.size;
    added.push(name);
    return report(name, 'done');
  }

  async function keepOthers(writer: InstanceType<typeof zip.ZipWriter>, old: string): Promise<void> {
    const source = await openSource(zip, old);
    try {
      const oldNames = new Spellings((await readEntries(zip, source, old)).map(({ filename }) => filename));
      const names = new Set([
        ...added,
        ...members.filter(({ kind }) => kind === 'folder').map(({ name }) => `${name}/`),
      ]);
      for (const name of options.ignoreCase ? added : []) {
        const former = oldNames.only(name);
        if (former !== undefined && !taken.has(former)) names.add(former);
      }
      await writer.appendZip(source.reader, { filter: ({ filename }) => !names.has(filename) });
    } finally {
      await source.file.close();
    }
  }

  const appending = options.append && (await stat(archive).catch(() => undefined))?.isFile();
  signal?.addEventListener('abort', relay);
  try {
    await replaceFile(archive, async (append) => {
      const write = (chunk: Uint8Array): Promise<void> => {
        signal?.throwIfAborted();
        archiveBytes += chunk.length;
        return append(chunk);
      };
      const writer = new zip.ZipWriter(new WritableStream({ write }), { zip64 });
      for (const member of members) await add(writer, member);
      if (added.length === 0 && members.some(({ kind }) => kind !== 'folder')) throw nothing;
      // The old entries come last, so that one whose new version could not be read is kept.
      if (appending) await keepOthers(writer, archive);
      await writer.close();
    });
  } catch (error) {
    throw failed.signal.aborted ? failed.signal.reason : error;
  } finally {
    signal?.removeEventListener('abort', relay);
  }
  return added;
}
