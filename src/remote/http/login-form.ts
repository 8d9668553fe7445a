/** What a page's login form asks for. */
export interface LoginForm {
  action: string;
  userField: string;
  passwordField: string;
  hidden: [name: string, value: string][];
}

type Attributes = Map<string, string>;

const TAG = /<(\/?form|input)\b([^<>]*)>/gi;
const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

function decodeEntities(text: string): string {
  return text.replace(/&(?:#(x[\da-f]{1,5}|\d{1,6})|(amp|lt|gt|quot|apos));/gi, (_, code?: string, name = '') =>
    code ? String.fromCodePoint(Number(`0${code}`)) : ENTITIES[name.toLowerCase()],
  );
}

function attributesOf(text: string): Attributes {
  return new Map(
    Array.from(text.matchAll(ATTRIBUTE), ([, name, double, single, plain]) => [
      name.toLowerCase(),
      decodeEntities(double ?? single ?? plain ?? ''),
    ]),
  );
}

function asLoginForm(form: Attributes, inputs: Attributes[]): LoginForm | undefined {
  const ofType = (...types: string[]): [string, string][] =>
    inputs
      .filter((input) => input.has('name') && types.includes(input.get('type')?.toLowerCase() ?? 'text'))
      .map((input) => [input.get('name') ?? '', input.get('value') ?? '']);
  const [user] = ofType('text', 'email');
  const passwords = ofType('password');
  // A form with two passwords is for signing up or changing one.
  if (!user || passwords.length !== 1) return undefined;
  return {
    action: form.get('action') ?? '',
    userField: user[0],
    passwordField: passwords[0][0],
    hidden: ofType('hidden'),
  };
}

/** The first form of a page that asks for a user and one password. */
export function findLoginForm(html: string): LoginForm | undefined {
  const forms: { attributes: Attributes; inputs: Attributes[] }[] = [];
  let inForm = false;
  for (const [, tag, attributes] of html.replace(/<!--[^]*?(?:-->|$)/g, '').matchAll(TAG)) {
    const name = tag.toLowerCase();
    if (name !== 'input') inForm = name === 'form';
    if (name === 'form') forms.push({ attributes: attributesOf(attributes), inputs: [] });
    else if (inForm) forms.at(-1)?.inputs.push(attributesOf(attributes));
  }
  return forms.map(({ attributes, inputs }) => asLoginForm(attributes, inputs)).find((form) => form !== undefined);
}
