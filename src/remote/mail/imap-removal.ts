import type { ImapFlow } from 'imapflow';
import { mailRefused } from './endpoint.js';
import type { Mailbox } from './imap-mailbox.js';

export const BY_UID = { uid: true };
const DELETED = ['\\Deleted'];

/** Keeps a command well inside the 8,000 bytes that servers are sure to take. */
const UIDS_PER_COMMAND = 500;

/** UIDs as lists that each fit in one command. */
export function uidLists(uids: number[]): string[] {
  const lists: string[] = [];
  for (let start = 0; start < uids.length; start += UIDS_PER_COMMAND)
    lists.push(uids.slice(start, start + UIDS_PER_COMMAND).join(','));
  return lists;
}

/** Removes one message. Without UIDPLUS a server expunges all that are flagged, so the others lose the flag meanwhile. */
export async function deleteMessage(client: ImapFlow, mailbox: Mailbox, uid: string): Promise<boolean> {
  if (client.capabilities.has('UIDPLUS')) return client.messageDelete(uid, BY_UID);
  const othersFlagged = async (): Promise<number[]> =>
    mailbox.checked(await client.search({ deleted: true }, BY_UID)).filter((other) => String(other) !== uid);
  const spared = uidLists(await othersFlagged());
  try {
    for (const uids of spared) mailbox.checked(await client.messageFlagsRemove(uids, DELETED, BY_UID));
    if (spared.length > 0 && (await othersFlagged()).length > 0)
      throw mailRefused('the message was not removed, since other messages that are flagged as deleted would go too');
    return await client.messageDelete(uid, BY_UID);
  } finally {
    for (const uids of spared) mailbox.checked(await client.messageFlagsAdd(uids, DELETED, BY_UID));
  }
}

/** Moves one message. Without MOVE it is copied, and removed only once the copy is there. */
export async function moveMessage(client: ImapFlow, mailbox: Mailbox, uid: string, folder: string): Promise<boolean> {
  if (client.capabilities.has('MOVE')) return Boolean(await client.messageMove(uid, folder, BY_UID));
  return Boolean(await client.messageCopy(uid, folder, BY_UID)) && deleteMessage(client, mailbox, uid);
}
