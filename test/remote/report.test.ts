import { expect, onTestFinished, test } from 'vitest';
import { renderReport } from '../../src/report/index.js';
import { describeWith } from '../support/programs.js';
import { remoteAfter } from './support/client.js';
import { DOVECOT, startDovecot } from './support/daemons.js';
import { webServer } from './support/local-servers.js';
import { plainMail, richMail } from './support/messages.js';

test("a web server's reply is a report's table, with its numbers as they were spelled", async () => {
  const server = await webServer(
    () => `{"orders": [
      {"id": 12345678901234567891, "customer": {"name": "Søren"}, "total": 1.250},
      {"id": 7, "customer": {"name": "Ann"}, "total": 2.100}
    ]}`,
  );
  const remote = await remoteAfter([`@get:${server.url}`]);
  const script = `for orders ; list records customer.name in order ; id ; total : item sum . end
.items
@f[1,1]~@f[1,2]~@f[1,3]
.form trailer
@f[1,3 sum]
.end`;
  expect(
    (await renderReport(script, { tables: { orders: remote.table('orders') }, decimalMark: '.' })).split('\n'),
  ).toEqual(['Ann~7~2.100', 'Søren~12345678901234567891~1.250', '3.350', '']);
});

describeWith(DOVECOT, 'a mailbox', () => {
  test("is a report's table", async () => {
    const dovecot = await startDovecot();
    onTestFinished(dovecot.stop);
    const { login } = dovecot.addUser([plainMail('Lunch'), richMail()]);
    const remote = await remoteAfter([`@connect:imap://127.0.0.1:${dovecot.ports.imap}`, login, '@imap:list']);
    const script = 'for mails ; list records id ; Subject in order . end\n.items\n@f[1,1]~@f[1,2]\n.end';
    expect(await renderReport(script, { tables: { mails: remote.table('mails') } })).toBe('2~Faktura €5\n1~Lunch\n');
  });
});
