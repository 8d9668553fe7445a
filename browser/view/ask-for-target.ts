import { existsSync, statSync } from 'node:fs';
import type { Controls } from './controls.js';

const ANSWERS = [
  ['Y', 'yes'],
  ['N', 'no'],
] as const;

/** Asks for a file to write, and for leave to replace one that exists. */
export function askForTarget(
  { view, ask, offer }: Pick<Controls, 'view' | 'ask' | 'offer'>,
  question: string,
  write: (path: string, typed: string) => void,
): void {
  ask(question, (typed) => {
    const path = typed.trim().replace(/^~(?=\/)/, () => process.env.HOME ?? '~');
    if (path === '') return;
    if (view.file.source.isAt(path)) return view.tell(`Cannot write to ${typed}: it is the file being viewed`);
    if (!existsSync(path) || !statSync(path).isFile()) return write(path, typed);
    offer(`Overwrite ${typed}? It exists.`, ANSWERS, (key) =>
      key === 'y' ? write(path, typed) : view.tell('Nothing was saved'),
    );
  });
}
