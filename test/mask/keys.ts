import { LineEditor } from '../../src/mask/line-editor.js';
import { createMask } from '../../src/mask/mask.js';

/** Types a script: `<left>` is an action, `<paste text>` a paste, and anything else a key. */
export function press(editor, script) {
  for (const [key, action, pasted] of script.matchAll(/<(\w+)(?: ([^>]*))?>|./gsu)) {
    if (action === 'paste') editor.paste(pasted);
    else if (action) editor.run(action);
    else editor.type(key);
  }
  return editor;
}

export function edit(picture, script, { value, ...options } = {}) {
  return press(new LineEditor(createMask(picture, options), value), script);
}

/** The field as it is drawn, with | before the cell that the cursor is on. */
export function shown(editor) {
  const { cells, cursor } = editor.display();
  return cells
    .map((cell) => cell.text)
    .toSpliced(cursor, 0, '|')
    .join('');
}

/** The answer, or its refusal after a !. */
export function said(result) {
  return result.ok ? result.value : `!${result.reason}`;
}
