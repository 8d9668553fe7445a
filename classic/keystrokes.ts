import { readSmallFile, withoutMarks } from '../src/text/read-text.js';
import { sendInput } from '../src/desktop/open-desktop.js';
import type { InputEvent } from '../src/terminal/events.js';
import { scriptedKeys } from '../src/terminal/rest-of-word.js';
import { detectEncoding } from '../src/text/encoding/detect.js';
import { asText } from './as-text.js';
import { parseMacro } from './key-macro.js';
import { findPath } from './paths.js';

function send(keys: readonly InputEvent[]): void {
  // Copies, because a key's event may be the very one that the keyboard gives.
  const copies = keys.map((key) => ({ ...key }));
  for (const key of copies) scriptedKeys.add(key);
  sendInput(copies);
}

/** Queues the keys of a macro for the open desktop, or the next one. Returns 0, or throws `BAD_MACRO` and sends none. */
export function KeyStrokes(keyString: string | number): number {
  send(parseMacro(asText(keyString)));
  return 0;
}

/** Does what `KeyStrokes` does, with the macro in a file. */
export function KeyMacro(fileName: string): number {
  const bytes = readSmallFile(findPath(fileName));
  send(parseMacro(withoutMarks(detectEncoding(bytes).encoding.decode(bytes)), asText(fileName)));
  return 0;
}
