import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseMessage } from '../../src/remote/mail/message.js';
import { compose, toOutgoing } from '../../src/remote/mail/outgoing.js';
import { scratchFolder } from '../support/scratch.js';
import { remoteAfter } from './support/client.js';
import { PDF, richMail } from './support/messages.js';

async function withMail(names, files) {
  const folder = scratchFolder(files);
  const remote = await remoteAfter([], { folder });
  await remote.run('eml=', richMail(names));
  return { remote, folder };
}

test('the filters read the parts of a message', async () => {
  const { remote } = await withMail();
  expect(await remote.all('eml|text', 'eml | HTML', 'eml|raw', 'eml|attachmentcount')).toEqual([
    'Please pay €5.',
    '<p>Please pay <img src="cid:euro">5.</p>',
    richMail(),
    '2',
  ]);
  expect(await remote.all('eml|attachmentname', 'eml|attachmentname 2', 'eml|attachmentname 3')).toEqual([
    'invoice.pdf',
    'README',
    '',
  ]);
  expect(await remote.all('eml|attachmentext', 'eml|attachmentext 2')).toEqual(['.pdf', '']);
  expect(await remote.all('mails[9].Body|text', 'mails[9].Body|attachmentcount')).toEqual(['', '0']);
});

test.each([
  ['', 'invoice.pdf'],
  ['2', 'README'],
  ['2 upload', 'upload/README'],
  ['upload\\new', 'upload/new/invoice.pdf'],
  ['"FOLDER/My Documents" invoice0034.pdf', 'My Documents/invoice0034.pdf'],
  ['2 "" "a=b c.txt"', 'a=b c.txt'],
  ['"2025"', '2025/invoice.pdf'],
])('|attachment %s saves %s', async (parameters, path) => {
  const { remote, folder } = await withMail();
  expect(await remote.run(`eml|attachment ${parameters.replace('FOLDER', folder)}`)).toBe(join(folder, path));
  expect(readFileSync(join(folder, path))).toEqual(PDF);
});

test.each([
  ['../../x.pdf', 'x.pdf'],
  ['..\\..\\x.pdf', 'x.pdf'],
  ['/x.pdf', 'x.pdf'],
  ['C:x.pdf', 'C_x.pdf'],
  ['..', 'attachment'],
  ['.profile', 'profile'],
  ['NUL.txt', '_NUL.txt'],
  ['a\x1b[2J\u202e.pdf', 'a_[2J_.pdf'],
  [`${'é'.repeat(300)}.pdf`, `${'é'.repeat(90)}.pdf`],
])('an attachment named %j stays in its folder', async (name, saved) => {
  const { remote, folder } = await withMail([name]);
  await remote.run('eml|attachment a/b/in');
  expect(readdirSync(folder, { recursive: true }).sort()).toEqual(['a', 'a/b', 'a/b/in', `a/b/in/${saved}`]);
});

test("the sender's name replaces no file and follows no link; the caller's replaces", async () => {
  const { remote, folder } = await withMail(undefined, { 'invoice.pdf': 'mine' });
  symlinkSync(join(folder, 'elsewhere'), join(folder, 'invoice (2).pdf'));
  expect(await remote.run('eml|attachment')).toBe(join(folder, 'invoice (3).pdf'));
  expect(readFileSync(join(folder, 'invoice.pdf'), 'utf8')).toBe('mine');
  expect(await remote.run('eml|attachment 1 ""', 'sub/../invoice.pdf')).toBe(join(folder, 'invoice.pdf'));
  expect(readFileSync(join(folder, 'invoice.pdf'))).toEqual(PDF);
});

test('the filters read the mail that is being written', async () => {
  const folder = scratchFolder({ 'a b.pdf': PDF });
  const remote = await remoteAfter(
    ['mail.Subject=Hi', 'mail.Body=plain', '@smtp:attach a b.pdf', 'mail.Body.html=<b>x</b>'],
    { folder },
  );
  expect(await remote.all('mail.Body|text', 'mail.Body|html', 'mail|attachmentname')).toEqual([
    'plain',
    '<b>x</b>',
    'a b.pdf',
  ]);
  expect(await remote.run('mail|raw')).toMatch(/^Subject: Hi\r$.*application\/pdf/ms);
  expect(await remote.run('mail.Body|raw')).toMatch(/^--/);
});

test.each([
  ['eml|attacment 1', 'unknown filter "attacment"; did you mean attachment?'],
  ['eml|attachment 3', 'the mail has no attachment 3'],
  ['eml|attachmentname 0', "an attachment's number must be a whole number from 1"],
  ['eml|attachment "a', 'a quote is not closed'],
  [
    'eml|attachment My Documents a.pdf',
    'write |attachment number folder name, with quotes around a path that has spaces',
  ],
  ['eml|text 1', 'too many parameters for |text, which takes none'],
  ['list|text', 'list is not a mail or its Body'],
])('%s is refused', async (command, message) => {
  const { remote } = await withMail();
  await remote.run('list[0]=1');
  expect(await remote.failure(command)).toBe(`BAD_COMMAND: ${message}`);
});

const multipart = (type, ...parts) =>
  `Content-Type: multipart/${type}; boundary=${type}\r\n\r\n${parts.map((part) => `--${type}\r\n${part}\r\n`).join('')}--${type}--\r\n`;
const BODY = 'Content-Type: text/plain\r\n\r\nSee attached.';

test.each([
  ['Content-Type: text/plain; name="orders.txt"', 'orders.txt'],
  ['Content-Type: text/plain\r\nContent-Disposition: inline; filename="orders.txt"', 'orders.txt'],
  ["Content-Type: text/html\r\nContent-Disposition: inline; filename*=UTF-8''%C3%A9.html", 'é.html'],
])('a part with a name is an attachment: %j', async (headers, name) => {
  const remote = await remoteAfter([], { folder: scratchFolder() });
  await remote.run('eml=', multipart('mixed', BODY, `${headers}\r\n\r\nORDER 1\r\nORDER 2`));
  expect(await remote.all('eml|attachmentcount', 'eml|attachmentname', 'eml|text', 'eml|html')).toEqual([
    '1',
    name,
    'See attached.',
    '',
  ]);
  expect(readFileSync(await remote.run('eml|attachment'), 'utf8')).toBe('ORDER 1\r\nORDER 2');

  await remote.run('eml=', `${headers}\r\n\r\nORDER 1`);
  expect(await remote.all('eml|attachmentname', 'eml|text')).toEqual([name, '']);
});

test('the versions of a message are its body, even with names', async () => {
  const remote = await remoteAfter();
  const html = multipart('related', 'Content-Type: text/html; name=body.htm\r\n\r\n<p>Hi');
  await remote.run('eml=', multipart('alternative', 'Content-Type: text/plain; name=body.txt\r\n\r\nHi', html));
  expect(await remote.all('eml|attachmentcount', 'eml|text', 'eml|html')).toEqual(['0', 'Hi', '<p>Hi']);
});

test.each([
  ['Subject: none\r\n\r\nGr\xfc\xdfe \x80', 'Grüße €'],
  ['Subject: none\r\n\r\nGr\xc3\xbc\xc3\x9fe', 'Grüße'],
  ['Content-Type: text/plain; charset=US-ASCII; format=flowed\r\n\r\nGr\xfc\xdfe \r\nAnn', 'Grüße Ann'],
  ['Content-Transfer-Encoding: quoted-printable\r\n\r\nGr=FC=DFe', 'Grüße'],
  [multipart('mixed', 'Content-Type: text/plain\r\n\r\n\xfc', 'Content-Type: text/plain\r\n\r\n\xc3\xbc'), 'ü\nü'],
  ['Content-Type: text/plain; charset=koi8-r\r\n\r\n\xc4\xc1', 'да'],
])('the text of %j', async (source, text) => {
  expect((await parseMessage(Buffer.from(source, 'latin1'))).parts.text).toBe(text);
});

test.each([
  ['mixed', ['Content-ID: <logo@x>']],
  ['related', ['Content-ID: <logo@x>', 'Content-ID: <other@x>']],
])('a copy of a %s message keeps the ids of what its HTML shows', async (type, ids) => {
  const picture = (id) => `Content-Type: image/png; name=${id}.png\r\nContent-ID: <${id}@x>\r\n\r\nPNG`;
  const source = multipart(
    type,
    'Content-Type: text/html\r\n\r\n<img src="cid:logo@x">',
    picture('logo'),
    picture('other'),
  );
  const copy = await compose(toOutgoing(await parseMessage(Buffer.from(source))));
  expect(copy.toString().match(/^Content-ID: .*>/gim)).toEqual(ids);
});

test('a message that cannot be parsed is refused', async () => {
  const source = multipart('mixed', ...Array(5000).fill('Content-Type: image/png\r\n\r\nPNG'));
  await expect(parseMessage(Buffer.from(source))).rejects.toMatchObject({ code: 'BAD_REPLY' });
});
