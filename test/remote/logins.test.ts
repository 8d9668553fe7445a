import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { describeWith } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { remoteAfter } from './support/client.js';
import { APACHE, PASSWORD, startApache, startLighttpd } from './support/daemons.js';
import { redirectTo, webServer } from './support/local-servers.js';
import { djangoSite, formSite } from './support/sites.js';

const LOGIN = `@login:ann/${PASSWORD}`;

/** Starts a web server for a suite, and checks each [folder, login type, user] with a right and a wrong password. */
function checkLogins(start, cases) {
  let server;
  const url = (path) => `http://127.0.0.1:${server.ports[0]}/${path}`;
  beforeAll(async () => void (server = await start()));
  afterAll(() => server?.stop());

  test.each(cases)('/%s takes %s from %s', async (page, type, user, password = PASSWORD) => {
    const remote = await remoteAfter([`@connect:${url(page)}/a.json?x=é`, `@logintype:${type}`]);
    expect(await remote.failure(`@login:${user}/wrong`)).toMatch(
      /^LOGIN_FAILED: .* 401 Unauthorized: check the user name and password$/,
    );
    expect(await remote.all(`@login:${user}/${password}`, '@get', 'page', '@returncode')).toEqual([
      '',
      '',
      page,
      '200',
    ]);
    await remote.run('@logout');
    expect(await remote.failure('@get')).toMatch(/it wants a login; use @logintype and @login$/);
  });
  return url;
}

describeWith(['lighttpd'], 'lighttpd', () => {
  const url = checkLogins(startLighttpd, [
    ['basic', 'basic', 'ann'],
    ['basic', 'basic', 'søren', 'smørrebrød'],
    ['basic', 'anybasic', 'ann'],
    ['md5', 'digest', 'ann'],
    ['md5', 'digest', 'søren', 'smørrebrød'],
    ['sha256', 'digest', 'ann'],
    ['both', 'anybasic', 'ann'],
  ]);

  test('credentials need no @login, and hold across a redirect within the origin', async () => {
    const remote = await remoteAfter([
      '@logintype:digest',
      '@username:ann',
      `@password:${PASSWORD}`,
      `@get:${url('md5')}`,
    ]);
    expect(await remote.run('page')).toBe('md5');
  });

  test('credentials in the address are used', async () => {
    const remote = await remoteAfter([`@get:${url('sha256/').replace('//', '//s%C3%B8ren:smørrebrød@')}`]);
    expect(await remote.run('page')).toBe('sha256');
  });

  test.each(['digest', 'dataease'])('the login type %s is not traded for a weaker one', async (type) => {
    const remote = await remoteAfter([`@connect:${url('basic/')}`, `@logintype:${type}`]);
    expect(await remote.failure(LOGIN)).toMatch(`it offers basic, and @logintype is ${type}`);
  });
});

describeWith(APACHE, 'Apache', () => {
  const url = checkLogins(startApache, [
    ['basic', 'basic', 'ann'],
    ['digest', 'digest', 'ann'],
    ['ntlm', 'ntlm', 'OFFICE\\ann'],
    ['ntlm', 'anybasic', 'OFFICE\\ann'],
  ]);

  test.each([
    ['ntlm', 'OFFICE\\ann'],
    ['digest', 'ann'],
  ])('a post goes through %s, and the log holds none of the proof', async (type, user) => {
    const folder = scratchFolder();
    const setUp = ['@logheader:log', `@logintype:${type}`, `@username:${user}`, `@password:${PASSWORD}`];
    const remote = await remoteAfter([...setUp, 'a=1', `@post:${url(type)}/a.json`], { folder });
    expect(await remote.run('page')).toBe(type);
    const sent = readFileSync(join(folder, 'log'), 'utf8').match(/(?<=> Authorization: ).*/g);
    expect(new Set(sent.map((line) => line.toLowerCase()))).toEqual(new Set([`${type} ***`]));
  });
});

describe('digest', () => {
  test.each([
    ['SHA-512-256-sess', 'sha512-256', 'auth-int'],
    ['MD5', 'md5', undefined],
  ])('%s is preferred to basic, with qop %3$s', async (algorithm, hashName, qop) => {
    const challenge = `Basic realm="x", Digest realm="r\\"", nonce="n", opaque="o", algorithm=${algorithm}${qop ? `, qop="${qop}"` : ''}`;
    const server = await webServer(({ headers }) =>
      headers.authorization ? '{}' : { status: 401, headers: { 'www-authenticate': challenge } },
    );
    await remoteAfter(['@logintype:anybasic', LOGIN, 'a=1', `@post:${server.url}/p`]);
    const { authorization } = server.requests.at(-1).headers;
    const hash = (text) => createHash(hashName).update(text).digest('hex');
    const cnonce = /cnonce="(\w+)"/.exec(authorization)?.[1];
    const secret = hash(`ann:r":${PASSWORD}`);
    const response = qop
      ? hash(`${hash(`${secret}:n:${cnonce}`)}:n:00000001:${cnonce}:auth-int:${hash(`POST:/p:${hash('a=1')}`)}`)
      : hash(`${secret}:n:${hash('POST:/p')}`);
    expect(authorization).toMatch(new RegExp(`^Digest .*response="${response}".*opaque="o"$`));
  });
});

describe('forms', () => {
  test.each(['post', 'dataease'])('%s fills in the form that the page leads to', async (type) => {
    const site = await formSite(() => '{"ok":1}');
    const folder = scratchFolder();
    const remote = await remoteAfter(
      ['@logupload:log', `@connect:${site.url}/data`, `@logintype:${type}`, LOGIN, '@get'],
      { folder },
    );
    expect(await remote.run('ok')).toBe('1');
    expect(readFileSync(join(folder, 'log'), 'utf8')).toBe('mail=***&word=***\n');
    expect(await remote.failure('@login:ann/wrong')).toBe(
      `LOGIN_FAILED: ${site.url}/session refused the login: check the user name and password`,
    );
    expect(await remote.run('@raw')).toBe('{"ok":1}');
  });

  test.each(['@get', '@post'])('%s that ends at the login page is a failure', async (command) => {
    const site = await formSite(() => '{}');
    expect(await (await remoteAfter()).failure(`${command}:${site.url}/data`)).toBe(
      `LOGIN_FAILED: the request led to the login page ${site.url}/login; use @login`,
    );
  });

  test('a page without a form is posted the usual names, once it is known to be a web server', async () => {
    const server = await webServer(() => '{}');
    const remote = await remoteAfter([`@connect:${server.host}`, '@login:ann/a/b &c']);
    expect(server.requests).toEqual([]);
    await remote.all('@get', '@get', '@logout:/bye');
    expect(server.requests.map(({ method, url }) => method + url)).toEqual([
      'GET/',
      'POST/',
      'GET/',
      'GET/',
      'POST/bye',
    ]);
    expect(server.requests[1].form).toEqual({ username: 'ann', password: 'a/b &c' });
  });

  test('django sends its token with the login, each post and the logout', async () => {
    const site = await djangoSite();
    const remote = await remoteAfter([`@connect:${site.url}/api/`, '@logintype:django']);
    expect(await remote.failure('@login:ann/wrong')).toMatch(/^LOGIN_FAILED/);
    expect(await remote.all(LOGIN, '@get', 'method', '@post', 'method')).toEqual(['', '', 'GET', '', 'POST']);
    await remote.run('@logout');
    expect(site.sessions.size).toBe(0);
  });
});

describe('another origin', () => {
  const asksForLogin = () =>
    webServer(() => ({
      status: 401,
      headers: { 'www-authenticate': 'Basic realm="x", Digest realm="x", nonce="n", NTLM' },
    }));
  const secretsIn = ({ requests }) =>
    requests.flatMap(({ headers, body }) => [headers.authorization, headers.cookie, body]).filter(Boolean);

  test.each(['basic', 'digest', 'ntlm', 'anybasic'])(
    'gets no %s login and no cookie, by redirect or by @get',
    async (type) => {
      const other = await asksForLogin();
      const home = await webServer(() => redirectTo(other.url, 302, { 'set-cookie': 'id=7' }));
      const remote = await remoteAfter([
        `@connect:${home.url}`,
        `@logintype:${type}`,
        '@username:ann',
        `@password:${PASSWORD}`,
      ]);
      for (const command of ['@get', `@get:${other.url}`])
        expect(await remote.failure(command)).toMatch('the credentials are for another origin');
      expect([other.requests.length, secretsIn(other)]).toEqual([2, []]);
    },
  );

  test('cannot send a request back with the credentials on it', async () => {
    const home = await webServer(({ url }) => (url === '/' ? redirectTo(other.url) : '{}'));
    const other = await webServer(() => redirectTo(`${home.url}/back`));
    await remoteAfter(['@logintype:basic', '@username:ann', `@get:${home.url}`]);
    expect(home.requests.map(({ headers }) => 'authorization' in headers)).toEqual([true, false]);
  });

  const form = (action) => `<form action="${action}"><input name=u><input name=p type=password></form>`;
  test.each([
    ['a redirect to its form', (other) => redirectTo(other)],
    ["the form's action", (other) => form(other)],
    ['a redirect of the post', (other, method) => (method === 'GET' ? form('') : redirectTo(other, 307))],
  ])('gets no password through %s', async (_, answer) => {
    const other = await webServer(() => form(''));
    const home = await webServer(({ method }) => answer(other.url, method));
    const remote = await remoteAfter([`@connect:${home.url}`]);
    expect(await remote.failure(LOGIN)).toMatch('another origin');
    expect(secretsIn(other)).toEqual([]);
  });
});
