import { graphemes } from '../../text/graphemes.js';
import { HIDDEN, namesSecret, type Secrets } from '../secrets.js';
import { parseJson } from '../store/json.js';
import { toText } from '../store/value.js';
import { type Reply, type Request, textOf } from './exchange.js';

/** A body is searched whole for credentials before it is cut, and a longer one is no message. */
const LARGEST_BODY = 16 * 1024;
const LONGEST_REASON = 200;

/** From this length, a parameter may be a key whatever it is called. */
const SHORTEST_KEY = 8;

/** What looks like a token, a hash or a login exchange: a long word with a digit in it. */
const TOKEN = /[\w+/=%~.-]{20,}/g;

/** The credentials of a request that the store was never told are such. */
function sentCredentials(first: Request, reply: Reply): string[] {
  const parameters = [first.url, reply.url].flatMap((url) => [...url.searchParams]);
  const keys = parameters.filter(([name, value]) => namesSecret(name) || value.length >= SHORTEST_KEY);
  const cookies = [...reply.sentCookie.split('; '), ...(reply.headers['set-cookie'] ?? [])];
  return [
    ...keys.map(([, value]) => value),
    ...cookies.map((cookie) => cookie.split(';', 1)[0].replace(/^[^=]*=|"/g, '')),
  ];
}

/** JSON is written anew, so that no escape of the server's choosing disguises a password. */
function plainly(text: string): string {
  try {
    return toText(parseJson(text, 'the reply'));
  } catch {
    // Markup has escapes of its own, and its start says nothing.
    return /^\s*[<[{]/.test(text) ? '' : text;
  }
}

/** The start of what a server says about its refusal, on one line and without credentials. It may be empty. */
export function reasonGiven(first: Request, reply: Reply, secrets: Secrets): string {
  const isText = /json|^text\/plain|^$/i.test(reply.headers['content-type']?.[0] ?? '');
  // A server may quote what was posted, in which we cannot tell where a credential ends.
  if (!isText || reply.body.length > LARGEST_BODY || namesSecret(first.body?.text ?? '')) return '';
  const line = secrets
    .hide(plainly(textOf(reply)), sentCredentials(first, reply))
    .replace(TOKEN, (word) => (/\d/.test(word) ? HIDDEN : word))
    .replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, ' ')
    .trim();
  if (line === reply.statusText) return '';
  const characters = graphemes(line);
  return characters.length > LONGEST_REASON ? `${characters.slice(0, LONGEST_REASON).join('')}...` : line;
}
