import { MullionError } from '../errors.js';
import { originOf, setAddress, setCredentials, setQuery, updateQuery, withEncodedInput } from './address.js';
import { LONGEST_WAIT, overLimit } from './limits.js';
import { localPath } from './local-path.js';
import { setLog } from './logs.js';
import type { Call, Command, LoginType, LogName, Security } from './session.js';
import { fieldNames, json, readOrSet, setJson, setValue } from './store/commands.js';
import { badCommand, lookUp, oneLine, unquote } from './syntax.js';

const LOGIN_TYPES: Record<string, LoginType | undefined> = {
  dataease: 'dataease',
  basic: 'basic',
  digest: 'digest',
  ntlm: 'ntlm',
  anybasic: 'anybasic',
  post: 'post',
  django: 'django',
  negotiate: undefined,
};

const SECURITY_TYPES: Record<string, Security> = { none: 'none', any: 'any', secure: 'secure' };

const parameter = ({ argument, input }: Call): string => (argument + input).trim();

function parseTimeout(text: string): number {
  const [, amount, unit] = /^(\d+(?:\.\d+)?) ?(ms|s|)$/.exec(text.toLowerCase()) ?? [];
  if (amount === undefined) throw badCommand('write a timeout as 10, 10s or 10000ms, or 0 for none');
  const milliseconds = Math.max(Math.round(Number(amount) * (unit === 'ms' ? 1 : 1000)), Math.sign(Number(amount)));
  if (milliseconds > LONGEST_WAIT) throw overLimit('the timeout', LONGEST_WAIT, 'ms');
  return milliseconds;
}

function setLoginType(call: Call): void {
  const loginType = lookUp(LOGIN_TYPES, parameter(call), 'login type');
  if (!loginType) throw new MullionError('UNSUPPORTED', 'the negotiate login type is not offered; try ntlm');
  call.session.change({ loginType });
}

function logTo(name: LogName): Command {
  return (call) => {
    const file = unquote(parameter(call));
    setLog(call.session, name, file === '' ? undefined : localPath(call.folder, file));
  };
}

function current(call: Call): string | void {
  if (parameter(call) === '') return call.sessions.currentName;
  call.sessions.currentName = parameter(call);
}

function connect(call: Call): void {
  const { url } = setAddress(call.session, withEncodedInput(call));
  call.session.change({ trustedOrigin: originOf(url) });
}

// Whatever needs the network is loaded at its first use.
const COMMANDS: Record<string, Command> = {
  '@agent': (call) => call.session.change({ agent: oneLine(parameter(call), 'the user agent') }),
  '@cleanup': ({ sessions }) => sessions.clean(sessions.currentName),
  '@connect': connect,
  '@current': current,
  '@error': ({ session }) => session.error,
  '@errorclear': ({ session }) => void (session.error = ''),
  '@fieldnames': fieldNames,
  '@filter': (call) => updateQuery(call.session, withEncodedInput(call)),
  '@get': async (call) => (await import('./http/commands.js')).get(call),
  '@imap': async (call) => (await import('./mail/imap.js')).imap(call),
  '@json': json,
  '@logbody': logTo('body'),
  '@logheader': logTo('header'),
  '@login': async (call) => (await import('./login.js')).login(call),
  '@logintype': setLoginType,
  '@logout': async (call) => (await import('./login.js')).logout(call),
  '@logupload': logTo('upload'),
  '@password': ({ session, argument, input }) => setCredentials(session, { password: argument + input }),
  '@pop3': async (call) => (await import('./mail/pop3.js')).pop3(call),
  '@post': async (call) => (await import('./http/commands.js')).post(call),
  '@processinfo': async (call) => (await import('./processes/process-info.js')).processInfo(call),
  '@put': async (call) => (await import('./http/commands.js')).put(call),
  '@query': (call) => setQuery(call.session, withEncodedInput(call)),
  '@raw': async (call) => (await import('./http/commands.js')).raw(call),
  '@remove': (call) => call.sessions.remove(parameter(call) || call.sessions.currentName),
  '@returncode': ({ session }) => String(session.returnCode),
  '@securitytype': (call) =>
    call.session.change({ security: lookUp(SECURITY_TYPES, parameter(call), 'security type') }),
  '@set': setValue,
  '@setjson': setJson,
  '@smtp': async (call) => (await import('./mail/smtp.js')).smtp(call),
  '@timeout': (call) => call.session.change({ timeout: parseTimeout(parameter(call)) }),
  '@username': (call) => setCredentials(call.session, { username: parameter(call) }),
};

/** Does one command: `@name:argument`, or a path to read or set. */
export function runCommand(text: string, call: Omit<Call, 'argument'>): ReturnType<Command> {
  const [head, name, colon] = /^(@\w*)\s*(:?)/.exec(text) ?? [];
  if (head === undefined) return readOrSet({ ...call, argument: text });
  const command = lookUp(COMMANDS, name, 'command');
  if (!colon && head !== text) throw badCommand(`expected a colon after ${name}`);
  return command({ ...call, argument: text.slice(head.length) });
}
