import { MullionError } from '../../errors.js';
import { loadPackage, peerMissing } from '../../load.js';
import type { Settings } from '../session.js';
import { challengesOf } from './challenges.js';
import type { Reply, Send } from './exchange.js';

interface Identity {
  domain: string;
  username: string;
  password: string;
}

/** The message helpers of httpntlm, which comes without types. */
interface NtlmMessages {
  createType1Message(identity: Identity): string;
  parseType2Message(header: string, onError: () => void): object | null;
  createType3Message(challenge: object, identity: Identity): string;
}

function answer(ntlm: NtlmMessages, token: string, identity: Identity): string | undefined {
  try {
    const challenge = ntlm.parseType2Message(`NTLM ${token}`, () => {});
    return challenge ? ntlm.createType3Message(challenge, identity) : undefined;
  } catch {
    return undefined;
  }
}

/** Sends a request through the NTLM handshake. The user name may be `DOMAIN\user`. */
export async function sendWithNtlm(send: Send, { username, password }: Settings): Promise<Reply> {
  const load = (): Promise<{ default: { ntlm: NtlmMessages } }> =>
    // @ts-expect-error: it comes without types.
    import('httpntlm').catch(peerMissing('httpntlm', 'an NTLM login'));
  const { ntlm } = (await loadPackage(load)).default;
  const slash = username.indexOf('\\');
  const identity = { domain: username.slice(0, Math.max(slash, 0)), username: username.slice(slash + 1), password };
  const reply = await send(ntlm.createType1Message(identity));
  const token = challengesOf(reply).find(({ scheme }) => scheme === 'ntlm')?.token;
  if (token === undefined) return reply;
  const authorization = answer(ntlm, token, identity);
  if (authorization === undefined) throw new MullionError('BAD_REPLY', "the server's NTLM challenge is not valid");
  return send(authorization);
}
