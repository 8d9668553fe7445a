import { describe, expect, test } from 'vitest';
import { findEndpoint } from '../../src/remote/mail/endpoint.js';
import { setAddress } from '../../src/remote/address.js';
import { Session } from '../../src/remote/session.js';
import { remoteAfter } from './support/client.js';
import { PASSWORD } from './support/daemons.js';
import { lineServer } from './support/local-servers.js';

const loggedInTo = (server, ...more) => remoteAfter([`@connect:${server.host}`, `@login:ann/${PASSWORD}`, ...more]);

describe.each(['@pop3:capa', '@imap:capa', '@smtp:capa'])('%s', (command) => {
  test('gives up on a silent server at @timeout, and hangs up', async () => {
    const server = await lineServer('');
    expect(await (await loggedInTo(server, '@timeout:300ms')).failure(command)).toMatch(/^TIMED_OUT: /);
    await expect.poll(() => server.sockets.size).toBe(0);
  });

  test('reports a server that hangs up', async () => {
    const server = await lineServer('');
    const failure = (await loggedInTo(server)).failure(command);
    await expect.poll(() => server.sockets.size).toBe(1);
    server.hangUp();
    expect(await failure).toMatch(`CONNECTION_FAILED: cannot talk to ${server.host}: `);
  });

  test('refuses a line without end', async () => {
    const server = await lineServer('');
    const remote = await remoteAfter([`@connect:${server.host}`, '@login:a/b'], { maxReplyBytes: 1000 });
    const failure = remote.failure(command);
    await expect.poll(() => server.sockets.size).toBe(1);
    for (const socket of server.sockets) socket.write('x'.repeat(100_000));
    expect(await failure).toBe('LIMIT_EXCEEDED: the reply is over the limit of 1,000 bytes');
  });

  test('refuses the address of another protocol', async () => {
    const server = await lineServer('');
    expect(await (await remoteAfter([`@connect:http://${server.host}`])).failure(command)).toMatch(
      /^BAD_ADDRESS: the address is a web address/,
    );
  });
});

test("a server's words in an error hold no password and no control character", async () => {
  const server = await lineServer('+OK', (line) => (line.startsWith('USER') ? '+OK' : `-ERR \x1b[2J${line}?`));
  expect(await (await loggedInTo(server)).failure('@pop3:list')).toBe(
    `LOGIN_FAILED: ${server.host} refused the login: ␛[2JPASS ***?`,
  );
});

test('POP3 takes nothing that was sent ahead of TLS', async () => {
  const server = await lineServer('+OK', (line) => (line === 'CAPA' ? '+OK\r\nSTLS\r\n.' : '+OK\r\n+OK'));
  expect(await (await loggedInTo(server)).failure('@pop3:list')).toMatch('it sent data ahead of TLS');
  expect(server.lines).toEqual(['CAPA', 'STLS']);
});

test('a bare host is reached on the TLS port when that is open and security allows', async () => {
  const [plain, tls] = [await lineServer(''), await lineServer('')];
  const session = new Session();
  setAddress(session, '127.0.0.1');
  const find = () =>
    findEndpoint({ session, signal: new AbortController().signal }, 'pop3', { plain: plain.port, tls: tls.port });
  expect(await find()).toMatchObject({ port: tls.port, tls: true });
  session.change({ security: 'none' });
  expect(await find()).toMatchObject({ port: plain.port, tls: false });
  session.change({ security: 'secure' });
  tls.stop();
  expect(await find()).toMatchObject({ port: plain.port, tls: false, security: 'secure' });
});
