import { createHash, randomBytes } from 'node:crypto';
import type { Settings } from '../session.js';
import type { Challenge } from './challenges.js';
import { headerBytes, type Request } from './exchange.js';

/** The algorithms of RFC 7616, strongest first, and Node's names for them. */
const HASHES = { 'sha-512-256': 'sha512-256', 'sha-256': 'sha256', md5: 'md5' };

const quote = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;

function answer({ parameters }: Challenge, hashName: string, request: Request, settings: Settings): string {
  const hash = (...parts: string[]): string => createHash(hashName).update(parts.join(':'), 'latin1').digest('hex');
  const [realm, nonce, algorithm] = ['realm', 'nonce', 'algorithm'].map((name) => parameters.get(name) ?? '');
  const offered = parameters.get('qop')?.split(/[\s,]+/) ?? [];
  const qop = ['auth', 'auth-int'].find((known) => offered.includes(known));
  const opaque = parameters.get('opaque');
  const username = headerBytes(settings.username);
  const uri = request.url.pathname + request.url.search;
  const cnonce = randomBytes(16).toString('hex');
  const count = '00000001';

  const secret = hash(username, realm, headerBytes(settings.password));
  const key = /-sess$/i.test(algorithm) ? hash(secret, nonce, cnonce) : secret;
  const target = hash(
    request.method,
    uri,
    ...(qop === 'auth-int' ? [hash(headerBytes(request.body?.text ?? ''))] : []),
  );
  const response = qop ? hash(key, nonce, count, cnonce, qop, target) : hash(key, nonce, target);
  return [
    `Digest username=${quote(username)}, realm=${quote(realm)}, nonce=${quote(nonce)}, uri=${quote(uri)}`,
    `response="${response}"`,
    ...(algorithm ? [`algorithm=${algorithm}`] : []),
    ...(qop ? [`qop=${qop}, nc=${count}, cnonce="${cnonce}"`] : []),
    ...(opaque === undefined ? [] : [`opaque=${quote(opaque)}`]),
  ].join(', ');
}

/** The `Authorization` header that answers the strongest digest challenge, if there is one that we know. */
export function digestAnswer(challenges: Challenge[], request: Request, settings: Settings): string | undefined {
  for (const [algorithm, hashName] of Object.entries(HASHES)) {
    const challenge = challenges.find(
      ({ scheme, parameters }) =>
        scheme === 'digest' && (parameters.get('algorithm') ?? 'md5').toLowerCase().replace(/-sess$/, '') === algorithm,
    );
    if (challenge) return answer(challenge, hashName, request, settings);
  }
  return undefined;
}
