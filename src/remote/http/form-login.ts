import { shown } from '../address.js';
import { loginFailed } from '../network.js';
import { HIDDEN } from '../secrets.js';
import type { Call, Session } from '../session.js';
import { challengesOf } from './challenges.js';
import { jarFor, textOf } from './exchange.js';
import { findLoginForm, type LoginForm } from './login-form.js';
import { fetchAnswer, formBody, refusal } from './request.js';

const USUAL_FORM: LoginForm = { action: '', userField: 'username', passwordField: 'password', hidden: [] };

/** What Django wants with every post: the token of its cookie and, over HTTPS, a referrer from the same site. */
export function csrfHeaders(session: Session, url: URL): Record<string, string> {
  if (session.settings.loginType !== 'django') return {};
  const cookies = jarFor(session, url).getCookiesSync(url.href);
  const token = cookies.find(({ key }) => key === 'csrftoken')?.value;
  return token === undefined ? {} : { 'X-CSRFToken': token, Referer: shown(url) };
}

/** Fetches `url`, fills in the login form that it shows or leads to, and posts it. */
export async function formLogin(call: Call, url: URL): Promise<void> {
  const { session } = call;
  const page = await fetchAnswer(call, { method: 'GET', url });
  const found = findLoginForm(textOf(page));
  // A server that wants the credentials in a header must not get them in a form, which it may log.
  if (!found && challengesOf(page).length > 0) throw refusal(call, page);
  const form = found ?? USUAL_FORM;
  const action = URL.canParse(form.action, page.url.href) ? new URL(form.action, page.url) : page.url;
  action.username = action.password = action.hash = '';
  if (!page.trusted || action.origin !== url.origin)
    throw loginFailed(
      `the login goes through ${shown(page.trusted ? action : page.url)}, another origin; @connect to it to log in there`,
    );

  const { username, password } = session.settings;
  const answer = await fetchAnswer(call, {
    method: 'POST',
    url: action,
    headers: { Referer: shown(page.url), ...csrfHeaders(session, action) },
    body: formBody([...form.hidden, [form.userField, username], [form.passwordField, password]]),
    logged: `${form.userField}=${HIDDEN}&${form.passwordField}=${HIDDEN}`,
  });
  const again = findLoginForm(textOf(answer));
  if (answer.status === 403 || (again?.userField === form.userField && again.passwordField === form.passwordField))
    throw loginFailed(`${shown(action)} refused the login: check the user name and password`);
  // After a good login Django goes to /accounts/profile/, which many sites lack.
  if (answer.status >= 400 && !(answer.redirected && answer.status === 404)) throw refusal(call, answer);
  session.change({ loginUrl: action });
}

/** Tells the server that the login has ended: at `address`, or else where Django's logout view usually is. */
export async function formLogout(call: Call, address: string): Promise<void> {
  const { session } = call;
  const { loginUrl, loginType } = session.settings;
  if (!loginUrl) return;
  const besideLogin = loginType === 'django' && loginUrl.pathname.endsWith('/login/') ? '../logout/' : '';
  const written = address || besideLogin;
  if (written === '') return;
  if (!URL.canParse(written, loginUrl.href)) throw loginFailed('the address of the logout page is not valid');
  const url = new URL(written, loginUrl);
  url.username = url.password = '';
  if (url.origin !== loginUrl.origin) throw loginFailed(`the login was not made at ${url.origin}`);
  const answer = await fetchAnswer(call, {
    method: 'POST',
    url,
    headers: csrfHeaders(session, url),
    body: formBody([]),
  });
  if (address !== '' && answer.status >= 400 && !answer.redirected) throw refusal(call, answer);
}
