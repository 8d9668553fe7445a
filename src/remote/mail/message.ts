import type { AddressObject, MailParser } from 'mailparser';
import { errorMessage, isMullionError, MullionError } from '../../errors.js';
import { decodeText } from '../decode-text.js';
import type { Fields, Value } from '../store/value.js';
import { parseMime, type Parts } from './parse-mime.js';

/** A message that was received: its headers and `Body` as fields, with the decoded parts behind them. */
export class Message extends Map<string, Value> {
  constructor(
    readonly source: Buffer,
    readonly parts: Parts,
  ) {
    super();
  }
}

/** Every message has these, so that a report can name them whichever messages it is given. */
const USUAL_HEADERS = ['From', 'To', 'Cc', 'Subject', 'Date', 'Message-ID'];

const CAPITALS: Record<string, string> = { Id: 'ID', Mime: 'MIME', Dkim: 'DKIM' };

/** One spelling for each header, whichever the sender used. */
function headerName(lowerCase: string): string {
  return lowerCase
    .replace(/\b[a-z]/g, (first) => first.toUpperCase())
    .replace(/\b(?:Id|Mime|Dkim)\b/g, (word) => CAPITALS[word]);
}

/** mailparser's own `text` quotes every name, and leaves a quote inside one unescaped. */
function addressText(header: AddressObject | AddressObject[] | undefined): string | undefined {
  const people = [header ?? []].flat().flatMap(({ value }) => value.flatMap((entry) => entry.group ?? entry));
  const written = people.map(({ name, address = '' }) => {
    const shown = /["(),:;<>@[\\\]]/.test(name) ? `"${name.replace(/["\\]/g, '\\$&')}"` : name;
    return shown && address ? `${shown} <${address}>` : address || shown;
  });
  return written.join(', ') || undefined;
}

function headersOf(mail: MailParser): Map<string, string> {
  const headers = new Map<string, string>();
  // The lines as they came, since mailparser turns a date that it cannot read into the present.
  for (const { key, line } of (mail.headerLines || []).filter(({ key }) => key !== '')) {
    const value = decodeText(Buffer.from(line.slice(line.indexOf(':') + 1), 'latin1'));
    const name = headerName(key);
    const unfolded = value.replace(/\r?\n/g, '').trim();
    headers.set(name, headers.has(name) ? `${headers.get(name)}\n${unfolded}` : unfolded);
  }
  const decoded = {
    Subject: mail.subject,
    From: addressText(mail.from),
    To: addressText(mail.to),
    Cc: addressText(mail.cc),
    Bcc: addressText(mail.bcc),
    'Reply-To': addressText(mail.replyTo),
  };
  for (const [name, text] of Object.entries(decoded)) {
    // mailparser takes every 8-bit header for UTF-8; an old one reads better as it came.
    if (text !== undefined && !text.includes('\ufffd')) headers.set(name, text);
  }
  return headers;
}

/** What follows the headers of a message, still in its MIME form. */
export function bodyOf(source: string): string {
  const gap = /(?:^|\n)\r?\n/.exec(source);
  return gap ? source.slice(gap.index + gap[0].length) : '';
}

/** Reads a message. `facts` are what the server says about it, and no header can pass for one. */
export async function parseMessage(source: Buffer, facts: Fields = new Map()): Promise<Message> {
  const { parts, head } = await parseMime(source).catch((cause: unknown) => {
    if (isMullionError(cause)) throw cause;
    throw new MullionError('BAD_REPLY', `the message cannot be read: ${errorMessage(cause)}`);
  });
  const message = new Message(source, parts);
  for (const [name, value] of facts) message.set(name, value);
  for (const name of USUAL_HEADERS) message.set(name, '');
  for (const [name, value] of headersOf(head)) if (!facts.has(name.toLowerCase())) message.set(name, value);
  return message.set('Body', bodyOf(decodeText(source)));
}
