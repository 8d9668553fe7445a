export {
  readClipboardImage,
  readClipboardText,
  writeClipboardImage,
  writeClipboardText,
} from './clipboard/clipboard.js';
export { type EventLevel, logEvent, type LogEventOptions } from './event-log.js';
export { type SpecialFolder, specialFolder } from './folders.js';
export type { Bitmap } from './images/bitmap.js';
export { type ImageFormat, readImage, writeImage, type WriteImageOptions } from './images/formats.js';
export { openFile, type OpenFileOptions, type OpenVerb } from './launch/open.js';
export { type PlayOptions, playSound, playVideo } from './launch/play.js';
export { type LaunchResult, type LaunchOptions, runProgram, type RunProgramOptions } from './launch/programs.js';
export { computerName, type ComputerNameForm, userName, type UserNameForm } from './names.js';
export { listScanners, scanImage, type Scanner, type ScanImageOptions } from './scanner.js';
export {
  endProgram,
  findWindow,
  type FocusWindowOptions,
  focusWindow,
  listWindows,
  moveWindow,
  showWindow,
} from './screen/program-windows.js';
export { type CaptureScreenOptions, captureScreen, screenSize } from './screen/screen.js';
export type { PixelArea, ProgramWindow, ProgramWindowState } from './screen/window-system.js';
export { dial, type DialOptions, hangUp } from './serial/modem.js';
export {
  openSerialPort,
  type SerialPortOptions,
  type SerialPort,
  type SerialReadOptions,
} from './serial/serial-port.js';
export type { FlowControl, SerialSettings } from './serial/settings.js';
export { type Mutex, openMutex } from './sharing/mutex.js';
export { openSharedMemory, type SharedMemory } from './sharing/shared-memory.js';
export { readVersionInfo, type VersionInfo } from './version-info.js';
export type { AbortOptions, WaitOptions } from './waiting.js';
export { deleteFiles, findFiles, type FindFilesOptions, matchesMask } from './wildcards.js';
export { createZip, type CreateZipOptions } from './zip/create.js';
export { extractZip, type ExtractZipOptions, listZip, type ZipEntry } from './zip/extract.js';
export type { ZipOptions, ZipProgress } from './zip/options.js';
