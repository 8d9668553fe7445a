import { MullionError } from '../src/errors.js';
import { asText } from './as-text.js';
import { textOfBytes } from './string-types.js';

/** The URL_ flags of Windows' shlwapi, on which these two functions were built. */
const [PERCENT, SEGMENT_ONLY, NOT_EXTRA_INFO, SPACES_ONLY] = [0x1000, 0x2000, 0x2000000, 0x4000000];

/** The parts of a URL. */
export interface UrlParts {
  scheme: string;
  host: string;
  /** The scheme's usual one if none is given, or 0. */
  port: number;
  user: string;
  password: string;
  path: string;
  /** The query and the fragment. */
  extra: string;
}

const USUAL_PORTS = new Map([
  ['http', 80],
  ['https', 443],
  ['ftp', 21],
]);

function convert(given: string | number, flags: number, change: (text: string) => string): string {
  const url = asText(given);
  const end = flags & NOT_EXTRA_INFO ? url.search(/[?#]|$/) : url.length;
  return change(url.slice(0, end)) + url.slice(end);
}

const escaped = (text: string): string => Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&');

/** Writes the characters that a URL may not hold as `%xy`, in UTF-8. */
export function UrlEscape(url: string | number, flags = 0): string {
  const also = (flags & PERCENT ? '%' : '') + (flags & SEGMENT_ONLY ? '/?#&=+' : '');
  const unsafe = flags & SPACES_ONLY ? / /g : new RegExp(`[^!-~]|["<>\\\\^\`{|}${also}]`, 'gu');
  return convert(url, flags, (text) => text.replace(unsafe, escaped));
}

/** Turns `%xy` back into text: UTF-8, or failing that Windows-1252. */
export function UrlUnescape(url: string | number, flags = 0): string {
  const unescaped = (run: string): string => textOfBytes(Buffer.from(run.replaceAll('%', ''), 'hex'));
  return convert(url, flags, (text) => text.replace(/(%[\da-f]{2})+/gi, unescaped));
}

/** Takes a URL apart. */
export function CrackUrl(url: string): UrlParts {
  if (!URL.canParse(url))
    throw new MullionError('BAD_OPTION', `"${url}" is not a URL: it needs a scheme such as https:`);
  const { protocol, hostname, port, username, password, pathname, search, hash } = new URL(url);
  const scheme = protocol.slice(0, -1);
  const number = Number(port) || (USUAL_PORTS.get(scheme) ?? 0);
  return { scheme, host: hostname, port: number, user: username, password, path: pathname, extra: search + hash };
}
