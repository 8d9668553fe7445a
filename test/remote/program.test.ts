import { execFile } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { describeWith, ROOT } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { DOVECOT, makeCertificate, startDovecot } from './support/daemons.js';
import { smtpServer, webServer } from './support/local-servers.js';
import { plainMail } from './support/messages.js';

/** Runs a program that prints the result of each command, until it ends by itself. */
async function printed(commands, { root = ROOT, env = {} } = {}) {
  const program = `
    import { Remote } from ${JSON.stringify(join(root, 'dist/classic.js'))};
    for (const command of ${JSON.stringify(commands)}) console.log(await Remote(command));`;
  const options = { timeout: 50_000, env: { ...process.env, ...env } };
  const { stdout, stderr } = await promisify(execFile)(
    process.execPath,
    ['--input-type=module', '-e', program],
    options,
  );
  return (stdout + stderr).split('\n').filter(Boolean);
}

describeWith(DOVECOT, 'a program', () => {
  test('lives while a command runs, and ends with its connections open', async () => {
    const certificate = makeCertificate();
    const [dovecot, smtp, web] = [
      await startDovecot(certificate),
      await smtpServer(certificate),
      await webServer(() => 'web', certificate),
    ];
    onTestFinished(dovecot.stop);
    const { login } = dovecot.addUser([plainMail('hello')]);
    const commands = Object.entries(dovecot.ports).flatMap(([scheme, port]) => [
      `@current:${scheme}`,
      `@connect:${scheme}://127.0.0.1:${port}`,
      login,
      scheme.startsWith('pop3') ? '@pop3:noop' : '@imap:select INBOX',
    ]);
    const others = [
      '@logout',
      login,
      '@imap:noop',
      '@current:other',
      '@timeout:600',
      `@raw:${web.url}`,
      `@connect:${smtp.host}`,
    ];
    const send = ['mail.From=a@example.com', 'mail.To=b@example.com', '@smtp:send'];
    const env = { NODE_EXTRA_CA_CERTS: join(scratchFolder({ 'ca.pem': certificate.cert }), 'ca.pem') };
    expect(await printed([...commands, ...others, ...send], { env })).toEqual(['1', '1', 'web']);
    expect(smtp.mails).toHaveLength(1);
  });
});

test('without the optional packages, each command that needs one says what to install', async () => {
  const root = scratchFolder({ 'package.json': '{"type":"module"}' });
  cpSync(join(ROOT, 'dist'), join(root, 'dist'), { recursive: true });
  const server = await webServer(() => 'web');
  const commands = [
    `@raw:${server.host}`,
    'a=text',
    'a|text',
    '@smtp:to a@example.com',
    '@login:a/secret',
    '@imap:list',
    '@logintype:ntlm',
    '@get',
  ];
  expect(await printed(commands, { root, env: { NODE_PATH: '' } })).toEqual([
    'web',
    'reading mail needs the package mailparser: npm install mailparser',
    'sending mail needs the package nodemailer: npm install nodemailer',
    'IMAP needs the package imapflow: npm install imapflow',
    'an NTLM login needs the package httpntlm: npm install httpntlm',
  ]);
});
