import { execFileSync, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import {
  chownSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { connect, createServer } from 'node:net';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { findProgram } from '../../support/programs.js';

export const PASSWORD = 's3cret-pw';

const APACHE_MODULES = '/usr/lib/apache2/modules';
export const DOVECOT = ['dovecot', '/usr/lib/dovecot/imap', '/usr/lib/dovecot/pop3', 'openssl'];
export const APACHE = ['apache2', `${APACHE_MODULES}/mod_auth_gssapi.so`, '/etc/gss/mech.d/mech.ntlmssp.conf'];

/** A key and a certificate for 127.0.0.1, or for another name, signed by nobody. */
export function makeCertificate(name = 'IP:127.0.0.1') {
  const args = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=test -keyout -';
  const pem = execFileSync('openssl', [...args.split(' '), '-addext', `subjectAltName=${name}`], { stdio: 'pipe' });
  const [key, cert] = pem.toString().split(/(?=-----BEGIN CERTIFICATE)/);
  return { key, cert };
}

/** Dovecot and Apache will not serve as root, so root runs them as nobody. */
function account() {
  const id = (flag) =>
    execFileSync('id', [flag, ...(process.getuid() === 0 ? ['nobody'] : [])], { encoding: 'utf8' }).trim();
  return { uid: Number(id('-u')), gid: Number(id('-g')), user: id('-un'), group: id('-gn') };
}

function writeFiles(folder, files, { uid, gid }) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  for (const name of ['.', ...readdirSync(folder, { recursive: true })]) chownSync(join(folder, name), uid, gid);
}

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

async function listens(port) {
  const socket = connect(port, '127.0.0.1');
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/** Runs a command until our end of its input closes, so that a server cannot outlive a test run that is killed. */
const UNTIL_INPUT_ENDS = `exec 3<&0; "$@" & server=$!; (read _ <&3; kill 0) & trap '' TERM; wait $server`;

/** Runs a server in a folder of its own. It writes the file `pid` once the ports are its own. */
async function startDaemon(portCount, describe, triesLeft = 3) {
  // Not the usual temporary folder, which may be closed to the server's account or too deep for a socket's name.
  const folder = mkdtempSync('/tmp/mullion-server-');
  const owner = account();
  const ports = await freePorts(portCount);
  const { command, files, env, pidFile = 'pid' } = describe(folder, ports, owner);
  writeFiles(folder, files, owner);
  const child = spawn('sh', ['-c', UNTIL_INPUT_ENDS, 'sh', findProgram(command[0]), ...command.slice(1)], {
    // A process group of its own, which is what the script and Apache signal.
    detached: true,
    cwd: folder,
    env: { PATH: process.env.PATH, ...env },
    stdio: ['pipe', 'ignore', 'pipe'],
    uid: owner.uid,
    gid: owner.gid,
  });
  let complaints = '';
  child.stderr.on('data', (text) => (complaints += text));
  const exited = once(child, 'exit');
  async function stop() {
    child.stdin.destroy();
    await exited;
    rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
  }
  while (child.exitCode === null && child.signalCode === null) {
    if (existsSync(join(folder, pidFile)) && (await listens(ports[0]))) return { folder, ports, owner, stop };
    await sleep(20);
  }
  await stop();
  // Another test may have taken a port in the meantime.
  if (triesLeft > 1) return startDaemon(portCount, describe, triesLeft - 1);
  throw new Error(`${command[0]} did not start: ${complaints}`);
}

/** Dovecot, with POP3 and IMAP in the clear and over TLS. Without a certificate it offers no TLS. */
export async function startDovecot(certificate, settings = '') {
  const listeners = (protocol, plain, tls) => `service ${protocol}-login {
    chroot =
    inet_listener ${protocol} {\n port = ${plain}\n }
    inet_listener ${protocol}s {\n port = ${certificate ? tls : 0}\n }
  }`;
  const daemon = await startDaemon(4, (folder, ports, { uid, gid, user, group }) => ({
    command: ['dovecot', '-F', '-c', `${folder}/dovecot.conf`],
    pidFile: 'run/master.pid',
    files: {
      'key.pem': certificate?.key ?? '',
      'cert.pem': certificate?.cert ?? '',
      'homes/.keep': '',
      'dovecot.conf': `
        protocols = pop3 imap
        listen = 127.0.0.1
        base_dir = ${folder}/run
        state_dir = ${folder}/state
        log_path = ${folder}/log
        default_login_user = ${user}
        default_internal_user = ${user}
        default_internal_group = ${group}
        first_valid_uid = 1
        first_valid_gid = 0
        auth_failure_delay = 0
        mail_location = maildir:~
        mail_fsync = never
        ${settings}
        ${certificate ? `ssl_key = <${folder}/key.pem\n ssl_cert = <${folder}/cert.pem` : 'ssl = no'}
        passdb {\n driver = static\n args = password=${PASSWORD}\n }
        userdb {\n driver = static\n args = uid=${uid} gid=${gid} home=${folder}/homes/%u\n }
        service anvil {\n chroot =\n unix_listener anvil-auth-penalty {\n mode = 0\n }\n }
        ${listeners('pop3', ports[0], ports[1])}
        ${listeners('imap', ports[2], ports[3])}
      `,
    },
  }));
  const [pop3, pop3s, imap, imaps] = daemon.ports;
  let users = 0;
  return {
    ...daemon,
    ports: { pop3, pop3s, imap, imaps },
    log: () => readFileSync(join(daemon.folder, 'log'), 'utf8'),
    /** A new user with these messages. */
    addUser(messages) {
      const name = `user${++users}`;
      const home = join(daemon.folder, 'homes', name);
      let delivered = 0;
      for (const part of ['new', 'cur', 'tmp']) mkdirSync(join(home, part), { recursive: true });
      const deliver = (...more) =>
        writeFiles(
          home,
          Object.fromEntries(more.map((text) => [`new/${1_700_000_000 + delivered++}.test`, text])),
          daemon.owner,
        );
      deliver(...messages);
      const count = () => ['new', 'cur'].flatMap((part) => readdirSync(join(home, part))).length;
      return { name, login: `@login:${name}/${PASSWORD}`, deliver, count };
    },
  };
}

const PAGES = (...folders) => Object.fromEntries(folders.map((name) => [`www/${name}/a.json`, `{"page":"${name}"}`]));

/** lighttpd, with a folder for each way of logging in. */
export function startLighttpd() {
  const guard = (name, method, algorithm) =>
    `"/${name}/" => ("method" => "${method}", "realm" => "a, b", "require" => "valid-user"${algorithm ? `, "algorithm" => "${algorithm}"` : ''})`;
  return startDaemon(1, (folder, [port]) => ({
    command: ['lighttpd', '-D', '-f', `${folder}/lighttpd.conf`],
    files: {
      ...PAGES('open', 'basic', 'md5', 'sha256', 'both'),
      users: `ann:${PASSWORD}\nsøren:smørrebrød\n`,
      'lighttpd.conf': `
        server.bind = "127.0.0.1"
        server.port = ${port}
        server.pid-file = "${folder}/pid"
        server.document-root = "${folder}/www"
        server.upload-dirs = ("${folder}")
        server.modules = ("mod_auth", "mod_authn_file")
        index-file.names = ("a.json")
        auth.backend = "plain"
        auth.backend.plain.userfile = "${folder}/users"
        auth.require = (${[guard('basic', 'basic'), guard('md5', 'digest'), guard('sha256', 'digest', 'SHA-256'), guard('both', 'digest', 'MD5|SHA-256')]})
      `,
    },
  }));
}

/** Apache, with basic, digest and NTLM. */
export function startApache() {
  const modules = 'mpm_prefork authn_core authn_file authz_core authz_user auth_basic auth_digest auth_gssapi'.split(
    ' ',
  );
  const guard = (name, ...lines) => [
    `<Location /${name}>`,
    'AuthName staff',
    'Require valid-user',
    ...lines,
    '</Location>',
  ];
  return startDaemon(1, (folder, [port]) => ({
    command: ['apache2', '-DFOREGROUND', '-f', `${folder}/apache.conf`],
    env: { NTLM_USER_FILE: `${folder}/ntlm-users` },
    files: {
      ...PAGES('basic', 'digest', 'ntlm'),
      'basic-users': `ann:{SHA}${createHash('sha1').update(PASSWORD).digest('base64')}\n`,
      'digest-users': `ann:staff:${createHash('md5').update(`ann:staff:${PASSWORD}`).digest('hex')}\n`,
      'ntlm-users': `OFFICE:ann:${PASSWORD}\n`,
      'apache.conf': [
        ...modules.map((name) => `LoadModule ${name}_module ${APACHE_MODULES}/mod_${name}.so`),
        `Listen 127.0.0.1:${port}`,
        'ServerName 127.0.0.1',
        `ServerRoot ${folder}`,
        `DefaultRuntimeDir ${folder}`,
        'PidFile pid',
        'ErrorLog log',
        'DocumentRoot www',
        ...guard('basic', 'AuthType Basic', 'AuthUserFile basic-users'),
        ...guard('digest', 'AuthType Digest', 'AuthUserFile digest-users'),
        ...guard('ntlm', 'AuthType GSSAPI', 'GssapiAllowedMech ntlmssp', 'GssapiConnectionBound On'),
      ].join('\n'),
    },
  }));
}
