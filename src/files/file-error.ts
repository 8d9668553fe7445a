import { errorCode, errorMessage, isMullionError, MullionError } from '../errors.js';

const CAUSES: Record<string, [code: string, reason: string]> = {
  ENOENT: ['FILE_NOT_FOUND', 'no such file or folder'],
  ENOTDIR: ['FILE_NOT_FOUND', 'part of the path is not a folder'],
  EACCES: ['ACCESS_DENIED', 'permission denied'],
  EPERM: ['ACCESS_DENIED', 'permission denied'],
  EROFS: ['ACCESS_DENIED', 'the disk is read-only'],
  EISDIR: ['IS_FOLDER', 'it is a folder'],
  ENOSPC: ['DISK_FULL', 'the disk is full'],
  EDQUOT: ['DISK_FULL', 'the disk quota is used up'],
  EFBIG: ['DISK_FULL', 'the file would be too large'],
  ENAMETOOLONG: ['FILE_ERROR', 'the name is too long'],
  ELOOP: ['FILE_ERROR', 'too many links'],
};

/** Turns a failure of `fs` into one plain line, such as "cannot read a.txt: it is a folder". */
export function fileError(verb: string, path: string, cause: unknown): MullionError {
  if (isMullionError(cause)) return cause;
  const [code, reason] = CAUSES[errorCode(cause) ?? ''] ?? ['FILE_ERROR', errorMessage(cause)];
  return new MullionError(code, `cannot ${verb} ${path}: ${reason}`, { cause });
}
