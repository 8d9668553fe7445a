/** Every failure that Mullion reports: `code` is stable, and `message` names the cause. */
export class MullionError extends Error {
  override readonly name = 'MullionError';

  constructor(
    readonly code: string,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** Goes by name, because each of the command's bundles has its own copy of the class. */
export function isMullionError(error: unknown): error is MullionError {
  return error instanceof Error && error.name === 'MullionError';
}

/** The `code` of whatever was thrown, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  const hasCode = typeof error === 'object' && error !== null && 'code' in error;
  return hasCode && typeof error.code === 'string' ? error.code : undefined;
}

/** The message of whatever was thrown. */
export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
