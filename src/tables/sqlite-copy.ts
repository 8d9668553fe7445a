import { constants } from 'node:fs';
import { chmod, copyFile, open, readFile, rm, stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode, MullionError } from '../errors.js';
import { fileError } from '../files/file-error.js';

const SUFFIXES = ['', '-wal', '-journal'];
/** The milliseconds before each attempt, in which a short transaction can end. */
const WAITS = [0, 20, 50, 100, 200, 400];
const WAL_FLAG = { offset: 18, value: 2 };
/** The last byte that SQLite locks while it changes the file itself, as Linux lists it. */
const END_OF_EXCLUSIVE_LOCK = '1073742335';

const KEEPS_CHANGING = 'keeps changing; report from a backup, or try again when it is quiet';
const LOCKED = 'is locked by a program that writes to it; try again when that is done';
const UNFINISHED =
  'holds a transaction that is not finished; wait for its writer, or if that has died, query the file once with sqlite3';

async function stampOf(path: string): Promise<string> {
  const files = await Promise.all(
    SUFFIXES.map((suffix) => stat(path + suffix, { bigint: true }).catch(() => undefined)),
  );
  return files.map((file) => `${file?.mtimeNs} ${file?.size}`).join();
}

async function copyWithJournals(path: string, copy: string): Promise<void> {
  for (const suffix of SUFFIXES) {
    await rm(copy + suffix, { force: true });
    try {
      await copyFile(path + suffix, copy + suffix, constants.COPYFILE_FICLONE);
      await chmod(copy + suffix, 0o600);
    } catch (cause) {
      if (suffix === '' || errorCode(cause) !== 'ENOENT') throw fileError('copy', path + suffix, cause);
    }
  }
}

/** A byte of a file: 0 beyond its end, and undefined if there is no such file. */
async function byteOf(path: string, offset: number): Promise<number | undefined> {
  const file = await open(path).catch((cause: unknown) => {
    if (errorCode(cause) !== 'ENOENT') throw fileError('read', path, cause);
  });
  try {
    return file ? (await file.read(Buffer.alloc(1), 0, 1, offset)).buffer[0] : undefined;
  } finally {
    await file?.close();
  }
}

/** With its journal in memory or off, only a writer's lock shows that the file holds what is not committed. */
async function isLockedForWriting(path: string): Promise<boolean> {
  const locks = await readFile('/proc/locks', 'latin1').catch(() => '');
  const { ino } = await stat(path, { bigint: true });
  return new RegExp(`^\\d+: \\w+ +\\w+ +WRITE .*:${ino} \\d+ ${END_OF_EXCLUSIVE_LOCK}$`, 'm').test(locks);
}

/** Makes the copy, and says why it cannot be trusted if it cannot. */
async function tryCopy(path: string, copy: string, rollsBack: boolean): Promise<string | undefined> {
  const before = await stampOf(path);
  const wasLocked = await isLockedForWriting(path);
  await copyWithJournals(path, copy);
  if ((await stampOf(path)) !== before) return KEEPS_CHANGING;
  // SQLite marks the start of a journal before it changes the file, and clears the mark to commit.
  const journalMark = await byteOf(`${copy}-journal`, 0);
  if (journalMark) return rollsBack ? undefined : UNFINISHED;
  const hasJournal = journalMark !== undefined || (await byteOf(copy, WAL_FLAG.offset)) === WAL_FLAG.value;
  return wasLocked && !hasJournal ? LOCKED : undefined;
}

/**
 * Copies a database with its journals, from a moment in which nobody wrote, so that what is committed can be read.
 * Reading the file itself would hold up its writers, and the optional package ignores their locks.
 */
export async function copyCommitted(path: string, copy: string, rollsBack: boolean): Promise<void> {
  let obstacle: string | undefined;
  for (const wait of WAITS) {
    await sleep(wait);
    obstacle = await tryCopy(path, copy, rollsBack);
    if (obstacle === undefined) return;
  }
  throw new MullionError('TABLE_BUSY', `${path} ${obstacle}`);
}
