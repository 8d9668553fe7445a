import type { IncomingMessage } from 'node:http';
import { CookieJar } from 'tough-cookie';
import type { Reading } from '../../text/encoding/mixed.js';
import { abortable } from '../abortable.js';
import { decodeReply } from '../decode-text.js';
import { replyTooLarge } from '../limits.js';
import { log } from '../logs.js';
import { networkError } from '../network.js';
import { HIDDEN } from '../secrets.js';
import type { Call, Session } from '../session.js';
import { type Route, routeTo } from './route.js';
import { OFFERED_CODINGS, unpack } from './unpack.js';

/** A request, before the headers that all requests have. */
export interface Request {
  method: 'GET' | 'POST' | 'PUT';
  url: URL;
  headers?: Record<string, string>;
  body?: { type: string; text: string };
  /** What the upload log shows, when it must not show the body. */
  logged?: string;
}

/** A whole reply, decompressed. */
export interface Reply {
  url: URL;
  status: number;
  statusText: string;
  headers: NodeJS.Dict<string[]>;
  body: Buffer;
  /** The `Cookie` header of the request, which the reply may have taken out of the jar. */
  sentCookie: string;
}

/** Sends a request, with this `Authorization` header, on the connection that the one before it used. */
export type Send = (authorization?: string) => Promise<Reply>;

/** The part of a header's value that a log may show. */
const SECRET_HEADERS = new Map([
  ['authorization', /^\S+ /],
  ['cookie', /^/],
  ['set-cookie', /^(?:[^=;]*=)?/],
  ['x-csrftoken', /^/],
]);

/** The body of a reply as text, and what was wrong with its bytes. */
export function readingOf({ headers, body }: Reply): Reading {
  return decodeReply(body, /charset="?([\w.:-]+)/i.exec(headers['content-type']?.[0] ?? '')?.[1]);
}

/** The body of a reply, as text. */
export function textOf(reply: Reply): string {
  return readingOf(reply).text;
}

/** The cookies of an origin. */
export function jarFor(session: Session, url: URL): CookieJar {
  const jar = session.cookies.get(url.origin) ?? new CookieJar();
  session.cookies.set(url.origin, jar);
  return jar;
}

/** Text as the UTF-8 bytes that a header carries, one to a character. */
export function headerBytes(text: string): string {
  return Buffer.from(text).toString('latin1');
}

function logHead(session: Session, mark: string, firstLine: string, headers: NodeJS.Dict<string | string[]>): void {
  log(session, 'header', () => {
    const lines = Object.entries(headers).flatMap(([name, values = []]) => {
      const visible = SECRET_HEADERS.get(name.toLowerCase());
      return [values].flat().map((value) => `${name}: ${visible ? (visible.exec(value)?.[0] ?? '') + HIDDEN : value}`);
    });
    return [firstLine, ...lines].map((line) => `${mark} ${line}`).join('\n');
  });
}

async function readBody(response: IncomingMessage, limit: number): Promise<Buffer> {
  if (Number(response.headers['content-length']) > limit) throw replyTooLarge(limit);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response) {
    if ((size += chunk.length) > limit) throw replyTooLarge(limit);
    chunks.push(chunk);
  }
  return unpack(Buffer.concat(chunks), response.headers['content-encoding'] ?? '', limit);
}

async function exchange(call: Call, request: Request, route: Route, authorization?: string): Promise<Reply> {
  const { session } = call;
  const { method, url, body } = request;
  const jar = jarFor(session, url);
  const cookie = jar.getCookieStringSync(url.href);
  const headers = {
    'User-Agent': headerBytes(session.settings.agent),
    Accept: '*/*',
    'Accept-Encoding': OFFERED_CODINGS,
    ...request.headers,
    ...(body && { 'Content-Type': body.type }),
    ...(cookie && { Cookie: cookie }),
    ...(authorization && { Authorization: authorization }),
  };
  logHead(session, '>', `${method} ${url.href}`, headers);
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    const outgoing = route.request(method, headers).on('response', resolve);
    outgoing.on('error', reject).on('close', () => reject(new Error('the server closed the connection')));
    outgoing.end(body && Buffer.from(body.text));
  });
  const { statusCode: status = 0, statusMessage: statusText = '', headersDistinct } = response;
  session.returnCode = status;
  logHead(session, '<', `HTTP/${response.httpVersion} ${status} ${statusText}`, headersDistinct);
  route.checkStatus?.(status);
  for (const line of headersDistinct['set-cookie'] ?? []) jar.setCookieSync(line, url.href, { ignoreError: true });
  const received = await readBody(response, call.maxReplyBytes);
  return { url, status, statusText, headers: headersDistinct, body: received, sentCookie: cookie };
}

/** Lets `talk` send a request as often as a login takes, on one connection, as NTLM needs. Then closes it. */
export async function converse(call: Call, request: Request, talk: (send: Send) => Promise<Reply>): Promise<Reply> {
  const route = routeTo(call, request.url);
  try {
    return await talk(async (authorization) => {
      call.signal.throwIfAborted();
      call.session.returnCode = 0;
      return abortable(exchange(call, request, route, authorization), call.signal).catch((cause: unknown) => {
        throw networkError(route.peer, cause);
      });
    });
  } finally {
    route.close();
  }
}
