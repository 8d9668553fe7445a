import { BlockList, isIP } from 'node:net';
import { MullionError } from '../../errors.js';
import { isWeb } from '../address.js';
import { hostOf } from '../network.js';

type Environment = NodeJS.Dict<string>;

/** The lower-case spelling comes first, as in Node and curl. */
function variable(env: Environment, name: string): string {
  return (env[name] || env[name.toUpperCase()] || '').trim();
}

/** The port of a web address, also when it is not written. */
export function portOf(url: URL): string {
  return url.port || (url.protocol === 'https:' ? '443' : '80');
}

/** Whether an IP address is the entry, or lies in its `10.0.0.0/8` or `10.0.0.1-10.0.0.9`. */
function isAmong(address: string, entry: string): boolean {
  const [, first, sign, second] = /^([^/-]*)([/-]?)(.*)$/.exec(entry) ?? [];
  const version = isIP(address);
  if (isIP(first) !== version) return false;
  const family = version === 6 ? 'ipv6' : 'ipv4';
  const list = new BlockList();
  try {
    if (sign === '/') list.addSubnet(first, parseInt(second), family);
    else list.addRange(first, second || first, family);
  } catch {
    throw new MullionError('BAD_ADDRESS', `NO_PROXY holds ${entry}, which is not a range of addresses`);
  }
  return list.check(address, family);
}

function isExempt(url: URL, entry: string): boolean {
  const [, name = entry, port] = /^\[(.*)\](?::(\d+))?$/.exec(entry) ?? /^([^:]*):(\d+)$/.exec(entry) ?? [];
  if (port !== undefined && port !== portOf(url)) return false;
  if (name === '*') return true;
  const host = hostOf(url).replace(/\.$/, '');
  if (isIP(host)) return isAmong(host, name);
  const domain = name.replace(/^\*?\.|\.$/g, '');
  return host === domain || host.endsWith(`.${domain}`);
}

/** The proxy that the environment names for an address, if it names one. */
export function proxyFor(url: URL, env: Environment): URL | undefined {
  const name = [`${url.protocol.slice(0, -1)}_proxy`, 'all_proxy'].find((name) => variable(env, name) !== '');
  if (name === undefined) return undefined;
  const exemptions = variable(env, 'no_proxy').match(/[^\s,]+/g) ?? [];
  if (exemptions.some((entry) => isExempt(url, entry.toLowerCase()))) return undefined;
  const written = variable(env, name);
  const full = written.includes('://') ? written : `http://${written}`;
  const proxy = URL.canParse(full) ? new URL(full) : undefined;
  if (proxy && isWeb(proxy)) return proxy;
  // The value is not quoted: it may hold a password.
  throw new MullionError('BAD_ADDRESS', `${name.toUpperCase()} must be an address such as http://host:port`);
}
