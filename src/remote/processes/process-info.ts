import { foldText } from '../../text/fold.js';
import { compilePattern, parsePattern } from '../../text/wildcard.js';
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

function parseConditions({ argument, input }: Call): ((entry: ProcessEntry) => boolean)[] {
  const written = (argument || input).split('&').filter((condition) => condition.trim() !== '');
  return written.map((condition, i) => {
    const equals = condition.indexOf('=');
    const field = equals < 0 ? 'name' : lookUp(FIELDS, condition.slice(0, equals), 'process field');
    const pattern = condition.slice(equals + 1).trim() + (argument && i === written.length - 1 ? input : '');
    const fits = compilePattern(parsePattern(pattern));
    return (entry) => fits(foldText(String(entry[field])));
  });
}

/** `@processinfo:conditions` fills `processes` and `processescount`. */
export async function processInfo(call: Call): Promise<void> {
  const conditions = parseConditions(call);
  const processes = (await listProcesses(call.signal))
    .filter((entry) => conditions.every((holds) => holds(entry)))
    .sort((a, b) => a.pid - b.pid)
    .map((entry) => fieldsOf({ ...entry, pid: numberValue(entry.pid) }));
  call.session.store.keep('processes', processes);
  call.session.store.keep('processescount', numberValue(processes.length));
}
