import { MullionError } from '../src/errors.js';

/** Whether the reader may only read. systemd sets this for a pager that runs with raised rights. */
export const isSecure = (): boolean => Boolean(process.env.LESSSECURE);

export function refuseIfSecure(what: string): void {
  if (isSecure()) throw new MullionError('UNSUPPORTED', `${what} is switched off by LESSSECURE`);
}
