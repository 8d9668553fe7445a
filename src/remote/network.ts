import { isIP } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import { errorCode, errorMessage, isMullionError, MullionError } from '../errors.js';
import type { Call } from './session.js';

const REASONS: Record<string, string> = {
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: 'the server closed the connection',
  EPIPE: 'the server closed the connection',
  ENOTFOUND: 'there is no such host',
  EAI_AGAIN: 'the host name could not be looked up',
  EHOSTUNREACH: 'there is no route to it',
  ENETUNREACH: 'there is no route to it',
  ETIMEDOUT: 'it does not answer',
  EPROTO: 'it does not speak TLS on this port',
  ERR_SSL_WRONG_VERSION_NUMBER: 'it does not speak TLS on this port',
};

/** The host of an address as a socket wants it: an IPv6 address has no brackets. */
export function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, '');
}

/** Checks the certificate, even where NODE_TLS_REJECT_UNAUTHORIZED says not to. */
export function tlsOptions({ ca }: Call, host: string): ConnectionOptions {
  return { ca, host, servername: isIP(host) ? undefined : host, rejectUnauthorized: true };
}

/** Turns a failure of a socket into one plain line. */
export function networkError(server: string, cause: unknown): MullionError {
  if (isMullionError(cause)) return cause;
  const message = errorMessage(cause);
  if (/certificate/i.test(message)) {
    const cure = /altnames|expired/.test(message) ? '' : '; trust its issuer with the ca option or NODE_EXTRA_CA_CERTS';
    return new MullionError('BAD_CERTIFICATE', `the certificate of ${server} is not trusted: ${message}${cure}`);
  }
  return new MullionError(
    'CONNECTION_FAILED',
    `cannot talk to ${server}: ${REASONS[errorCode(cause) ?? ''] ?? message}`,
  );
}

/** The error for a login that was refused or cannot be tried. */
export function loginFailed(message: string): MullionError {
  return new MullionError('LOGIN_FAILED', message);
}
