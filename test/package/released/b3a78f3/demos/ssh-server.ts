// Serves a desktop to each user who connects, from one process. Needs: npm install ssh2
//
//   ssh-keygen -t ed25519 -N '' -f host && ssh-keygen -t ed25519 -N '' -f user
//   node dist/demos/ssh-server.js host user.pub 2222
//   ssh -i user -p 2222 depot@127.0.0.1
import { readFileSync } from 'node:fs';
import { type Desktop, openDesktop } from 'mullion';
import { Column, Input, Label, LogView, StatusLine } from 'mullion/widgets';
import ssh2, { type AuthContext, type ParsedKey, type PseudoTtyInfo, type Session } from 'ssh2';

/** One for each user who is connected. Nothing else is shared. */
const logs = new Set<LogView>();

async function countStock(desktop: Desktop, user: string): Promise<void> {
  const log = new LogView();
  const input: Input = new Input({
    mask: 'AA-9999',
    required: true,
    onSubmit(part): void {
      for (const each of logs) each.writeLine(`${user} counted ${part}`);
      input.value = '';
    },
  });
  const content = new Column({
    padding: [0, 1],
    children: [new Label({ text: 'Part number' }), input, { size: 1 }, log],
  });
  desktop.createWindow({ title: 'Stock count', width: 50, height: 14, closable: false, content });
  desktop.statusLine = new StatusLine({
    commands: [{ label: 'Leave', key: 'ctrl+q', run: () => desktop.close() }],
    text: `Signed in as ${user}`,
  });
  logs.add(log);
  await desktop.run();
  logs.delete(log);
}

function serve(session: Session, user: string): void {
  let terminal: (PseudoTtyInfo & { term?: string }) | undefined;
  let desktop: Desktop | undefined;
  session.on('pty', (accept, _, info) => {
    terminal = info;
    accept?.();
  });
  session.on('window-change', (_accept, _reject, size) => desktop?.resize(size));
  session.on('shell', async (accept) => {
    const channel = accept();
    if (!terminal || /^(dumb|unknown)/.test(terminal.term ?? '')) {
      channel.exit(2);
      return void channel.end('This program needs a terminal.\r\n');
    }
    const { rows, cols, term } = terminal;
    desktop = openDesktop({ input: channel, output: channel, rows, cols, env: { TERM: term } });
    await countStock(desktop, user);
    channel.exit(0);
    channel.end();
  });
}

/** A client first asks whether a key would do, and only then signs with it. */
function holds(context: AuthContext, key: ParsedKey): boolean {
  if (context.method !== 'publickey' || !context.key.data.equals(key.getPublicSSH())) return false;
  const { blob, signature, hashAlgo } = context;
  return !signature || (blob !== undefined && key.verify(blob, signature, hashAlgo) === true);
}

const [hostKeyFile, userKeyFile, port = '2222'] = process.argv.slice(2);
if (!userKeyFile) {
  console.error('usage: ssh-server.js HOST_KEY USER_KEY.pub [PORT]');
  process.exit(2);
}
const userKey = ssh2.utils.parseKey(readFileSync(userKeyFile));
if (userKey instanceof Error) throw userKey;

const server = new ssh2.Server({ hostKeys: [readFileSync(hostKeyFile)] }, (client) => {
  let user = '';
  client.on('error', (error) => console.error(`a connection failed: ${error.message}`));
  client.on('authentication', (context) => {
    user = context.username;
    if (holds(context, userKey)) context.accept();
    else context.reject(['publickey']);
  });
  client.on('session', (accept) => serve(accept(), user));
});
server.listen(Number(port), '127.0.0.1', () => console.log('Listening on', server.address()));
