import { existsSync, statSync } from 'node:fs';
import { errorCode, MullionError } from '../src/errors.js';
import { createZip, extractZip, type ZipProgress } from '../src/system/index.js';
import { asText } from './as-text.js';
import { localPath } from './paths.js';
import { noteFailure, noteSuccess } from './win32-errors.js';

/** What a feedback function returns. */
export type ZipFeedbackReply = number | void | Promise<number | void>;

/** Replies 0 to abort. To state 1, it replies 1 to add to the archive or 2 to replace it. */
export type CreateZipFeedback = (
  file: string,
  state: number,
  allSize: number,
  zippedSize: number,
  archiveSize: number,
) => ZipFeedbackReply;

/** Replies 0 to abort. To state 1, it replies 1 to leave the file or 2 to overwrite it. */
export type ExtractZipFeedback = (
  file: string,
  state: number,
  allSize: number,
  unzippedSize: number,
) => ZipFeedbackReply;

const [EXISTS, BEGUN, ENDED, FILE_FAILED, FINISHED, FAILED, NO_FILES, BAD_PASSWORD] = [1, 2, 3, 4, 5, 6, 7, 8];
const [ABORT, ADD, OVERWRITE] = [0, 1, 2];

/** One conversation with a feedback function. */
class Feedback {
  progress = { totalBytes: 0, bytes: 0, archiveBytes: 0 };
  private readonly stop = new AbortController();
  private firstFailure: Error | undefined;

  constructor(private readonly listener: CreateZipFeedback | '' | undefined) {
    if (!listener || typeof listener === 'function') return;
    throw new MullionError('BAD_OPTION', 'pass the feedback function itself, not its name');
  }

  async tell(file: string, state: number): Promise<number | void> {
    const { totalBytes, bytes, archiveBytes } = this.progress;
    const reply = this.listener ? await this.listener(file, state, totalBytes, bytes, archiveBytes) : undefined;
    if (reply === ABORT) this.stop.abort(new MullionError('CANCELLED', 'the feedback function said to abort'));
    return reply;
  }

  readonly options = {
    signal: this.stop.signal,
    ignoreCase: true,
    onProgress: async (progress: ZipProgress): Promise<void> => {
      this.progress = progress;
      if (progress.stage !== 'data') await this.tell(progress.name, progress.stage === 'start' ? BEGUN : ENDED);
    },
    onFileError: async (name: string, error: Error): Promise<void> => {
      if (errorCode(error) === 'BAD_PASSWORD') throw error;
      this.firstFailure ??= error;
      await this.tell(name, FILE_FAILED);
    },
  };

  /** Ends with the state that says how `work` went. With nobody to tell, a failure is thrown. */
  async conclude(archive: string, states: Record<string, number>, work: () => Promise<unknown>): Promise<void> {
    let state = FINISHED;
    try {
      await work();
      if (this.firstFailure) throw this.firstFailure;
      noteSuccess();
    } catch (error) {
      noteFailure(error);
      if (!this.listener) throw error;
      state = error === this.firstFailure ? FAILED : (states[errorCode(error) ?? ''] ?? FAILED);
    }
    await this.tell(archive, state);
  }
}

/** Packs the matching files of a folder. How it went is told to `feedback`. */
export function CreateZipArchive(
  folder: string,
  skeleton: string,
  archive: string,
  feedback?: CreateZipFeedback | '',
  level = -1,
  recurse = false,
  password: string | number = '',
): Promise<void> {
  const talk = new Feedback(feedback);
  return talk.conclude(archive, { NO_FILES, FILE_NOT_FOUND: NO_FILES }, async () => {
    if (localPath(archive) === '') throw new MullionError('FILE_NOT_FOUND', 'no archive was named');
    const append = existsSync(localPath(archive)) && ((await talk.tell(archive, EXISTS)) ?? ADD) === ADD;
    const packing = {
      masks: asText(skeleton) || '*',
      level: level === -1 ? 6 : level,
      recursive: recurse,
      append,
      password: asText(password),
    };
    await createZip(localPath(archive), localPath(folder), { ...talk.options, ...packing, encryption: 'zipcrypto' });
    talk.progress.archiveBytes = statSync(localPath(archive)).size;
  });
}

/** Unpacks the matching files of an archive. How it went is told to `feedback`. */
export function ExtractZipArchive(
  folder: string,
  skeleton: string,
  archive: string,
  feedback?: ExtractZipFeedback | '',
  password: string | number = '',
  { maxBytes }: { maxBytes?: number } = {},
): Promise<void> {
  const talk = new Feedback(feedback && ((file, state, all, done) => feedback(file, state, all, done)));
  const overwrite = async (name: string): Promise<boolean> => (await talk.tell(name, EXISTS)) === OVERWRITE;
  const options = {
    ...talk.options,
    masks: asText(skeleton) || '*',
    password: asText(password),
    overwrite: feedback ? overwrite : false,
    maxBytes,
  };
  return talk.conclude(archive, { BAD_PASSWORD }, () => extractZip(localPath(archive), localPath(folder), options));
}
