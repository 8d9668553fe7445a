import { once } from 'node:events';
import { connect } from 'node:net';
import { MullionError } from '../../errors.js';
import { abortable } from '../abortable.js';
import { currentAddress, isTrusted, isWeb } from '../address.js';
import { hostOf } from '../network.js';
import type { Call, Security, Session } from '../session.js';

/** The protocols of mail. */
export type Protocol = 'pop3' | 'imap' | 'smtp';

/** Where a mail server is, and how to talk to it. */
export interface Endpoint {
  host: string;
  port: number;
  /** The host and port, for messages. */
  name: string;
  /** TLS from the first byte. Otherwise `security` says whether to start it after the greeting. */
  tls: boolean;
  security: Security;
  login?: { username: string; password: string };
}

const PORTS: Record<Protocol, { plain: number; tls: number }> = {
  pop3: { plain: 110, tls: 995 },
  imap: { plain: 143, tls: 993 },
  smtp: { plain: 587, tls: 465 },
};

/** A firewall may leave a closed port silent. */
const PROBE_TIME = 3000;

async function listens(host: string, port: number, signal: AbortSignal): Promise<boolean> {
  const socket = connect({ host, port, timeout: PROBE_TIME });
  socket.on('timeout', () => socket.destroy(new Error('no answer')));
  const connected = once(socket, 'connect').then(
    () => true,
    () => false,
  );
  return abortable(connected, signal).finally(() => socket.destroy());
}

/** Whatever an open connection depends on. When it changes, the connection is made again. */
export function accountKey(session: Session): string {
  const { address, username, password, security } = session.settings;
  return JSON.stringify([address?.url.protocol, address?.url.host, username, password, security]);
}

/** The server of the current address. With neither scheme nor port, the TLS port is preferred if it is open. */
export async function findEndpoint(call: Call, protocol: Protocol, ports = PORTS[protocol]): Promise<Endpoint> {
  const { session, signal } = call;
  const { url, bare } = currentAddress(session);
  const { security, username, password } = session.settings;
  if (!bare && !url.protocol.startsWith(protocol)) {
    const kind = isWeb(url) ? 'a web address' : `for ${url.protocol.slice(0, 4)}`;
    throw new MullionError('BAD_ADDRESS', `the address is ${kind}; use @connect:${protocol}s://host`);
  }
  const host = hostOf(url);
  const mayUseTls = bare && url.port === '' && security !== 'none';
  const tls = bare
    ? Number(url.port) === ports.tls || (mayUseTls && (await listens(host, ports.tls, signal)))
    : url.protocol === `${protocol}s:`;
  const port = Number(url.port) || (tls ? ports.tls : ports.plain);
  const login = username !== '' && isTrusted(session, url) ? { username, password } : undefined;
  return { host, port, name: `${url.hostname}:${port}`, tls, security, login };
}

/** The error for a server without TLS, when `@securitytype` is `secure`. */
export function noTls({ name }: Endpoint): MullionError {
  return new MullionError('CONNECTION_FAILED', `${name} does not offer TLS, which @securitytype:secure demands`);
}

/** The error for a command that a mail server refused. */
export function mailRefused(message: string): MullionError {
  return new MullionError('MAIL_REFUSED', message);
}
