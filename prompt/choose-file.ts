import { basename, resolve } from 'node:path';
import { checkOptions } from '../src/arguments.js';
import { FILE_CHOICE, type FileChoice, FileDialog } from '../widgets/file-dialog.js';
import { listFolder, nameTest, refusalOf, resolveTyped, shortPath, statOf } from '../widgets/file-dialog/folder.js';
import type { Dialogue } from './lines/dialogue.js';
import { yesOrNo } from './lines/questions.js';
import { PROMPT_OPTIONS, type PromptOptions } from './options.js';
import { runPrompt } from './run-prompt.js';

/** Options of `chooseFile`. */
export interface ChooseFileOptions extends PromptOptions, FileChoice {}

const MOST_LISTED = 40;

function sayFolder(dialogue: Dialogue, folder: string, { filter = '', directory }: FileChoice): void {
  const fits = nameTest(filter);
  const entries = listFolder(folder).filter(
    ({ name, isFolder }) => !name.startsWith('.') && (isFolder || (!directory && fits(name))),
  );
  dialogue.say(`In ${shortPath(folder)}:`);
  for (const { name, isFolder } of entries.slice(0, MOST_LISTED)) dialogue.say(`  ${name}${isFolder ? '/' : ''}`);
  if (entries.length > MOST_LISTED) dialogue.say(`  and ${entries.length - MOST_LISTED} more`);
}

async function fileByLine(dialogue: Dialogue, text: string, options: FileChoice): Promise<string | undefined> {
  const { filter = '', save = false, directory = false } = options;
  for (let folder = resolve(options.folder ?? '.'); ;) {
    sayFolder(dialogue, folder, options);
    const path = await dialogue.ask<string>({
      text,
      hint: directory ? '. for this one' : filter,
      default: options.default,
      read(line) {
        const typed = line || options.default;
        if (!typed) return { ok: false, reason: `expected the name of a ${directory ? 'folder' : 'file'}` };
        const value = resolveTyped(folder, typed);
        // When a person names a folder, it is opened. Only a script's answer is held to the filter.
        if (dialogue.hasPerson && statOf(value)?.isDirectory()) return { ok: true, value };
        const misfit = !directory && !dialogue.hasPerson && !nameTest(filter)(basename(value));
        const reason =
          refusalOf(value, save, directory) ?? (misfit ? `${basename(value)} does not match ${filter}` : undefined);
        return reason ? { ok: false, reason } : { ok: true, value };
      },
    });
    const found = path === undefined ? undefined : statOf(path);
    if (path === undefined || !found || directory || !dialogue.hasPerson) return path;
    if (found.isDirectory()) folder = path;
    else if (!save) return path;
    else {
      const replaces = await dialogue.ask(yesOrNo(`${basename(path)} exists. Replace it?`, false));
      if (replaces !== false) return replaces && path;
    }
  }
}

/** Asks for a file to open or to save, or for a folder. Resolves to its full path, or to undefined if it is cancelled. */
export async function chooseFile(options: ChooseFileOptions = {}): Promise<string | undefined> {
  options = checkOptions(options, { ...PROMPT_OPTIONS, ...FILE_CHOICE });
  const text = options.directory ? 'Folder' : options.save ? 'Save as' : 'Open';
  const question = options.title ?? text;
  return runPrompt<string>(options, {
    text: question,
    titleIsText: true,
    usualTitle: text,
    parts: ({ inline, close }) => ({
      text: inline ? question : undefined,
      body: new FileDialog({ ...options, onSubmit: close, onCancel: inline ? undefined : () => close() }),
      placing: 'block',
      hints: inline
        ? [
            ['↑↓', 'move'],
            ['←', 'parent'],
            options.directory ? ['→', 'open'] : ['Tab', 'complete'],
            ['Enter', options.directory ? 'choose' : options.save ? 'save' : 'open'],
            ['Esc', 'cancel'],
          ]
        : [],
    }),
    summary: (path) => [{ text: question, answer: shortPath(path) }],
    byLine: (dialogue) => fileByLine(dialogue, text, options),
  });
}
