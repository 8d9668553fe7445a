import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { simpleParser } from 'mailparser';
import { expect, test } from 'vitest';
import { describeWith } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { remoteAfter } from './support/client.js';
import { DOVECOT, makeCertificate, PASSWORD, startDovecot } from './support/daemons.js';
import { smtpServer } from './support/local-servers.js';
import { PDF, richMail } from './support/messages.js';

const LOGIN = `@login:ann/${PASSWORD}`;
const MAIL = ['mail.From=Ann Å <ann@example.com>', 'mail.To=bob@example.com', 'mail.Subject=Hi'];

test('a mail goes to To, Cc and Bcc with its parts, and Bcc is not shown', async () => {
  const server = await smtpServer();
  const folder = scratchFolder({ 'sales.pdf': PDF });
  const remote = await remoteAfter(
    [
      `@connect:${server.host}`,
      ...MAIL,
      'mail.subject=Salg på €',
      'mail.Cc[0]=cy@example.com',
      'mail.Cc[1]="D, E" <de@example.com>',
      'mail.Bcc=boss@example.com',
      'mail.X-Run=7',
      'mail.Body.html=<b>é</b>',
      '@smtp:attach sales.pdf',
    ],
    { folder },
  );
  await remote.run('mail.Body.text=', 'one\n.\r\nRCPT TO:<x@example.com>');
  await remote.run('@smtp:send');
  const [{ from, to, source }] = server.mails;
  expect([from, to]).toEqual([
    'ann@example.com',
    ['bob@example.com', 'cy@example.com', 'de@example.com', 'boss@example.com'],
  ]);
  expect(source).not.toContain('boss');
  const mail = await simpleParser(source);
  expect(mail).toMatchObject({ subject: 'Salg på €', html: '<b>é</b>', text: 'one\n.\nRCPT TO:<x@example.com>' });
  expect(mail.attachments).toMatchObject([{ filename: 'sales.pdf', contentType: 'application/pdf', content: PDF }]);
  expect([mail.from.value[0].name, mail.headers.get('x-run')]).toEqual(['Ann Å', '7']);
});

test('from and to set the envelope, and its recipients hold for one mail', async () => {
  const server = await smtpServer();
  const envelope = ['@smtp:from bounce@example.com', '@smtp:to a@example.com', '@smtp:to b@example.com; c@example.com'];
  await remoteAfter([`@connect:smtp://${server.host}`, ...MAIL, ...envelope, '@smtp:send', '@smtp:send']);
  expect(server.mails).toMatchObject([
    { from: 'bounce@example.com', to: ['a@example.com', 'b@example.com', 'c@example.com'] },
    { from: 'bounce@example.com', to: ['bob@example.com'] },
  ]);
  expect(server.mails[0].source).toMatch(/^From: .*<ann@example.com>\r$/m);
  await expect.poll(() => server.sockets.size).toBe(0);
});

test('capa fills capabilities', async () => {
  const server = await smtpServer({ size: 1000 });
  const remote = await remoteAfter([`@connect:${server.host}`]);
  expect((await remote.run('@smtp:capa')).split('\n')).toEqual(expect.arrayContaining(['8BITMIME', 'SIZE 1000']));
  expect(await remote.run('capabilities[0]')).toBe('PIPELINING');
});

test('a refused recipient is named, and so are those who got the mail', async () => {
  const server = await smtpServer();
  const remote = await remoteAfter([`@connect:${server.host}`, ...MAIL, 'mail.Cc=nobody@example.com']);
  expect(await remote.failure('@smtp:send')).toBe(
    'PARTLY_SENT: the mail was refused for nobody@example.com (550 no such user), but went to bob@example.com',
  );
  await remote.run('mail.To=');
  expect(await remote.failure('@smtp:send')).toBe(`MAIL_REFUSED: ${server.host} refused the mail: 550 no such user`);
  expect(server.mails).toHaveLength(1);
});

test.each(['PLAIN', 'LOGIN'])('a %s login shows in no log and no error', async (method) => {
  const server = await smtpServer({ authMethods: [method], authOptional: false });
  const folder = scratchFolder();
  const remote = await remoteAfter(['@logheader:head', '@logupload:up', `@connect:smtp://${server.host}`, ...MAIL], {
    folder,
  });
  expect(await remote.failure('@login:ann/not-this')).toBe(
    `LOGIN_FAILED: ${server.host} refused the login: 535 *** is wrong`,
  );
  await remote.all(LOGIN, '@smtp:send');
  expect(server.mails[0].user).toBe('ann');
  const head = readFileSync(join(folder, 'head'), 'utf8');
  expect(head).toMatch(/> AUTH \w+ \*\*\*\n.*< 235 .*> MAIL FROM:<ann@example.com>/s);
  for (const secret of [PASSWORD, 'not-this', btoa('ann'), btoa('\0ann\0').slice(0, 6)])
    expect(head).not.toContain(secret);
  expect(readFileSync(join(folder, 'up'), 'utf8')).toContain('\nSubject: Hi\n');
});

test.each([
  ['mail.Subject=a\r\nBcc: x@example.com', 'mail.Subject cannot hold a line end'],
  ['mail.To=bob@example.com\nBcc: x@example.com', 'mail.To cannot hold a line end'],
  ['mail["X: 1\\r\\nBcc"]=x@example.com', 'the name of a mail header cannot hold'],
  ['@smtp:to a@example.com>\r\nRCPT TO:<x@example.com', 'an address cannot hold a line end'],
  ['@smtp:from a@example.com\nRSET', 'an address cannot hold a line end'],
  ['mail.To=Bob', '"Bob" is not a list of addresses'],
  ['mail.To=', 'the mail has no recipient'],
  ['mail.From=', 'the mail has no sender'],
  ['mail=text', 'there is no mail to send'],
  ['mail.Body.htlm=x', 'did you mean html?'],
  ['mail.Content-Type=text/html', 'is made from mail.Body'],
  ['mail.Body.attachments[0].path=package.json', 'an attachment needs a name and base64 data'],
  ['@smtp:attach missing.pdf', 'missing.pdf: no such file or folder'],
  ['@smtp:copy 0', 'mails[0] is not a mail that was fetched'],
  ['@securitytype:secure', 'does not offer TLS'],
])('after %j nothing is sent', async (command, message) => {
  const server = await smtpServer();
  const remote = await remoteAfter([`@connect:${server.host}`, ...MAIL]);
  await expect(remote.run(command).then(() => remote.run('@smtp:send'))).rejects.toThrow(message);
  expect(server.mails).toEqual([]);
});

describeWith(['openssl'], 'TLS', () => {
  test.each([
    ['smtp', 'any', true],
    ['smtp', 'secure', true],
    ['smtp', 'none', false],
    ['smtps', 'secure', true],
  ])('%s with security %s: %s', async (scheme, security, secure) => {
    const certificate = makeCertificate();
    const server = await smtpServer({ ...certificate, secure: scheme === 'smtps' });
    await remoteAfter(
      [`@connect:${scheme}://${server.host}`, `@securitytype:${security}`, LOGIN, ...MAIL, '@smtp:send'],
      { ca: certificate.cert },
    );
    expect(server.mails).toMatchObject([{ secure, user: 'ann' }]);
  });

  test.each(['smtp', 'smtps'])('over %s, a certificate that is not trusted gets no password', async (scheme) => {
    const server = await smtpServer({ ...makeCertificate(), secure: scheme === 'smtps' });
    expect(await (await remoteAfter([`@connect:${scheme}://${server.host}`])).failure(LOGIN)).toMatch(
      /^BAD_CERTIFICATE: /,
    );
    expect(server.logins).toEqual([]);
  });
});

describeWith(DOVECOT, 'copy', () => {
  test('a fetched mail is changed and sent on with its attachments', async ({ onTestFinished }) => {
    const [dovecot, server] = [await startDovecot(), await smtpServer()];
    onTestFinished(dovecot.stop);
    const remote = await remoteAfter([
      `@connect:127.0.0.1:${dovecot.ports.pop3}`,
      dovecot.addUser([richMail()]).login,
      '@pop3:ret 1',
    ]);
    await remote.all('@smtp:copy 0', 'mail.To=dee@example.com', `@connect:${server.host}`, LOGIN, '@smtp:send');
    expect(await remote.run('mails[0].To')).toMatch('Lee, Bob');
    expect(server.mails).toMatchObject([{ from: 'soren@example.com', to: ['dee@example.com'] }]);
    expect(await simpleParser(server.mails[0].source)).toMatchObject({
      subject: 'Faktura €5',
      text: 'Please pay €5.',
      attachments: [{ filename: 'invoice.pdf', content: PDF }, { filename: 'README' }],
    });
  });
});
