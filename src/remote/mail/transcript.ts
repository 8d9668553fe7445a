import { log } from '../logs.js';
import { HIDDEN } from '../secrets.js';
import type { Session } from '../session.js';

/** Logs what a mail library says that it sent (`>`) or received (`<`), with nothing of a login but its command. */
export class Transcript {
  private inLogin = false;

  constructor(private readonly session: Session) {}

  sent(line: string): void {
    const login = /^(?:AUTH \S+|\S+ AUTHENTICATE \S+|\S+ LOGIN)/i.exec(line)?.[0];
    log(this.session, 'header', `> ${login ? `${login} ${HIDDEN}` : this.inLogin ? HIDDEN : line}`);
    this.inLogin ||= login !== undefined;
  }

  received(lines: string): void {
    // SMTP's 334 and IMAP's + ask for the next step of a login, and IMAP's * lines can come at any time.
    this.inLogin &&= /^(?:334|\+|\*)/.test(lines);
    log(this.session, 'header', lines.replace(/^(?=.)/gm, '< '));
  }
}
