import { existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { checkArgument, checkOptions, FLAG, PATH, SIGNAL } from '../../arguments.js';
import { MullionError } from '../../errors.js';
import { IS_WINDOWS } from '../../native/koffi.js';
import { rowOf, unsupported } from '../choice.js';
import { type Assistant, findAssistant, watchAssistant } from './assistants.js';
import { checkFolder, type LaunchResult, type LaunchOptions } from './programs.js';
import { shellExecute } from './shell-execute.js';

/** What to do with a file or URL. */
export type OpenVerb = 'open' | 'edit' | 'explore' | 'find' | 'print';

/** Options of `openFile`. */
export interface OpenFileOptions extends LaunchOptions {
  /** The default is `open`. */
  verb?: OpenVerb;
}

const OPENERS: Assistant[] = [
  [['xdg-open'], 'xdg-utils'],
  [['gio', 'open'], 'libglib2.0-bin'],
];
const PRINTERS: Assistant[] = [
  [['lp'], 'cups-client'],
  [['lpr'], 'cups-bsd'],
];

/** What each verb applies to, and what carries it out. A free desktop has one program for opening and editing. */
const VERBS: Record<OpenVerb, { takes?: 'file' | 'folder'; linux: Assistant[]; darwin?: string[] }> = {
  open: { linux: OPENERS, darwin: ['open'] },
  edit: { takes: 'file', linux: OPENERS, darwin: ['open', '-t'] },
  explore: { takes: 'folder', linux: OPENERS, darwin: ['open'] },
  find: { takes: 'folder', linux: [[['catfish', '--path'], 'catfish']] },
  print: { takes: 'file', linux: PRINTERS, darwin: ['lp'] },
};

/** A scheme has two letters or more, which a drive has not. */
export const isUrl = (target: string): boolean => /^[a-z][a-z\d+.-]+:/i.test(target);

/** The full path of something that must exist. Being full, no program can take it for an option. */
export function existingPath(verb: string, target: string, cwd = '.'): string {
  const path = resolve(cwd, target);
  if (target !== '' && existsSync(path)) return path;
  const [code, what] = existsSync(dirname(path)) ? ['FILE_NOT_FOUND', 'file'] : ['FOLDER_NOT_FOUND', 'folder'];
  throw new MullionError(code, `cannot ${verb} ${target}: no such ${what}`);
}

function commandFor(verb: OpenVerb, wait: boolean | undefined): string[] {
  const { linux, darwin } = VERBS[verb];
  if (process.platform !== 'darwin') return findAssistant(`the verb ${verb}`, linux);
  if (!darwin) throw unsupported(`the verb ${verb}`);
  return wait && darwin[0] === 'open' ? [...darwin, '-W'] : darwin;
}

/** Hands a file, a folder or a URL to the program that the user has for it. */
export async function openFile(target: string, options: OpenFileOptions = {}): Promise<LaunchResult> {
  checkArgument('target', target, PATH);
  options = checkOptions(options, { cwd: PATH, wait: FLAG, signal: SIGNAL });
  const { verb = 'open', cwd, wait, signal } = options;
  const { takes } = rowOf(VERBS, verb, 'verb');
  signal?.throwIfAborted();
  checkFolder(cwd);
  const asUrl = !takes && isUrl(target) && !existsSync(resolve(cwd ?? '.', target));
  const subject = asUrl ? target : existingPath(verb, target, cwd);
  if (takes && statSync(subject).isDirectory() !== (takes === 'folder')) {
    throw new MullionError('NO_ASSOCIATION', `cannot ${verb} ${target}: it is not a ${takes}`);
  }
  if (IS_WINDOWS) return shellExecute(subject, { ...options, verb, args: [], show: 1 });

  const command = commandFor(verb, wait);
  const launch = await watchAssistant([...command, subject], options);
  if (!launch.exitCode) return wait ? launch : { pid: launch.pid };
  const [code, cure] =
    verb === 'print' ? ['PRINT_FAILED', 'a default printer'] : ['NO_ASSOCIATION', 'a program for it'];
  throw new MullionError(code, `cannot ${verb} ${target}: ${command[0]} ended with ${launch.exitCode}; set up ${cure}`);
}
