import { fstatSync } from 'node:fs';

/** Which file a descriptor stands for in this thread, if any. Under Deno each thread has descriptors of its own. */
export function fileIdentity(fd: number): string | undefined {
  try {
    const { dev, ino } = fstatSync(fd, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}
