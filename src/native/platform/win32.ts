import { MullionError } from '../../errors.js';
import { systemLibrary } from '../binding.js';

const kernel = systemLibrary('kernel32.dll');
const user = systemLibrary('user32.dll');
const gdi = systemLibrary('gdi32.dll');
const advanced = systemLibrary('advapi32.dll');
const shell = systemLibrary('shell32.dll');
const security = systemLibrary('secur32.dll');
const media = systemLibrary('winmm.dll');

/** The Windows functions that we use, always in their Unicode form. Handles are words. */
export const win32 = {
  CloseHandle: kernel('int', 'CloseHandle', 'word'),
  CreateFileMapping: kernel('word', 'CreateFileMappingW', 'word', 'pointer', 'uint', 'uint', 'uint', 'wide'),
  CreateMutex: kernel('word', 'CreateMutexW', 'pointer', 'int', 'wide'),
  FormatMessage: kernel('uint', 'FormatMessageW', 'uint', 'word', 'uint', 'uint', 'pointer', 'uint', 'pointer'),
  GetACP: kernel('uint', 'GetACP'),
  GetComputerNameEx: kernel('int', 'GetComputerNameExW', 'int', 'pointer', 'pointer'),
  GetFileAttributes: kernel('int', 'GetFileAttributesW', 'wide'),
  GetLastError: kernel('uint', 'GetLastError'),
  GetProcessId: kernel('uint', 'GetProcessId', 'word'),
  GetExitCodeProcess: kernel('int', 'GetExitCodeProcess', 'word', 'pointer'),
  GetShortPathName: kernel('uint', 'GetShortPathNameW', 'wide', 'pointer', 'uint'),
  GlobalAlloc: kernel('word', 'GlobalAlloc', 'uint', 'word'),
  GlobalFree: kernel('word', 'GlobalFree', 'word'),
  GlobalLock: kernel('pointer', 'GlobalLock', 'word'),
  GlobalSize: kernel('word', 'GlobalSize', 'word'),
  GlobalUnlock: kernel('int', 'GlobalUnlock', 'word'),
  LoadLibraryEx: kernel('word', 'LoadLibraryExW', 'wide', 'word', 'uint'),
  MapViewOfFile: kernel('pointer', 'MapViewOfFile', 'word', 'uint', 'uint', 'uint', 'word'),
  ReleaseMutex: kernel('int', 'ReleaseMutex', 'word'),
  UnmapViewOfFile: kernel('int', 'UnmapViewOfFile', 'pointer'),
  VirtualQuery: kernel('word', 'VirtualQuery', 'pointer', 'pointer', 'word'),
  WaitForSingleObject: kernel('uint', 'WaitForSingleObject', 'word', 'uint'),

  CloseClipboard: user('int', 'CloseClipboard'),
  EmptyClipboard: user('int', 'EmptyClipboard'),
  EnumWindows: user('int', 'EnumWindows', 'pointer', 'word'),
  GetClipboardData: user('word', 'GetClipboardData', 'uint'),
  GetDC: user('word', 'GetDC', 'word'),
  GetForegroundWindow: user('word', 'GetForegroundWindow'),
  GetSystemMetrics: user('int', 'GetSystemMetrics', 'int'),
  GetWindowRect: user('int', 'GetWindowRect', 'word', 'pointer'),
  GetWindowText: user('int', 'GetWindowTextW', 'word', 'pointer', 'int'),
  GetWindowThreadProcessId: user('uint', 'GetWindowThreadProcessId', 'word', 'pointer'),
  IsIconic: user('int', 'IsIconic', 'word'),
  IsWindow: user('int', 'IsWindow', 'word'),
  IsWindowVisible: user('int', 'IsWindowVisible', 'word'),
  OpenClipboard: user('int', 'OpenClipboard', 'word'),
  PostMessage: user('int', 'PostMessageW', 'word', 'uint', 'word', 'word'),
  ReleaseDC: user('int', 'ReleaseDC', 'word', 'word'),
  SetClipboardData: user('word', 'SetClipboardData', 'uint', 'word'),
  SetForegroundWindow: user('int', 'SetForegroundWindow', 'word'),
  SetWindowPos: user('int', 'SetWindowPos', 'word', 'word', 'int', 'int', 'int', 'int', 'uint'),
  ShowWindowAsync: user('int', 'ShowWindowAsync', 'word', 'int'),

  BitBlt: gdi('int', 'BitBlt', 'word', 'int', 'int', 'int', 'int', 'word', 'int', 'int', 'uint'),
  CreateCompatibleBitmap: gdi('word', 'CreateCompatibleBitmap', 'word', 'int', 'int'),
  CreateCompatibleDC: gdi('word', 'CreateCompatibleDC', 'word'),
  DeleteDC: gdi('int', 'DeleteDC', 'word'),
  DeleteObject: gdi('int', 'DeleteObject', 'word'),
  GetDIBits: gdi('int', 'GetDIBits', 'word', 'word', 'uint', 'uint', 'pointer', 'pointer', 'uint'),
  SelectObject: gdi('word', 'SelectObject', 'word', 'word'),

  DeregisterEventSource: advanced('int', 'DeregisterEventSource', 'word'),
  InitializeSecurityDescriptor: advanced('int', 'InitializeSecurityDescriptor', 'pointer', 'uint'),
  RegDeleteKey: advanced('int', 'RegDeleteKeyW', 'word', 'wide'),
  RegisterEventSource: advanced('word', 'RegisterEventSourceW', 'wide', 'wide'),
  RegSetKeyValue: advanced('int', 'RegSetKeyValueW', 'word', 'wide', 'wide', 'uint', 'pointer', 'uint'),
  // prettier-ignore
  ReportEvent: advanced('int', 'ReportEventW', 'word', 'uint', 'uint', 'uint', 'pointer', 'uint', 'uint',
    'pointer', 'pointer'),
  SetSecurityDescriptorDacl: advanced('int', 'SetSecurityDescriptorDacl', 'pointer', 'int', 'pointer', 'int'),

  IsUserAnAdmin: shell('int', 'IsUserAnAdmin'),
  ShellExecuteEx: shell('int', 'ShellExecuteExW', 'pointer'),
  SHGetFolderPath: shell('int', 'SHGetFolderPathW', 'word', 'int', 'word', 'uint', 'pointer'),
  SHGetKnownFolderPath: shell('int', 'SHGetKnownFolderPath', 'pointer', 'uint', 'word', 'pointer'),
  CoTaskMemFree: systemLibrary('ole32.dll')('void', 'CoTaskMemFree', 'pointer'),
  GetUserNameEx: security('int', 'GetUserNameExW', 'int', 'pointer', 'pointer'),
  PlaySound: media('int', 'PlaySoundW', 'wide', 'word', 'uint'),
};

/** Lends `fill` a buffer of `length` wide characters, and returns the string that it leaves there. */
export function receiveText(fill: (buffer: Buffer, length: number) => unknown, length = 1024): string {
  const buffer = Buffer.alloc(2 * length);
  fill(buffer, length);
  return buffer.toString('utf16le').split('\0', 1)[0];
}

let internetModule: number | undefined;

/** What Windows says of an error number, or nothing. */
export function windowsMessage(number: number): string {
  const [IGNORE_INSERTS, FROM_MODULE, FROM_SYSTEM, AS_DATA_IN_SYSTEM32] = [0x200, 0x800, 0x1000, 0x802];
  const isInternet = number >= 12000 && number <= 12999;
  const module = isInternet ? (internetModule ??= win32.LoadLibraryEx('wininet.dll', 0, AS_DATA_IN_SYSTEM32)) : 0;
  const flags = IGNORE_INSERTS | FROM_SYSTEM | (module ? FROM_MODULE : 0);
  const ask = (buffer: Buffer, length: number): number =>
    win32.FormatMessage(flags, module, number >>> 0, 0, buffer, length, null);
  return receiveText(ask, 4096).trimEnd();
}

const CODES: Record<number, string> = {
  2: 'FILE_NOT_FOUND',
  3: 'FILE_NOT_FOUND',
  5: 'ACCESS_DENIED',
  1155: 'NO_ASSOCIATION',
};

/** The error for a Windows call that failed. Its cause has the number, as `win32`. */
export function windowsError(action: string, number = win32.GetLastError()): MullionError {
  const reason = windowsMessage(number).replace(/\s+/g, ' ') || `error ${number}`;
  return new MullionError(CODES[number] ?? 'SYSTEM_ERROR', `cannot ${action}: ${reason}`, { cause: { win32: number } });
}
