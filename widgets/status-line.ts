import { checkArgument, checkOptions, fits, LIST, listOf, required, STYLED } from '../src/arguments.js';
import type { Canvas } from '../src/desktop/drawing/canvas.js';
import { type Command, keysOf, runCommandFor, shortcutOf } from '../src/desktop/commands.js';
import type { StyledText } from '../src/desktop/drawing/styled.js';
import type { KeyEvent, MouseEvent } from '../src/terminal/events.js';
import { truncate } from '../src/text/fit.js';
import { textWidth } from '../src/text/graphemes.js';
import { joinText, plainOf, sliceText } from '../src/text/pieces.js';
import { Bar } from './bar.js';
import { parseLabel } from './hotkey.js';
import { withOwnLabels, withPlainLabels } from './plain-labels.js';

/** Options of a `StatusLine`. */
export interface StatusLineOptions {
  /** Shown from the left, as many as fit. */
  commands?: readonly Command<StyledText>[];
  /** Shown at the right, in the room that the commands leave. */
  text?: StyledText;
}

const COMMANDS = listOf('commands, each with a label', (command) => fits(command, { label: required(STYLED) }));

/** A row of keys that can be clicked, and a text, for `desktop.statusLine`. The keys work while it is there. */
export class StatusLine extends Bar {
  #commands: readonly Command<StyledText>[] = [];
  #text: StyledText;
  #spans: { command: Command<StyledText>; from: number; to: number }[] = [];
  /** The command under the pointer, while the button is down. */
  #pressed: Command<StyledText> | undefined;

  constructor(options: StatusLineOptions = {}) {
    const { commands = [], text = '' } = checkOptions(options, { commands: LIST, text: STYLED });
    super();
    this.commands = commands;
    this.#text = text;
  }

  get commands(): readonly Command[] {
    return withPlainLabels(this.#commands);
  }

  set commands(commands: readonly Command<StyledText>[]) {
    checkArgument('commands', commands, COMMANDS);
    commands.forEach(keysOf);
    this.#commands = withOwnLabels(commands);
    this.invalidate();
  }

  get text(): string {
    return plainOf(this.#text);
  }

  set text(text: StyledText) {
    this.#text = text;
    this.invalidate();
  }

  /** @internal */
  protected drawOn(bar: Canvas): void {
    this.#spans = [];
    let from = 0;
    for (const command of this.#commands) {
      const key = command.key?.length ? ` ${shortcutOf(command)}` : '';
      // The dots of a menu item that opens a dialog only take room here.
      const { text, parts } = parseLabel(command.label);
      const label = joinText(' ', sliceText(joinText(...parts), 0, text.replace(/(…|\.{3})$/, '').length), ' ');
      const to = from + textWidth(key) + textWidth(label);
      if (to - 1 > bar.width) break;
      const state = command.enabled?.() === false ? 'disabled' : command === this.#pressed ? 'barSelection' : undefined;
      bar.write(0, bar.write(0, from, key, state ?? 'barKey'), label, state);
      this.#spans.push({ command, from, to });
      from = to;
    }
    const text = truncate(this.#text, bar.width - from - 2);
    bar.write(0, bar.width - 1 - textWidth(text), text);
  }

  /** @internal */
  override declaredCommands(): readonly Command<StyledText>[] {
    return this.#commands;
  }

  override onHotkey(key: KeyEvent): boolean {
    return runCommandFor(key, this.#commands, this.desktop);
  }

  override onMouse({ action, button, row, col }: MouseEvent): boolean {
    if (button !== 'left') return false;
    const command = this.#spans.find(({ from, to }) => row === 0 && col >= from && col < to)?.command;
    this.#pressed = action === 'release' ? undefined : command;
    if (action === 'release' && command && command.enabled?.() !== false) this.desktop?.runCommand(command);
    return true;
  }
}
