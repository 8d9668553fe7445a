import { execFile } from 'node:child_process';
import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { hostname, userInfo } from 'node:os';
import { basename, win32 } from 'node:path';
import { promisify } from 'node:util';
import { errorCode, MullionError } from '../../errors.js';

/** A running program. What the current user may not see is empty. */
export interface ProcessEntry {
  pid: number;
  name: string;
  fullname: string;
  user: string;
  domain: string;
}

/** Linux cuts a process's name to this many bytes. */
const COMM_LENGTH = 15;

/** A process can end, or be closed to us, at any moment. */
function orEmpty(read: () => string): string {
  try {
    return read();
  } catch {
    return '';
  }
}

const textOf = (path: string): string => orEmpty(() => readFileSync(path, 'utf8'));

function fromProc(): ProcessEntry[] {
  const accounts = textOf('/etc/passwd').matchAll(/^([^:\n]+):[^:\n]*:(\d+):/gm);
  const users = new Map(Array.from(accounts, ([, name, uid]): [string, string] => [uid, name]).reverse());
  // An account from a directory service is not in the file.
  users.set(
    String(process.geteuid?.()),
    orEmpty(() => userInfo().username),
  );
  const domain = hostname();
  return readdirSync('/proc')
    .filter((entry) => /^\d+$/.test(entry))
    .flatMap((pid) => {
      const uid = /^Uid:\s+\d+\s+(\d+)/m.exec(textOf(`/proc/${pid}/status`))?.[1];
      if (uid === undefined) return [];
      const fullname = orEmpty(() => readlinkSync(`/proc/${pid}/exe`)).replace(/ \(deleted\)$/, '');
      const short = textOf(`/proc/${pid}/comm`).replace(/\n$/, '');
      const longer = short.length < COMM_LENGTH ? [] : [fullname, ...textOf(`/proc/${pid}/cmdline`).split('\0', 2)];
      const name = longer.map((path) => basename(path)).find((whole) => whole.startsWith(short)) ?? short;
      return { pid: Number(pid), name, fullname, user: users.get(uid) || uid, domain };
    });
}

async function output(program: string, args: string[], signal: AbortSignal): Promise<string> {
  try {
    return (await promisify(execFile)(program, args, { signal, maxBuffer: 1 << 26, windowsHide: true })).stdout;
  } catch (error) {
    if (errorCode(error) === 'ENOENT') throw new MullionError('PROGRAM_MISSING', `@processinfo needs ${program}`);
    throw error;
  }
}

/** Asks `ps`, for macOS and the BSDs. */
export async function fromPs(signal: AbortSignal): Promise<ProcessEntry[]> {
  const lines = await output('ps', ['-A', '-ww', '-o', 'pid=', '-o', 'user=', '-o', 'comm='], signal);
  return Array.from(lines.matchAll(/^ *(\d+) +(\S+) +(.+)$/gm), ([, pid, user, command]) => {
    const fullname = command.startsWith('/') ? command : '';
    return { pid: Number(pid), name: basename(fullname) || command, fullname, user, domain: hostname() };
  });
}

// Win32_Process gives an owner without the rights that Get-Process wants for it.
const WINDOWS_SCRIPT = [
  '[Console]::OutputEncoding = [Text.Encoding]::UTF8;',
  'Get-CimInstance Win32_Process | ForEach-Object {',
  '$owner = Invoke-CimMethod -InputObject $_ -MethodName GetOwner -ErrorAction SilentlyContinue;',
  '($_.ProcessId, $_.Name, $_.ExecutablePath, $owner.User, $owner.Domain) -join [char]9 }',
].join(' ');

async function fromPowerShell(signal: AbortSignal): Promise<ProcessEntry[]> {
  const program = win32.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32/WindowsPowerShell/v1.0/powershell.exe');
  const lines = await output(program, ['-NoProfile', '-NonInteractive', '-Command', WINDOWS_SCRIPT], signal);
  return Array.from(lines.matchAll(/(\d+)\t(.*)\t(.*)\t(.*)\t(.*)/g), ([, pid, name, fullname, user, domain]) => {
    return { pid: Number(pid), name, fullname, user, domain };
  });
}

/** Every process that the current user can see. */
export async function listProcesses(signal: AbortSignal): Promise<ProcessEntry[]> {
  if (process.platform === 'linux') return fromProc();
  return process.platform === 'win32' ? fromPowerShell(signal) : fromPs(signal);
}
