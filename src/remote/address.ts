import { unescape } from 'node:querystring';
import { MullionError } from '../errors.js';
import type { Address, Call, Session } from './session.js';
import { badCommand, oneLine } from './syntax.js';

const SCHEMES = ['http', 'https', 'pop3', 'pop3s', 'imap', 'imaps', 'smtp', 'smtps'];

// An address is never quoted in an error: it may hold a password.
function badAddress(message: string): MullionError {
  return new MullionError('BAD_ADDRESS', message);
}

/** Scheme, host and port. `URL.origin` knows only the web's schemes. */
export function originOf(url: URL): string {
  return `${url.protocol}//${url.host}`;
}

/** An address for a message, without the query, which may hold a key. */
export function shown(url: URL): string {
  return originOf(url) + url.pathname;
}

/** Whether an address is one that HTTP can fetch. */
export function isWeb(url: URL): boolean {
  return url.protocol === 'http:' || url.protocol === 'https:';
}

/** The argument with the input as one more value in it, or the input alone. */
export function withEncodedInput({ argument, input }: Call): string {
  // The round trip replaces half a surrogate pair, which cannot be encoded.
  return argument.trim() === '' ? input.trim() : argument.trim() + encodeURIComponent(Buffer.from(input).toString());
}

function parseAddress(text: string, base: Address | undefined): Address {
  oneLine(text, 'an address');
  const relative = /^[/?]/.test(text);
  if (relative && !base) throw badAddress('an address that starts with / or ? needs a server; use @connect first');
  const bare = !relative && !/^[a-z][a-z\d+.-]*:\/\//i.test(text);
  const full = bare ? `${/^[^/?]*:443(?:[/?]|$)/.test(text) ? 'https' : 'http'}://${text}` : text;
  const against = relative ? base?.url.href : undefined;
  const url = URL.canParse(full, against) ? new URL(full, against) : undefined;
  if (!url?.hostname) throw badAddress('the address is not valid; write it as https://host:port/path');
  if (!SCHEMES.includes(url.protocol.slice(0, -1)))
    throw badAddress(`an address must start with one of ${SCHEMES.join(', ')}`);
  url.hash = '';
  return { url, bare: bare && !text.includes('/') };
}

/** Sets the user name, the password or both. */
export function setCredentials(session: Session, credentials: { username?: string; password?: string }): void {
  const { username = session.settings.username, password = session.settings.password } = credentials;
  session.change({ username: oneLine(username, 'a user name'), password: oneLine(password, 'a password') });
}

/** Makes this the address of the next requests. Credentials in it are taken out and kept. */
export function setAddress(session: Session, text: string): Address {
  const { address: before, query, loginType } = session.settings;
  const address = parseAddress(text, before);
  const { url } = address;
  if (url.username !== '') {
    const password = url.password === '' ? undefined : unescape(url.password);
    setCredentials(session, { username: unescape(url.username), password });
    session.change({ trustedOrigin: originOf(url), loginType: loginType ?? (isWeb(url) ? 'anybasic' : undefined) });
  }
  url.username = url.password = '';
  const keepsQuery = url.search === '' && (!before || originOf(before.url) === originOf(url));
  session.change({ address, query: keepsQuery ? query : undefined });
  return address;
}

/** The address that was set last. */
export function currentAddress(session: Session): Address {
  if (!session.settings.address) throw badAddress('no server is set; use @connect first');
  return session.settings.address;
}

/** Whether this server may be given the credentials. Without `@connect`, the first one that is asked is. */
export function isTrusted(session: Session, url: URL): boolean {
  const { username, trustedOrigin } = session.settings;
  if (username !== '' && trustedOrigin === undefined) session.change({ trustedOrigin: originOf(url) });
  return session.settings.trustedOrigin === originOf(url);
}

/** Replaces the query. */
export function setQuery(session: Session, query: string): void {
  // URL would drop these without a word.
  session.change({ query: query.replace(/^\?/, '').replace(/[\t\r\n]/g, encodeURIComponent) });
}

/** Replaces the named parameters of the query and adds the new ones. The others keep their place and spelling. */
export function updateQuery(session: Session, changes: string): void {
  const { query, address } = session.settings;
  const split = (text: string): string[] => text.split('&').filter((pair) => pair !== '');
  const nameOf = (pair: string): string => unescape(pair.split('=', 1)[0].replaceAll('+', ' '));
  const updates = new Map<string, string[]>();
  for (const pair of split(changes)) {
    if (pair.indexOf('=') < 1) throw badCommand('write @filter:name=value&name=value');
    const sameName = updates.get(nameOf(pair)) ?? [];
    sameName.push(pair);
    updates.set(nameOf(pair), sameName);
  }
  const kept = split(query ?? address?.url.search.slice(1) ?? '').flatMap(
    (pair) => updates.get(nameOf(pair))?.splice(0) ?? pair,
  );
  setQuery(session, [...kept, ...[...updates.values()].flat()].join('&'));
}
