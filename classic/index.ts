export { ApiSimple } from './apisimple/api-simple.js';
export {
  BitCombine,
  CallAddress,
  Callback,
  CALLBACK_CALLCONVENTION_CDECL,
  CALLBACK_CALLCONVENTION_STDCALL,
  FreeLibrary,
  GetProcAddress,
  LoadLibrary,
  ReleaseCallback,
} from './cockpit-calls.js';
export { Buffer2Complex, type Complex, Complex2Buffer, type Structure } from './cockpit-complex.js';
export {
  CopyMemoryToString,
  CopyMemoryToStringArray,
  CopyMemoryToStringArrayIndexed,
  CopyStringToMemory,
  LockNullString,
  LockString,
  LockStringArray,
  LockStringArrayIndexed,
  LockStringType,
  ReleaseLockString,
} from './cockpit-memory.js';
export {
  CheckAdminRights,
  ComputerName,
  dFPUGFllVersion,
  dFPUGInitialize,
  dFPUGUnInitialize,
  GetNullSA,
  GetShortPath,
  IsWinNT,
  RegisterEventSource,
  ReportEvent,
  ShellFolder,
  UnregisterEventSource,
  UserName,
} from './dfpug-system.js';
export { CrackUrl, UrlEscape, type UrlParts, UrlUnescape } from './dfpug-url.js';
export {
  CreateZipArchive,
  type CreateZipFeedback,
  ExtractZipArchive,
  type ExtractZipFeedback,
  type ZipFeedbackReply,
} from './dfpug-zip.js';
export type { Flagged } from './message-flag.js';
export type { Out } from './out.js';
export {
  SetOemConversion,
  type StringData,
  STRINGTYPE_BINARY,
  STRINGTYPE_BINARY0,
  STRINGTYPE_TEXT,
  STRINGTYPE_UNICODETEXT,
} from './string-types.js';
export { TableFile, type TableFileArgument } from './titus-table.js';
export { ConvertCase, JustifyString, ParseMergeRecord } from './titus-text.js';
export { TransferData, type TransferDataArgument } from './titus-transfer.js';
export { GetLastError, GetLastErrorMessage, GetWinErrorString } from './win32-errors.js';
export { Remote, RemoteLookup } from './remote.js';
export { KeyMacro, KeyStrokes } from './keystrokes.js';
export { Beep, Message } from './message.js';
export { GetPromptExitCode, PromptUser } from './prompt.js';
export {
  ChangeDir,
  CopyFile,
  FreeDiskSpace,
  GetCurrentDirName,
  GetCurrentDiskLetter,
  GetDateTimeOf,
  GetSizeOf,
  IsFile,
  MakeDir,
  OSVersion,
  RemoveDir,
  RenameFile,
  SearchFileInPath,
} from './dataease-os.js';
export { DialPhone, FileExec, FileExecCDF, PlaySound, PlayVideo } from './dataease-programs.js';
export {
  Convert,
  CopyToClip,
  FileRead,
  FileWrite,
  JoinStrings,
  PadChar,
  PasteFromClip,
  StripChar,
} from './dataease-strings.js';
export { GetTWAINImage, GetTWAINSources } from './dfpug-scanner.js';
export { FileDialog, type FileDialogOption } from './titus-dialog.js';
export {
  BrowseFile,
  ClrWin,
  ClrWinAttr,
  Color,
  CreateWindowObject,
  CRTWriteRJAttr,
  HideWindow,
  KillWindowObject,
  KillWindowObject as KillWindow,
  MakePoint,
  ReadWin,
  ReadWinAttr,
  ShowWindow,
  type WindowEffects,
  type WindowPlacing,
  WinWrite,
  WinWriteAttr,
  WinWriteCenterAttr,
  WinWriteRJAttr,
  WinWriteTextandScroll,
  WinWriteVerticalAttr,
} from './presentations.js';
