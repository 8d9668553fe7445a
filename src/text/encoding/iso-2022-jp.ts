import { asBuffer, type Decoder, type Encoding } from './codec.js';

type Shift = 'ascii' | 'kanji' | 'kana';

const SHIFTS: Record<string, Shift> = { '(B': 'ascii', '(J': 'ascii', $B: 'kanji', '$@': 'kanji', '(I': 'kana' };
const SHIFT_OR_TEXT = /\x1b(\([BJI]|\$[B@])|[\r\n]|[!-~]+|[\x80-\xff]/g;
const UNFINISHED_SHIFT = /\x1b[($]?$/;
const EUC_KANA = '\x8e';
const EUC_INVALID = '\xff';

const flipHighBits = (bytes: string): string =>
  bytes.replace(/[^]/g, (byte) => String.fromCharCode(byte.charCodeAt(0) ^ 0x80));

const TO_EUC: Record<Shift, (bytes: string) => string> = {
  ascii: (bytes) => bytes,
  kanji: flipHighBits,
  kana: (bytes) => flipHighBits(bytes).replace(/[^]/g, `${EUC_KANA}$&`),
};

function createDecoder(eucJp: Encoding): Decoder {
  const euc = eucJp.createDecoder();
  let shift: Shift = 'ascii';
  let held = '';
  const convert = (part: string, escape: string | undefined): string => {
    if (escape !== undefined) shift = SHIFTS[escape];
    // Each line starts in ASCII (RFC 1468), so that it can be read without those before it.
    else if (part === '\r' || part === '\n') shift = 'ascii';
    else return part >= '\x80' ? EUC_INVALID : TO_EUC[shift](part);
    return escape === undefined ? part : '';
  };
  return {
    write(chunk) {
      const bytes = held + asBuffer(chunk).toString('latin1');
      held = UNFINISHED_SHIFT.exec(bytes.slice(-2))?.[0] ?? '';
      const whole = bytes.slice(0, bytes.length - held.length);
      return euc.write(Buffer.from(whole.replace(SHIFT_OR_TEXT, convert), 'latin1'));
    },
    end: () => euc.end() + held,
  };
}

/** Makes ISO-2022-JP, which is EUC-JP with escape sequences in place of the high bits. */
export function iso2022jp(eucJp: Encoding): Encoding {
  const decode = (bytes: Uint8Array): string => {
    const decoder = createDecoder(eucJp);
    return decoder.write(bytes) + decoder.end();
  };
  return {
    name: 'iso-2022-jp',
    family: 'multi-byte',
    decode,
    encode(text) {
      const euc = eucJp.encode(text);
      if (!euc) return undefined;
      const shifted = asBuffer(euc)
        .toString('latin1')
        .replace(/(?:\x8e[\xa1-\xdf])+|[\xa1-\xfe]+/g, (run) => {
          const escape = run.startsWith(EUC_KANA) ? '(I' : '$B';
          return `\x1b${escape}${flipHighBits(run.replaceAll(EUC_KANA, ''))}\x1b(B`;
        });
      const bytes = Buffer.from(shifted, 'latin1');
      return decode(bytes) === text ? bytes : undefined;
    },
    createDecoder: () => createDecoder(eucJp),
  };
}

/** Whether the bytes shift to kanji and back. Epson's `ESC $`, which moves the print head, never shifts back. */
export function hasKanjiShift(bytes: Buffer): boolean {
  const first = bytes.indexOf(0x1b);
  return first >= 0 && /\x1b\$[B@](?:[!-~]{2})+\x1b\([BJI]/.test(bytes.toString('latin1', first));
}
