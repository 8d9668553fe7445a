import { extname } from 'node:path';
import { decodeText } from '../decode-text.js';
import { localPath } from '../local-path.js';
import type { Call } from '../session.js';
import { type Path, pathName } from '../store/path.js';
import { badCommand, lookUp, splitName, splitWords, wholeNumber, type Word } from '../syntax.js';
import { safeName, saveAttachment } from './attachment-file.js';
import { bodyOf, Message, parseMessage } from './message.js';
import { compose, OUTGOING, partsOf } from './outgoing.js';
import type { Attachment, Parts } from './parse-mime.js';

/** What a filter is applied to. */
interface Subject {
  parts(): Parts | Promise<Parts>;
  raw(): string | Promise<string>;
}

interface Filter {
  parameters: number;
  apply(subject: Subject, words: Word[], call: Call): string | Promise<string>;
}

const NOTHING: Subject = { parts: () => ({ text: '', html: '', attachments: [] }), raw: () => '' };

/** A received message or the outgoing one, the `Body` of either, or text that is a whole message. */
function subjectAt({ session: { store } }: Call, path: Path): Subject {
  const value = store.get(path);
  if (value === undefined) return NOTHING;
  const isBody = String(path.at(-1)).toLowerCase() === 'body';
  const mailPath = isBody ? path.slice(0, -1) : path;
  const mail = store.get(mailPath);
  const part = (whole: string): string => (isBody ? bodyOf(whole) : whole);
  if (mail instanceof Message) return { parts: () => mail.parts, raw: () => part(decodeText(mail.source)) };
  if (mail instanceof Map && pathName(mailPath) === OUTGOING)
    return { parts: () => partsOf(mail), raw: async () => part(decodeText(await compose(mail))) };
  if (typeof value !== 'string') throw badCommand(`${pathName(path)} is not a mail or its Body`);
  return { parts: async () => (await parseMessage(Buffer.from(value))).parts, raw: () => value };
}

async function attachmentAt(subject: Subject, position: Word | undefined): Promise<Attachment | undefined> {
  const index = wholeNumber(position?.text ?? '1', "an attachment's number", 1) - 1;
  return (await subject.parts()).attachments[index];
}

async function nameAt(subject: Subject, [position]: Word[]): Promise<string> {
  return safeName((await attachmentAt(subject, position))?.name ?? '');
}

async function save(subject: Subject, words: Word[], call: Call): Promise<string> {
  const position = words.length > 0 && !words[0].quoted && /^-?\d+$/.test(words[0].text) ? words[0] : undefined;
  const [folder, name, extra] = words.slice(position ? 1 : 0);
  if (extra) throw badCommand('write |attachment number folder name, with quotes around a path that has spaces');
  const attachment = await attachmentAt(subject, position);
  if (!attachment) throw badCommand(`the mail has no attachment ${position?.text ?? 1}`);
  return saveAttachment(attachment, localPath(call.folder, folder?.text ?? ''), name?.text ?? '');
}

const FILTERS: Record<string, Filter> = {
  attachment: { parameters: 3, apply: save },
  attachmentcount: { parameters: 0, apply: async (subject) => String((await subject.parts()).attachments.length) },
  attachmentext: { parameters: 1, apply: async (subject, words) => extname(await nameAt(subject, words)) },
  attachmentname: { parameters: 1, apply: nameAt },
  html: { parameters: 0, apply: async (subject) => (await subject.parts()).html },
  raw: { parameters: 0, apply: (subject) => subject.raw() },
  text: { parameters: 0, apply: async (subject) => (await subject.parts()).text },
};

/** `path|filter parameters`, where the call's argument is what follows the bar. */
export async function applyFilter(call: Call, path: Path): Promise<string> {
  const [name, parameters] = splitName(call.argument);
  const filter = lookUp(FILTERS, name, 'filter');
  const words = splitWords(parameters, call.input);
  if (words.length > filter.parameters)
    throw badCommand(`too many parameters for |${name}, which takes ${filter.parameters || 'none'}`);
  return filter.apply(subjectAt(call, path), words, call);
}
