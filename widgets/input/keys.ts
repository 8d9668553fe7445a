import type { EditAction } from '../../src/mask/line-editor.js';

const KEYS_BY_ACTION: [EditAction, ...keys: string[]][] = [
  ['left', 'left', 'ctrl+b'],
  ['right', 'right', 'ctrl+f'],
  ['wordLeft', 'ctrl+left', 'alt+left', 'alt+b'],
  ['wordRight', 'ctrl+right', 'alt+right', 'alt+f'],
  ['start', 'home', 'ctrl+a'],
  ['end', 'end', 'ctrl+e'],
  ['eraseBack', 'backspace', 'shift+backspace'],
  ['eraseForward', 'delete', 'ctrl+d'],
  ['eraseWordBack', 'ctrl+w', 'alt+backspace', 'ctrl+backspace'],
  ['eraseWordForward', 'alt+d', 'ctrl+delete'],
  ['eraseToStart', 'ctrl+u'],
  ['eraseToEnd', 'ctrl+k'],
  ['toggleOverwrite', 'insert'],
  ['undo', 'ctrl+_', 'ctrl+/', 'alt+z'],
  ['redo', 'ctrl+y'],
];

/** A password is one word, or the cursor would give away its spaces. */
const IN_PASSWORD: Partial<Record<EditAction, EditAction>> = {
  wordLeft: 'start',
  wordRight: 'end',
  eraseWordBack: 'eraseToStart',
  eraseWordForward: 'eraseToEnd',
};

/** What a key does to a line, if it edits one. */
export function actionFor(name: string, password = false): EditAction | undefined {
  const action = KEYS_BY_ACTION.find((keys) => keys.includes(name, 1))?.[0];
  return action && ((password && IN_PASSWORD[action]) || action);
}
