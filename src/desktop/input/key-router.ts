import type { KeyEvent } from '../../terminal/events.js';
import { type Command, runCommandFor } from '../commands.js';
import type { StyledText } from '../drawing/styled.js';
import type { Desktop } from '../desktop.js';
import { attempt } from '../failures.js';
import { KeyboardMove } from './keyboard-move.js';
import type { Pane } from '../window/pane.js';
import { afterEdits } from '../window/pending-edits.js';
import type { Scene } from '../window/scene.js';
import { bringForward, requestClose } from '../window/window-actions.js';

/** The keys that the terminal would act on, were it not in raw mode. */
const TERMINAL_KEYS = new Map<string, 'interrupt' | 'stopJob' | 'refresh'>([
  ['ctrl+c', 'interrupt'],
  ['ctrl+z', 'stopJob'],
  ['ctrl+l', 'refresh'],
]);

export const isTerminalKey = (key: KeyEvent): boolean => TERMINAL_KEYS.has(key.name);

/** Alt-F opens the File menu if there is one, and only otherwise moves by a word. */
const isYielded = (pane: Pane, key: KeyEvent): boolean => !pane.icon && (pane.tree.focused?.yieldsKey?.(key) ?? false);

const ownKey = ({ window, options }: Pane, key: KeyEvent): unknown =>
  attempt(window.desktop, () => options.onKey?.(key), true);

function offerToWindow(pane: Pane, key: KeyEvent): boolean {
  const { tree, options } = pane;
  if (pane.icon) {
    if (key.name === 'enter') bringForward(pane);
    return key.name === 'enter';
  }
  if (tree.key(key) || (!isYielded(pane, key) && ownKey(pane, key))) return true;
  if (runCommandFor(key, options.commands ?? [], pane.window.desktop) || tree.hotkey(key)) return true;
  if (key.name === 'tab' || key.name === 'shift+tab') return tree.moveFocus(key.name === 'tab' ? 1 : -1);
  if (key.name !== 'escape' || pane.kind === 'normal') return false;
  requestClose(pane);
  return true;
}

/** Offers a key to the focused widget, then its window, then the application's commands, then the desktop's own. */
export class KeyRouter {
  readonly move = new KeyboardMove();
  /** The application's, with the latest first. */
  commands: (readonly Command<StyledText>[])[] = [];
  windowCommands: readonly Command<StyledText>[] = [];
  /** Those who wait for any key. */
  readonly readers = new Set<(key: KeyEvent) => void>();

  constructor(
    private readonly desktop: Desktop,
    private readonly scene: Scene,
  ) {}

  /** Returns whether anything used the key. */
  route(key: KeyEvent): boolean {
    const { stack, bars, display } = this.scene;
    const { active, modal } = stack;
    if (this.move.key(key)) return true;
    if (this.readers.size > 0 && !isTerminalKey(key)) {
      for (const reader of [...this.readers]) reader(key);
      return true;
    }
    if (active && offerToWindow(active, key)) return true;
    if (!modal && runCommandFor(key, this.commands.flat(), this)) return true;
    if (!modal && (bars.top?.tree.hotkey(key) || bars.bottom?.tree.hotkey(key))) return true;
    if (modal?.kind !== 'popup' && !this.scene.inline && runCommandFor(key, this.windowCommands)) return true;
    if (active && isYielded(active, key) && (active.tree.key(key, true) || ownKey(active, key))) return true;
    if (key.latinName) return this.route({ type: 'key', name: key.latinName });
    const action = TERMINAL_KEYS.get(key.name);
    if (action) display[action]?.();
    return action !== undefined;
  }

  /** A command such as Save must see the cell that is still being edited. */
  runCommand(command: Pick<Command, 'run'>): void {
    const { modal, ordinary } = this.scene.stack;
    afterEdits(modal ? [modal] : ordinary, () => attempt(this.desktop, () => command.run()));
  }

  /** A widget with no use for a paste does not get it as keys, since its letters might be commands. */
  paste(text: string): void {
    const { active } = this.scene.stack;
    if (!active?.icon) active?.tree.paste(text);
  }
}
