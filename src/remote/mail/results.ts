import { decodeText } from '../decode-text.js';
import { log } from '../logs.js';
import type { Call } from '../session.js';
import { type Fields, numberValue } from '../store/value.js';
import { wholeNumber } from '../syntax.js';
import { parseMessage } from './message.js';

/** The message numbers among a sub-command's parameters. */
export function messageIds(words: string[]): number[] {
  return words.map((word) => wholeNumber(word, 'a message number', 1));
}

/** Fills `capabilities`, and returns them one to a line. */
export function keepCapabilities({ session }: Call, capabilities: string[]): string {
  session.store.keep('capabilities', capabilities);
  return capabilities.join('\n');
}

/** Fills `mails` and `mailcount`. */
export function keepMails({ session }: Call, mails: Fields[]): void {
  session.store.keep('mails', mails);
  session.store.keep('mailcount', numberValue(mails.length));
}

/** Fills `mails` with messages and what the server says about each, and returns their text. */
export async function keepMessages(call: Call, messages: { source: Buffer; facts: Fields }[]): Promise<string> {
  const mails: Fields[] = [];
  for (const { source, facts } of messages) {
    mails.push(await parseMessage(source, facts));
    call.signal.throwIfAborted();
  }
  const text = messages.map(({ source }) => decodeText(source)).join('\r\n');
  log(call.session, 'body', text);
  keepMails(call, mails);
  return text;
}
