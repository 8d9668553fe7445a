import * as http from 'node:http';
import * as https from 'node:https';
import { unescape } from 'node:querystring';
import type { Duplex } from 'node:stream';
import { connect } from 'node:tls';
import { MullionError } from '../../errors.js';
import { hostOf, loginFailed, networkError, tlsOptions } from '../network.js';
import type { Call } from '../session.js';
import { portOf, proxyFor } from './proxy.js';

/** One connection to a web server, direct or through a proxy. */
export interface Route {
  /** What a message calls the other end. */
  peer: string;
  request(method: string, headers: http.OutgoingHttpHeaders): http.ClientRequest;
  /** Throws if a status is the proxy's refusal, and not the server's answer. */
  checkStatus?(status: number): void;
  close(): void;
}

const ONE_CONNECTION = { keepAlive: true, maxSockets: 1 };
const PROXY_WANTS_LOGIN = 407;

const moduleFor = (url: URL): typeof http | typeof https => (url.protocol === 'https:' ? https : http);

function agentFor(call: Call, url: URL): http.Agent {
  return new (moduleFor(url).Agent)({ ...ONE_CONNECTION, ...tlsOptions(call, hostOf(url)) });
}

function proxyHeaders({ session }: Call, proxy: URL): http.OutgoingHttpHeaders {
  if (proxy.username === '' && proxy.password === '') return {};
  const [username, password] = [proxy.username, proxy.password].map((part) => unescape(part));
  session.secrets.add(username, password);
  return { 'Proxy-Authorization': `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}` };
}

function proxyLoginFailed(proxy: URL): MullionError {
  const problem = proxy.username === '' ? 'wants a login; put user:password@ in its address' : 'refused the login';
  return loginFailed(`the proxy ${proxy.host} ${problem}`);
}

/** Asks a proxy for a bare connection to the server. */
function openTunnel(call: Call, url: URL, proxy: URL): Promise<Duplex> {
  const target = `${url.hostname}:${portOf(url)}`;
  const headers = { Host: target, ...proxyHeaders(call, proxy) };
  const options = { method: 'CONNECT', path: target, headers, agent: agentFor(call, proxy), signal: call.signal };
  return new Promise((resolve, reject) => {
    const request = moduleFor(proxy).request(proxy.origin, options);
    request.on('error', (cause) => reject(networkError(`the proxy ${proxy.host}`, cause)));
    request.on('connect', ({ statusCode: status = 0, statusMessage }, socket) => {
      if (status >= 200 && status < 300) return resolve(socket);
      socket.destroy();
      const refusal = `the proxy ${proxy.host} did not connect to ${target}: ${status} ${statusMessage}`;
      reject(status === PROXY_WANTS_LOGIN ? proxyLoginFailed(proxy) : new MullionError('CONNECTION_FAILED', refusal));
    });
    request.end();
  });
}

/** Makes an agent speak TLS to the server inside a tunnel, so that the proxy sees only the server's name. */
function sendThroughTunnel(agent: http.Agent, call: Call, url: URL, proxy: URL): void {
  const createConnection = (_: unknown, done: (error: unknown, socket?: Duplex) => void): void =>
    void openTunnel(call, url, proxy)
      .then((socket) => connect({ socket, ...tlsOptions(call, hostOf(url)) }))
      .then((socket) => done(null, socket), done);
  Object.assign(agent, { createConnection });
}

/** Plain HTTP goes to the proxy with its whole address, since most proxies tunnel only to the port of HTTPS. */
function forwardedRoute(call: Call, url: URL, proxy: URL): Route {
  const agent = agentFor(call, proxy);
  const own = { Host: url.host, ...proxyHeaders(call, proxy) };
  return {
    peer: `the proxy ${proxy.host}`,
    request: (method, headers) =>
      moduleFor(proxy).request(proxy.origin, { method, path: url.href, headers: { ...own, ...headers }, agent }),
    checkStatus(status) {
      if (status === PROXY_WANTS_LOGIN) throw proxyLoginFailed(proxy);
    },
    close: () => agent.destroy(),
  };
}

/** The way to an address. Nothing is sent until its first request. */
export function routeTo(call: Call, url: URL): Route {
  const proxy = call.useEnvProxy ? proxyFor(url, process.env) : undefined;
  if (proxy && url.protocol === 'http:') return forwardedRoute(call, url, proxy);
  const agent = agentFor(call, url);
  if (proxy) sendThroughTunnel(agent, call, url, proxy);
  return {
    peer: url.host,
    request: (method, headers) => moduleFor(url).request(url, { method, headers, agent }),
    close: () => agent.destroy(),
  };
}
