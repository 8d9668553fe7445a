import type { Reply } from './exchange.js';

/** One way of logging in that a server offers. Its scheme and the names of its parameters are in lower case. */
export interface Challenge {
  scheme: string;
  token?: string;
  parameters: Map<string, string>;
}

const ITEM = /(?:"(?:[^"\\]|\\.)*"|[^,])+/g;
const SCHEME = /^([\w-]+)(?:$|\s+(?![\s=]))/;
const PARAMETER = /^([\w-]+)\s*=\s*(?:"(.*)"|([^=].*))$/;

/** The challenges of a 401 reply. Commas part both the challenges and the parameters of each. */
export function challengesOf({ status, headers }: Pick<Reply, 'status' | 'headers'>): Challenge[] {
  const challenges: Challenge[] = [];
  if (status !== 401) return challenges;
  for (const item of headers['www-authenticate']?.join(',').match(ITEM) ?? []) {
    const [head = '', scheme] = SCHEME.exec(item.trim()) ?? [];
    if (scheme) challenges.push({ scheme: scheme.toLowerCase(), parameters: new Map() });
    const challenge = challenges.at(-1);
    const rest = item.trim().slice(head.length);
    if (!challenge || rest === '') continue;
    const [, name, quoted, plain] = PARAMETER.exec(rest) ?? [];
    if (name) challenge.parameters.set(name.toLowerCase(), quoted?.replace(/\\(.)/g, '$1') ?? plain);
    else challenge.token = rest;
  }
  return challenges;
}
