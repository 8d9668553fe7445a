import type { Call } from '../session.js';
import { fieldsOf, numberValue } from '../store/value.js';
import { lookUp } from '../syntax.js';
import { listProcesses, type ProcessEntry } from './list-processes.js';

const FIELDS: Record<string, keyof ProcessEntry> = {
  pid: 'pid',
  name: 'name',
  fullname: 'fullname',
  user: 'user',
  domain: 'domain',
};

/** Whether text fits a pattern with `*` and `?`, whatever the case. A regular expression could take years to say no. */
function fits(text: string, pattern: string): boolean {
  const [letters, wanted] = [[...text.toLowerCase()], [...pattern.toLowerCase()]];
  let [at, next, star, starAt] = [0, 0, -1, 0];
  while (at < letters.length) {
    if (wanted[next] === '*') [star, starAt] = [next++, at];
    else if (wanted[next] === '?' || wanted[next] === letters[at]) [at, next] = [at + 1, next + 1];
    else if (star >= 0) [at, next] = [++starAt, star + 1];
    else return false;
  }
  return wanted.slice(next).every((letter) => letter === '*');
}

function parseConditions({ argument, input }: Call): [field: keyof ProcessEntry, pattern: string][] {
  const written = (argument || input).split('&').filter((condition) => condition.trim() !== '');
  return written.map((condition, i) => {
    const equals = condition.indexOf('=');
    const field = equals < 0 ? 'name' : lookUp(FIELDS, condition.slice(0, equals), 'process field');
    return [field, condition.slice(equals + 1).trim() + (argument && i === written.length - 1 ? input : '')];
  });
}

/** `@processinfo:conditions` fills `processes` and `processescount`. */
export async function processInfo(call: Call): Promise<void> {
  const conditions = parseConditions(call);
  const processes = (await listProcesses(call.signal))
    .filter((entry) => conditions.every(([field, pattern]) => fits(String(entry[field]), pattern)))
    .sort((a, b) => a.pid - b.pid)
    .map((entry) => fieldsOf({ ...entry, pid: numberValue(entry.pid) }));
  call.session.store.keep('processes', processes);
  call.session.store.keep('processescount', numberValue(processes.length));
}
