import type { Command } from '../../src/desktop/commands.js';
import type { Desktop } from '../../src/desktop/desktop.js';
import { copiedOn, copyOn } from '../clipboard.js';
import type { Document } from './document.js';
import type { SearchBar } from './search-bar.js';

/** An editor's own commands, ready for an Edit menu. */
export type EditorCommands = Readonly<
  Record<
    'undo' | 'redo' | 'cut' | 'copy' | 'paste' | 'selectAll' | 'find' | 'findNext' | 'findPrevious' | 'replace',
    Command
  >
>;

/** What the commands need of their editor. */
interface Edited {
  document(): Document;
  desktop(): Desktop | undefined;
  writable(): boolean;
  /** Whether it is the text that a person is at work on, also under an open menu. */
  current(): boolean;
  search: Pick<SearchBar, 'open' | 'go' | 'query'>;
  byPerson(change: (document: Document) => void): void;
}

export function createEditCommands({ document, desktop, writable, current, search, byPerson }: Edited): EditorCommands {
  const hasSelection = (): boolean => document().start < document().end;
  const clipboard = (): string => copiedOn(desktop());
  const copy = ({ store, start, end }: Document): void => copyOn(desktop(), store.slice(start, end));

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
    find: command(
      '&Find…',
      ['ctrl+f'],
      () => true,
      () => search.open(false),
    ),
    findNext: command(
      'Find &next',
      ['f3'],
      () => search.query !== '',
      () => search.go(1),
    ),
    findPrevious: command(
      'Find pre&vious',
      ['shift+f3'],
      () => search.query !== '',
      () => search.go(-1),
    ),
    replace: command('R&eplace…', ['ctrl+r'], writable, () => search.open(true)),
  };
}
