import { Socket } from 'node:net';
import type { ImapFlow, Logger, SearchObject } from 'imapflow';
import { errorCode, errorMessage, MullionError } from '../../errors.js';
import { loadPackage, peerMissing } from '../../load.js';
import { abortable } from '../abortable.js';
import { LONGEST_WAIT, replyTooLarge } from '../limits.js';
import { loginFailed, networkError, tlsOptions } from '../network.js';
import type { Call } from '../session.js';
import { badCommand } from '../syntax.js';
import { type Endpoint, mailRefused, noTls } from './endpoint.js';
import { Transcript } from './transcript.js';

/** Room for the protocol around a message that is just within the limit. */
const FRAMING = 64 * 1024;

interface Folder {
  path: string;
  uidValidity: bigint;
  /** Message n has the UID at n - 1. The server renumbers after each delete; this list only grows. */
  uids: number[];
}

/** An IMAP account. It connects again when the server has hung up, and its message numbers stay as they were. */
export class Mailbox {
  private client?: ImapFlow;
  private folder?: Folder;
  /** imapflow answers some failures with `false`, and tells only its logger why. */
  private lastFailure?: unknown;
  /** What ended the connection. The commands that were under way hear only that it is gone. */
  private breakage?: unknown;

  constructor(
    private readonly endpoint: Endpoint,
    readonly key: string,
  ) {}

  /** Lets `work` use the connection. It must leave the store alone, since an abort does not wait for it. */
  async use<Result>(call: Call, work: (client: ImapFlow) => Promise<Result>): Promise<Result> {
    const { ImapFlow } = await loadPackage(() => import('imapflow').catch(peerMissing('imapflow', 'IMAP')));
    call.signal.throwIfAborted();
    this.lastFailure = this.breakage = undefined;
    const attempt = async (): Promise<Result> =>
      work(this.client?.usable ? this.client : await this.connect(call, ImapFlow));
    try {
      return await abortable(attempt(), call.signal, () => this.close());
    } catch (cause) {
      throw this.explain(call, this.breakage ?? cause);
    }
  }

  /** The result of a command, which is `false` or missing when it failed. */
  checked<Result>(result: Result | false | undefined): Result {
    if (result === false || result === undefined)
      throw this.lastFailure ?? new Error('the server closed the connection');
    return result;
  }

  /** Opens a folder, and numbers its messages from 1. Returns how many it has. */
  async select(client: ImapFlow, path: string): Promise<number> {
    const { uidValidity } = await client.mailboxOpen(path);
    const uids = this.checked(await client.search({ all: true }, { uid: true }));
    this.folder = { path, uidValidity, uids };
    return uids.length;
  }

  /** The UIDs of the numbered messages, those that have come since the folder was selected included. */
  async numbering(client: ImapFlow): Promise<number[]> {
    if (!this.folder) await this.select(client, 'INBOX');
    const { path, uidValidity, uids } = this.checked(this.folder);
    // A failed SELECT and a new connection both leave no folder open.
    const open = client.mailbox || (await client.mailboxOpen(path));
    if (open.uidValidity !== uidValidity) throw mailRefused(`the folder ${path} has been replaced; select it again`);
    await client.noop();
    const last = uids.at(-1) ?? 0;
    const newer = open.exists === 0 ? [] : this.checked(await client.search({ uid: `${last + 1}:*` }, { uid: true }));
    for (const uid of newer) if (uid > last) uids.push(uid);
    return uids;
  }

  /** The UIDs of the messages that meet the conditions. */
  async search(client: ImapFlow, conditions: SearchObject): Promise<number[]> {
    await this.numbering(client);
    return this.checked(await client.search(conditions, { uid: true }));
  }

  /** The UID of a message that is still in the folder. */
  async uidOf(client: ImapFlow, id: number): Promise<string> {
    const uid = (await this.numbering(client))[id - 1];
    const found = uid === undefined ? [] : this.checked(await client.search({ uid }, { uid: true }));
    if (found.length === 0) throw badCommand(`there is no message ${id} in ${this.folder?.path}`);
    return String(uid);
  }

  async logOut(call: Call): Promise<void> {
    if (this.client?.usable) await this.use(call, (client) => client.logout());
    this.close();
  }

  close(): void {
    this.client?.close();
  }

  private async connect(call: Call, Client: typeof ImapFlow): Promise<ImapFlow> {
    const { host, port, tls, security, login } = this.endpoint;
    if (!login) throw loginFailed('IMAP needs a login; use @login:user/password');
    this.close();
    const client = (this.client = new Client({
      host,
      port,
      secure: tls,
      doSTARTTLS: tls || security === 'any' ? undefined : security === 'secure',
      tls: tlsOptions(call, host),
      auth: { user: login.username, pass: login.password },
      logger: this.loggerFor(call),
      disableAutoIdle: true,
      disableCompression: true,
      connectionTimeout: LONGEST_WAIT,
      greetingTimeout: LONGEST_WAIT,
      socketTimeout: LONGEST_WAIT,
      maxLiteralSize: call.maxReplyBytes,
      maxLineLength: call.maxReplyBytes + FRAMING,
      maxResponseSize: call.maxReplyBytes + FRAMING,
    }));
    client.on('error', (error) => (this.breakage = error));
    await client.connect().catch((error: unknown) => {
      client.close();
      throw error;
    });
    // imapflow has no way to say that an idle connection should not hold the process open.
    if ('socket' in client && client.socket instanceof Socket) client.socket.unref();
    return client;
  }

  private loggerFor({ session }: Call): Logger {
    const transcript = new Transcript(session);
    const note = ({ src, msg, err }: { src?: string; msg?: string; err?: unknown }): void => {
      if (err) this.lastFailure = err;
      else if (src === 'c' && msg) transcript.sent(msg);
      else if (src === 's' && msg) transcript.received(msg);
    };
    return { trace: note, debug: note, info: note, warn: note, error: note, fatal: note };
  }

  private explain(call: Call, cause: unknown): MullionError {
    const { name, security } = this.endpoint;
    if (errorCode(cause)?.endsWith('TooLarge')) return replyTooLarge(call.maxReplyBytes);
    if (!(cause instanceof Error)) return networkError(name, cause);
    const answer = 'responseText' in cause ? String(cause.responseText) : undefined;
    if ('authenticationFailed' in cause)
      return loginFailed(`${name} refused the login: ${answer ?? errorMessage(cause)}`);
    if (security === 'secure' && /support STARTTLS/.test(cause.message)) return noTls(this.endpoint);
    return answer === undefined ? networkError(name, cause) : mailRefused(`${name} refused the command: ${answer}`);
  }
}
