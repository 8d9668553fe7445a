import { MullionError } from '../../errors.js';
import { decodeText } from '../decode-text.js';
import { log } from '../logs.js';
import { loginFailed } from '../network.js';
import type { Call } from '../session.js';
import { type Fields, fieldsOf, numberValue } from '../store/value.js';
import { badCommand, lookUp, splitName, wholeNumber } from '../syntax.js';
import { accountKey, findEndpoint } from './endpoint.js';
import { keepCapabilities, keepMails, keepMessages, messageIds } from './results.js';
import { Maildrop } from './pop3-maildrop.js';

/** A sub-command. `numbers` are its parameters. */
type Action = (call: Call, numbers: string[]) => Promise<string | void>;

const maildropOf = ({ session }: Call): Maildrop | undefined =>
  session.maildrop instanceof Maildrop ? session.maildrop : undefined;

function connectionLost(consequence: string): MullionError {
  return new MullionError('CONNECTION_FAILED', `the POP3 connection was lost, so ${consequence}`);
}

/** The open connection, or a new one. Message numbers hold for one connection, so `numbered` commands get no second. */
async function connected(call: Call, numbered: boolean): Promise<Maildrop> {
  const { session } = call;
  const key = accountKey(session);
  const before = maildropOf(call);
  if (before?.key === key && before.isOpen) {
    before.resetCount();
    return before;
  }
  if (before?.isOpen && before.hasDeletes)
    throw badCommand(
      'deletes are waiting on the open POP3 connection; @pop3:quit makes them and @pop3:rset drops them',
    );
  before?.close();
  session.maildrop = undefined;
  if (before?.hasDeletes) throw connectionLost('nothing was deleted');
  if (before?.key === key && numbered) throw connectionLost('the numbers may have changed; list the mail again');

  const maildrop = new Maildrop(call, await findEndpoint(call, 'pop3'), key);
  await maildrop.open(call).catch((error: unknown) => {
    maildrop.close();
    throw error;
  });
  return (session.maildrop = maildrop);
}

async function loggedIn(call: Call, numbered: boolean): Promise<Maildrop> {
  const maildrop = await connected(call, numbered);
  if (!maildrop.isLoggedIn) throw loginFailed('POP3 needs a login; use @login:user/password');
  return maildrop;
}

async function askLines(call: Call, maildrop: Maildrop, command: string): Promise<string[]> {
  const text = decodeText(await maildrop.askBody(call, command));
  log(call.session, 'header', text.replace(/^(?=.)/gm, '< '));
  return text.split(/\r?\n/).filter((line) => line !== '');
}

/** LIST and UIDL, whose lines are a message's number and one fact about it. */
function listing(command: string, toFields: (fact: string) => Fields): Action {
  return async (call, numbers) => {
    const ids = messageIds(numbers);
    const maildrop = await loggedIn(call, ids.length > 0);
    const lines = ids.length === 0 ? await askLines(call, maildrop, command) : [];
    for (const id of ids) lines.push(await maildrop.ask(call, `${command} ${id}`));
    const mails = lines.map((line) => {
      const [id, fact = ''] = line.trim().split(/\s+/);
      return new Map([['id', numberValue(Number.parseInt(id) || 0)], ...toFields(fact)]);
    });
    keepMails(call, mails);
    return lines.join('\n');
  };
}

/** RETR and TOP, of the given messages or of all. */
async function download(call: Call, wanted: number[], command: (id: number) => string): Promise<string> {
  const maildrop = await loggedIn(call, wanted.length > 0);
  const lines = wanted.length === 0 ? await askLines(call, maildrop, 'LIST') : [];
  for (const id of wanted) lines.push(await maildrop.ask(call, `LIST ${id}`));
  const messages = [];
  for (const line of lines) {
    const [id, size = 0] = line
      .trim()
      .split(/\s+/, 2)
      .map((number) => Number.parseInt(number) || 0);
    const source = await maildrop.askBody(call, command(id));
    messages.push({ source, facts: fieldsOf({ id: numberValue(id), size: numberValue(size) }) });
  }
  return keepMessages(call, messages);
}

const retrieve: Action = (call, numbers) => download(call, messageIds(numbers), (id) => `RETR ${id}`);
const list = listing('LIST', (size) => fieldsOf({ size: numberValue(Number.parseInt(size) || 0) }));
const uid = listing('UIDL', (uid) => fieldsOf({ uid }));

const ACTIONS: Record<string, Action> = {
  capa: async (call) => keepCapabilities(call, await askLines(call, await connected(call, false), 'CAPA')),
  list,
  uid,
  uidl: uid,
  ret: retrieve,
  retr: retrieve,
  top(call, [id, count = '0']) {
    const lines = wholeNumber(count, 'the number of lines', 0);
    return download(call, messageIds(id === undefined ? [] : [id]), (each) => `TOP ${each} ${lines}`);
  },
  async dele(call, numbers) {
    if (numbers.length !== 1) throw badCommand('write @pop3:dele and one message number');
    const [id] = messageIds(numbers);
    const maildrop = await loggedIn(call, true);
    await maildrop.ask(call, `DELE ${id}`);
    maildrop.hasDeletes = true;
  },
  noop: async (call) => void (await (await loggedIn(call, false)).ask(call, 'NOOP')),
  // These two go to the open connection even when the address has since moved on, say to send a reply.
  async rset(call) {
    const maildrop = maildropOf(call);
    if (!maildrop?.hasDeletes) return;
    if (maildrop.isOpen) await maildrop.ask(call, 'RSET');
    maildrop.hasDeletes = false;
  },
  async quit(call) {
    const maildrop = maildropOf(call);
    call.session.maildrop = undefined;
    if (maildrop?.isOpen) await maildrop.ask(call, 'QUIT').finally(() => maildrop.close());
    else if (maildrop?.hasDeletes) throw connectionLost('nothing was deleted');
  },
};

/** `@pop3:sub-command parameters`. Alone, it lists the mail. */
export function pop3(call: Call): Promise<string | void> {
  const [name, parameters] = splitName(`${call.argument} ${call.input}`);
  return lookUp(ACTIONS, name || 'list', '@pop3 command')(call, parameters.match(/[^\s:,]+/g) ?? []);
}

/** Connects and logs in. */
export async function pop3Login(call: Call): Promise<void> {
  await loggedIn(call, false);
}
