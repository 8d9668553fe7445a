import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { MullionError } from '../../errors.js';
import { fileError } from '../../files/file-error.js';
import { decodeText } from '../decode-text.js';
import { LIMITS, overLimit } from '../limits.js';
import { localPath } from '../local-path.js';
import { log } from '../logs.js';
import type { Call } from '../session.js';
import { fieldsOf, toText } from '../store/value.js';
import { badCommand, lookUp, splitName, unquote, wholeNumber } from '../syntax.js';
import { Message } from './message.js';
import { addressesIn, attachmentFields, compose, headerOf, OUTGOING, spellingIn, toOutgoing } from './outgoing.js';
import { keepCapabilities } from './results.js';
import { withSmtpServer } from './smtp-server.js';

type Action = (call: Call, parameter: string) => string | void | Promise<string | void>;

async function readAttachment(path: string): Promise<Buffer> {
  try {
    const file = await stat(path);
    if (!file.isFile() && !file.isDirectory()) throw new Error('it is not an ordinary file');
    if (file.size > LIMITS.attachmentBytes) throw overLimit(path, LIMITS.attachmentBytes, 'bytes');
    return await readFile(path);
  } catch (cause) {
    throw fileError('read', path, cause);
  }
}

async function attach({ session: { store }, folder }: Call, file: string): Promise<void> {
  if (file === '') throw badCommand('write @smtp:attach and the path of a file');
  const path = localPath(folder, unquote(file));
  const attachment = attachmentFields({ name: basename(path), content: await readAttachment(path) });
  const bodyPath = [OUTGOING, spellingIn(store.get([OUTGOING]), 'Body')];
  const before = store.get(bodyPath);
  const body = before instanceof Map ? before : fieldsOf({ text: toText(before) });
  const key = spellingIn(body, 'attachments');
  store.set(bodyPath, body.set(key, [body.get(key) ?? [], attachment].flat()));
}

async function send(call: Call): Promise<void> {
  const { session } = call;
  const mail = session.store.get([OUTGOING]);
  if (!(mail instanceof Map)) throw badCommand('there is no mail to send; set mail.Subject and mail.Body.text');
  const { envelopeFrom, envelopeTo } = session.settings;
  const named = (header: string): Promise<string[]> => addressesIn(headerOf(mail, header));
  const from = envelopeFrom ?? (await named('from')).at(0);
  const to = [
    ...new Set(envelopeTo.length > 0 ? envelopeTo : (await Promise.all(['to', 'cc', 'bcc'].map(named))).flat()),
  ];
  if (from === undefined) throw badCommand('the mail has no sender; set mail.From or use @smtp:from');
  if (to.length === 0) throw badCommand('the mail has no recipient; set mail.To or use @smtp:to');

  const message = await compose(mail, { from, to });
  const { accepted, rejected, rejectedErrors } = await withSmtpServer(call, async (server) => {
    await server.logIn();
    log(session, 'upload', () => decodeText(message));
    return server.send(from, to, message);
  });
  if (rejected.length > 0) {
    const reason = rejectedErrors?.[0].response ?? '';
    throw new MullionError(
      'PARTLY_SENT',
      `the mail was refused for ${rejected.join(', ')} (${reason}), but went to ${accepted.join(', ')}`,
    );
  }
  session.change({ envelopeTo: [] });
}

const ACTIONS: Record<string, Action> = {
  capa: async (call) => keepCapabilities(call, await withSmtpServer(call, async (server) => server.capabilities)),
  async from({ session }, address) {
    const [envelopeFrom, second] = await addressesIn(address);
    if (second) throw badCommand('@smtp:from takes one address');
    session.change({ envelopeFrom });
  },
  async to({ session }, list) {
    session.change({ envelopeTo: list === '' ? [] : [...session.settings.envelopeTo, ...(await addressesIn(list))] });
  },
  copy({ session: { store } }, index) {
    const message = store.get(['mails', wholeNumber(index, 'the index of a mail', 0)]);
    if (!(message instanceof Message)) throw badCommand(`mails[${index}] is not a mail that was fetched`);
    store.keep(OUTGOING, toOutgoing(message));
  },
  attach,
  send,
};

/** `@smtp:sub-command parameter`. */
export async function smtp(call: Call): Promise<string | void> {
  const [name, parameter] = splitName(`${call.argument.trimEnd()} ${call.input}`);
  return lookUp(ACTIONS, name, '@smtp command')(call, parameter.trim());
}

/** Tries the credentials. Each mail that is sent logs in again. */
export function smtpLogin(call: Call): Promise<void> {
  return withSmtpServer(call, (server) => server.logIn());
}
