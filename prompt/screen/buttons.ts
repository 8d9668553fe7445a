import type { KeyEvent } from '../../src/terminal/events.js';
import { runOnKeys } from '../../src/terminal/rest-of-word.js';
import { Button } from '../../widgets/button.js';
import { ButtonRow } from '../../widgets/button-row.js';
import { isHotkey, parseLabel } from '../../widgets/hotkey.js';
import type { KeyHint, PanelParts } from './panel.js';
import type { Stage } from './show-prompt.js';

export const BUTTON_NAMES = ['ok', 'cancel', 'yes', 'no', 'retry', 'abort', 'ignore'] as const;

/** A button of a message. */
export type MessageButton = (typeof BUTTON_NAMES)[number];

const BUTTON_LABELS: Record<MessageButton, string> = {
  ok: '&OK',
  cancel: '&Cancel',
  yes: '&Yes',
  no: '&No',
  retry: '&Retry',
  abort: '&Abort',
  ignore: '&Ignore',
};

export const buttonText = (name: MessageButton): string => parseLabel(BUTTON_LABELS[name]).text;

/** The parts of a prompt that is answered by a button. */
export function buttonParts(
  { inline, close }: Pick<Stage<MessageButton>, 'inline' | 'close'>,
  names: readonly MessageButton[],
  usual: MessageButton | undefined,
): PanelParts {
  const buttons = names.map((name) => new Button({ label: BUTTON_LABELS[name], onPress: () => close(name) }));
  if (usual) buttons[names.indexOf(usual)].focus();
  const choosing: KeyHint[] = [
    [names.map((name) => name[0]).join('/'), 'answer'],
    ['←→', 'move'],
    ['Enter', 'accept'],
    ['Esc', 'cancel'],
  ];
  const body = new ButtonRow(buttons, inline ? 'left' : 'center');
  // The Enter that ends a mistyped answer to the question before, such as "ni", must not press a button here.
  body.onKey = (key: KeyEvent): boolean => {
    const isStray = runOnKeys.has(key) && !buttons.some(({ label }) => isHotkey(label, key));
    if (isStray) body.desktop?.skipRestOf('', key);
    return isStray;
  };
  return {
    body,
    placing: 'buttons',
    hints: names.length > 1 ? choosing : [['Enter', 'continue']],
  };
}
