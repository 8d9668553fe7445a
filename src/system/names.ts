import { existsSync, readFileSync } from 'node:fs';
import { hostname, userInfo } from 'node:os';
import { IS_WINDOWS, systemString } from '../native/koffi.js';
import { Layout, Output } from '../native/layout.js';
import { libc } from '../native/platform/libc.js';
import { receiveText, win32 } from '../native/platform/win32.js';
import { rowOf } from './choice.js';

/** `short` is the NetBIOS name: upper case, and at most 15 characters. `full` is the host and its domain. */
export type ComputerNameForm = 'host' | 'short' | 'domain' | 'full';

/** `qualified` is `DOMAIN\login`, and `full` is the person's own name. */
export type UserNameForm = 'login' | 'qualified' | 'full';

const PASSWORD_ENTRY = new Layout({ name: 'pointer', password: 'pointer', uid: 'uint', gid: 'uint', gecos: 'pointer' });

/** A name by its COMPUTER_NAME_FORMAT number, or empty. */
export function windowsComputerName(format: number): string {
  return receiveText((buffer, length) => win32.GetComputerNameEx(format, buffer, new Output(length).bytes));
}

/** A name by its EXTENDED_NAME_FORMAT number, or empty. */
export function windowsUserName(format: number): string {
  return receiveText((buffer, length) => win32.GetUserNameEx(format, buffer, new Output(length).bytes));
}

const host = (): string => hostname().split('.')[0];

/** From the hosts file: asking DNS could block for seconds. */
function fullHost(): string {
  const hosts = existsSync('/etc/hosts') ? readFileSync('/etc/hosts', 'utf8').replace(/#.*/g, '').split(/\s+/) : [];
  return [hostname(), ...hosts].find((name) => name.toLowerCase().startsWith(`${host().toLowerCase()}.`)) ?? host();
}

/** A container may run under a user number that has no name. */
function login(): string {
  try {
    return userInfo().username;
  } catch {
    return process.env.USER ?? String(process.geteuid?.());
  }
}

function personalName(): string {
  const entry = process.platform === 'linux' ? libc.getpwuid(process.geteuid?.() ?? 0) : 0n;
  return entry ? systemString(PASSWORD_ENTRY.pointer(entry, 'gecos')).split(',')[0] : '';
}

const COMPUTER_NAMES: Record<ComputerNameForm, [windows: number, elsewhere: () => string]> = {
  short: [0, () => host().slice(0, 15).toUpperCase()],
  host: [1, host],
  domain: [2, () => fullHost().slice(host().length + 1)],
  full: [3, fullHost],
};

const USER_NAMES: Record<UserNameForm, () => string> = {
  login,
  qualified: () => (IS_WINDOWS ? windowsUserName(2) : `${computerName('short')}\\${login()}`),
  full: () => (IS_WINDOWS ? windowsUserName(3) : personalName()),
};

/** This computer's name. Empty if it has none of that form. */
export function computerName(form: ComputerNameForm = 'host'): string {
  const [windows, elsewhere] = rowOf(COMPUTER_NAMES, form, 'form');
  return IS_WINDOWS ? windowsComputerName(windows) : elsewhere();
}

/** The name of the user that this process runs as. Empty if they have none of that form. */
export function userName(form: UserNameForm = 'login'): string {
  return rowOf(USER_NAMES, form, 'form')();
}
