import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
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
