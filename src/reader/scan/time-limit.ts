import type * as Vm from 'node:vm';
import { errorCode } from '../../errors.js';
import { nodeModule } from '../../load.js';

let sandbox: { script: Vm.Script; context: Vm.Context } | undefined;

/** Runs `work`, and breaks it off after some milliseconds, even inside a regular expression. Returns whether it ended. */
export function within(milliseconds: number, work: () => void): boolean {
  const vm = nodeModule<typeof Vm>('node:vm');
  sandbox ??= { script: new vm.Script('work()'), context: vm.createContext() };
  sandbox.context.work = work;
  try {
    sandbox.script.runInContext(sandbox.context, { timeout: milliseconds });
    return true;
  } catch (error) {
    if (errorCode(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    return false;
  } finally {
    sandbox.context.work = undefined;
  }
}
