import type { CookieJar } from 'tough-cookie';
import { errorMessage, isMullionError, MullionError } from '../errors.js';
import { markControls } from '../text/marks.js';
import { Secrets } from './secrets.js';
import { Store } from './store/store.js';
import { badCommand } from './syntax.js';

/** How a web server is told who we are. */
export type LoginType = 'dataease' | 'post' | 'django' | 'basic' | 'digest' | 'ntlm' | 'anybasic';

/** Whether mail must, may or must not use TLS. */
export type Security = 'none' | 'any' | 'secure';

/** A server's address, without credentials. It is `bare` when written with no scheme, and then suits any protocol. */
export interface Address {
  url: URL;
  bare: boolean;
}

/** What commands have set. It is replaced and never changed, so a failed command is undone by putting it back. */
export interface Settings {
  address?: Address;
  /** Stands in for the address's own query. */
  query?: string;
  username: string;
  password: string;
  /** The only origin that is given the credentials. */
  trustedOrigin?: string;
  loginType?: LoginType;
  /** `@login` came before it was known which kind of server it is for. */
  loginDue?: boolean;
  /** Where a form login was posted. */
  loginUrl?: URL;
  agent: string;
  security: Security;
  timeout: number;
  envelopeFrom?: string;
  envelopeTo: readonly string[];
}

/** The three logs: the talk with a server, what it delivered, and what was sent to it. */
export type LogName = 'header' | 'body' | 'upload';

/** A connection to a mail server, which stays open between commands. */
export interface Connection {
  close(): void;
}

const LONGEST_MESSAGE = 500;

/** A named store with its settings and connections. */
export class Session {
  readonly store = new Store();
  readonly secrets = new Secrets();
  readonly logs: Partial<Record<LogName, string>> = {};
  /** A jar for each origin: a shared one would give a login's cookie to another port or a sibling host. */
  readonly cookies = new Map<string, CookieJar>();
  settings: Readonly<Settings> = {
    username: '',
    password: '',
    agent: 'dataease-agent/1.0',
    security: 'any',
    timeout: 0,
    envelopeTo: [],
  };
  error = '';
  returnCode = 0;
  maildrop?: Connection;
  mailbox?: Connection;

  change(settings: Partial<Settings>): void {
    this.settings = { ...this.settings, ...settings };
    if ('username' in settings || 'password' in settings)
      this.secrets.add(this.settings.username, this.settings.password);
  }

  /** Records a failure as `@error`, and returns it fit to show. It has no `cause`, which might hold a password. */
  fail(error: unknown): MullionError {
    const line = this.secrets.hide(errorMessage(error)).replace(/\s+/g, ' ').trim();
    this.error = markControls(line.length > LONGEST_MESSAGE ? `${line.slice(0, LONGEST_MESSAGE)}...` : line);
    return new MullionError(isMullionError(error) ? error.code : 'REMOTE_FAILED', this.error);
  }

  disconnect(): void {
    this.maildrop?.close();
    this.mailbox?.close();
    this.maildrop = this.mailbox = undefined;
  }
}

const DEFAULT = 'default';

/** The named stores, one of which is current. */
export class Sessions {
  private readonly byName = new Map<string, Session>();
  currentName = DEFAULT;

  get current(): Session {
    const session = this.byName.get(this.currentName) ?? new Session();
    this.byName.set(this.currentName, session);
    return session;
  }

  /** Empties a store and closes its connections. */
  clean(name: string): void {
    this.byName.get(name)?.disconnect();
    this.byName.delete(name);
  }

  remove(name: string): void {
    if (name === DEFAULT) throw badCommand('the default store cannot be removed; @cleanup empties it');
    this.clean(name);
    if (name === this.currentName) this.currentName = DEFAULT;
  }

  removeAll(): void {
    for (const name of this.byName.keys()) this.clean(name);
    this.currentName = DEFAULT;
  }
}

/** One command on its way. Whatever it waits for must give up when `signal` aborts. */
export interface Call {
  sessions: Sessions;
  session: Session;
  /** What follows the command's name and its colon. */
  argument: string;
  input: string;
  signal: AbortSignal;
  folder: string;
  maxReplyBytes: number;
  ca?: string | Buffer;
  useEnvProxy: boolean;
}

/** Does a command. Most have nothing to say. */
export type Command = (call: Call) => string | void | Promise<string | void>;
