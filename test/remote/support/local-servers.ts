import { once } from 'node:events';
import { createServer as createHttp, request as httpRequest } from 'node:http';
import { createServer as createHttps } from 'node:https';
import { connect, createServer } from 'node:net';
import { createInterface } from 'node:readline';
import { buffer } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { onTestFinished } from 'vitest';

/** Listens on a free port of 127.0.0.1 until the test ends. */
async function listen(server, { hangUpAtEnd = true } = {}) {
  const sockets = new Set();
  server.on('connection', (socket) => {
    sockets.add(socket);
    socket.on('error', () => {}).on('close', () => sockets.delete(socket));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const hangUp = () => sockets.forEach((socket) => socket.destroy());
  onTestFinished(() => {
    if (hangUpAtEnd) hangUp();
    server.close();
  });
  const { port } = server.address();
  return { port, host: `127.0.0.1:${port}`, sockets, hangUp, stop: () => server.close() };
}

/** A web server. `answer` returns a body, or `{ status, headers, body }`, or nothing once it has taken `response` over. */
export async function webServer(answer, certificate) {
  const requests = [];
  const handle = async (incoming, response) => {
    const { method, url, headers } = incoming;
    const body = (await buffer(incoming)).toString();
    const request = { method, url, headers, body, form: Object.fromEntries(new URLSearchParams(body)) };
    requests.push(request);
    const reply = await answer(request, response);
    if (reply === undefined) return;
    const full = typeof reply === 'string' || Buffer.isBuffer(reply) ? { body: reply } : reply;
    response.writeHead(full.status ?? 200, full.headers).end(full.body);
  };
  const server = await listen(certificate ? createHttps(certificate, handle) : createHttp(handle));
  return { ...server, requests, url: `${certificate ? 'https' : 'http'}://${server.host}` };
}

export const redirectTo = (location, status = 302, headers = {}) => ({ status, headers: { location, ...headers } });

/** A server of lines that misbehaves as `answer` says. */
export async function lineServer(greeting, answer = () => {}) {
  const lines = [];
  const server = createServer((socket) => {
    if (greeting) socket.write(`${greeting}\r\n`);
    createInterface({ input: socket })
      .on('error', () => {})
      .on('line', (line) => {
        lines.push(line);
        const reply = answer(line, socket);
        if (typeof reply === 'string') socket.write(`${reply}\r\n`);
      });
  });
  return { ...(await listen(server)), lines };
}

/** Passes connections on to a port of 127.0.0.1, so that a test can count them and cut them. */
export async function relay(port) {
  return listen(
    createServer((socket) => {
      const onward = connect(port, '127.0.0.1').on('error', () => {});
      socket
        .on('close', () => onward.destroy())
        .pipe(onward)
        .pipe(socket);
    }),
  );
}

/** A web proxy that reaches only 127.0.0.1. `asked` has the method and the target of each request. */
export async function proxyServer({ login, certificate } = {}) {
  const asked = [];
  const admits = ({ method, url, headers }) => {
    asked.push(`${method} ${url}`);
    return headers['proxy-authorization'] === (login && `Basic ${Buffer.from(login).toString('base64')}`);
  };
  const server = certificate ? createHttps(certificate) : createHttp();
  server.on('request', (incoming, response) => {
    if (!admits(incoming)) return response.writeHead(407).end();
    const { port, pathname, search } = new URL(incoming.url);
    const { method, headers } = incoming;
    delete headers['proxy-authorization'];
    const options = { host: '127.0.0.1', port, path: pathname + search, method, headers, agent: false };
    incoming.pipe(httpRequest(options, (reply) => reply.pipe(response.writeHead(reply.statusCode, reply.headers))));
  });
  server.on('connect', (incoming, socket) => {
    if (!admits(incoming)) return socket.end('HTTP/1.1 407 Who\r\n\r\n');
    const onward = connect(incoming.url.split(':')[1], '127.0.0.1', () => socket.write('HTTP/1.1 200 OK\r\n\r\n'));
    socket.on('close', () => onward.destroy()).on('error', () => {});
    socket.pipe(onward.on('error', () => {})).pipe(socket);
  });
  const listening = await listen(server);
  return { ...listening, asked, url: `${certificate ? 'https' : 'http'}://${listening.host}` };
}

/** An SMTP server that takes ann/s3cret-pw, and mail for anyone but nobody@. */
export async function smtpServer(options = {}) {
  const mails = [];
  const logins = [];
  const server = new SMTPServer({
    authOptional: true,
    allowInsecureAuth: true,
    disableReverseLookup: true,
    disabledCommands: options.key ? [] : ['STARTTLS'],
    onAuth({ username, password }, _, done) {
      logins.push(username);
      if (username === 'ann' && password === 's3cret-pw') done(null, { user: username });
      else done(new Error(`${password} is wrong`));
    },
    onRcptTo: ({ address }, _, done) => done(address.startsWith('nobody@') ? new Error('no such user') : null),
    async onData(stream, { envelope, secure, user }, done) {
      const [from, to] = [envelope.mailFrom.address, envelope.rcptTo.map(({ address }) => address)];
      mails.push({ from, to, secure, user, source: (await buffer(stream)).toString() });
      done();
    },
    ...options,
  }).on('error', () => {});
  // smtp-server crashes Node when a socket is destroyed under its TLS handshake.
  return { ...(await listen(server.server, { hangUpAtEnd: false })), mails, logins };
}
