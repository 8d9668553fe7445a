import { message, type MessageButton, type MessageIcon } from '../prompt/message.js';
import { currentDesktop } from '../src/desktop/open-desktop.js';
import { hasTerminal, openScreen } from '../src/terminal/open-tty.js';
import { asText } from './as-text.js';

const ICONS: Partial<Record<number, MessageIcon>> = { 1: 'info', 2: 'warning', 3: 'error', 4: 'question' };

const BUTTON_SETS: Partial<Record<number, MessageButton[]>> = {
  1: ['ok', 'cancel'],
  2: ['retry', 'cancel'],
  3: ['abort', 'retry', 'cancel'],
  4: ['yes', 'no'],
  5: ['yes', 'no', 'cancel'],
};

const RESULTS: Record<MessageButton, number> = { abort: 1, cancel: 2, ignore: 3, no: 4, ok: 5, retry: 6, yes: 7 };

/** Esc stands for the first of these that the message has. */
const ESCAPES: MessageButton[] = ['cancel', 'no'];

const SOUNDS = { first: 2, last: 7 };

/** Rings the terminal's bell for a sound from 2 to 7. Returns 0. */
export function Beep(beep = 0): number {
  if (!(beep >= SOUNDS.first && beep <= SOUNDS.last)) return 0;
  const desktop = currentDesktop();
  if (desktop) desktop.bell();
  else if (hasTerminal()) {
    const screen = openScreen();
    screen.write('\x07');
    screen.destroy();
  }
  return 0;
}

/** Shows a message box. Resolves to the button: 1 Abort, 2 Cancel, 4 No, 5 OK, 6 Retry or 7 Yes. */
export async function Message(
  messageText: string | number,
  captionText: string | number = '',
  icon = 5,
  buttons = 0,
  beep = 0,
): Promise<number> {
  const set = BUTTON_SETS[buttons] ?? ['ok'];
  // A backslash in a path such as C:\temp\new must stay one.
  const text = asText(messageText).replace(
    /(?:\b[A-Za-z]:|\\)\\\S*|\\[nt]/g,
    (found) => ({ '\\n': '\n', '\\t': '\t' })[found] ?? found,
  );
  Beep(beep);
  const pressed = await message(text, { window: true, title: asText(captionText), icon: ICONS[icon], buttons: set });
  return RESULTS[pressed ?? ESCAPES.find((button) => set.includes(button)) ?? 'ok'];
}
