import type { FetchMessageObject, ImapFlow, SearchObject } from 'imapflow';
import { replyTooLarge } from '../limits.js';
import type { Call } from '../session.js';
import { type Fields, fieldsOf, numberValue } from '../store/value.js';
import { badCommand, lookUp, oneLine, splitName, splitWords, wholeNumber } from '../syntax.js';
import { accountKey, findEndpoint } from './endpoint.js';
import { Mailbox } from './imap-mailbox.js';
import { BY_UID, deleteMessage, moveMessage, uidLists } from './imap-removal.js';
import { parseSearch } from './imap-search.js';
import { keepCapabilities, keepMessages, messageIds } from './results.js';

type Action = (call: Call, words: string[]) => Promise<string | void>;

const SYSTEM_FLAGS = ['\\Seen', '\\Answered', '\\Flagged', '\\Deleted', '\\Draft'];

const mailboxOf = ({ session }: Call): Mailbox | undefined =>
  session.mailbox instanceof Mailbox ? session.mailbox : undefined;

async function use<Result>(call: Call, work: (client: ImapFlow, mailbox: Mailbox) => Promise<Result>): Promise<Result> {
  const { session } = call;
  const key = accountKey(session);
  const before = mailboxOf(call);
  const mailbox = before?.key === key ? before : new Mailbox(await findEndpoint(call, 'imap'), key);
  try {
    const result = await mailbox.use(call, (client) => work(client, mailbox));
    if (mailbox !== before) before?.close();
    session.mailbox = mailbox;
    return result;
  } catch (error) {
    if (mailbox !== before) mailbox.close();
    throw error;
  }
}

function factsOf({ uid, size = 0, flags = new Set() }: FetchMessageObject, id: number): Fields {
  const names = [...flags].map((flag) => (flag.startsWith('\\') ? flag.slice(1).toLowerCase() : flag));
  return fieldsOf({ id: numberValue(id), uid: numberValue(uid), size: numberValue(size), flags: names.join(' ') });
}

/** Fetches the numbered messages, or those that a search finds: whole, or only their headers. */
function download(
  call: Call,
  wanted: number[] | SearchObject,
  part: 'source' | 'headers',
): Promise<{ id: number; source: Buffer; facts: Fields }[]> {
  return use(call, async (client, mailbox) => {
    const found = Array.isArray(wanted) ? [] : await mailbox.search(client, wanted);
    if (Array.isArray(wanted)) for (const id of wanted) found.push(Number(await mailbox.uidOf(client, id)));
    const ids = new Map((await mailbox.numbering(client)).map((uid, index) => [uid, index + 1]));
    const messages = [];
    let bytes = 0;
    for (const uids of uidLists(found)) {
      for await (const message of client.fetch(uids, { [part]: true, size: true, flags: true }, BY_UID)) {
        const source = message[part];
        const id = ids.get(message.uid);
        // The server may slip in news of other messages.
        if (source === undefined || id === undefined) continue;
        if ((bytes += source.length) > call.maxReplyBytes) {
          mailbox.close();
          throw replyTooLarge(call.maxReplyBytes);
        }
        messages.push({ id, source, facts: factsOf(message, id) });
      }
    }
    return messages;
  });
}

const search: Action = async (call, words) => {
  const messages = await download(call, parseSearch(words), 'headers');
  await keepMessages(call, messages);
  return messages.map(({ id }) => id).join('\n');
};

function folderName(words: string[]): string {
  if (words.join('') === '') throw badCommand('the name of a folder is missing');
  return oneLine(words.join(' '), 'the name of a folder');
}

function flagNames(words: string[]): string[] {
  if (words.length === 0) throw badCommand('name a flag: seen, answered, flagged, deleted, draft or a keyword');
  return words.map((word) => {
    const system = SYSTEM_FLAGS.find((flag) => flag.slice(1).toLowerCase() === word.replace(/^\\/, '').toLowerCase());
    if (!system && !/^[\w$.-]+$/.test(word)) throw badCommand('a flag is one word of letters and digits');
    return system ?? word;
  });
}

function noMore(words: string[]): void {
  if (words.length > 0) throw badCommand('this @imap command takes one message number');
}

/** A sub-command whose first parameter is a message's number. `parse` reads the others before anything is sent. */
function onMessage<Parsed>(
  parse: (words: string[]) => Parsed,
  change: (client: ImapFlow, uid: string, parsed: Parsed, mailbox: Mailbox) => Promise<unknown>,
): Action {
  return async (call, [number, ...words]) => {
    const id = wholeNumber(number, 'a message number', 1);
    const parsed = parse(words);
    await use(call, async (client, mailbox) =>
      mailbox.checked(await change(client, await mailbox.uidOf(client, id), parsed, mailbox)),
    );
  };
}

const ACTIONS: Record<string, Action> = {
  capa: async (call) => keepCapabilities(call, await use(call, async (client) => [...client.capabilities.keys()])),
  async folders(call) {
    const paths = (await use(call, (client) => client.list())).map(({ path }) => path);
    call.session.store.keep('folders', paths);
    return paths.join('\n');
  },
  async select(call, words) {
    const path = folderName(words);
    return String(await use(call, (client, mailbox) => mailbox.select(client, path)));
  },
  async create(call, words) {
    const path = folderName(words);
    await use(call, (client) => client.mailboxCreate(path));
  },
  list: search,
  search,
  fetch: async (call, words) =>
    keepMessages(call, await download(call, words.length > 0 ? messageIds(words) : { all: true }, 'source')),
  flag: onMessage(flagNames, (client, uid, flags) => client.messageFlagsAdd(uid, flags, BY_UID)),
  unflag: onMessage(flagNames, (client, uid, flags) => client.messageFlagsRemove(uid, flags, BY_UID)),
  copy: onMessage(folderName, (client, uid, folder) => client.messageCopy(uid, folder, BY_UID)),
  move: onMessage(folderName, (client, uid, folder, mailbox) => moveMessage(client, mailbox, uid, folder)),
  delete: onMessage(noMore, (client, uid, _, mailbox) => deleteMessage(client, mailbox, uid)),
  noop: (call) => use(call, (client) => client.noop()),
  async quit(call) {
    const mailbox = mailboxOf(call);
    call.session.mailbox = undefined;
    await mailbox?.logOut(call);
  },
};

/** `@imap:sub-command parameters`. Alone, it lists the mail. */
export function imap(call: Call): Promise<string | void> {
  const [name, parameters] = splitName(call.argument || call.input);
  const words = splitWords(parameters, call.argument && call.input).map(({ text }) => text);
  return lookUp(ACTIONS, name || 'list', '@imap command')(call, words);
}

/** Connects and logs in. */
export function imapLogin(call: Call): Promise<void> {
  return use(call, (client) => client.noop());
}
