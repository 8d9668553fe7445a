import fc from 'fast-check';
import { expect, test } from 'vitest';
import { textWidth } from '../../src/index.js';
import { Layout } from '../../widgets/editor/layout.js';
import { TextStore } from '../../widgets/editor/text-store.js';
import { Editor } from '../../widgets/index.js';
import { show } from './data-screen.js';
import { runs } from '../support/seed.js';

const PIECES = ['a', 'bc', ' ', '\t', '\n', '\r\n', '\r', '漢', 'e\u0301', '\u0301', '😀', '👩‍👧', '🇫', '\u200d', 'कि'];
const texts = (pieces, maxLength) => fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(''));
const segmenter = new Intl.Segmenter();

/** The editor as a plain string and two offsets. */
class Model {
  anchor = 0;
  head = 0;

  constructor(text) {
    this.text = text;
    this.lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  }

  get selection() {
    return { start: Math.min(this.anchor, this.head), end: Math.max(this.anchor, this.head) };
  }

  get boundaries() {
    return [...Array.from(segmenter.segment(this.text), ({ index }) => index), this.text.length];
  }

  target(key) {
    const { text, head, boundaries } = this;
    return {
      left: boundaries.findLast((at) => at < head) ?? 0,
      right: boundaries.find((at) => at > head) ?? head,
      home: text.slice(0, head).search(/[^\r\n]*$/),
      end: head + text.slice(head).search(/[\r\n]|$/),
    }[key];
  }

  insert(text) {
    const { start, end } = this.selection;
    const inserted = text.replace(/\r\n?|\n/g, this.lineEnd);
    this.text = this.text.slice(0, start) + inserted + this.text.slice(end);
    const after = start + inserted.length;
    this.anchor = this.head = text
      ? this.boundaries.find((at) => at >= after)
      : this.boundaries.findLast((at) => at <= after);
  }

  press(key) {
    const { start, end } = this.selection;
    if (key === 'backspace' || key === 'delete') {
      if (start === end) this.head = this.target(key === 'delete' ? 'right' : 'left');
      this.insert('');
    } else if (key.startsWith('shift+')) this.head = this.target(key.slice(6));
    else this.anchor = this.head = (start < end ? { left: start, right: end }[key] : undefined) ?? this.target(key);
  }
}

test('the editor does what a plain string does, and undo and redo go all the way', async () => {
  const keys = ['backspace', 'delete', ...['left', 'right', 'home', 'end'].flatMap((key) => [key, `shift+${key}`])];
  const action = fc.oneof(
    { weight: 3, arbitrary: fc.record({ key: fc.constantFrom(...keys) }) },
    { weight: 1, arbitrary: fc.record({ typed: fc.constantFrom('a', ' ', '漢', '\u0301', '\n') }) },
    { weight: 1, arbitrary: fc.record({ pasted: texts(PIECES, 4) }) },
  );
  const actions = fc.array(action, { maxLength: 40, size: 'max' });
  await fc.assert(
    fc.asyncProperty(texts(PIECES, 20), actions, fc.boolean(), async (value, steps, wrap) => {
      const [editor, model] = [new Editor({ value, wrap }), new Model(value)];
      const screen = show(editor, 3, 9);
      for (const { key, typed, pasted } of steps) {
        await (key ? screen.press(key) : typed ? screen.type(typed) : screen.paste(pasted));
        if (key) model.press(key);
        else model.insert(typed ?? pasted);
        expect([editor.value, editor.selection, screen.cursor.visible]).toEqual([model.text, model.selection, true]);
      }
      await screen.press(...steps.map(() => 'alt+z'));
      expect(editor.value).toBe(value);
      await screen.press(...steps.map(() => 'ctrl+y'));
      expect(editor.value).toBe(model.text);
    }),
  );
});

const place = fc.nat(1000).map((thousandths) => (length) => Math.round((length * thousandths) / 1000));

test('the store finds the lines of a text of many chunks', () => {
  const long = fc
    .tuple(texts(['a', '\r', '\n'], 5), fc.constantFrom(1, 1, 4096, 6001))
    .map(([text, count]) => text.repeat(count));
  fc.assert(
    fc.property(fc.array(fc.tuple(place, fc.constantFrom(0, 1, 9000), long), { maxLength: 6 }), (edits) => {
      const store = new TextStore('');
      let text = '';
      for (const [at, length, inserted] of edits) {
        const start = at(text.length);
        store.replace(start, Math.min(text.length, start + length), inserted);
        text = text.slice(0, start) + inserted + text.slice(start + length);
      }
      const ends = [...text.matchAll(/\r\n?|\n|$/g)];
      const starts = [0, ...ends.map((end) => end.index + end[0].length)];
      const wrong = ends.findIndex(
        (end, line) =>
          store.lineEnd(line) !== end.index ||
          store.lineStart(line) !== starts[line] ||
          store.lineAt(end.index) !== line,
      );
      expect([store.slice() === text, store.lineCount, wrong]).toEqual([true, ends.length, -1]);
    }),
    runs(40),
  );
});

test('what is remembered of long lines is never stale', () => {
  const pieces = ['a', 'word', ' ', '\t', '漢', 'e\u0301', '😀'];
  const edit = fc.tuple(place, fc.nat(30), texts([...pieces, '\n'], 8));
  fc.assert(
    fc.property(
      texts(pieces, 9),
      fc.array(edit, { maxLength: 5 }),
      fc.constantFrom(7, 40, Infinity),
      (piece, edits, width) => {
        const store = new TextStore(`${`${piece}x`.repeat(3000 / (piece.length + 1))}\n`.repeat(2));
        const layout = new Layout(store, width, 4);
        for (const [at, length, text] of edits) {
          const start = at(store.length - length);
          store.replace(start, start + length, text);
          layout.replaced(start, start + length, text.length);
          const fresh = new Layout(store, width, 4);
          for (const offset of [store.lineEnd(store.lineAt(start)), store.length - 1]) {
            expect([layout.rowAt(offset), layout.columnOf(offset)]).toEqual([
              fresh.rowAt(offset),
              fresh.columnOf(offset),
            ]);
          }
        }
      },
    ),
    runs(50),
  );
});

test('a long line is as wide as its graphemes, wherever it is cut to be measured', () => {
  fc.assert(
    fc.property(
      texts(
        PIECES.filter((piece) => !/\s/.test(piece)),
        6,
      ),
      (piece) => {
        const text = `${piece}👍🏽`.repeat(500);
        expect(new Layout(new TextStore(text), Infinity, 8).columnOf(text.length)).toBe(textWidth(text));
      },
    ),
    runs(30),
  );
});
