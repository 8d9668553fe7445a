import { checkArgument, checkOptions, FLAG, hasMethod, NUMBER, SIGNAL, TEXT } from '../../arguments.js';
import { MullionError } from '../../errors.js';
import { rowOf } from '../choice.js';
import { deadlineOf, pause, type WaitOptions } from '../waiting.js';
import type { SerialPort } from './serial-port.js';

/** Options of `dial`. The default `timeout` is a minute. */
export interface DialOptions extends WaitOptions {
  /** Return once the number is dialled, for a person to take the call, instead of waiting for a carrier. */
  voice?: boolean;
  /** `after-dial` keeps it quiet while the number is sent. */
  speaker?: 'off' | 'on' | 'after-dial';
  volume?: 'low' | 'medium' | 'high';
}

const SPEAKER = { off: 'M0', on: 'M2', 'after-dial': 'M3' };
const VOLUME = { low: 'L1', medium: 'L2', high: 'L3' };
const REFUSALS = new Map([
  ['BUSY', 'LINE_BUSY'],
  ['NO ANSWER', 'NO_ANSWER'],
  ['NO CARRIER', 'NO_CARRIER'],
  ['NO DIALTONE', 'NO_DIAL_TONE'],
  ['NO DIAL TONE', 'NO_DIAL_TONE'],
  ['ERROR', 'MODEM_ERROR'],
]);
const COMMAND_TIMEOUT = 5000;
/** The silence that a Hayes modem wants on each side of +++. */
const GUARD_TIME = 1100;

/** Reads a byte at a time, so that what follows CONNECT is left for the caller. */
async function awaitResult(port: SerialPort, wanted: RegExp, { timeout, signal }: WaitOptions): Promise<string> {
  const deadline = deadlineOf(timeout);
  for (let line = ''; performance.now() < deadline;) {
    const byte = await port.read({ maxBytes: 1, timeout: Math.max(0, deadline - performance.now()), signal });
    line = line.slice(-200) + byte.toString('latin1');
    if (!line.endsWith('\n')) continue;
    const result = line.trim().split('\r').pop() ?? '';
    if (wanted.test(result)) return result;
    const code = REFUSALS.get(result);
    if (code) throw new MullionError(code, `the modem on ${port.path} answered ${result}`);
    line = '';
  }
  throw new MullionError('TIMED_OUT', `no answer from a modem on ${port.path}: check its cable and speed`);
}

const PORT = { wanted: 'an open serial port', accepts: (port: unknown): boolean => hasMethod(port, 'write') };

/** Dials a number on a Hayes modem, and returns its result, such as `CONNECT 9600`. */
export async function dial(port: SerialPort, number: string, options: DialOptions = {}): Promise<string> {
  checkArgument('port', port, PORT);
  checkArgument('number', number, TEXT);
  options = checkOptions(options, { voice: FLAG, timeout: NUMBER, signal: SIGNAL });
  const { voice, speaker, volume, timeout = 60_000, signal } = options;
  if (!/^[ -~]*[!-~][ -~]*$/.test(number)) {
    throw new MullionError('BAD_OPTION', 'a phone number must be printable ASCII, and not empty');
  }
  signal?.throwIfAborted();
  const sound = (speaker ? rowOf(SPEAKER, speaker, 'speaker') : '') + (volume ? rowOf(VOLUME, volume, 'volume') : '');
  // V1 and Q0 ask for results in words.
  await port.write(`ATV1Q0${sound}\r`, { signal });
  await awaitResult(port, /^OK$/, { timeout: Math.min(timeout, COMMAND_TIMEOUT), signal });
  const digits = number.trim();
  await port.write(`ATD${/^[PT]/i.test(digits) ? '' : 'T'}${digits}${voice && !digits.endsWith(';') ? ';' : ''}\r`, {
    signal,
  });
  try {
    return await awaitResult(port, voice ? /^OK$/ : /^CONNECT\b/, { timeout, signal });
  } catch (error) {
    // Any character makes a modem give up a call that it is still placing.
    await port.write('\r', { signal: AbortSignal.timeout(GUARD_TIME) }).catch(() => undefined);
    throw error;
  }
}

/** Ends a modem's call. `voice` is as it was for `dial`. */
export async function hangUp(port: SerialPort, options: Omit<DialOptions, 'speaker' | 'volume'> = {}): Promise<void> {
  checkArgument('port', port, PORT);
  options = checkOptions(options, { voice: FLAG, timeout: NUMBER, signal: SIGNAL });
  const { voice, timeout = COMMAND_TIMEOUT, signal } = options;
  if (!voice) {
    await pause(GUARD_TIME, signal);
    await port.write('+++', { signal });
    // The escape is answered only if the call is still up.
    await awaitResult(port, /^(OK|NO CARRIER)$/, { timeout: 2 * GUARD_TIME, signal }).catch(() => undefined);
    signal?.throwIfAborted();
  }
  await port.write('ATH0\r', { signal });
  await awaitResult(port, /^(OK|NO CARRIER)$/, { timeout, signal });
}
