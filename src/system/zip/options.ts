/** How far packing or unpacking has come. */
export interface ZipProgress {
  /** The entry in hand. */
  name: string;
  /** Each file has one `start`, any number of `data`, and one `done`. */
  stage: 'start' | 'data' | 'done';
  /** Uncompressed bytes so far, over all files. */
  bytes: number;
  totalBytes: number;
  /** The size of the archive, so far if it is being written. */
  archiveBytes: number;
}

/** What `createZip` and `extractZip` both take. */
export interface ZipOptions {
  /** DOS masks for the names of the files, such as `*.dbf;*.fpt`, or for their paths, as `sub/*.txt`. The default is all. */
  masks?: string;
  password?: string;
  /** The work waits for a promise that this returns. */
  onProgress?: (progress: ZipProgress) => unknown;
  /** If given, a file that cannot be handled is reported here and left out, and the rest go on. */
  onFileError?: (name: string, error: Error) => unknown;
  signal?: AbortSignal;
  /** @internal As in DOS, a name that is already there in another case is the same name. */
  ignoreCase?: boolean;
}
