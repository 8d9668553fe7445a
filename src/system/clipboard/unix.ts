import { feed, type Tool, WAYLAND, X11 } from '../../clipboard/programs.js';
import { MullionError } from '../../errors.js';
import { unsupported } from '../choice.js';
import { decodeImage, encodeImage } from '../images/formats.js';
import { askAssistant, findAssistant } from '../launch/assistants.js';
import { findProgram } from '../launch/programs.js';
import { pause } from '../waiting.js';
import type { ClipboardBackend } from './backend.js';

/** The best first. */
const TEXT_TYPES = [X11.textType, WAYLAND.textType, 'text/plain', 'STRING'];
const IMAGE_TYPES = ['image/png', 'image/bmp', 'image/x-bmp', 'image/jpeg'];

function currentTool(): Tool {
  const { WAYLAND_DISPLAY, DISPLAY } = process.env;
  if (WAYLAND_DISPLAY && (findProgram('wl-copy') || !DISPLAY)) return WAYLAND;
  if (DISPLAY) return X11;
  throw new MullionError('NO_DISPLAY', 'the clipboard needs a graphical desktop, and DISPLAY is not set');
}

const commandOf = (tool: Tool, words: string[]): string[] =>
  findAssistant('the clipboard', [[words, tool.debianPackage]]);

async function paste(wanted: string[], signal: AbortSignal): Promise<{ type: string; bytes: Buffer } | undefined> {
  const tool = currentTool();
  // xclip as the owner gives its data whatever type is asked for, so the types are listed first.
  const { output, complaint } = await askAssistant(commandOf(tool, tool.list), { signal });
  if (/open display|connect/i.test(complaint)) throw new MullionError('NO_DISPLAY', `no clipboard: ${complaint}`);
  const type = wanted.find((name) => output.toString().split('\n').includes(name));
  if (type === undefined) return undefined;
  const answer = await askAssistant(commandOf(tool, [...tool.paste, type]), { signal });
  return answer.exitCode === 0 ? { type, bytes: answer.output } : undefined;
}

async function copy(type: string, bytes: Buffer, signal: AbortSignal): Promise<void> {
  const tool = currentTool();
  if (!(await feed(commandOf(tool, [...tool.copy, type]), bytes, signal))) {
    throw new MullionError('NO_DISPLAY', `${tool.copy[0]} could not reach the desktop's clipboard`);
  }
  // The program returns before its background half owns the clipboard. Somebody else may copy next, so this gives up.
  for (let tries = 0; tries < 20 && !(await paste([type], signal))?.bytes.equals(bytes); tries++)
    await pause(20, signal);
}

/** The clipboard of X11 or Wayland. */
export const freeDesktopClipboard: ClipboardBackend = {
  async readText(signal) {
    const found = await paste(TEXT_TYPES, signal);
    return found?.bytes.toString(found.type === 'STRING' ? 'latin1' : 'utf8');
  },
  writeText: (text, signal) => copy(currentTool().textType, Buffer.from(text), signal),
  async readImage(signal) {
    const found = await paste(IMAGE_TYPES, signal);
    return found && decodeImage(found.bytes, 'the clipboard');
  },
  writeImage: (image, signal) => copy('image/png', encodeImage(image, 'png'), signal),
};

/** The clipboard of macOS. */
export const macClipboard: ClipboardBackend = {
  readText: async (signal) => (await askAssistant(['pbpaste'], { signal })).output.toString() || undefined,
  async writeText(text, signal) {
    if (await feed(['pbcopy'], Buffer.from(text), signal)) return;
    throw new MullionError('NO_DISPLAY', "pbcopy could not reach the desktop's clipboard");
  },
  readImage: () => Promise.reject(unsupported('a picture on the clipboard')),
  writeImage: () => Promise.reject(unsupported('a picture on the clipboard')),
};
