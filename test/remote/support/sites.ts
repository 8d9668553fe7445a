import { PASSWORD } from './daemons.js';
import { redirectTo, webServer } from './local-servers.js';

const LOGIN_PAGE = `<form action=/search><input name=q></form>
<!-- <form><input name=old><input type=password name=older></form> -->
<FORM method="post" action='/session?from=a&amp;b'>
  <input type=hidden name=nonce value="x&#38;y"><input type="email" name="mail"><input type="password" name="word">
</FORM>`;

/** A site whose pages lead to a login form, until a cookie says that ann has filled it in. */
export function formSite(page) {
  return webServer((request) => {
    const { url, form, headers } = request;
    if (url === '/login') return LOGIN_PAGE;
    if (url !== '/session?from=a&b') return headers.cookie === 'user=ann' ? page(request) : redirectTo('/login');
    const good = form.mail === 'ann' && form.word === PASSWORD && form.nonce === 'x&y';
    return good ? redirectTo('/', 303, { 'set-cookie': 'user=ann' }) : LOGIN_PAGE;
  });
}

/** A site with the checks and the habits of Django's login views. */
export function djangoSite() {
  const form =
    '<form method="post"><input type="hidden" name="csrfmiddlewaretoken" value="masked"><input type="text" name="username"><input type="password" name="password"></form>';
  const sessions = new Set();
  return webServer(({ method, url, headers, form: fields }) => {
    const cookies = new URLSearchParams(headers.cookie?.replaceAll('; ', '&'));
    const token = headers['x-csrftoken'];
    if (method === 'POST' && (!token || token !== cookies.get('csrftoken') || !headers.referer)) return { status: 403 };
    if (url.startsWith('/accounts/login/')) {
      if (fields.username !== 'ann' || fields.password !== PASSWORD || fields.csrfmiddlewaretoken !== 'masked')
        return { headers: { 'set-cookie': 'csrftoken=first; Path=/' }, body: form };
      sessions.add('s1');
      return redirectTo('/accounts/profile/', 302, {
        'set-cookie': ['sessionid=s1; Path=/', 'csrftoken=second; Path=/'],
      });
    }
    if (url === '/accounts/profile/') return { status: 404 };
    if (url === '/accounts/logout/') return `${sessions.delete(cookies.get('sessionid'))}`;
    return sessions.has(cookies.get('sessionid'))
      ? `{"method":"${method}"}`
      : redirectTo(`/accounts/login/?next=${url}`);
  }).then((server) => ({ ...server, sessions }));
}
