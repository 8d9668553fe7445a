import type { KeyEvent } from '../../src/terminal/events.js';
import { runOnKeys } from '../../src/terminal/rest-of-word.js';
import { graphemes } from '../../src/text/graphemes.js';
import { Button } from '../../widgets/button.js';
import { ButtonRow } from '../../widgets/button-row.js';
import { isHotkey, literalLabel } from '../../widgets/hotkey.js';
import type { KeyHint, PanelParts } from './panel.js';
import type { Stage } from './show-prompt.js';

export const BUTTON_NAMES = ['ok', 'cancel', 'yes', 'no', 'retry', 'abort', 'ignore'] as const;

/** A usual button of a message. */
export type MessageButton = (typeof BUTTON_NAMES)[number];

export const isUsualButton = (name: string): name is MessageButton => BUTTON_NAMES.some((usual) => usual === name);

/** Any other name is its own label. */
export function buttonText(name: string): string {
  return !isUsualButton(name) ? name : name === 'ok' ? 'OK' : name[0].toUpperCase() + name.slice(1);
}

const initialOf = (label: string): string => (graphemes(label)[0] ?? '').toLowerCase();

/**
 * The parts of a prompt that is answered by a button, which `close` gets by its index.
 * The first letter of a word in `otherWords` presses the button of the same index too.
 */
export function buttonParts(
  { inline, close }: Pick<Stage<number>, 'inline' | 'close'>,
  labels: readonly string[],
  usual: number,
  otherWords: readonly string[] = [],
): PanelParts {
  const initials = labels.map(initialOf);
  // The s of "skip" must not press Save, nor the n of "no" a Yes button that is labelled Nuke.
  const isShared = (key: string, index: number): boolean =>
    labels.some((_, other) => other !== index && (initials[other] === key || otherWords[other]?.[0] === key));
  const hotkeys = initials.map((key, index) => (/^[^\s&]/.test(key) && !isShared(key, index) ? key : ''));
  const buttons = labels.map(
    (label, index) => new Button({ label: (hotkeys[index] && '&') + literalLabel(label), onPress: () => close(index) }),
  );
  buttons[usual]?.focus();
  const letters = hotkeys.filter(Boolean).join('/');
  const choosing: KeyHint[] = [
    [letters, 'answer'],
    ['←→', 'move'],
    ['Enter', 'accept'],
    ['Esc', 'cancel'],
  ];
  const body = new ButtonRow(buttons, inline ? 'left' : 'center');
  body.onKey = (key: KeyEvent): boolean => {
    if (buttons.some(({ label }) => isHotkey(label, key))) return false;
    const typed = key.text?.toLowerCase() ?? key.name.replace(/^alt\+/, '');
    const other = initials.includes(typed) ? -1 : otherWords.findIndex((word) => word[0] === typed);
    const { desktop } = body;
    if (other >= 0) close(other);
    // The Enter that ends a mistyped answer to the question before, such as "ni", must not press a button here.
    else if (!runOnKeys.has(key)) return false;
    desktop?.skipRestOf(otherWords[other] ?? '', key);
    return true;
  };
  return {
    body,
    placing: 'buttons',
    hints: labels.length > 1 ? choosing.slice(letters ? 0 : 1) : [['Enter', 'continue']],
  };
}
