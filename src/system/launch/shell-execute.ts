import { MullionError } from '../../errors.js';
import { allocateString } from '../../native/strings.js';
import { release } from '../../native/blocks.js';
import { Layout, Output } from '../../native/layout.js';
import { win32, windowsError } from '../../native/platform/win32.js';
import { pollUntil } from '../waiting.js';
import { joinCommandLine } from './command-line.js';
import type { LaunchResult, LaunchOptions } from './programs.js';

const EXECUTE_INFO = new Layout({
  size: 'uint',
  mask: 'uint',
  window: 'word',
  verb: 'pointer',
  file: 'pointer',
  parameters: 'pointer',
  folder: 'pointer',
  show: 'int',
  instance: 'word',
  idList: 'pointer',
  className: 'pointer',
  classKey: 'word',
  hotKey: 'uint',
  icon: 'word',
  process: 'word',
});
const [KEEP_PROCESS, FINISH_FIRST, NO_DIALOGS] = [0x40, 0x100, 0x400];
const [SE_ERR_NOASSOC, NO_ASSOCIATION] = [31, 1155];
/** The SE_ERR_ results that have no Win32 number of their own. */
const SHELL_FAULTS: Record<number, [code: string, reason: string]> = {
  27: ['BAD_ASSOCIATION', 'its association with a program is incomplete'],
  28: ['DDE_TIMED_OUT', 'its program did not answer in time'],
  30: ['DDE_BUSY', 'its program is busy'],
};

interface ExecuteOptions extends LaunchOptions {
  verb: string;
  args: readonly string[];
  /** One of the SW_ numbers. */
  show: number;
}

function failureOf(action: string, result: number, lastError: number): MullionError {
  // The last error may be left over from an attempt to run the document itself.
  const failure = windowsError(action, result === SE_ERR_NOASSOC ? NO_ASSOCIATION : lastError);
  if (!(result in SHELL_FAULTS)) return failure;
  const [code, reason] = SHELL_FAULTS[result];
  return new MullionError(code, `cannot ${action}: ${reason}`, { cause: failure });
}

/** Has Windows apply a verb to a file or URL. */
export async function shellExecute(
  target: string,
  { verb, args, cwd, show, wait, signal }: ExecuteOptions,
): Promise<LaunchResult> {
  // Windows runs a batch file through cmd, which would read these as commands.
  if (/\.(bat|cmd)[. ]*$/i.test(target) && args.some((word) => /[&|<>^%!"\r\n]/.test(word))) {
    throw new MullionError('BAD_OPTION', `the arguments of the batch file ${target} must not hold & | < > ^ % ! or "`);
  }
  const texts = [verb, target, joinCommandLine(args), cwd];
  const strings = texts.map((text) => (text ? allocateString(text, { encoding: 'utf16le' }) : 0n));
  const [verbAt, file, parameters, folder] = strings;
  const mask = KEEP_PROCESS | FINISH_FIRST | NO_DIALOGS;
  const info = EXECUTE_INFO.create({ size: EXECUTE_INFO.size, mask, verb: verbAt, file, parameters, folder, show });
  const status = win32.ShellExecuteEx(info) ? undefined : win32.GetLastError();
  for (const address of strings) if (address) release(address);
  if (status !== undefined) throw failureOf(`${verb} ${target}`, EXECUTE_INFO.number(info, 'instance'), status);

  const handle = EXECUTE_INFO.number(info, 'process');
  if (!handle) return {};
  const pid = win32.GetProcessId(handle);
  try {
    if (!wait) return { pid };
    await pollUntil(() => win32.WaitForSingleObject(handle, 0) === 0, { signal });
    const exitCode = new Output();
    win32.GetExitCodeProcess(handle, exitCode.bytes);
    return { pid, exitCode: exitCode.number };
  } finally {
    win32.CloseHandle(handle);
  }
}
