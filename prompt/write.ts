import { checkArgument, checkOptions, FLAG, FUNCTION, STRING, STYLED } from '../src/arguments.js';
import type { Size } from '../src/cells/geometry.js';
import type { Canvas } from '../src/desktop/drawing/canvas.js';
import type { StyledText } from '../src/desktop/drawing/styled.js';
import { Widget } from '../src/desktop/widget/widget.js';
import { MullionError } from '../src/errors.js';
import type { MaskResult } from '../src/mask/mask.js';
import type { KeyEvent } from '../src/terminal/events.js';
import { splitLines } from '../src/text/fit.js';
import { plainOf } from '../src/text/pieces.js';
import { type AnswerRules, validated } from '../widgets/answer-rules.js';
import { Editor } from '../widgets/editor/editor.js';
import type { EditorOptions } from '../widgets/editor/options.js';
import { type Later, whenReady } from '../widgets/later.js';
import { POINTER_WIDTH } from '../widgets/pick-list.js';
import type { Dialogue } from './lines/dialogue.js';
import { countFrom, PROMPT_OPTIONS, type PromptOptions } from './options.js';
import { runPrompt } from './run-prompt.js';

/** Options of `write`. */
export interface WriteOptions extends PromptOptions, Pick<AnswerRules, 'required' | 'validate'> {
  /** The text that it starts with. */
  default?: string;
  /** Shown while there is no text. */
  placeholder?: string;
  /** The rows of the field. Longer text scrolls. Default 6. */
  height?: number;
  /** The columns of the field. Longer lines wrap. */
  width?: number;
}

const USUAL: Size = { width: 60, height: 6 };
const ACCEPTING_KEYS = ['ctrl+d', 'ctrl+s', 'ctrl+enter'];

function checked(text: string, options: WriteOptions): Later<MaskResult> {
  if (options.required && text.trim() === '') return { ok: false, reason: 'an answer is required' };
  return validated({ ok: true, value: text }, options);
}

/** An editor that leaves some keys to the prompt, so that they accept, and interrupt when there is nothing to copy. */
class PromptEditor extends Editor {
  constructor(options: EditorOptions) {
    super(options);
    this.selection = { start: this.value.length, end: this.value.length };
  }

  override onKey(key: KeyEvent): boolean {
    const { start, end } = this.selection;
    return !ACCEPTING_KEYS.includes(key.name) && !(key.name === 'ctrl+c' && start === end) && super.onKey(key);
  }
}

class Sheet extends Widget {
  error: string | undefined;
  checking = false;
  readonly #editor: Editor;

  constructor(
    private readonly options: WriteOptions,
    private readonly onSubmit: (text: string) => void,
  ) {
    super();
    const { default: value, placeholder } = options;
    this.#editor = new PromptEditor({ value, placeholder, onChange: () => (this.error = undefined) });
  }

  override measure(room: Size): Size {
    const { width = this.desktop?.inline ? room.width : USUAL.width, height = USUAL.height } = this.options;
    return { width: Math.min(room.width, POINTER_WIDTH + width), height };
  }

  draw(canvas: Canvas): void {
    canvas.fill({ width: 1 }, 'accent', '│');
    canvas.drawChild(this.#editor, { col: POINTER_WIDTH });
  }

  override onKey({ name }: KeyEvent): boolean {
    if (!ACCEPTING_KEYS.includes(name)) return false;
    const { value } = this.#editor;
    this.checking = true;
    void whenReady(checked(value, this.options), (result) => {
      this.checking = false;
      this.invalidate();
      if (value !== this.#editor.value) return;
      if (result.ok) this.onSubmit(value);
      else this.error = result.reason;
    });
    return true;
  }
}

async function writeByLine(dialogue: Dialogue, text: string, options: WriteOptions): Promise<string | undefined> {
  const usual = options.default;
  dialogue.say(`${text} (end with a line that is only a full stop, or with Ctrl-D)`.trimStart());
  if (usual) dialogue.say(`With no lines, the answer is:\n${usual}`);
  for (;;) {
    const written = (await dialogue.readText()) ?? usual;
    if (written === undefined && (dialogue.hasPerson || !options.required)) return undefined;
    const result = await dialogue.inTime(() => checked(written || (usual ?? ''), options));
    if (result.ok) return result.value;
    if (!dialogue.hasPerson) throw new MullionError('BAD_VALUE', `bad answer: ${result.reason}`);
    dialogue.say(`Not accepted: ${result.reason}`);
  }
}

function inBrief(text: string): string {
  const lines = splitLines(text.trim().replaceAll('\t', ' '));
  return lines.length > 1 ? `(${lines.length} lines) ${lines[0]} …` : lines[0];
}

const WRITE_OPTIONS = {
  ...PROMPT_OPTIONS,
  default: STRING,
  placeholder: STRING,
  height: countFrom(1),
  width: countFrom(1),
  required: FLAG,
  validate: FUNCTION,
};

/** Asks for several lines of text. Resolves to undefined if it is cancelled. */
export async function write(text: StyledText, options: WriteOptions = {}): Promise<string | undefined> {
  checkArgument('text', text, STYLED);
  options = checkOptions(options, WRITE_OPTIONS);
  return runPrompt<string>(options, {
    text,
    parts({ close }) {
      const body = new Sheet(options, close);
      return {
        text: text === '' ? undefined : text,
        body,
        placing: 'block',
        hints: [
          ['Ctrl-D', 'accept'],
          ['Enter', 'new line'],
          ['Esc', 'cancel'],
        ],
        error: () => body.error,
        checking: () => body.checking,
      };
    },
    summary: (answer) => [{ text, answer: inBrief(answer) }],
    byLine: (dialogue) => writeByLine(dialogue, plainOf(text), options),
  });
}
