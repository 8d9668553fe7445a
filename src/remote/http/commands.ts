import { errorCode, errorMessage, MullionError } from '../../errors.js';
import { currentAddress, isTrusted, isWeb, setAddress, shown, withEncodedInput } from '../address.js';
import { loginFailed } from '../network.js';
import type { Call, Session } from '../session.js';
import { parseJson } from '../store/json.js';
import type { Value } from '../store/value.js';
import { readingOf, type Request } from './exchange.js';
import { csrfHeaders, formLogin, formLogout } from './form-login.js';
import { findLoginForm } from './login-form.js';
import { type Answer, fetchAnswer, formBody, HEADER_LOGINS, refusal } from './request.js';

const WANTS_JSON = { Accept: 'application/json, */*;q=0.5' };

/** The type of a body that the caller wrote, by its first characters. */
const BODY_TYPES: [RegExp, string][] = [
  [/^\s*[[{]/, 'application/json'],
  [/^\s*</, 'application/xml'],
  [/^[^\s=]+=/, 'application/x-www-form-urlencoded'],
];

function currentUrl(session: Session): URL {
  const url = new URL(currentAddress(session).url);
  if (!isWeb(url)) throw new MullionError('BAD_ADDRESS', `this command needs a web address, not ${url.protocol}//`);
  url.search = session.settings.query ?? url.search;
  return url;
}

/** Logs in at the current address. */
export async function webLogin(call: Call): Promise<void> {
  const { session } = call;
  const url = currentUrl(session);
  session.change({ loginDue: false });
  if (HEADER_LOGINS[session.settings.loginType ?? 'dataease']) {
    // The address may be only a base for others, so "not found" and "forbidden" say nothing of the login.
    const answer = await fetchAnswer(call, { method: 'GET', url });
    if (answer.status === 401 || answer.status >= 500) throw refusal(call, answer);
    return;
  }
  // With the cookies of an earlier login, the server would show no form and any password would seem right.
  const earlier = session.cookies.get(url.origin);
  session.cookies.delete(url.origin);
  await formLogin(call, url).catch((error: unknown) => {
    if (earlier) session.cookies.set(url.origin, earlier);
    throw error;
  });
}

/** Ends a form login at the server. */
export function webLogout(call: Call): Promise<void> {
  return formLogout(call, withEncodedInput(call));
}

async function send(call: Call, address: string, request: Omit<Request, 'url'>): Promise<Answer> {
  const { session } = call;
  if (address !== '') setAddress(session, address);
  const url = currentUrl(session);
  if (session.settings.loginDue && isTrusted(session, url)) await webLogin(call);
  const headers = { ...request.headers, ...(request.body && csrfHeaders(session, url)) };
  const answer = await fetchAnswer(call, { ...request, url, headers });
  if (answer.status >= 300) throw refusal(call, answer);
  return answer;
}

/** One bad byte should not cost the whole reply, so it only sets `@error`. */
function deliveredText({ session }: Call, answer: Answer): string {
  const { text, flaw } = readingOf(answer);
  if (flaw) session.fail(new MullionError('BAD_REPLY', `the reply of ${shown(answer.url)} ${flaw}`));
  return text;
}

function jsonOf(call: Call, answer: Answer): Value {
  const text = deliveredText(call, answer);
  // To a login that has run out, a site answers "200 OK" with its login page.
  if (answer.redirected && /^\s*</.test(text) && findLoginForm(text))
    throw loginFailed(`the request led to the login page ${shown(answer.url)}; use @login`);
  return text.trim() === '' ? new Map() : parseJson(text, 'the reply');
}

/** `@raw`: the body of the reply, which is not stored. */
export async function raw(call: Call): Promise<string> {
  return deliveredText(call, await send(call, withEncodedInput(call), { method: 'GET' }));
}

/** `@get`: the reply takes the place of those before it. */
export async function get(call: Call): Promise<void> {
  const answer = await send(call, withEncodedInput(call), { method: 'GET', headers: WANTS_JSON });
  let reply: Value;
  try {
    reply = jsonOf(call, answer);
  } catch (error) {
    if (errorCode(error) !== 'BAD_JSON') throw error;
    throw new MullionError('BAD_JSON', `${errorMessage(error)}; @raw returns it as text`);
  }
  call.session.store.forgetReplies();
  call.session.store.receive(reply);
}

async function upload(call: Call, method: Request['method'], form: () => Map<string, string>): Promise<void> {
  const { session, argument, input } = call;
  const type = BODY_TYPES.find(([start]) => start.test(input))?.[1] ?? 'text/plain; charset=utf-8';
  const body = input === '' ? formBody(form()) : { type, text: input };
  const answer = await send(call, argument.trim(), { method, headers: WANTS_JSON, body });
  try {
    session.store.receive(jsonOf(call, answer));
  } catch (error) {
    if (errorCode(error) === 'LOGIN_FAILED') throw error;
    // A page of thanks is as good an answer as JSON.
    if (/json/i.test(answer.headers['content-type']?.[0] ?? ''))
      throw new MullionError(errorCode(error) ?? 'BAD_JSON', `the data was sent, but ${errorMessage(error)}`);
  }
}

/** `@post`: the input, or else a form of each value that was set. */
export function post(call: Call): Promise<void> {
  return upload(call, 'POST', () => call.session.store.assignedValues());
}

/** `@put`: the input with HTTP's PUT, or else a posted form of each top-level value in which something was set. */
export function put(call: Call): Promise<void> {
  return upload(call, call.input === '' ? 'POST' : 'PUT', () => call.session.store.assignedRoots());
}
