import { readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { describeWith } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { remoteAfter } from './support/client.js';
import { makeCertificate, PASSWORD } from './support/daemons.js';
import { lineServer, redirectTo, webServer } from './support/local-servers.js';

const echoUrl = ({ url }) => url;

describe('fetching', () => {
  test('@get stores the reply in place of the one before, and leaves what was set', async () => {
    const pages = {
      '/1/': '{"customer":{"name":"Ann"},"phone":"555"}',
      '/2/': '{"customer":{"name":"Bob"}}',
      '/all': '[{"id":7}]',
    };
    const server = await webServer(({ url }) => pages[url]);
    const remote = await remoteAfter(['mine=1', `@get:${server.url}/1/`]);
    expect(await remote.all('customer.name', 'phone', '@returncode')).toEqual(['Ann', '555', '200']);
    expect(await remote.all('@get:/2/', '@json')).toEqual(['', '{"mine":"1","customer":{"name":"Bob"}}']);
    expect(await remote.all('@get:/all', 'data[0].id', '[0].id')).toEqual(['', '7', '7']);
  });

  test('@raw returns the body and stores nothing', async () => {
    const server = await webServer(({ headers }) => Buffer.from(headers['user-agent'], 'latin1'));
    const remote = await remoteAfter([`@connect:${server.host}`]);
    expect(await remote.all('@raw', '@agent:Prøve/1.0 (€)', '@raw', '@json')).toEqual([
      'dataease-agent/1.0',
      '',
      'Prøve/1.0 (€)',
      '{}',
    ]);
  });

  test('@query replaces the query and @filter updates it', async () => {
    const [server, other] = [await webServer(echoUrl), await webServer(echoUrl)];
    const remote = await remoteAfter([`@connect:${server.url}/p?a=1&b=x%20y`]);
    const after = async (command, input) => (await remote.run(command, input), remote.run('@raw'));
    expect(await after('@filter:a=2&c=é #')).toBe('/p?a=2&b=x%20y&c=%C3%A9%20%23');
    expect(await after('@query:q.action=getrecord')).toBe('/p?q.action=getrecord');
    expect(await after('@filter:name=', 'a&admin=1\r\n')).toBe('/p?q.action=getrecord&name=a%26admin%3D1%0D%0A');
    expect(await after('@query:')).toBe('/p');
    expect(await after('@query', 'k=1\r\nX: 2')).toBe('/p?k=1%0D%0AX:%202');
    expect(await remote.run(`@raw:${other.url}/o`)).toBe('/o');
    expect(await remote.run('@raw:/users/', '../x?y')).toBe('/users/..%2Fx%3Fy');
  });

  test.each([
    ['a declared code page', 'text/plain; charset=ISO-8859-2', Buffer.from([0xa3, 0xf3, 0x64, 0xbc]), 'Łódź'],
    ['Latin-1 that is Windows-1252', 'text/plain; charset="iso-8859-1"', Buffer.from([0x80, 0xe9]), '€é'],
    ['a byte order mark', 'text/plain; charset=latin1', Buffer.from('\ufeffŁódź', 'utf16le'), 'Łódź'],
    ['UTF-8 under an unknown name', 'text/plain; charset=what', Buffer.from('Łódź'), 'Łódź'],
    ['no declaration', 'text/plain', Buffer.from('Un café très fort', 'latin1'), 'Un café très fort'],
  ])('a reply with %s is decoded', async (_, type, body, text) => {
    const server = await webServer(() => ({ headers: { 'content-type': type }, body }));
    expect(await (await remoteAfter()).run(`@raw:${server.url}`)).toBe(text);
  });

  test.each([
    ['gzip', gzipSync],
    ['deflate', deflateSync],
    ['deflate', deflateRawSync],
    ['x-gzip', gzipSync],
    ['deflate, GZIP', (text) => gzipSync(deflateSync(text))],
    ['br', brotliCompressSync],
  ])('%s is unpacked, up to the limit', async (coding, pack) => {
    const server = await webServer(({ url }) => ({
      headers: { 'content-encoding': coding },
      body: pack('x'.repeat(url.slice(1))),
    }));
    const remote = await remoteAfter([`@connect:${server.url}`], { maxReplyBytes: 1000 });
    expect(await remote.run('@raw:/1000')).toHaveLength(1000);
    expect(await remote.failure('@raw:/1001')).toBe('LIMIT_EXCEEDED: the reply is over the limit of 1,000 bytes');
  });

  test('a coding that was not offered is refused', async () => {
    const server = await webServer(() => ({ headers: { 'content-encoding': 'zstd' }, body: 'x' }));
    expect(await (await remoteAfter()).failure(`@raw:${server.url}`)).toMatch(/^BAD_REPLY: .* packed with zstd/);
  });

  test.each([
    [
      'utf-8',
      'M\xc3\xbcller Cr\xe8me',
      'Müller Crème',
      'has bytes that are not utf-8, which were read as windows-1252',
    ],
    ['latin1', 'M\xc3\xbcller Cr\xe8me', 'Müller Crème', 'mixes utf-8 with windows-1252'],
    ['shift_jis', 'a\xff', 'a\ufffd', 'has bytes that are not shift_jis'],
  ])('bytes that are not the declared %s set @error', async (charset, bytes, text, flaw) => {
    const headers = { 'content-type': `application/json; charset=${charset}` };
    const server = await webServer(() => ({ headers, body: Buffer.from(`{"a":"${bytes}"}`, 'latin1') }));
    const remote = await remoteAfter([`@get:${server.url}`]);
    expect(await remote.all('a', '@error')).toEqual([text, `the reply of ${server.url}/ ${flaw}`]);
  });

  test('cookies are kept, also those of a redirect, until @logout', async () => {
    const server = await webServer(({ url, headers }) =>
      url === '/in' ? redirectTo('/é', 302, { 'set-cookie': 'id=7' }) : `${headers.cookie}`,
    );
    const remote = await remoteAfter();
    expect(await remote.all(`@raw:${server.url}/in`, '@raw:/x', '@logout', '@raw')).toEqual([
      'id=7',
      'id=7',
      '',
      'undefined',
    ]);
  });
});

describe('posting', () => {
  test('@post sends what was set and nothing that was fetched', async () => {
    const server = await webServer(({ method }) => (method === 'GET' ? '{"theirs":1}' : '{"id":9}'));
    const remote = await remoteAfter([
      `@get:${server.url}`,
      'name=Å & Ø',
      'lines[0].n=2',
      '@processinfo',
      '@post:/new',
    ]);
    expect(server.requests[1]).toMatchObject({ method: 'POST', url: '/new' });
    expect(server.requests[1].form).toEqual({ name: 'Å & Ø', 'lines[0].n': '2' });
    expect(await remote.all('id', 'theirs')).toEqual(['9', '1']);
  });

  test('the input is the body of a POST or a PUT', async () => {
    const server = await webServer(() => '<p>Thank you</p>');
    const remote = await remoteAfter([`@connect:${server.url}`]);
    for (const [command, body] of [
      ['@put', '{"a":"é"}'],
      ['@post', 'a=1'],
      ['@post', '<a/>'],
      ['@post', 'hello there'],
    ])
      await remote.run(command, body);
    expect(server.requests.map(({ method, headers, body }) => [method, headers['content-type'], body])).toEqual([
      ['PUT', 'application/json', '{"a":"é"}'],
      ['POST', 'application/x-www-form-urlencoded', 'a=1'],
      ['POST', 'application/xml', '<a/>'],
      ['POST', 'text/plain; charset=utf-8', 'hello there'],
    ]);
  });

  test('303 is followed with GET, and 307 with the body', async () => {
    const server = await webServer(({ url }) => (url === '/end' ? '{}' : redirectTo('/end', Number(url.slice(1)))));
    await remoteAfter(['a=1', `@post:${server.url}/303`, '@post:/307']);
    expect(server.requests.filter(({ url }) => url === '/end').map(({ method, body }) => `${method} ${body}`)).toEqual([
      'GET ',
      'POST a=1',
    ]);
  });
});

describe('failures', () => {
  const REPLIES = {
    '/good': () => '{"a":1}',
    '/missing': () => ({ status: 404, body: '{"a":2}' }),
    '/html': () => '<html>',
    '/half': () => '{"a":2,"b":',
    '/loop': () => redirectTo('/loop'),
    '/file': () => redirectTo('file:///a'),
    '/packed': () => ({ headers: { 'content-encoding': 'gzip' }, body: '{"a":2}' }),
    '/cut': (response) => void response.writeHead(200, { 'content-length': 99 }).write('{}', () => response.destroy()),
    '/announced': (response) => void response.writeHead(200, { 'content-length': 2 ** 40 }).flushHeaders(),
    '/endless': (response) => {
      const more = () => response.write(Buffer.alloc(1 << 20), (error) => error || more());
      more();
    },
  };

  test.each([
    ['/missing', '404', 'HTTP_ERROR: URL/missing answered 404 Not Found: {"a":2}'],
    ['/html', '200', 'BAD_JSON: the reply is not JSON: expected a value at character 1; @raw returns it as text'],
    ['/half', '200', 'BAD_JSON: the reply is not JSON: expected a value at character 12; @raw returns it as text'],
    ['/loop', '302', 'LIMIT_EXCEEDED: the way to URL/loop is over the limit of 20 redirects'],
    ['/file', '302', 'BAD_REPLY: URL/file redirects to no web address'],
    ['/packed', '200', 'BAD_REPLY: the reply is not the gzip data that the server says it is'],
    ['/cut', '200', 'CONNECTION_FAILED: cannot talk to HOST: the server closed the connection'],
    ['/announced', '200', 'LIMIT_EXCEEDED: the reply is over the limit of 67,108,864 bytes'],
    ['/endless', '200', 'LIMIT_EXCEEDED: the reply is over the limit of 67,108,864 bytes'],
  ])('%s leaves the data and the address as they were', async (path, status, message) => {
    const server = await webServer(({ url }, response) => REPLIES[url](response));
    const remote = await remoteAfter([`@get:${server.url}/good`]);
    expect(await remote.failure(`@get:${path}`)).toBe(message.replace('URL', server.url).replace('HOST', server.host));
    expect(await remote.all('@returncode', '@json', '@raw')).toEqual([status, '{"a":1}', '{"a":1}']);
  });

  test('a server that hangs up leaves the code at 0', async () => {
    const server = await lineServer('', (_, socket) => void socket.destroy());
    const remote = await remoteAfter();
    expect(await remote.failure(`@get:${server.host}`)).toMatch(
      /^CONNECTION_FAILED: cannot talk to .*: the server closed/,
    );
    expect(await remote.run('@returncode')).toBe('0');
  });

  test.each([
    '@agent:a\r\nX-Evil: 1',
    '@username:a\nX: 1',
    '@password:a\rb',
    '@connect:127.0.0.1/a\r\nX: 1',
    '@connect:a%0D%0Ab:c@127.0.0.1',
  ])('%j cannot add a header', async (command) =>
    expect(await (await remoteAfter()).failure(command)).toMatch(/cannot hold a line end/),
  );
});

describe('waiting', () => {
  const dripping = () =>
    webServer((_, response) => {
      const timer = setInterval(() => response.write(' '), 10);
      response.on('close', () => clearInterval(timer));
    });

  test.each(['0.1', '0.1s', '100ms'])('@timeout:%s covers the whole reply', async (time) => {
    const server = await dripping();
    const remote = await remoteAfter([`@timeout:${time}`]);
    expect(await remote.failure(`@get:${server.url}`)).toBe(
      'TIMED_OUT: no complete answer within 100 ms; see @timeout',
    );
    await expect.poll(() => server.sockets.size).toBe(0);
  });

  test('an abort stops a command that runs or waits its turn, and the rest go on in order', async () => {
    const server = await dripping();
    const remote = await remoteAfter();
    const [running, waiting] = [new AbortController(), new AbortController()];
    const first = remote.run(`@get:${server.url}`, '', { signal: running.signal });
    const second = remote.run('a=1', '', { signal: waiting.signal });
    const third = remote.all('@error', 'a');
    await expect.poll(() => server.requests.length).toBe(1);
    waiting.abort('second');
    await expect(second).rejects.toBe('second');
    running.abort('first');
    await expect(first).rejects.toBe('first');
    expect(await third).toEqual(['first', '']);
  });

  test('close stops a command', async () => {
    const server = await dripping();
    const remote = await remoteAfter();
    const failure = remote.failure(`@get:${server.url}`);
    await expect.poll(() => server.requests.length).toBe(1);
    remote.close();
    expect(await failure).toBe('CLOSED: the remote was closed');
    await expect.poll(() => server.sockets.size).toBe(0);
  });
});

describe("a server's reason for refusing", () => {
  async function reasonFor(reply, commands = [], input = '{}') {
    const server = await webServer(({ method }) =>
      method === 'GET' ? { headers: { 'set-cookie': 'id=c00kie' } } : { status: 422, ...reply },
    );
    const remote = await remoteAfter([`@get:${server.url}/`, ...commands]);
    await remote.failure('@post', input);
    expect(await remote.run('@json')).toBe('{}');
    return (await remote.run('@error')).replace(`${server.url}/ answered 422 Unprocessable Entity`, '');
  }

  test.each([
    ['application/problem+json', '{\n  "error": "caf\\u00e9 is required"\n}', ': {"error":"café is required"}'],
    ['text/plain', 'no\r\n\x1b[2J\u202etitle\n', ': no [2J title'],
    ['text/plain', 'é '.repeat(101), `: ${'é '.repeat(100)}...`],
    ['text/plain', 'Unprocessable Entity', ''],
    ['text/plain', 'long '.repeat(4000), ''],
    ['text/html', '<h1>Sorry</h1>', ''],
    ['image/png', 'PNG', ''],
  ])('in %s (%#)', async (type, body, reason) => {
    expect(await reasonFor({ headers: { 'content-type': type }, body })).toBe(reason);
  });

  test.each([
    ['a password in escapes', '["s\\u00e9same\\/1"]', ['@password:sésame/1'], ': ["***"]'],
    ['a password where the cut falls', `${'. '.repeat(98)}sesame`, ['@password:sesame'], `: ${'. '.repeat(98)}***`],
    ['a key of the query', 'k3y, s1gnature, 2', ['@query:api_key=k3y&sig=s1gnature&page=2'], ': ***, ***, 2'],
    ['a cookie that has just ended', 'c00kie has ended', [], ': *** has ended'],
    ['a token', 'response="6629fae49393a05397450978507c4ef1"', [], ': response="***"'],
  ])('hides %s', async (_what, body, commands, reason) => {
    expect(await reasonFor({ headers: { 'set-cookie': 'id=; Max-Age=0' }, body }, commands)).toBe(reason);
  });

  test('is left out if a credential was posted', async () => {
    expect(await reasonFor({ body: 'hunter is too short' }, [], '{"newPassword":"hunter"}')).toBe('');
  });
});

describe('logs', () => {
  test('hold the headers, the body and the upload, and no credential', async () => {
    const server = await webServer(({ headers, body }, response) => {
      response.writeHead(body.includes('fail') ? 500 : 200, `Said ${PASSWORD}`, { 'set-cookie': 'id=c00kie' });
      response.end(`\x1b[2J you sent ${headers.authorization} {"access_token": "t0ken"}`);
    });
    const folder = scratchFolder();
    const logs = ['@logheader:head.txt', '@logbody:"the body.txt"', `@logupload:${join(folder, 'up.txt')}`];
    const remote = await remoteAfter(
      [
        ...logs,
        `@connect:http://ann:${PASSWORD}@${server.host}/p?api_key=k3y`,
        '@logintype:basic',
        '@raw',
        'a=1',
        'password=0ther',
        '@post',
      ],
      { folder },
    );
    const [head, body, upload] = ['head.txt', 'the body.txt', 'up.txt'].map((name) =>
      readFileSync(join(folder, name), 'utf8'),
    );
    expect(head).toContain(`> GET ${server.url}/p?api_key=***\n> User-Agent: dataease-agent/1.0\n`);
    expect(head).toContain(
      '> Cookie: ***\n> Authorization: Basic ***\n< HTTP/1.1 200 Said ***\n< set-cookie: id=***\n',
    );
    expect(body).toBe('␛[2J you sent Basic *** {"access_token": "***"}\n'.repeat(2));
    expect(upload).toBe('a=1&password=***\n');
    expect(statSync(join(folder, 'head.txt')).mode & 0o777).toBe(0o600);

    await remote.run('@logupload');
    expect(await remote.failure('@post', 'fail')).toBe(
      `HTTP_ERROR: ${server.url}/p answered 500 Said ***: [2J you sent Basic *** {"access_token": "***"}`,
    );
    expect(readFileSync(join(folder, 'up.txt'), 'utf8')).toBe(upload);
  });

  test('one that cannot be written is refused, and one that breaks later only sets @error', async () => {
    const server = await webServer(() => 'fine');
    const folder = scratchFolder({ 'logs/a': '' });
    const remote = await remoteAfter(['@logbody:logs\\a'], { folder });
    expect(await remote.failure('@logheader:no/a')).toBe(
      `FILE_NOT_FOUND: cannot write ${folder}/no/a: no such file or folder`,
    );
    expect(await remote.failure('@logheader:C:\\a.txt')).toBe(
      'BAD_COMMAND: this system has no drive C:; give another path',
    );
    rmSync(join(folder, 'logs'), { recursive: true });
    expect(await remote.all(`@raw:${server.url}`, '@error')).toEqual([
      'fine',
      `cannot write ${folder}/logs/a: no such file or folder`,
    ]);
  });
});

describeWith(['openssl'], 'certificates', () => {
  test('one that is trusted works, and one that is not gets no request', async () => {
    const certificate = makeCertificate();
    const server = await webServer(() => 'fine', certificate);
    vi.stubEnv('NODE_TLS_REJECT_UNAUTHORIZED', '0');
    onTestFinished(() => vi.unstubAllEnvs());
    expect(await (await remoteAfter()).failure(`@raw:${server.url}`)).toMatch(
      /^BAD_CERTIFICATE: .*self.signed.*NODE_EXTRA_CA_CERTS$/,
    );
    expect(server.requests).toEqual([]);
    expect(await (await remoteAfter([], { ca: certificate.cert })).run(`@raw:${server.url}`)).toBe('fine');
  });

  test("another host's is refused", async () => {
    const certificate = makeCertificate('DNS:other.example');
    const server = await webServer(() => 'fine', certificate);
    const remote = await remoteAfter([], { ca: certificate.cert });
    expect(await remote.failure(`@raw:${server.url}`)).toMatch(/^BAD_CERTIFICATE: .*does not match/);
  });
});
