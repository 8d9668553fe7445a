import type { Field, MaskState, Refusal } from './field.js';
import { misreading } from './typing.js';

const warningOf = (what: string, reason: Refusal): string => `${what} left out: ${reason}`;

/** What a field has left out since it was last edited. Enter stops for it once. */
export class Omissions {
  /** Refused keys, with their reasons, that no run accounts for. */
  private readonly keys = new Map<string, Refusal>();
  /** The warning about a paste, or about typing that has ended. */
  private standing: string | undefined;

  constructor(private readonly field: Field) {}

  /** Why the answer may not be what was meant. `isDefault` says that nothing has gone into the field. */
  warning(state: MaskState, isDefault: boolean): string | undefined {
    const typed = isDefault ? '' : state.text;
    const dropped = [...this.keys].find(([key]) => !this.field.filters?.(key, typed));
    const reason = dropped?.[1] ?? misreading(this.field, state);
    return reason === undefined ? this.standing : warningOf('keys were', reason);
  }

  /** Notes a refused key that is part of no run. */
  dropKey(key: string, reason: Refusal): void {
    this.keys.set(key, reason);
  }

  /** Notes a refused paste. */
  dropPaste(reason: Refusal): void {
    this.reset(warningOf('the paste was', reason));
  }

  /** A key was taken. That is an edit after a paste or a move, but not amid the keys among which one was lost. */
  takeKey(): void {
    this.standing = undefined;
  }

  /** Forgets everything, but for a warning that is to stand until the next edit. */
  reset(standing?: string): void {
    this.keys.clear();
    this.standing = standing;
  }
}
