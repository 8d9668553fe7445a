import { MullionError } from '../../errors.js';
import { IS_WINDOWS } from '../../native/koffi.js';

/** `software` is XON/XOFF, and `hardware` is RTS/CTS. */
export type FlowControl = 'none' | 'software' | 'hardware';

/** How a serial line is set up. */
export interface SerialSettings {
  readonly baudRate: number;
  readonly parity: 'none' | 'even' | 'odd' | 'mark' | 'space';
  readonly dataBits: 5 | 6 | 7 | 8;
  readonly stopBits: 1 | 1.5 | 2;
  readonly flowControl: FlowControl;
}

const PARITIES = ['none', 'even', 'odd', 'mark', 'space'] as const;
/** DOS takes the first two digits for a speed. */
const SHORT_SPEEDS = [110, 150, 300, 600, 1200, 2400, 4800, 9600, 19200];
const FLOW_LETTERS = new Map<string, FlowControl>([
  ['', 'none'],
  ['x', 'software'],
  ['p', 'hardware'],
]);
const KEYWORDS = ['baud', 'parity', 'data', 'stop', 'xon', 'octs', 'to', 'odsr', 'dtr', 'rts', 'idsr'];

function fieldsOf(text: string, fail: (fault: string) => never): string[] {
  if (!text.includes('=')) return text.split(/\s*,\s*|\s+/);
  const values = new Map<string, string>();
  for (const pair of text.replace(/\s*=\s*/g, '=').split(/[\s,]+/)) {
    const [keyword, value] = pair.split('=');
    values.set(KEYWORDS.includes(keyword) && value ? keyword : fail(`"${pair}" is not a setting`), value);
  }
  const flow = values.get('octs') === 'on' ? 'p' : values.get('xon') === 'on' ? 'x' : '';
  return [...KEYWORDS.slice(0, 4).map((keyword) => values.get(keyword) ?? ''), flow];
}

/** Reads `9600,n,8,1`, with `,x` or `,p` for flow control, or `baud=9600 parity=n data=8 stop=1`. */
export function parseSettings(text: string): SerialSettings {
  const fail = (fault: string): never => {
    throw new MullionError('BAD_SETTINGS', `bad serial settings "${text}": ${fault}; write them like 9600,n,8,1`);
  };
  const fields = fieldsOf(
    text
      .toLowerCase()
      .trim()
      .replace(/^com\d+:?\s*/, ''),
    fail,
  );
  const [speed, parity, data, stop, flow = ''] = fields;
  if (fields.length > 5) fail('there are too many fields');
  if (!/^[1-9]\d{1,7}$/.test(speed)) fail('the speed is not a number of baud');
  return {
    baudRate: SHORT_SPEEDS.find((baud) => String(baud).slice(0, 2) === speed) ?? Number(speed),
    parity: PARITIES.find((name) => name.startsWith(parity || 'n')) ?? fail('parity is n, e, o, m or s'),
    dataBits: ([5, 6, 7, 8] as const).find((bits) => bits === Number(data || 8)) ?? fail('data bits are 5 to 8'),
    stopBits: ([1, 1.5, 2] as const).find((bits) => bits === Number(stop || 1)) ?? fail('stop bits are 1, 1.5 or 2'),
    flowControl: FLOW_LETTERS.get(flow) ?? fail('flow control is x or p'),
  };
}

/** The device for a name such as `COM1`. The variable `MULLION_COM1` can name another. */
export function devicePath(name: string): string {
  const digits = /^(?:\\\\\.\\)?COM([1-9]\d*):?$/i.exec(name)?.[1];
  if (digits === undefined) return name;
  return process.env[`MULLION_COM${digits}`] || (IS_WINDOWS ? `COM${digits}` : `/dev/ttyS${Number(digits) - 1}`);
}
