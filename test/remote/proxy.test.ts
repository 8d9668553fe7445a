import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterEach, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { proxyFor } from '../../src/remote/http/proxy.js';
import { createRemote } from '../../src/remote/index.js';
import { NEWEST_NODE, describeWithNewestNode } from '../support/newest-node.js';
import { describeWith } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { remoteAfter } from './support/client.js';
import { makeCertificate } from './support/daemons.js';
import { lineServer, proxyServer, redirectTo, webServer } from './support/local-servers.js';

const setEnv = (values) => Object.entries(values).forEach(([name, value]) => vi.stubEnv(name, value));

beforeEach(() => {
  for (const name of Object.keys(process.env)) if (/_proxy$/i.test(name)) vi.stubEnv(name, undefined);
});
afterEach(() => vi.unstubAllEnvs());

describe('the choice of a proxy', () => {
  test.each([
    ['http://a.test', { http_proxy: 'lower:1', HTTP_PROXY: 'upper:1' }, 'http://lower:1/'],
    ['http://a.test', { http_proxy: '', HTTP_PROXY: 'https://upper:1' }, 'https://upper:1/'],
    ['https://a.test', { HTTP_PROXY: 'plain:1' }, undefined],
    ['https://a.test', { ALL_PROXY: 'all:1', HTTP_PROXY: 'plain:1' }, 'http://all:1/'],
  ])('for %s with %j is %s', (url, env, expected) => {
    expect(proxyFor(new URL(url), env)?.href).toBe(expected);
  });

  test.each([
    ['*', 'a.test', true],
    ['b.test, A.test', 'a.test', true],
    ['a.test', 'www.a.test', true],
    ['.a.test', 'a.test', true],
    ['*.a.test', 'www.a.test', true],
    ['a.test', 'data.test', false],
    ['a.test:80', 'a.test', true],
    ['a.test:81', 'a.test', false],
    ['0.1', '127.0.0.1', false],
    ['127.0.0.0/8', '127.0.0.1:9', true],
    ['127.0.0.2-127.0.0.9', '127.0.0.1', false],
    ['::1', '[::1]', true],
    ['[::1]:9', '[::1]:9', true],
  ])('NO_PROXY=%s exempts %s: %s', (NO_PROXY, host, isExempt) => {
    expect(proxyFor(new URL(`http://${host}`), { NO_PROXY, HTTP_PROXY: 'p:1' }) === undefined).toBe(isExempt);
  });

  test('is refused when it is no web address', () => {
    expect(() => proxyFor(new URL('http://a.test'), { all_proxy: 'socks5://ann:pw@p:1' })).toThrow(
      /^ALL_PROXY must be an address such as http:\/\/host:port$/,
    );
  });

  test('is asked for with true or false', () => {
    expect(() => createRemote({ useEnvProxy: 'yes' })).toThrow('useEnvProxy must be true or false');
  });
});

describeWith(['openssl'], 'a proxy', () => {
  let certificate;
  beforeAll(() => void (certificate = makeCertificate()));

  describe.each(['http', 'https'])('for %s', (scheme) => {
    const NAME = `${scheme}_proxy`;
    const site = (answer = () => 'hello') => webServer(answer, scheme === 'https' ? certificate : undefined);
    const client = (commands = [], options = {}) =>
      remoteAfter(commands, { ca: certificate.cert, useEnvProxy: true, ...options });

    test.each([
      [undefined, undefined, false],
      ['1', undefined, true],
      ['0', undefined, false],
      [undefined, true, true],
      ['1', false, false],
    ])('with NODE_USE_ENV_PROXY=%s and the option %s is used: %s', async (NODE_USE_ENV_PROXY, useEnvProxy, isUsed) => {
      const [server, proxy] = [await site(), await proxyServer()];
      setEnv({ NODE_USE_ENV_PROXY, [NAME.toUpperCase()]: proxy.url });
      expect(await (await client([], { useEnvProxy })).run(`@raw:${server.url}/a?b`)).toBe('hello');
      const asked = scheme === 'http' ? `GET ${server.url}/a?b` : `CONNECT ${server.host}`;
      expect(proxy.asked).toEqual(isUsed ? [asked] : []);
      expect(server.requests).toMatchObject([{ url: '/a?b', headers: { host: server.host } }]);
      await expect.poll(() => proxy.sockets.size).toBe(0);
    });

    test('may itself speak TLS', async () => {
      const [server, proxy] = [await site(({ body }) => body), await proxyServer({ certificate })];
      setEnv({ [NAME]: proxy.url });
      const remote = await client();
      await remote.run(`@post:${server.url}`, '{"a":1}');
      expect([await remote.run('a'), proxy.asked.length]).toEqual(['1', 1]);
    });

    test('is chosen again after a redirect', async () => {
      const [inside, proxy] = [await site(), await proxyServer()];
      const outside = await site(() => redirectTo(inside.url));
      setEnv({ [NAME]: proxy.host, no_proxy: inside.host });
      expect(await (await client()).run(`@raw:${outside.url}`)).toBe('hello');
      expect(proxy.asked).toEqual([expect.stringContaining(outside.host)]);
    });

    test('gets the login in its address, which no log shows', async () => {
      const [server, proxy, folder] = [await site(), await proxyServer({ login: 'ann:p@ss wörd' }), scratchFolder()];
      const remote = await client(['@logheader:log', `@connect:${server.url}`], { folder });
      setEnv({ [NAME]: proxy.url });
      expect(await remote.failure('@raw')).toContain(`LOGIN_FAILED: the proxy ${proxy.host} wants a login`);
      setEnv({ [NAME]: `http://ann:wrong@${proxy.host}` });
      expect(await remote.failure('@raw')).toBe(`LOGIN_FAILED: the proxy ${proxy.host} refused the login`);
      setEnv({ [NAME]: `http://ann:p%40ss%20w%C3%B6rd@${proxy.host}` });
      expect(await remote.run('@raw')).toBe('hello');
      expect(Object.keys(server.requests[0].headers).join()).not.toContain('authorization');
      expect(readFileSync(join(folder, 'log'), 'utf8')).not.toMatch(/ann|Basic/);
    });

    test('that is down is named, and the server is not tried without it', async () => {
      const [server, proxy] = [await site(), await proxyServer()];
      proxy.stop();
      setEnv({ [NAME]: proxy.url });
      expect(await (await client()).failure(`@raw:${server.url}`)).toBe(
        `CONNECTION_FAILED: cannot talk to the proxy ${proxy.host}: the connection was refused`,
      );
      expect(server.requests).toEqual([]);
    });

    test('that is silent is hung up on at @timeout', async () => {
      const [server, proxy] = [await site(), await lineServer('')];
      setEnv({ [NAME]: proxy.host });
      expect(await (await client(['@timeout:300ms'])).failure(`@raw:${server.url}`)).toMatch(/^TIMED_OUT/);
      await expect.poll(() => proxy.sockets.size).toBe(0);
    });

    describeWithNewestNode('on a Node that knows proxies itself', () => {
      test('is gone through once', async () => {
        const [server, proxy] = [await site(), await proxyServer()];
        const program = `import { createRemote } from 'mullion/remote';
          console.log(await createRemote({ ca: process.argv[1].trim() }).run('@raw:${server.url}'))`;
        const env = { NODE_USE_ENV_PROXY: '1', http_proxy: proxy.url, https_proxy: proxy.url };
        const args = ['--input-type=module', '-e', program, ` ${certificate.cert}`];
        const { stdout } = await promisify(execFile)(NEWEST_NODE, args, { env });
        expect([stdout, proxy.asked]).toEqual(['hello\n', [expect.stringContaining(server.host)]]);
      });
    });
  });

  test("does not spare the server's certificate its check", async () => {
    const other = makeCertificate('DNS:other.test');
    const [server, proxy] = [await webServer(() => 'hello', other), await proxyServer()];
    setEnv({ https_proxy: proxy.url });
    const remote = await remoteAfter([], { ca: other.cert, useEnvProxy: true });
    expect(await remote.failure(`@raw:${server.url}`)).toMatch(`BAD_CERTIFICATE: the certificate of ${server.host}`);
  });

  test('that refuses a tunnel is not taken for the server', async () => {
    const server = await webServer(() => 'hello', certificate);
    const proxy = await lineServer('', (line) => (line === '' ? 'HTTP/1.1 403 Forbidden\r\n' : undefined));
    setEnv({ https_proxy: proxy.host });
    expect(await (await remoteAfter([], { useEnvProxy: true })).failure(`@raw:${server.url}`)).toBe(
      `CONNECTION_FAILED: the proxy ${proxy.host} did not connect to ${server.host}: 403 Forbidden`,
    );
  });
});
