import { loadPackage, peerMissing } from '../../load.js';
import { type Fields, fieldsOf, toText, type Value } from '../store/value.js';
import { badCommand, lookUp, oneLine } from '../syntax.js';
import type { Message } from './message.js';
import type { Attachment, Parts } from './parse-mime.js';

/** The top-level name of the mail that is being written. */
export const OUTGOING = 'mail';

const COPIED_HEADERS = ['From', 'To', 'Cc', 'Reply-To', 'Subject'];

/** These describe the body, so they are made with it. */
const OWN_HEADERS = /^(?:content-type|content-transfer-encoding|mime-version)$/i;

/** The spelling that an object has for a name, whatever its case. */
export function spellingIn(fields: Value | undefined, name: string): string {
  const names = fields instanceof Map ? [...fields.keys()] : [];
  return names.findLast((known) => known.toLowerCase() === name.toLowerCase()) ?? name;
}

/** An attachment as the store holds it. It names no file, so data from a server cannot make us send one. */
export function attachmentFields({ name, content, type = '', cid = '' }: Attachment): Fields {
  return fieldsOf({ name, type, cid, base64: content.toString('base64') });
}

function toAttachment(value: Value | undefined): Attachment {
  if (!(value instanceof Map) || !value.has('base64'))
    throw badCommand('an attachment needs a name and base64 data; @smtp:attach adds a file');
  const [type, cid] = ['type', 'cid'].map(
    (key) => oneLine(toText(value.get(key)), `an attachment's ${key}`) || undefined,
  );
  const name = toText(value.get('name')).replace(/[\x00-\x1f\x7f]/g, ' ');
  return { name, type, cid, content: Buffer.from(toText(value.get('base64')), 'base64') };
}

const BODY_FIELDS: Record<string, (value: Value) => Partial<Parts>> = {
  text: (value) => ({ text: toText(value) }),
  html: (value) => ({ html: toText(value) }),
  attachments: (value) => ({ attachments: [value].flat().map(toAttachment) }),
};

/** The parts of a mail that is being written. A `Body` that is plain text is the text part. */
export function partsOf(mail: Fields): Parts {
  const body = mail.get(spellingIn(mail, 'Body'));
  const parts: Parts = { text: '', html: '', attachments: [] };
  if (!(body instanceof Map)) return { ...parts, text: toText(body) };
  for (const [name, value] of body) Object.assign(parts, lookUp(BODY_FIELDS, name, 'part of mail.Body')(value));
  return parts;
}

/** A received message as a mail that can be changed and sent. */
export function toOutgoing(message: Message): Fields {
  const { text, html, attachments } = message.parts;
  const headers = COPIED_HEADERS.map((name): [string, Value] => [name, toText(message.get(name)).replace(/\s+/g, ' ')]);
  return new Map(headers.filter(([, value]) => value !== '')).set(
    'Body',
    fieldsOf({ text, html, attachments: attachments.map(attachmentFields) }),
  );
}

function headersOf(mail: Fields): Map<string, { key: string; value: string }> {
  const headers = new Map<string, { key: string; value: string }>();
  for (const [key, field] of mail) {
    if (key.toLowerCase() === 'body') continue;
    if (!/^[!-9;-~]+$/.test(key))
      throw badCommand('the name of a mail header cannot hold a space, a colon or a line end');
    if (OWN_HEADERS.test(key)) throw badCommand(`mail.${key} is made from mail.Body, and cannot be set`);
    const value = oneLine([field].flat().map(toText).join(', '), `mail.${key}`);
    headers.set(key.toLowerCase(), { key, value });
  }
  return headers;
}

/** The addresses in a list such as `Ann <a@example.com>, b@example.com`. */
export async function addressesIn(list: string): Promise<string[]> {
  const { default: parse } = await loadPackage(() =>
    import('nodemailer/lib/addressparser').catch(peerMissing('nodemailer', 'sending mail')),
  );
  const addresses = parse(oneLine(list, 'an address'), { flatten: true }).map(({ address }) => address ?? '');
  if (addresses.some((address) => !/^[^<>]+@[^\s<>]+$/.test(address)))
    throw badCommand(`"${list}" is not a list of addresses such as name@example.com`);
  return addresses;
}

/** The value of a header of the mail that is being written. */
export function headerOf(mail: Fields, name: string): string {
  return headersOf(mail).get(name)?.value ?? '';
}

/** A mail in MIME form, without its Bcc header. The envelope stands in for a missing From or To. */
export async function compose(mail: Fields, envelope: { from?: string; to?: readonly string[] } = {}): Promise<Buffer> {
  const { default: Composer } = await loadPackage(() =>
    import('nodemailer/lib/mail-composer').catch(peerMissing('nodemailer', 'writing mail')),
  );
  const { text, html, attachments } = partsOf(mail);
  const hasRecipients = ['to', 'cc', 'bcc'].some((name) => headerOf(mail, name) !== '');
  const root = new Composer({
    from: envelope.from,
    to: hasRecipients ? undefined : envelope.to?.join(', '),
    text,
    html,
    attachments: attachments.map(({ name, content, type, cid }) => ({
      filename: name || false,
      content,
      contentType: type,
      cid,
    })),
    newline: '\r\n',
    disableFileAccess: true,
    disableUrlAccess: true,
  }).compile();
  for (const { key, value } of headersOf(mail).values()) if (value !== '') root.setHeader(key, value);
  return root.build();
}
