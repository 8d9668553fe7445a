import type { Desktop } from '../src/desktop/desktop.js';
import { isThenable, report } from '../src/desktop/failures.js';
import { errorMessage } from '../src/errors.js';

/** A result that is here now, or on its way. What needs no waiting is acted on before the next key. */
export type Later<Value> = Value | Promise<Value>;

/** Calls `next` with the value: at once if it is here, and otherwise when it comes. */
export function whenReady<Value, Result>(value: Later<Value>, next: (value: Value) => Later<Result>): Later<Result> {
  return value instanceof Promise ? value.then(next) : next(value);
}

export function allReady<Value>(values: Later<Value>[]): Later<Value[]> {
  const ready = values.filter((value): value is Value => !(value instanceof Promise));
  return ready.length === values.length ? ready : Promise.all(values);
}

export { isThenable };

/** Runs a caller's check. One that fails, as when its database is down, is a refusal and costs nobody their typing. */
export function runCheck<Verdict>(
  check: () => Verdict | PromiseLike<Verdict>,
  refusal: (reason: string) => Verdict,
  desktop: Desktop | undefined,
): Later<Verdict> {
  const failed = (error: unknown): Verdict => {
    report(desktop, error);
    return refusal(errorMessage(error) || 'it could not be checked');
  };
  try {
    const verdict = check();
    return isThenable(verdict) ? Promise.resolve(verdict).catch(failed) : verdict;
  } catch (error) {
    return failed(error);
  }
}
