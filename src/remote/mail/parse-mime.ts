import { once } from 'node:events';
import { Transform } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import type { AttachmentStream, MailParser, MessageText } from 'mailparser';
import { loadPackage, peerMissing } from '../../load.js';
import { getEncoding } from '../../text/encoding/encoding.js';
import { decodeMixed } from '../../text/encoding/mixed.js';
import { decodeText } from '../decode-text.js';

/** A file in a message. Its name is the sender's, and not yet safe to use. */
export interface Attachment {
  name: string;
  content: Buffer;
  type?: string;
  /** The id by which the HTML part shows it. */
  cid?: string;
}

/** What the filters read of a message. */
export interface Parts {
  text: string;
  html: string;
  attachments: Attachment[];
}

/** The headers of a part, before mailparser decides what to do with it. */
interface PartHead {
  contentType: string | false;
  charset: string | false;
  disposition: string | false;
  filename: string | false;
  parentNode: PartHead | false;
}

/** What mailparser's types leave out. It has no option for either of our changes. */
interface Hooks {
  createNode(head: PartHead): unknown;
  decoder: { decodeStream(charset: string): Transform };
}

const UNDECLARED = 'x-undeclared';
const CLAIMED_UTF8 = 'x-claimed';

/** The charsets that we decode ourselves, because mailparser would turn a stray byte into U+FFFD. */
const DECODERS = new Map<string, (bytes: Buffer) => string>([
  [UNDECLARED, decodeText],
  [CLAIMED_UTF8, (bytes) => decodeMixed(bytes, getEncoding('utf-8')).text],
]);

/** Some mailers name the versions of the message itself. */
function isBody({ contentType, parentNode }: PartHead): boolean {
  const within = parentNode && parentNode.contentType;
  return within === 'multipart/alternative' || (within === 'multipart/related' && contentType === 'text/html');
}

/** Its last byte may be the one that shows a part not to be UTF-8, so it is decoded whole. */
function decodeWhole(decode: (bytes: Buffer) => string): Transform {
  const chunks: Buffer[] = [];
  return new Transform({
    transform: (chunk: Buffer, _encoding, done) => done(void chunks.push(chunk)),
    flush: (done) => done(null, decode(Buffer.concat(chunks))),
  });
}

/** Left alone, mailparser joins a named text file to the body, and takes text with no charset for UTF-8. */
function adjust(parser: MailParser): void {
  const hooks = parser as MailParser & Hooks;
  const { createNode, decoder } = hooks;
  hooks.createNode = (head) => {
    if (head.filename && !isBody(head)) head.disposition = 'attachment';
    // Old mailers say ASCII whatever they send.
    if (!head.charset || /^(?:us-?)?ascii$/i.test(head.charset)) head.charset = UNDECLARED;
    else if (/^utf-?8$/i.test(head.charset)) head.charset = CLAIMED_UTF8;
    return createNode.call(parser, head);
  };
  hooks.decoder = {
    decodeStream(charset) {
      const decode = DECODERS.get(charset);
      return decode ? decodeWhole(decode) : decoder.decodeStream(charset);
    },
  };
}

/** Many mailers give every file an id. On one that the HTML does not show, it would only hide the file in a copy. */
function shownId({ cid, related }: AttachmentStream, html: string): string | undefined {
  if (!cid || related) return cid;
  return html.includes(`:${cid}`) || html.includes(`:${cid.replace('@', '%40')}`) ? cid : undefined;
}

/** The parts of a message, and the parser, which holds its headers. */
export async function parseMime(source: Buffer): Promise<{ parts: Parts; head: MailParser }> {
  const { MailParser } = await loadPackage(() => import('mailparser').catch(peerMissing('mailparser', 'reading mail')));
  const parser = new MailParser({ skipHtmlToText: true, skipTextToHtml: true, skipTextLinks: true });
  adjust(parser);
  const files: AttachmentStream[] = [];
  const contents: Promise<Buffer>[] = [];
  let [text, html] = ['', ''];
  parser.on('data', (part: AttachmentStream | MessageText) => {
    if (part.type === 'text') return void ([text, html] = [part.text || '', part.html || '']);
    const content = buffer(part.content);
    content.then(
      () => part.release?.(),
      (error: Error) => parser.destroy(error),
    );
    files.push(part);
    contents.push(content);
  });
  // It may report more than one error, and `once` hears only the first.
  parser.on('error', () => {});
  await once(parser.end(source), 'end');
  const attachments = (await Promise.all(contents)).map((content, index) => {
    const file = files[index];
    return { name: file.filename ?? '', content, type: file.contentType, cid: shownId(file, html) };
  });
  return { parts: { text, html, attachments }, head: parser };
}
