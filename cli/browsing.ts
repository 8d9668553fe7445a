import { browse, type BrowseOptions } from '../browser/browse.js';
import { unreadable } from '../browser/file-list.js';
import type { Input } from '../src/reader/source/part.js';
import { EXIT } from './command.js';
import { warn } from './reading.js';

/** Shows the inputs that can be read. The others are named again afterwards, where that stays to be seen. */
export async function browseAll(inputs: Input[], options: BrowseOptions): Promise<number> {
  const failures = inputs.flatMap((input) => unreadable(input) ?? []);
  if (failures.length < inputs.length) await browse(inputs, options);
  for (const { message } of failures) warn(message);
  return failures.length > 0 ? EXIT.badInput : EXIT.done;
}
