import { isWeb, originOf, setCredentials } from './address.js';
import { webLogin, webLogout } from './http/commands.js';
import type { Call } from './session.js';
import { badCommand } from './syntax.js';

const MAIL_LOGINS: Record<string, (call: Call) => Promise<void>> = {
  pop3: async (call) => (await import('./mail/pop3.js')).pop3Login(call),
  imap: async (call) => (await import('./mail/imap.js')).imapLogin(call),
  smtp: async (call) => (await import('./mail/smtp.js')).smtpLogin(call),
};

/** `@login:user/password`, or `@login` with the credentials set before. */
export async function login(call: Call): Promise<void> {
  const { session, argument, input } = call;
  const [username, ...password] = (argument + input).split('/');
  if (password.length > 0) setCredentials(session, { username: username.trim(), password: password.join('/') });
  else if (username.trim() !== '') throw badCommand('write @login:user/password');
  if (session.settings.username === '') throw badCommand('no user is set; write @login:user/password');

  const { address } = session.settings;
  session.change({ trustedOrigin: address && originOf(address.url) });
  // A bare host may be a mail server, whose password must not be posted to its web server.
  if (!address || address.bare) return session.change({ loginDue: true });
  return isWeb(address.url) ? webLogin(call) : MAIL_LOGINS[address.url.protocol.slice(0, 4)](call);
}

/** `@logout`: forgets the credentials and the cookies, and closes the connections. */
export async function logout(call: Call): Promise<void> {
  const { session } = call;
  await webLogout(call);
  session.disconnect();
  session.cookies.clear();
  session.change({ username: '', password: '', loginDue: false, loginUrl: undefined });
}
