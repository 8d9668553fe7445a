import type { Point } from '../cells/geometry.js';

/** A key that was pressed. */
export interface KeyEvent {
  type: 'key';
  /** Such as `a`, `A`, `space`, `enter`, `escape`, `pagedown`, `f1`, `shift+tab` or `ctrl+alt+left`. */
  name: string;
  /** The character that the key types, if it types one. */
  text?: string;
  /** @internal The same key's name on a US keyboard, which is tried if nothing takes `name`. */
  latinName?: string;
}

/** Something done with the mouse. A widget gets the position counted from its own corner. */
export interface MouseEvent extends Point {
  type: 'mouse';
  action: 'press' | 'drag' | 'release' | 'wheel';
  /** The button, or the way that the wheel was turned. */
  button: 'left' | 'middle' | 'right' | 'wheelUp' | 'wheelDown' | 'wheelLeft' | 'wheelRight';
  /** 2 for the second press of a double click. */
  clicks: number;
  shift: boolean;
  ctrl: boolean;
  alt: boolean;
}

/** Text that was pasted, whole. */
export interface PasteEvent {
  type: 'paste';
  text: string;
}

export type InputEvent = KeyEvent | MouseEvent | PasteEvent;
