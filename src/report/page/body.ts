import { splitLiveText } from '../syntax/live-text.js';
import type { Fail, Mention, Script } from '../syntax/script.js';
import { splitSections } from '../syntax/sections.js';

/** A line of the body: text, and the LiveText within it. */
export type BodyLine = (string | Mention)[];

/** A `.header` with what it encloses and its `.footer`, an `.items`, or text that is printed once. */
export interface BodyPart {
  kind: 'level' | 'items' | 'text';
  /** The name after the command, which may be empty. */
  argument: Mention;
  fail: Fail;
  lines: BodyLine[];
  inner: BodyPart[];
  footer: BodyLine[];
}

const COMMANDS = ['.header', '.items', '.footer', '.end'] as const;
const KINDS = { '': 'text', '.end': 'text', '.header': 'level', '.items': 'items' } as const;
const MAX_DEPTH = 100;

/** Reads the body that follows the definition, which ends at offset `start`. */
export function parseBody(script: Script, start: number): BodyPart[] {
  const [rest] = script.text.slice(start).split('\n', 1);
  if (rest.trim() !== '') {
    script.fail(
      start + rest.search(/\S/),
      'the definition is over; start the body on a new line, or put [ ] around several definitions',
    );
  }
  const sections = splitSections(script, start, COMMANDS);
  while (sections[0].lines[0]?.text.trim() === '') sections[0].lines.shift();

  const parts: BodyPart[] = [];
  const open: BodyPart[] = [];
  for (const { command, at, argument, lines: written } of sections) {
    const fail = script.failAt(at);
    const lines = written.map((line) => splitLiveText(line.text, (offset) => script.failAt(line.at + offset)));
    if (command === '.footer') {
      (open.pop() ?? fail('this .footer has no .header to pair with')).footer = lines;
      continue;
    }
    if (command === '.end') open.length = 0;
    const part: BodyPart = { kind: KINDS[command], argument, fail, lines, inner: [], footer: [] };
    (open.at(-1)?.inner ?? parts).push(part);
    if (command === '.header' && open.push(part) > MAX_DEPTH) fail(`headers may nest ${MAX_DEPTH} deep at most`);
  }
  return parts;
}
