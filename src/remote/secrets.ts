/** What stands for a credential in a log or an error. */
export const HIDDEN = '***';

const SECRET_NAME = '(?:pass(?:word|wd)?|pwd|secret|token|api[_-]?key)';
const SECRET_WORD = new RegExp(`${SECRET_NAME}(?![a-z])`, 'i');
const SECRET_PARAMETER = new RegExp(`(${SECRET_NAME}=)[^&\\s"]+`, 'gi');
const SECRET_PROPERTY = new RegExp(`(${SECRET_NAME}"\\s*:\\s*")(?:[^"\\\\]|\\\\.){1,8192}`, 'gi');

/** Below this length a secret is hidden only as a whole word, or ordinary text would be unreadable. */
const SHORT = 4;

const base64 = (text: string): string => Buffer.from(text).toString('base64');

/** Each form in which a server could echo a secret. */
function spellingsOf(secret: string): string[] {
  if (secret === '') return [];
  const bytes = Buffer.from(secret);
  return [
    secret,
    bytes.toString('latin1'),
    encodeURIComponent(bytes.toString()),
    new URLSearchParams({ p: secret }).toString().slice(2),
    JSON.stringify(secret).slice(1, -1),
    base64(secret),
  ];
}

/** Whether text has a name, such as `api_key`, that a credential goes by. */
export function namesSecret(text: string): boolean {
  return SECRET_WORD.test(text);
}

/** The passwords that a store has been given. */
export class Secrets {
  private readonly spellings = new Set<string>();

  add(username: string, password: string): void {
    if (password === '') return;
    const logins = [`${username}:${password}`, `\0${username}\0${password}`].map(base64);
    for (const spelling of [...spellingsOf(password), ...logins]) this.spellings.add(spelling);
  }

  /** Hides the passwords, any `others`, and any parameter or JSON property that is named like a credential. */
  hide(text: string, others: string[] = []): string {
    let safe = text;
    for (const spelling of [...this.spellings, ...others.flatMap(spellingsOf)].sort((a, b) => b.length - a.length)) {
      safe = safe.replaceAll(spelling, (found: string, at: number, whole: string) => {
        const inWord = found.length < SHORT && /\w/.test(whole.charAt(at - 1) + whole.charAt(at + found.length));
        return inWord ? found : HIDDEN;
      });
    }
    return safe.replace(SECRET_PARAMETER, `$1${HIDDEN}`).replace(SECRET_PROPERTY, `$1${HIDDEN}`);
  }
}
