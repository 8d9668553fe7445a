import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { describeWith } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { remoteAfter } from './support/client.js';
import { DOVECOT, makeCertificate, PASSWORD, startDovecot } from './support/daemons.js';
import { relay } from './support/local-servers.js';
import { OLD_MAIL, OLD_TEXT, PDF, plainMail, richMail } from './support/messages.js';

describeWith(DOVECOT, 'Dovecot', () => {
  let certificate, dovecot, withoutTls;
  beforeAll(async () => {
    certificate = makeCertificate();
    dovecot = await startDovecot(certificate);
    withoutTls = await startDovecot();
  });
  afterAll(() => Promise.all([dovecot?.stop(), withoutTls?.stop()]));

  const THREE = ['one', 'two', 'three'].map((subject) => plainMail(subject));
  const column = (remote, name) => remote.table('mails').map((mail) => mail[name]);

  /** A remote that is logged in to a new mailbox, through a relay that the test can cut. */
  async function account(scheme, messages = THREE, { before = [], ...options } = {}) {
    const user = dovecot.addUser(messages);
    const line = await relay(dovecot.ports[scheme]);
    const folder = scratchFolder();
    const commands = [...before, `@connect:${scheme}://${line.host}`, user.login];
    return { user, line, folder, remote: await remoteAfter(commands, { ca: certificate.cert, folder, ...options }) };
  }

  describe('IMAP with neither UIDPLUS nor MOVE', () => {
    let old;
    beforeAll(async () => void (old = await startDovecot(undefined, 'imap_capability = IMAP4rev1')));
    afterAll(() => old?.stop());

    async function withThirdFlagged() {
      const user = old.addUser(THREE);
      const connect = `@connect:imap://127.0.0.1:${old.ports.imap}`;
      const remote = await remoteAfter([connect, user.login, '@imap:create Kept', '@imap:flag 3 deleted']);
      expect(await remote.run('@imap:capa')).not.toMatch(/UIDPLUS|MOVE/);
      return { user, remote };
    }

    test.each([
      ['@imap:delete 1', '0'],
      ['@imap:move 1 Kept', '1'],
    ])('%s leaves another flagged message, with its flag', async (command, kept) => {
      const { user, remote } = await withThirdFlagged();
      await remote.run(command);
      expect(await remote.all('@imap:list', '@imap:search deleted', '@imap:select Kept')).toEqual(['2\n3', '3', kept]);
      expect(user.count()).toBe(2);
    });

    test('a move whose copy fails removes nothing', async () => {
      const { user, remote } = await withThirdFlagged();
      expect(await remote.failure('@imap:move 1 Nowhere')).toMatch(/^MAIL_REFUSED: .*Mailbox doesn't exist/);
      expect([await remote.run('@imap:search deleted'), user.count()]).toEqual(['3', 3]);
    });
  });

  test('stray bytes in a message that claims to be UTF-8 are read as Windows-1252', async () => {
    const text = 'M\xc3\xbcller Cr\xe8me';
    const source = `Subject: ${text}\r\nContent-Type: text/plain; charset=UTF-8\r\n\r\n${text}\r\n`;
    const { remote } = await account('imap', [Buffer.from(source, 'latin1')]);
    await remote.run('@imap:fetch 1');
    expect(await remote.all('mails[0].Subject', 'mails[0].Body|text')).toEqual(['Müller Crème', 'Müller Crème\n']);
  });

  describe.each([
    ['pop3', '@pop3:ret'],
    ['imap', '@imap:fetch'],
  ])('%s', (protocol, fetch) => {
    test('a message is fetched with its headers, parts and attachments', async () => {
      const { remote, folder } = await account(protocol, [plainMail('first'), richMail()]);
      expect(await remote.run(`${fetch} 2`)).toBe(richMail());
      expect(remote.table('mails')).toMatchObject([
        {
          id: 2,
          size: richMail().length,
          Subject: 'Faktura €5',
          From: 'Søren <soren@example.com>',
          To: '"Lee, Bob" <bob@example.com>, cy@example.com',
          Cc: '',
          Date: 'Tue, 4 Mar 2025 09:30:00 +0100',
          'Message-ID': '<1@example.com>',
        },
      ]);
      expect(await remote.all('mailcount', 'mails[0].Body|text', 'mails[0]|raw')).toEqual([
        '1',
        'Please pay €5.',
        richMail(),
      ]);
      expect(await remote.run('mails[0].Body|html')).toMatch(/^<p>Please pay/);
      expect(await remote.run('mails[0].Body|raw')).toMatch(/^--outer\r\n/);
      expect(await remote.run('@fieldnames:mails[0]')).toMatch(/^id\n.*\nSubject\n.*\nBody$/s);
      await remote.run('mails[0].Body|attachment');
      expect(readFileSync(join(folder, 'invoice.pdf'))).toEqual(PDF);
    });

    test('eight-bit text, leading dots and a bad date survive, and a header cannot pass for the id', async () => {
      const { remote } = await account(protocol, [OLD_MAIL]);
      await remote.run(fetch);
      expect(await remote.all('mails[0].Body|text', 'mails[0].Subject', 'mails[0].Date')).toEqual([
        OLD_TEXT,
        'Café',
        'last Tuesday',
      ]);
      expect(await remote.all('mails[0].id', 'mails[0].ID')).toEqual(['1', '']);
    });

    test('an empty mailbox, and a message that is not there', async () => {
      const { remote } = await account(protocol, []);
      expect(await remote.all(`@${protocol}`, 'mailcount', fetch, 'mails')).toEqual(['', '0', '', '[]']);
      expect(await remote.failure(`${fetch} 4`)).toMatch(/no message 4/);
      expect(await remote.failure(`${fetch} 1\r\nDELE 1`)).toBe(
        'BAD_COMMAND: a message number must be a whole number from 1',
      );
      await remote.run(`@${protocol}:capa`);
      expect(remote.table('capabilities')).toContainEqual({ value: protocol === 'pop3' ? 'UIDL' : 'IMAP4rev1' });
    });

    test.each([
      ['', 'any', true],
      ['', 'secure', true],
      ['', 'none', false],
      ['s', 'any', true],
    ])('with the suffix "%s" and security %s, TLS is %s', async (suffix, security, tls) => {
      const { user } = await account(protocol + suffix, [], { before: [`@securitytype:${security}`] });
      await expect.poll(dovecot.log).toMatch(new RegExp(`Login: user=<${user.name}>.*, ${tls ? 'TLS' : 'secured'},`));
    });

    test.each(['', 's'])('a certificate that is not trusted gets no password (suffix "%s")', async (suffix) => {
      const remote = await remoteAfter([
        `@connect:${protocol}${suffix}://127.0.0.1:${dovecot.ports[protocol + suffix]}`,
      ]);
      expect(await remote.failure(dovecot.addUser([]).login)).toMatch(/^BAD_CERTIFICATE: /);
    });

    test('a server without TLS will do for any, but not for secure', async () => {
      const host = `127.0.0.1:${withoutTls.ports[protocol]}`;
      const remote = await remoteAfter([
        `@connect:${host}`,
        withoutTls.addUser(THREE).login,
        `@${protocol}:list`,
        '@securitytype:secure',
      ]);
      expect(await remote.failure(`@${protocol}:list`)).toBe(
        `CONNECTION_FAILED: ${host} does not offer TLS, which @securitytype:secure demands`,
      );
      expect(await remote.run('mailcount')).toBe('3');
    });

    test('a wrong password is refused, and no log holds one', async () => {
      const { remote, user, folder } = await account(protocol, THREE, { before: ['@logheader:head', '@logbody:body'] });
      expect(await remote.failure(`@login:${user.name}/not-this`)).toMatch(
        /^LOGIN_FAILED: .* refused the login: .*Authentication failed/,
      );
      await remote.run(`${fetch} 2`);
      const head = readFileSync(join(folder, 'head'), 'utf8');
      expect(head).toMatch(
        protocol === 'pop3'
          ? /> USER \*\*\*\n.*> PASS \*\*\*\n.*> RETR 2\n< \+OK/s
          : /> \w+ AUTHENTICATE PLAIN \*\*\*\n.*UID FETCH 2/s,
      );
      for (const secret of [PASSWORD, 'not-this', user.name, btoa(`\0${user.name}`).slice(0, 8)])
        expect(head).not.toContain(secret);
      expect(readFileSync(join(folder, 'body'), 'utf8')).toContain('Subject: two\n\nAbout two.\n');
    });

    test('too much mail is refused, in one message or in many', async () => {
      const large = (size) => plainMail('large') + `${'x'.repeat(78)}\r\n`.repeat(size / 80);
      const { remote } = await account(protocol, [large(8000), large(8000), large(24_000)], { maxReplyBytes: 12_000 });
      for (const ids of ['3', '1 2']) {
        await remote.all(`@${protocol}:list`, `${fetch} 1`, `${fetch} 2`);
        expect(await remote.failure(`${fetch} ${ids}`)).toBe(
          'LIMIT_EXCEEDED: the reply is over the limit of 12,000 bytes',
        );
        expect(column(remote, 'id')).toEqual([2]);
      }
    });

    test.each(['@cleanup', '@logout', '@PROTOCOL:quit'])('one connection serves until %s', async (ending) => {
      const { remote, line } = await account(protocol);
      const [first] = line.sockets;
      await remote.all(`@${protocol}:list`, `@${protocol}:noop`);
      expect([...line.sockets]).toEqual([first]);
      await remote.run(ending.replace('PROTOCOL', protocol));
      await expect.poll(() => line.sockets.size).toBe(0);
    });
  });

  describe('pop3', () => {
    test('list, uid and top', async () => {
      const { remote } = await account('pop3', [plainMail('one') + 'Second line.\r\n', plainMail('two')]);
      expect(await remote.all('@pop3:list', 'mailcount', '@json:mails[1]')).toEqual([
        '1 86\n2 72',
        '2',
        '{"id":2,"size":72}',
      ]);
      expect(await remote.all('@pop3:list:2', 'mailcount')).toEqual(['2 72', '1']);
      expect(await remote.run('@pop3:uid', '2')).toBe(`2 ${await remote.run('mails[0].uid')}`);
      expect(await remote.all('@pop3:top 1,1', 'mails[0].size')).toEqual([plainMail('one'), '86']);
      await remote.run('@pop3:top');
      expect([column(remote, 'Subject'), column(remote, 'Body')]).toEqual([
        ['one', 'two'],
        ['', ''],
      ]);
    });

    test('deletes apply at quit, and at nothing else', async () => {
      const { remote, user, line } = await account('pop3');
      await remote.all(
        '@pop3:dele 1',
        '@pop3:rset',
        '@pop3:quit',
        '@pop3:dele 1',
        '@logout',
        user.login,
        '@pop3:dele 2',
      );
      expect(user.count()).toBe(3);
      expect(await remote.failure(dovecot.addUser([]).login)).toMatch('deletes are waiting');
      await remote.all(`@connect:smtp://${line.host}`, '@pop3:quit', `@connect:${line.host}`, '@pop3:ret');
      expect(column(remote, 'Subject')).toEqual(['one', 'three']);
    });

    test('a lost connection is reported when it took deletes or numbers with it', async () => {
      const { remote, user, line } = await account('pop3');
      for (const [before, after] of [
        ['@pop3:dele 1', '@pop3:quit'],
        ['@pop3:list', '@pop3:dele 1'],
      ]) {
        await remote.run(before);
        line.hangUp();
        expect(await remote.failure(after)).toMatch(/^CONNECTION_FAILED: /);
      }
      await remote.run('@pop3:list').catch(() => remote.run('@pop3:list'));
      expect([await remote.run('mailcount'), user.count()]).toEqual(['3', 3]);
    });
  });

  describe('imap', () => {
    test('search and flags; fetching marks nothing as seen', async () => {
      const { remote } = await account('imap', [...THREE, plainMail('=?UTF-8?Q?bl=C3=A5_"hat"?=', 'cy@example.com')]);
      await remote.all('@imap:fetch 1', '@imap:flag 2 seen \\Flagged $Paid', '@imap:unflag 2 flagged');
      expect(await remote.all('@imap:search unseen', '@imap:search unseen from ann subject "t"')).toEqual([
        '1\n3\n4',
        '3',
      ]);
      expect(await remote.run('@imap:search subject', 'blå "hat"')).toBe('4');
      expect(await remote.all('@imap:search since 2000-01-31 seen', '@imap:search before 2000-01-31')).toEqual([
        '2',
        '',
      ]);
      await remote.run('@imap:list');
      expect(column(remote, 'Subject')).toEqual(['one', 'two', 'three', 'blå "hat"']);
      expect(await remote.run('mails[1].flags')).toMatch(/^seen .*\$Paid$/);
    });

    test('folders, and numbers that hold while mail goes and comes', async () => {
      const { remote, user } = await account('imap');
      await remote.all(
        '@imap:create Påid bills',
        '@imap:move 1 Påid bills',
        '@imap:delete 2',
        '@imap:copy 3 "Påid bills"',
      );
      user.deliver(plainMail('four'));
      await expect.poll(() => remote.run('@imap:list')).toBe('3\n4');
      expect(await remote.failure('@imap:delete 2')).toBe('BAD_COMMAND: there is no message 2 in INBOX');
      expect(await remote.all('@imap:folders', '@imap:select Påid bills')).toEqual(['INBOX\nPåid bills', '2']);
      expect(await remote.failure('@imap:select Nowhere')).toMatch(/^MAIL_REFUSED: .*Mailbox doesn't exist/);
      expect(await remote.failure('@imap:move 1 Nowhere')).toMatch(/^MAIL_REFUSED: .*Mailbox doesn't exist/);
      await remote.run('@imap:fetch');
      expect(column(remote, 'Subject')).toEqual(['one', 'three']);
    });

    test('a lost connection is made again, with the same numbers', async () => {
      const { remote, line } = await account('imap');
      await remote.run('@imap:delete 1');
      line.hangUp();
      await expect.poll(() => remote.run('@imap:fetch 2')).toBe(plainMail('two'));
    });

    test('more messages than one command names', async () => {
      const subjects = Array.from({ length: 501 }, (_, i) => `m${i}`);
      const { remote } = await account(
        'imap',
        subjects.map((subject) => plainMail(subject)),
      );
      await remote.run('@imap:list');
      expect(column(remote, 'Subject')).toEqual(subjects);
    });

    test.each([
      ['@imap:select', 'a\r\nx DELETE INBOX', 'the name of a folder cannot hold a line end'],
      ['@imap:search from', 'a\r\nx LOGOUT', 'the text of a search cannot hold a line end'],
      ['@imap:flag 1', 'a) b', 'a flag is one word'],
      ['@imap:search since 2025-02-30', '', 'write the date of a search as 2025-12-31'],
      ['@imap:search from a from b', '', 'a search can have from only once'],
      ['@imap:fech 1', '', 'did you mean fetch?'],
    ])('%s %j is refused', async (command, input, message) => {
      expect(await (await remoteAfter()).failure(command, input)).toMatch(message);
    });
  });
});
