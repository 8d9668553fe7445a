import type * as Net from 'node:net';
import { nodeModule } from '../load.js';
import type { Finished, Refusal } from './field.js';
import { readIban } from './iban.js';
import { LETTERS, type Letter } from './letters.js';
import { badMask } from './picture-syntax.js';
import { TextField } from './text-field.js';

interface Check {
  hint: string;
  letter?: Letter;
  read(text: string): Finished | Refusal;
}

const asTyped = (text: string): Finished => ({ value: text, shown: text });

function ipAddress(versions: number[], hint: string, example: string): Check {
  return {
    hint,
    read: (text) =>
      versions.includes(nodeModule<typeof Net>('node:net').isIP(text))
        ? asTyped(text)
        : `expected an ${hint} such as ${example}`,
  };
}

// The lengths are those of RFC 5321. Letters may be of any script, as RFC 6531 allows.
const LONGEST = { address: 254, mailbox: 64 };
const ATOM = "^[\\p{L}\\p{M}\\p{N}!#$%&'*+/=?^_`{|}~-]+$";
const DOMAIN_LABEL = '^(?!-)[\\p{L}\\p{M}\\p{N}-]{1,63}(?<!-)$';

function readEmail(text: string): Finished | Refusal {
  const [mailbox, domain, ...more] = text.split('@');
  const allFit = (dotted: string, source: string): boolean =>
    dotted.split('.').every((part) => new RegExp(source, 'u').test(part));
  if (!mailbox || !domain || more.length > 0) return 'expected an address such as name@example.com';
  if (text.length > LONGEST.address || mailbox.length > LONGEST.mailbox) return 'the address is too long';
  if (!allFit(mailbox, ATOM)) return 'the name before the @ has a stray space, dot or sign';
  const isDomain = allFit(domain, DOMAIN_LABEL) && /\.(?!\d+$)[^.]{2,}$/.test(domain);
  return isDomain ? asTyped(text) : 'expected a domain such as example.com after the @';
}

const CHECKS: Record<string, Check> = {
  'ip:': ipAddress([4, 6], 'IP address', '192.0.2.1 or 2001:db8::1'),
  'ip:4': ipAddress([4], 'IPv4 address', '192.0.2.1'),
  'ip:6': ipAddress([6], 'IPv6 address', '2001:db8::1'),
  'email:': { hint: 'email address', read: readEmail },
  'iban:': { hint: 'IBAN', letter: LETTERS['!'], read: readIban },
};

/** Text that is checked as a whole. It filters no key, since 10.0.0.1/24 without its slash is another address. */
export class CheckedField extends TextField {
  readonly #check: Check;

  constructor(picture: string) {
    if (!Object.hasOwn(CHECKS, picture)) throw badMask(picture, `use one of ${Object.keys(CHECKS).join(' ')}`);
    const check = CHECKS[picture];
    super({ ...(check.letter ?? LETTERS.X), hint: check.hint, scale: undefined });
    this.#check = check;
  }

  override finish(text: string): Finished | Refusal {
    return text.trim() === '' ? asTyped('') : this.#check.read(text.trim());
  }
}
