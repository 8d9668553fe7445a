import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { type ConnectionOptions, connect as connectTls } from 'node:tls';
import { replyTooLarge } from '../limits.js';

const CLOSED = 'the server closed the connection';

/** A connection that is read line by line, as Latin-1 so that every byte survives. It never holds the process open. */
export class LineSocket {
  private socket: Socket;
  private lines: string[] = [];
  private taken = 0;
  private partial = '';
  private received = 0;
  private failure?: Error;
  private wake = (): void => {};

  constructor(
    host: string,
    port: number,
    tls: ConnectionOptions | undefined,
    private readonly limit: number,
  ) {
    this.socket = this.watch(tls ? connectTls({ ...tls, port }) : connect({ host, port }));
  }

  get isOpen(): boolean {
    return this.failure === undefined;
  }

  /** Starts the count towards the limit again. */
  resetCount(): void {
    this.received = 0;
  }

  write(line: string): void {
    this.socket.write(`${line}\r\n`);
  }

  /** The next line, with its line end. */
  async read(): Promise<string> {
    while (this.taken === this.lines.length) {
      if (this.failure) throw this.failure;
      this.lines = [];
      this.taken = 0;
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
    return this.lines[this.taken++];
  }

  async startTls(options: ConnectionOptions): Promise<void> {
    // Whatever came early was not protected, and must not pass for what is.
    if (this.taken < this.lines.length || this.partial !== '') throw new Error('it sent data ahead of TLS');
    this.socket.removeAllListeners('data').removeAllListeners('close');
    this.socket = this.watch(connectTls({ ...options, socket: this.socket }));
    await once(this.socket, 'secureConnect');
  }

  close(reason: Error = new Error(CLOSED)): void {
    this.failure ??= reason;
    this.socket.destroy();
    this.wake();
  }

  private watch(socket: Socket): Socket {
    return socket
      .on('data', (chunk: Buffer) => this.receive(chunk))
      .on('error', (error) => this.close(error))
      .on('close', () => this.close())
      .unref();
  }

  private receive(chunk: Buffer): void {
    if ((this.received += chunk.length) > this.limit) return this.close(replyTooLarge(this.limit));
    const pieces = chunk.toString('latin1').split('\n');
    pieces[0] = this.partial + pieces[0];
    this.partial = pieces.pop() ?? '';
    for (const piece of pieces) this.lines.push(`${piece}\n`);
    this.wake();
  }
}
