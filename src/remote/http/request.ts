import { MullionError } from '../../errors.js';
import { isTrusted, isWeb, shown } from '../address.js';
import { decodeText } from '../decode-text.js';
import { LIMITS, overLimit } from '../limits.js';
import { log } from '../logs.js';
import { loginFailed } from '../network.js';
import type { Call, LoginType, Settings } from '../session.js';
import { challengesOf } from './challenges.js';
import { digestAnswer } from './digest.js';
import { converse, type Reply, type Request, type Send, textOf } from './exchange.js';
import { sendWithNtlm } from './ntlm.js';
import { reasonGiven } from './reason.js';

/** The reply at the end of any redirects. */
export interface Answer extends Reply {
  /** The request before any redirects. */
  first: Request;
  redirected: boolean;
  /** Whether every step stayed at the origin that has the credentials. */
  trusted: boolean;
}

type Authenticate = (send: Send, settings: Settings, request: Request) => Promise<Reply>;

const REDIRECTS = [301, 302, 303, 307, 308];
const KEEPS_BODY = [307, 308];

const basic: Authenticate = (send, { username, password }) =>
  send(`Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`);

/** Asks what the server offers, and takes digest if it can, or else the first of `others` that is offered. */
function digestOr(others: Record<string, Authenticate>): Authenticate {
  return async (send, settings, request) => {
    const reply = await send();
    const challenges = challengesOf(reply);
    const digest = digestAnswer(challenges, request, settings);
    if (digest) return send(digest);
    const offered = Object.keys(others).find((name) => challenges.some(({ scheme }) => scheme === name));
    return offered ? others[offered](send, settings, request) : reply;
  };
}

/** The login types that prove themselves in each request. The others post a form once, and then rely on cookies. */
export const HEADER_LOGINS: Partial<Record<LoginType, Authenticate>> = {
  basic,
  digest: digestOr({}),
  ntlm: sendWithNtlm,
  anybasic: digestOr({ ntlm: sendWithNtlm, basic }),
};

/** A form, as a browser posts it. */
export function formBody(fields: Iterable<[string, string]>): Request['body'] {
  return { type: 'application/x-www-form-urlencoded', text: new URLSearchParams([...fields]).toString() };
}

function redirect(request: Request, status: number, location: string): Request {
  // Node reads a header as Latin-1, and servers write this one in UTF-8.
  const written = decodeText(Buffer.from(location, 'latin1'));
  const url = URL.canParse(written, request.url.href) ? new URL(written, request.url) : undefined;
  if (!url || !isWeb(url)) throw new MullionError('BAD_REPLY', `${shown(request.url)} redirects to no web address`);
  url.username = url.password = url.hash = '';
  if (request.method === 'GET' || !(KEEPS_BODY.includes(status) || (request.method === 'PUT' && status !== 303)))
    return { method: 'GET', url };
  if (url.origin !== request.url.origin)
    throw new MullionError('HTTP_ERROR', `the data was not sent on to ${shown(url)}, which is another origin`);
  return { ...request, url };
}

/** Sends a request with the store's login and cookies, and follows its redirects. */
export async function fetchAnswer(call: Call, first: Request): Promise<Answer> {
  const { session } = call;
  let trusted = isTrusted(session, first.url);
  const { settings } = session;
  const login = settings.username === '' ? undefined : HEADER_LOGINS[settings.loginType ?? 'dataease'];
  if (first.body) log(session, 'upload', first.logged ?? first.body.text);

  for (let request = first, redirects = 0; redirects <= LIMITS.redirects; redirects++) {
    trusted &&= request.url.origin === first.url.origin;
    const reply = await converse(call, request, (send) => (login && trusted ? login(send, settings, request) : send()));
    const location = reply.headers.location?.[0];
    if (location === undefined || !REDIRECTS.includes(reply.status)) {
      log(session, 'body', () => textOf(reply));
      return { ...reply, first, trusted, redirected: redirects > 0 };
    }
    request = redirect(request, reply.status, location);
  }
  throw overLimit(`the way to ${shown(first.url)}`, LIMITS.redirects, 'redirects');
}

function whyUnauthorized(answer: Answer, { username, loginType = 'dataease' }: Settings): string {
  if (username === '') return 'it wants a login; use @logintype and @login';
  if (!answer.trusted) return 'the credentials are for another origin; @connect to this one to use them here';
  const offered = [...new Set(challengesOf(answer).map(({ scheme }) => scheme))];
  const suits = offered.some((scheme) =>
    loginType === 'anybasic' ? Object.hasOwn(HEADER_LOGINS, scheme) : scheme === loginType,
  );
  return suits || offered.length === 0
    ? 'check the user name and password'
    : `it offers ${offered.join(', ')}, and @logintype is ${loginType}`;
}

/** The error for an answer that is not a success. */
export function refusal({ session }: Call, answer: Answer): MullionError {
  const message = `${shown(answer.url)} answered ${answer.status} ${answer.statusText}`.trim();
  if (answer.status === 401) return loginFailed(`${message}: ${whyUnauthorized(answer, session.settings)}`);
  const reason = reasonGiven(answer.first, answer, session.secrets);
  return new MullionError('HTTP_ERROR', reason === '' ? message : `${message}: ${reason}`);
}
