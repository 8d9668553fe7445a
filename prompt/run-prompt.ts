// How the parts of this folder meet:
// - Each public function, such as ask.ts, checks its options and describes its question as a Prompt.
// - screen/ puts a Prompt as a panel of widgets: under the cursor, or in a pop-up on an open desktop.
// - lines/ puts it as plain lines, where there is nowhere to draw or the user wants none drawn.
// - runPrompt, below, chooses between the two. progress.ts asks nothing, and chooses for itself.
import { type Dialogue, withDialogue } from './lines/dialogue.js';
import { goesByLine, type PromptOptions } from './options.js';
import { type ScreenPrompt, showPrompt } from './screen/show-prompt.js';

/** One kind of question, in the two ways that it can be put. */
export interface Prompt<Result> extends ScreenPrompt<Result> {
  byLine(dialogue: Dialogue): Promise<Result | undefined>;
}

/** Puts a question in the way that the terminal allows. Resolves to undefined if it is cancelled. */
export function runPrompt<Result>(options: PromptOptions, prompt: Prompt<Result>): Promise<Result | undefined> {
  options.signal?.throwIfAborted();
  return goesByLine(options) ? withDialogue(options, prompt.byLine) : showPrompt(options, prompt);
}
