import { existsSync, mkdirSync, statSync, unlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { MullionError } from '../../src/errors.js';
import { expandMask } from '../../src/system/file-commands.js';
import { fromFileTime, toFileTime } from '../../src/system/file-time.js';
import { deleteFiles, findFiles, readVersionInfo, type VersionInfo } from '../../src/system/index.js';
import { asText } from '../as-text.js';
import { atPath, localPath } from '../paths.js';
import { Status } from './status.js';

function folderNamed(folder: string): string {
  if (existsSync(localPath(folder))) return localPath(folder);
  throw new MullionError('FOLDER_NOT_FOUND', `there is no folder "${folder}"`);
}

/** The methods for files by name, and for version resources. */
export class FileMethods extends Status {
  /** The halves of the FILETIME at which the file of `apiFindFirstFile` was last written. */
  DwLowDateAndTime = 0;
  DwHighDateAndTime = 0;
  /** The low 32 bits of its size. */
  FilesizeLow = 0;
  #found: string[] = [];
  #version: VersionInfo | undefined;

  apiGetCurrentDirectory(): string {
    return process.cwd();
  }

  apiCreateDirectory(path: string): string {
    return this.succeed(() => atPath('create', path, (local) => mkdirSync(local)));
  }

  apiDeleteFile(path: string): string {
    return this.succeed(() => atPath('delete', path, unlinkSync));
  }

  apiDeleteFileWC(folder: string, mask: string): string {
    return this.succeed(() => {
      if (deleteFiles(folderNamed(folder), asText(mask)).length > 0) return;
      throw new MullionError('FILE_NOT_FOUND', `no file in ${folder} matches ${mask}`);
    });
  }

  /** Returns the number of files and folders that match. */
  findFile(folder: string, mask: string): number {
    this.#found = this.attempt(
      () => findFiles(folderNamed(folder), asText(mask), { folders: true }),
      () => [],
    );
    return this.#found.length;
  }

  /** One of the names that `findFile` found, counted from 1. */
  retFileName(element: number): string {
    return this.#found[element - 1] ?? 'Error';
  }

  apiFindFirstFile(path: string): string {
    return this.succeed(() => {
      folderNamed(dirname(localPath(path)));
      const [name] = expandMask(localPath(path));
      if (name === undefined) throw new MullionError('FILE_NOT_FOUND', `nothing matches ${path}`);
      const status = statSync(name, { bigint: true });
      [this.DwLowDateAndTime, this.DwHighDateAndTime] = toFileTime(status.mtimeNs);
      this.FilesizeLow = status.isDirectory() ? 0 : Number(BigInt.asUintN(32, status.size));
    });
  }

  retrieveVersionInfo(path: string): Promise<string> {
    return this.succeedLater(async () => {
      this.#version = undefined;
      this.#version = await readVersionInfo(localPath(path));
      if (!this.#version) throw new MullionError('NO_RESOURCE', `${path} has no version resource`);
    });
  }

  #string(name: string): string {
    return this.#version?.strings[name] ?? '';
  }

  getComments(): string {
    return this.#string('Comments');
  }

  getCompanyName(): string {
    return this.#string('CompanyName');
  }

  /** In UTC, as `1601-01-01 00:00:00`, which is also what a file that stores none gives. */
  getCreationTime(): string {
    const time = this.#version?.created ?? new Date(Number(fromFileTime(0, 0) / 1_000_000n));
    return time.toISOString().replace('T', ' ').slice(0, -5);
  }

  getFileDescription(): string {
    return this.#string('FileDescription');
  }

  getFileVersion(): string {
    return this.#version?.fileVersion ?? '';
  }

  getFileVersionString(): string {
    return this.#string('FileVersion');
  }

  getInternalName(): string {
    return this.#string('InternalName');
  }

  getLegalCopyright(): string {
    return this.#string('LegalCopyright');
  }

  getLegalTrademark(): string {
    return this.#string('LegalTrademarks');
  }

  getOriginalFileName(): string {
    return this.#string('OriginalFilename');
  }

  getProductName(): string {
    return this.#string('ProductName');
  }

  getProductVersion(): string {
    return this.#version?.productVersion ?? '';
  }

  getProductVersionString(): string {
    return this.#string('ProductVersion');
  }
}
