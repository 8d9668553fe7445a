import { Socket } from 'node:net';
import { format } from 'node:util';
import type { default as Connection, SMTPConnectionSendInfo } from 'nodemailer/lib/smtp-connection';
import { errorCode, errorMessage, MullionError } from '../../errors.js';
import { loadPackage, peerMissing } from '../../load.js';
import { abortable } from '../abortable.js';
import { LONGEST_WAIT, replyTooLarge } from '../limits.js';
import { loginFailed, networkError, tlsOptions } from '../network.js';
import type { Call, Session } from '../session.js';
import { type Endpoint, findEndpoint, mailRefused, noTls } from './endpoint.js';
import { Transcript } from './transcript.js';

/** An SMTP server that has greeted us. */
export interface SmtpServer {
  capabilities: string[];
  logIn(): Promise<void>;
  send(from: string, to: string[], message: Buffer): Promise<SMTPConnectionSendInfo>;
}

function loggerFor(session: Session): Record<string, (entry: { tnx?: string }, ...text: unknown[]) => void> {
  const transcript = new Transcript(session);
  const ignore = (): void => {};
  return {
    ...Object.fromEntries(['trace', 'info', 'warn', 'error', 'fatal'].map((level) => [level, ignore])),
    debug({ tnx }, ...text) {
      if (tnx === 'client') transcript.sent(format(...text));
      if (tnx === 'server') transcript.received(format(...text));
    },
  };
}

function smtpError(call: Call, endpoint: Endpoint, cause: unknown): MullionError {
  const answer = cause instanceof Error && 'response' in cause ? String(cause.response) : undefined;
  const code = errorCode(cause);
  if (code === 'EPROTOCOL' && /maximum allowed size/.test(errorMessage(cause)))
    return replyTooLarge(call.maxReplyBytes);
  if (code === 'EAUTH') return loginFailed(`${endpoint.name} refused the login: ${answer ?? 'no password is set'}`);
  if (code === 'ETLS' && answer && endpoint.security === 'secure') return noTls(endpoint);
  if (code === 'EENVELOPE' || code === 'EMESSAGE')
    return mailRefused(`${endpoint.name} refused the mail: ${answer ?? errorMessage(cause)}`);
  const original = cause instanceof Error && 'originalCode' in cause ? cause.originalCode : undefined;
  return networkError(
    endpoint.name,
    original ? Object.assign(new Error(errorMessage(cause)), { code: original }) : cause,
  );
}

/** Connects to the current address, lets `talk` use the connection, and closes it. */
export async function withSmtpServer<Result>(
  call: Call,
  talk: (server: SmtpServer) => Promise<Result>,
): Promise<Result> {
  const library = await loadPackage(() =>
    import('nodemailer/lib/smtp-connection').catch(peerMissing('nodemailer', 'sending mail')),
  );
  const endpoint = await findEndpoint(call, 'smtp');
  const { host, port, tls, security, login } = endpoint;
  // The socket is ours, so that it can be ended at once whatever the server does.
  const socket = new Socket();
  const connection: Connection = new library.default({
    host,
    port,
    socket,
    secure: tls,
    ignoreTLS: security === 'none',
    requireTLS: security === 'secure',
    tls: tlsOptions(call, host),
    connectionTimeout: LONGEST_WAIT,
    greetingTimeout: LONGEST_WAIT,
    socketTimeout: LONGEST_WAIT,
    maxResponseSize: call.maxReplyBytes,
    transactionLog: true,
    logger: loggerFor(call.session),
  });
  const broken = new Promise<never>((_, reject) => {
    connection.on('error', reject).on('end', () => setImmediate(reject, new Error('the server closed the connection')));
  });
  broken.catch(() => {});

  function step<Value>(start: (done: (error: Error | null | undefined, value: Value) => void) => void): Promise<Value> {
    call.signal.throwIfAborted();
    const finished = new Promise<Value>((resolve, reject) =>
      start((error, value) => (error ? reject(error) : resolve(value))),
    );
    return abortable(Promise.race([finished, broken]), call.signal).catch((cause: unknown) => {
      throw smtpError(call, endpoint, cause);
    });
  }

  try {
    await step<void>((done) => connection.connect(done));
    const [, ...extensions] = (connection.lastServerResponse || '').split('\n');
    const result = await talk({
      capabilities: extensions.map((line) => line.slice('250-'.length).trim()),
      async logIn() {
        if (login && connection.allowsAuth)
          await step((done) => connection.login({ user: login.username, pass: login.password }, done));
      },
      send: (from, to, message) => step((done) => connection.send({ from, to, size: message.length }, message, done)),
    });
    connection.quit();
    return result;
  } finally {
    connection.close();
    socket.destroy();
  }
}
