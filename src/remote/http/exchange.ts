import * as http from 'node:http';
import * as https from 'node:https';
import { promisify } from 'node:util';
import { brotliDecompress, gunzip, inflate } from 'node:zlib';
import { CookieJar } from 'tough-cookie';
import { errorCode, MullionError } from '../../errors.js';
import { abortable } from '../abortable.js';
import { decodeReply } from '../decode-text.js';
import { replyTooLarge } from '../limits.js';
import { log } from '../logs.js';
import { hostOf, networkError, tlsOptions } from '../network.js';
import { HIDDEN } from '../secrets.js';
import type { Call, Session } from '../session.js';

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

type Decompress = (data: Buffer, options: { maxOutputLength: number }) => Promise<Buffer>;

const DECOMPRESSORS = new Map<string, Decompress>([
  ['gzip', promisify(gunzip)],
  ['deflate', promisify(inflate)],
  ['br', promisify(brotliDecompress)],
]);

/** The part of a header's value that a log may show. */
const SECRET_HEADERS = new Map([
  ['authorization', /^\S+ /],
  ['cookie', /^/],
  ['set-cookie', /^(?:[^=;]*=)?/],
  ['x-csrftoken', /^/],
]);

/** The body of a reply, as text. */
export function textOf({ headers, body }: Reply): string {
  return decodeReply(body, /charset="?([\w.:-]+)/i.exec(headers['content-type']?.[0] ?? '')?.[1]);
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

async function readBody(response: http.IncomingMessage, limit: number): Promise<Buffer> {
  if (Number(response.headers['content-length']) > limit) throw replyTooLarge(limit);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response) {
    if ((size += chunk.length) > limit) throw replyTooLarge(limit);
    chunks.push(chunk);
  }
  const body = Buffer.concat(chunks);
  const coding = response.headers['content-encoding']?.toLowerCase() ?? '';
  const decompress = DECOMPRESSORS.get(coding);
  if (!decompress || size === 0) return body;
  return decompress(body, { maxOutputLength: limit }).catch((cause: unknown) => {
    if (errorCode(cause) === 'ERR_BUFFER_TOO_LARGE') throw replyTooLarge(limit);
    throw new MullionError('BAD_REPLY', `the reply is not the ${coding} data that the server says it is`);
  });
}

async function exchange(call: Call, request: Request, agent: http.Agent, authorization?: string): Promise<Reply> {
  const { session } = call;
  const { method, url, body } = request;
  const jar = jarFor(session, url);
  const cookie = jar.getCookieStringSync(url.href);
  const headers = {
    'User-Agent': headerBytes(session.settings.agent),
    Accept: '*/*',
    'Accept-Encoding': [...DECOMPRESSORS.keys()].join(', '),
    ...request.headers,
    ...(body && { 'Content-Type': body.type }),
    ...(cookie && { Cookie: cookie }),
    ...(authorization && { Authorization: authorization }),
  };
  logHead(session, '>', `${method} ${url.href}`, headers);
  const response = await new Promise<http.IncomingMessage>((resolve, reject) => {
    const outgoing = (url.protocol === 'https:' ? https : http).request(url, { method, headers, agent }, resolve);
    outgoing.on('error', reject).on('close', () => reject(new Error('the server closed the connection')));
    outgoing.end(body && Buffer.from(body.text));
  });
  const { statusCode: status = 0, statusMessage: statusText = '', headersDistinct } = response;
  session.returnCode = status;
  logHead(session, '<', `HTTP/${response.httpVersion} ${status} ${statusText}`, headersDistinct);
  for (const line of headersDistinct['set-cookie'] ?? []) jar.setCookieSync(line, url.href, { ignoreError: true });
  const received = await readBody(response, call.maxReplyBytes);
  return { url, status, statusText, headers: headersDistinct, body: received, sentCookie: cookie };
}

/** Lets `talk` send a request as often as a login takes, on one connection, as NTLM needs. Then closes it. */
export async function converse(call: Call, request: Request, talk: (send: Send) => Promise<Reply>): Promise<Reply> {
  const { url } = request;
  const options = { keepAlive: true, maxSockets: 1 };
  const agent =
    url.protocol === 'https:'
      ? new https.Agent({ ...options, ...tlsOptions(call, hostOf(url)) })
      : new http.Agent(options);
  try {
    return await talk(async (authorization) => {
      call.signal.throwIfAborted();
      call.session.returnCode = 0;
      return abortable(exchange(call, request, agent, authorization), call.signal).catch((cause: unknown) => {
        throw networkError(url.host, cause);
      });
    });
  } finally {
    agent.destroy();
  }
}
