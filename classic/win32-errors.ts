import { errorCode, errorMessage } from '../src/errors.js';
import { IS_WINDOWS } from '../src/native/koffi.js';
import { windowsMessage } from '../src/native/platform/win32.js';

/** Every number that we can return, its meaning in our own words, and the error codes that it stands for. */
const WIN32_ERRORS: Record<number, [meaning: string, ...codes: string[]]> = {
  0: ['The operation succeeded.'],
  2: ['The file was not found.', 'ENOENT', 'FILE_NOT_FOUND'],
  3: ['The path was not found.', 'ENOTDIR', 'FOLDER_NOT_FOUND'],
  4: ['Too many files are open.', 'EMFILE', 'ENFILE'],
  5: ['Access is denied.', 'EACCES', 'EPERM', 'EISDIR', 'ACCESS_DENIED'],
  6: ['The handle is not valid.', 'EBADF', 'CLOSED'],
  8: ['There is not enough memory.', 'ENOMEM', 'OUT_OF_MEMORY'],
  13: ['The data is not valid.', 'BAD_IMAGE', 'BAD_ARCHIVE', 'BAD_DATA', 'UNSAFE_ENTRY'],
  15: ['The drive was not found.', 'DRIVE_NOT_FOUND'],
  18: ['There are no more files.', 'NO_FILES'],
  19: ['The disk is write-protected.', 'EROFS'],
  21: ['The device is not ready.', 'NO_DISPLAY', 'NO_DIAL_TONE', 'SCANNER_NOT_FOUND', 'NO_PAPER', 'PAPER_JAM'],
  31: ['A device or a function of the system is not working.'],
  32: ['Another process is using the file.', 'EBUSY', 'ETXTBSY', 'PORT_BUSY'],
  34: ['The wrong disk is in the drive. Insert [2] (volume serial number [3]) into drive [1].'],
  38: ['The end of the file was reached.', 'END_OF_FILE'],
  50: ['This is not supported.', 'UNSUPPORTED', 'PROGRAM_MISSING'],
  86: ['The password is not correct.', 'BAD_PASSWORD'],
  87: ['A parameter is not correct.', 'EINVAL', 'BAD_OPTION', 'BAD_SETTINGS', 'ERR_INVALID_ARG_VALUE'],
  112: ['The disk is full.', 'ENOSPC', 'EDQUOT', 'EFBIG'],
  122: ['The buffer is too small.', 'OUT_OF_BOUNDS', 'LIMIT_EXCEEDED'],
  145: ['The folder is not empty.', 'ENOTEMPTY'],
  170: ['The resource is busy.', 'LINE_BUSY', 'SCANNER_BUSY'],
  183: ['It already exists.', 'EEXIST', 'FILE_EXISTS'],
  193: ['The file is not a valid program.', 'ENOEXEC', 'BAD_EXECUTABLE'],
  206: ['The name is too long.', 'ENAMETOOLONG'],
  487: ['The address is not valid.', 'BAD_ADDRESS', 'RELEASED'],
  1117: ['A device failed to read or write.', 'EIO', 'PORT_ERROR', 'MODEM_ERROR'],
  1155: ['No program is associated with the file.', 'NO_ASSOCIATION'],
  1168: ['It was not found.', 'NOT_FOUND', 'PROCESS_UNKNOWN'],
  1223: ['The user cancelled the operation.', 'CANCELLED'],
  1400: ['The window handle is not valid.', 'WINDOW_NOT_FOUND'],
  1460: ['The operation timed out.', 'ETIMEDOUT', 'TIMED_OUT', 'NO_ANSWER', 'NO_CARRIER'],
  1813: ['The file has no resource of that type.', 'NO_RESOURCE'],
  1921: ['The name cannot be resolved: there are too many links.', 'ELOOP'],
};
const GENERAL_FAILURE = 31;

/** The Win32 number for whatever was thrown. Its cause, being closer to the system, is asked first. */
export function win32Number(error: unknown): number {
  if (typeof error !== 'object' || error === null) return GENERAL_FAILURE;
  if ('win32' in error && typeof error.win32 === 'number') return error.win32;
  const deeper = 'cause' in error ? win32Number(error.cause) : GENERAL_FAILURE;
  if (deeper !== GENERAL_FAILURE) return deeper;
  const row = Object.entries(WIN32_ERRORS).find(([, [, ...codes]]) => codes.includes(errorCode(error) ?? ''));
  return row ? Number(row[0]) : GENERAL_FAILURE;
}

let last = { number: 0, message: '' };

/** Notes a failure for `GetLastError`, and returns its number. */
export function noteFailure(error: unknown): number {
  last = { number: win32Number(error), message: errorMessage(error) };
  return last.number;
}

/** Notes that a function succeeded, and returns its number. */
export function noteSuccess(number = 0): number {
  last = { number, message: '' };
  return number;
}

/** Runs `act`, and returns 0 or the Win32 number of its failure. */
export function statusOf(act: () => unknown): number {
  try {
    act();
    return noteSuccess();
  } catch (error) {
    return noteFailure(error);
  }
}

/** The Win32 number from the last classic system function that reports by a status: 0 if it succeeded. */
export function GetLastError(): number {
  return last.number;
}

/** What went wrong in that function, and the cure if there is one. */
export function GetLastErrorMessage(): string {
  return last.message;
}

/** The message for a Win32 or COM error number, with `[1]` to `[3]` filled in. Empty if there is none. */
export function GetWinErrorString(number: number, first?: string, second?: string, third?: string): string {
  const unsigned = number >>> 0;
  // COM wraps a Win32 number as 0x8007nnnn.
  const plain = unsigned >>> 16 === 0x8007 ? unsigned & 0xffff : unsigned;
  const text = IS_WINDOWS ? windowsMessage(unsigned).replace(/%([1-3])/g, '[$1]') : (WIN32_ERRORS[plain]?.[0] ?? '');
  return text.replace(/\[([1-3])\]/g, (place, digit: string) => [first, second, third][Number(digit) - 1] ?? place);
}
