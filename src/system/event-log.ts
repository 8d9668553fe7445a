import { basename, extname } from 'node:path';
import { checkArgument, checkOptions, either, NUMBER, STRING, TEXT } from '../arguments.js';
import { MullionError } from '../errors.js';
import { release } from '../native/blocks.js';
import { IS_WINDOWS } from '../native/koffi.js';
import { integerBytes } from '../native/layout.js';
import { errnoName, libc } from '../native/platform/libc.js';
import { win32, windowsError } from '../native/platform/win32.js';
import { allocateString, allocateStringTable } from '../native/strings.js';
import { markControls } from '../text/marks.js';
import { rowOf, unsupported } from './choice.js';

/** How grave an event is. */
export type EventLevel = 'error' | 'warning' | 'info' | 'audit-success' | 'audit-failure';

/** Options of `logEvent`. */
export interface LogEventOptions {
  /** Who is reporting. The default is the name of the script. */
  source?: string;
  /** The default is `info`. */
  level?: EventLevel;
  /** The event's number on Windows. */
  id?: number;
  /** Bytes to attach. syslog gets them in hexadecimal. */
  data?: Uint8Array;
  /** Another computer whose log takes the entry. Windows only. */
  server?: string;
}

const LEVELS = {
  error: { windows: 1, syslog: 3 },
  warning: { windows: 2, syslog: 4 },
  info: { windows: 4, syslog: 6 },
  'audit-success': { windows: 8, syslog: 5 },
  'audit-failure': { windows: 16, syslog: 4 },
};

const LOCAL_MACHINE = 0x80000002 | 0;
const sourceKey = (source: string): string => `SYSTEM\\CurrentControlSet\\Services\\EventLog\\Application\\${source}`;

function checkedSource(source: string | undefined): string {
  const script = process.argv[1] ?? 'node';
  if (!source) return basename(script, extname(script));
  if (/[\\\0-\x1f]/.test(source))
    throw new MullionError('BAD_OPTION', 'a source has no backslash or control character');
  return source;
}

/** syslog(3) says nothing when nobody is listening. */
function checkSyslog(): void {
  const [UNIX, DATAGRAM] = [1, 2];
  const socket = libc.socket(UNIX, DATAGRAM, 0);
  const address = Buffer.concat([integerBytes(UNIX, 2), Buffer.from('/dev/log\0')]);
  // EPROTOTYPE comes from a listener that wants a stream, which syslog can serve too.
  const listens = libc.connect(socket, address, address.length) === 0 || errnoName() === 'EPROTOTYPE';
  libc.close(socket);
  if (listens) return;
  throw new MullionError('PROGRAM_MISSING', 'nothing listens on /dev/log: install the package rsyslog, and start it');
}

function logToSyslog(message: string, source: string, priority: number, data: Uint8Array | undefined): void {
  const [WITH_PID, USER_FACILITY] = [1, 8];
  if (process.platform === 'linux') checkSyslog();
  const attached = data?.length ? ` [data ${Buffer.from(data).toString('hex')}]` : '';
  const name = allocateString(markControls(source));
  libc.openlog(name, WITH_PID, USER_FACILITY);
  // The text is a printf format, and a line end in it could pass for a second entry.
  libc.syslog(priority, markControls(message).replaceAll('%', '%%') + attached);
  libc.closelog();
  release(name);
}

/** Adds an entry to the Windows application log, with the strings that its message is filled in from. */
export function reportWindowsEvent(strings: string[], options: LogEventOptions): void {
  const { level = 'info', id = 0, data, server } = options;
  const type = rowOf(LEVELS, level, 'level').windows;
  const log = win32.RegisterEventSource(server || null, checkedSource(options.source));
  if (!log) throw windowsError('open the event log');
  const table = allocateStringTable(strings, { encoding: 'utf16le' });
  const reported = win32.ReportEvent(
    log,
    type,
    0,
    id >>> 0,
    null,
    strings.length,
    data?.length ?? 0,
    table,
    data ?? null,
  );
  const failure = !reported && windowsError('write to the event log');
  release(table);
  win32.DeregisterEventSource(log);
  if (failure) throw failure;
}

const ERROR = { wanted: 'an error', accepts: (value: unknown): boolean => value instanceof Error };

/** Adds an entry to syslog, or to the application log of Windows. */
export function logEvent(message: string, options: LogEventOptions = {}): void {
  checkArgument('message', message, either(TEXT, ERROR));
  options = checkOptions(options, { source: TEXT, id: NUMBER, server: STRING });
  if (IS_WINDOWS) return reportWindowsEvent([message], options);
  if (options.server) throw unsupported("writing to another computer's log");
  const priority = rowOf(LEVELS, options.level ?? 'info', 'level').syslog;
  logToSyslog(message, checkedSource(options.source), priority, options.data);
}

/** Tells the Event Viewer that this source's event numbers are Win32 error numbers. */
export function registerEventSource(source: string | undefined, types: number): void {
  if (!IS_WINDOWS) throw unsupported('registering an event source, which syslog does not need,');
  const [EXPANDABLE_STRING, DWORD] = [2, 4];
  const values = [
    ['EventMessageFile', EXPANDABLE_STRING, Buffer.from('%SystemRoot%\\System32\\kernel32.dll\0', 'utf16le')],
    ['TypesSupported', DWORD, integerBytes(types, 4)],
  ] as const;
  for (const [name, type, bytes] of values) {
    const status = win32.RegSetKeyValue(
      LOCAL_MACHINE,
      sourceKey(checkedSource(source)),
      name,
      type,
      bytes,
      bytes.length,
    );
    if (status !== 0) throw windowsError('register the event source', status);
  }
}

/** Undoes `registerEventSource`. */
export function unregisterEventSource(source: string | undefined): void {
  if (!IS_WINDOWS) throw unsupported('unregistering an event source, which syslog does not need,');
  const status = win32.RegDeleteKey(LOCAL_MACHINE, sourceKey(checkedSource(source)));
  if (status !== 0) throw windowsError('unregister the event source', status);
}
