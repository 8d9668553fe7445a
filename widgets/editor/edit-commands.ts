import type { Command } from '../../src/desktop/commands.js';
import type { Desktop } from '../../src/desktop/desktop.js';
import type { Document } from './document.js';

/** An editor's own commands, ready for an Edit menu. */
export type EditorCommands = Readonly<Record<'undo' | 'redo' | 'cut' | 'copy' | 'paste' | 'selectAll', Command>>;

/** What the commands need of their editor. */
interface Edited {
  document(): Document;
  desktop(): Desktop | undefined;
  writable(): boolean;
  /** Whether it is the text that a person is at work on, also under an open menu. */
  current(): boolean;
  byPerson(change: (document: Document) => void): void;
}

/** Terminals do not give their clipboard back. Each desktop has its own, since each may be another person's. */
const clipboards = new WeakMap<Desktop, string>();

export function createEditCommands({ document, desktop, writable, current, byPerson }: Edited): EditorCommands {
  const hasSelection = (): boolean => document().start < document().end;
  const clipboard = (owner = desktop()): string => (owner && clipboards.get(owner)) ?? '';

  function copy({ store, start, end }: Document): void {
    const [owner, text] = [desktop(), store.slice(start, end)];
    if (owner) clipboards.set(owner, text);
    owner?.copy(text);
  }

  function cut(from: Document): void {
    copy(from);
    from.insert('');
  }

  const command = (label: string, key: string[], enabled: () => boolean, act: (on: Document) => void): Command => ({
    label,
    key,
    // A button takes the focus as it is pressed, so `run` does without it.
    enabled: () => current() && enabled(),
    run: () => void (enabled() && byPerson(act)),
  });

  return {
    undo: command(
      '&Undo',
      ['alt+z', 'ctrl+_', 'ctrl+/'],
      () => writable() && document().canUndo,
      (on) => on.undo(),
    ),
    redo: command(
      '&Redo',
      ['ctrl+y'],
      () => writable() && document().canRedo,
      (on) => on.redo(),
    ),
    cut: command('Cu&t', ['ctrl+x', 'shift+delete'], () => writable() && hasSelection(), cut),
    copy: command('&Copy', ['ctrl+c', 'ctrl+insert'], hasSelection, copy),
    paste: command(
      '&Paste',
      ['ctrl+v', 'shift+insert'],
      () => writable() && clipboard() !== '',
      (on) => on.insert(clipboard()),
    ),
    selectAll: command(
      'Select &all',
      ['ctrl+a'],
      () => true,
      (on) => on.select(0, Infinity),
    ),
  };
}
