import { errorMessage, MullionError } from '../../errors.js';
import { abortable } from '../abortable.js';
import { decodeText } from '../decode-text.js';
import { log } from '../logs.js';
import { loginFailed, networkError, tlsOptions } from '../network.js';
import { HIDDEN } from '../secrets.js';
import type { Call } from '../session.js';
import { type Endpoint, mailRefused, noTls } from './endpoint.js';
import { LineSocket } from './line-socket.js';

/** A POP3 connection (RFC 1939), which stays open between commands. */
export class Maildrop {
  private readonly socket: LineSocket;
  /** Whether messages are marked, to be deleted at QUIT. */
  hasDeletes = false;

  constructor(
    call: Call,
    private readonly endpoint: Endpoint,
    readonly key: string,
  ) {
    const { host, port, tls } = endpoint;
    this.socket = new LineSocket(host, port, tls ? tlsOptions(call, host) : undefined, call.maxReplyBytes);
  }

  get isOpen(): boolean {
    return this.socket.isOpen;
  }

  get isLoggedIn(): boolean {
    return this.endpoint.login !== undefined;
  }

  /** Reads the greeting, starts TLS and logs in. */
  async open(call: Call): Promise<void> {
    const { host, name, tls, security, login } = this.endpoint;
    const greeting = await this.status(call);
    if (!greeting.ok) throw mailRefused(`${name} refused the connection: ${greeting.text}`);
    if (!tls && security !== 'none') {
      // An old server has no CAPA.
      const capabilities = (await this.send(call, 'CAPA')).ok ? (await this.body(call)).toString() : '';
      log(call.session, 'header', capabilities.replace(/^(?=.)/gm, '< '));
      if (/^STLS\s*$/im.test(capabilities)) {
        await this.ask(call, 'STLS');
        await this.wait(call, this.socket.startTls(tlsOptions(call, host)));
      } else if (security === 'secure') throw noTls(this.endpoint);
    }
    if (!login) return;
    for (const command of [`USER ${login.username}`, `PASS ${login.password}`]) {
      const { ok, text } = await this.send(call, command);
      if (!ok) throw loginFailed(`${name} refused the login: ${text}`);
    }
  }

  /** Starts the count towards the reply limit again. */
  resetCount(): void {
    this.socket.resetCount();
  }

  /** Sends a command, and returns what follows `+OK`. */
  async ask(call: Call, command: string): Promise<string> {
    const { ok, text } = await this.send(call, command);
    if (!ok) throw mailRefused(`${this.endpoint.name} refused ${command}: ${text}`);
    return text;
  }

  /** Sends a command whose answer has many lines, and returns them. */
  async askBody(call: Call, command: string): Promise<Buffer> {
    await this.ask(call, command);
    return this.body(call);
  }

  /** Hangs up without QUIT, so that nothing is deleted. */
  close(): void {
    this.socket.close();
  }

  private send(call: Call, command: string): Promise<{ ok: boolean; text: string }> {
    call.signal.throwIfAborted();
    log(call.session, 'header', `> ${command.replace(/^(USER|PASS) .*/s, `$1 ${HIDDEN}`)}`);
    this.socket.write(command);
    return this.status(call);
  }

  private async status(call: Call): Promise<{ ok: boolean; text: string }> {
    const line = decodeText(Buffer.from(await this.wait(call, this.socket.read()), 'latin1')).trimEnd();
    log(call.session, 'header', `< ${line}`);
    const [head, status] = /^(\+OK|-ERR) ?/.exec(line) ?? [];
    if (head !== undefined) return { ok: status === '+OK', text: line.slice(head.length) };
    this.close();
    throw new MullionError('BAD_REPLY', `${this.endpoint.name} does not speak POP3: ${line}`);
  }

  private body(call: Call): Promise<Buffer> {
    const readToDot = async (): Promise<Buffer> => {
      const lines: string[] = [];
      for (let line; !/^\.\r?\n/.test((line = await this.socket.read()));) lines.push(line.replace(/^\./, ''));
      return Buffer.from(lines.join(''), 'latin1');
    };
    return this.wait(call, readToDot());
  }

  /** After a wait that fails, the rest of the answer would pass for the next one, so the connection goes. */
  private async wait<Result>(call: Call, work: Promise<Result>): Promise<Result> {
    try {
      return await abortable(work, call.signal);
    } catch (cause) {
      this.socket.close(new Error(errorMessage(cause)));
      throw networkError(this.endpoint.name, cause);
    }
  }
}
