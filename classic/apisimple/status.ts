import { errorCode, errorMessage } from '../../src/errors.js';
import { noteFailure, noteSuccess } from '../win32-errors.js';

/** Says what a method returns for a failure. */
type Failed<Result> = (error: unknown) => Result;

const LACKS = ['UNSUPPORTED', 'PROGRAM_MISSING', 'NO_DISPLAY'];

/** `Fail`, and the reason if it is something that this computer lacks: the manual allows text after the word. */
export function failure(error: unknown): string {
  return LACKS.includes(errorCode(error) ?? '') ? `Fail: ${errorMessage(error)}` : 'Fail';
}

/** The control's last error. Each group of its methods builds on the one before. */
export class Status {
  /** @internal */
  protected lastError = 0;

  /** The Win32 number from the last method that can fail: 0 if it did not. */
  apiGetLastError(): number {
    return this.lastError;
  }

  /** @internal */
  protected attempt<Result>(act: () => Result, failed: Failed<Result>): Result {
    try {
      const result = act();
      this.lastError = noteSuccess();
      return result;
    } catch (error) {
      this.lastError = noteFailure(error);
      return failed(error);
    }
  }

  /** @internal */
  protected async attemptLater<Result>(act: () => Promise<Result>, failed: Failed<Result>): Promise<Result> {
    try {
      const result = await act();
      this.lastError = noteSuccess();
      return result;
    } catch (error) {
      this.lastError = noteFailure(error);
      return failed(error);
    }
  }

  /** @internal */
  protected succeed(act: () => unknown): string {
    return this.attempt(() => {
      act();
      return 'Success';
    }, failure);
  }

  /** @internal */
  protected succeedLater(act: () => Promise<unknown>, failed = failure): Promise<string> {
    return this.attemptLater(() => act().then(() => 'Success'), failed);
  }
}
