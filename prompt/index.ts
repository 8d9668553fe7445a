export { createMask, type Mask, type MaskOptions, type MaskResult, type MaskState } from '../src/mask/mask.js';
export { ask, type AskOptions } from './ask.js';
export { chooseFile, type ChooseFileOptions } from './choose-file.js';
export { confirm, type ConfirmOptions } from './confirm.js';
export { message, type MessageButton, type MessageIcon, type MessageOptions } from './message.js';
export type { PromptOptions } from './options.js';
