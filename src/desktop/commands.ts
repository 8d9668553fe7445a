import { checkArgument, OBJECT } from '../arguments.js';
import type { KeyEvent } from '../terminal/events.js';
import { keyLabel, parseKey } from '../terminal/keys.js';
import type { StyledText } from './drawing/styled.js';

/** Something that a person can do. Declare it once, for keys, menus and the status line. */
export interface Command<Text extends StyledText = string> {
  /** `&` goes before the letter that picks it in a menu, and `&&` is an ampersand. */
  label: Text;
  /** Such as `ctrl+s` or `f2`. Of several, the first is the one shown. */
  key?: string | readonly string[];
  run(): unknown;
  enabled?(): boolean;
  /** Whether a menu shows it as switched on. */
  checked?(): boolean;
}

/** Commands under one name, as in a menu. */
export interface CommandGroup {
  label: StyledText;
  items: readonly (Command<StyledText> | CommandGroup | 'separator')[];
  enabled?(): boolean;
}

/** How a command's first key is shown, if it has one. */
export function shortcutOf(command: Command<StyledText>): string {
  const [key] = [command.key ?? []].flat();
  return key === undefined ? '' : keyLabel(key);
}

/** The names of a command's keys. */
export function keysOf(command: Command<StyledText>): string[] {
  checkArgument('command', command, OBJECT);
  return [command.key ?? []].flat().map((spelling) => parseKey(spelling).name);
}

/** Runs the first enabled command that has this key, through a desktop if one is given. Returns whether there was one. */
export function runCommandFor(
  key: KeyEvent,
  commands: Iterable<Command<StyledText>>,
  desktop?: { runCommand(command: Command<StyledText>): void },
): boolean {
  for (const command of commands) {
    if (!keysOf(command).includes(key.name) || command.enabled?.() === false) continue;
    if (desktop) desktop.runCommand(command);
    else command.run();
    return true;
  }
  return false;
}
