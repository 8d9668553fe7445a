import type { Readable } from 'node:stream';
import type { Desktop } from '../../src/desktop/desktop.js';
import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import { Widget } from '../../src/desktop/widget/widget.js';
import type { WindowOptions } from '../../src/desktop/window/window-options.js';
import { truncate } from '../../src/text/fit.js';
import { Button } from '../../widgets/button.js';
import { literalLabel } from '../../widgets/hotkey.js';
import { Input } from '../../widgets/input.js';
import { ProgressBar } from '../../widgets/progress-bar.js';
import { type Request, STATUS } from './arguments.js';
import { Box, type BoxParts } from './box.js';
import { BoxText } from './box-text.js';
import type { Looks } from './colors.js';
import { followGauge } from './gauge.js';
import { TagList } from './tag-list.js';

export interface Outcome {
  status: number;
  /** The text of a field, or the tags that were chosen. */
  answers?: string[];
}

type Close = (outcome: Outcome) => void;
type Controls = Omit<BoxParts, 'text'>;

export const withLineBreaks = (text: string): string => text.replaceAll('\\n', '\n');

const button = (label: string, onPress: () => void): Button => new Button({ label: literalLabel(label), onPress });

function messageControls({ flags }: Request, close: Close): Controls {
  const accept = (): void => close({ status: STATUS.ok });
  return {
    buttons: [button(flags['ok-button'] ?? 'Ok', accept)],
    accept,
    escape: () => close({ status: STATUS.escape }),
  };
}

function yesNoControls({ flags }: Request, close: Close): Controls {
  const yes = button(flags['yes-button'] ?? 'Yes', () => close({ status: STATUS.ok }));
  const no = button(flags['no-button'] ?? 'No', () => close({ status: STATUS.cancel }));
  if (flags.defaultno) no.focus();
  return {
    buttons: [yes, no],
    accept: () => close({ status: no.containsFocus ? STATUS.cancel : STATUS.ok }),
    escape: () => close({ status: STATUS.escape }),
  };
}

function withOkAndCancel({ flags }: Request, close: Close, body: Widget, accept: () => void): Controls {
  const cancel = button(flags['cancel-button'] ?? 'Cancel', () => close({ status: STATUS.cancel }));
  return {
    body,
    buttons: [button(flags['ok-button'] ?? 'Ok', accept), ...(flags.nocancel ? [] : [cancel])],
    accept,
    escape: () => close({ status: flags.nocancel ? STATUS.cancel : STATUS.escape }),
  };
}

function fieldControls(request: Request, close: Close): Controls {
  // A field holds no control characters, so those of a default stand there as their pictures, such as ␉.
  const controls = [...new Set(request.usual.match(/[\0-\x1f]/g))];
  const pictureOf = (control: string): string => String.fromCharCode(0x2400 + control.charCodeAt(0));
  const value = controls.reduce((text, control) => text.replaceAll(control, pictureOf(control)), request.usual);
  const input = new Input({ value, password: request.box === 'passwordbox' });
  const start = input.value;
  const accept = (): void => {
    const typed = controls.reduce((text, control) => text.replaceAll(pictureOf(control), control), input.value);
    close({ status: STATUS.ok, answers: [input.value === start ? request.usual : typed] });
  };
  input.intercept = ({ name }): boolean => {
    if (name === 'enter') accept();
    return name === 'enter';
  };
  input.deselect();
  return withOkAndCancel(request, close, input, accept);
}

function listControls(request: Request, close: Close, looks: Looks): Controls {
  const accept = (): void => close({ status: STATUS.ok, answers: list.tags });
  const list: TagList = new TagList(request, looks.row, accept);
  return withOkAndCancel(request, close, list, accept);
}

const CONTROLS = {
  msgbox: messageControls,
  textbox: messageControls,
  yesno: yesNoControls,
  inputbox: fieldControls,
  passwordbox: fieldControls,
  menu: listControls,
  checklist: listControls,
  radiolist: listControls,
};

class Backtitle extends Widget {
  constructor(
    private readonly text: string,
    private readonly looks: Looks,
  ) {
    super();
  }

  draw(canvas: Canvas): void {
    canvas.write(0, 0, truncate(this.text, canvas.width), this.looks.backtitle);
  }
}

/** Sets the scene for a box, and gives its text and the options of its window. */
function stage(
  desktop: Desktop,
  { flags, text: words }: Request,
  looks: Looks,
): [BoxText, Omit<WindowOptions, 'content'>] {
  if (flags.backtitle && !desktop.inline) {
    const content = new Backtitle(flags.backtitle, looks);
    desktop.createWindow({ frame: 'none', style: 'desktop', row: 0, col: 0, height: 1, content });
  }
  const text = new BoxText(looks.text);
  text.text = words;
  return [text, { title: flags.title, closable: false, ...((flags.topleft || desktop.inline) && { row: 0, col: 0 }) }];
}

/** Shows a box that has buttons, and waits for the person. */
export async function askBox(
  desktop: Desktop,
  request: Request,
  box: keyof typeof CONTROLS,
  looks: Looks,
): Promise<Outcome> {
  const [text, window] = stage(desktop, request, looks);
  text.focusable = request.flags.scrolltext === true;
  const content = (close: Close): Box => new Box(request, { text, ...CONTROLS[box](request, close, looks) });
  return (await desktop.openModal<Outcome>({ ...window, content })) ?? { status: STATUS.escape };
}

/** Draws a box that has nothing to wait for. */
export function drawInfo(desktop: Desktop, request: Request, looks: Looks): void {
  const [text, window] = stage(desktop, request, looks);
  void desktop.openModal({ ...window, content: () => new Box(request, { text, buttons: [] }) });
  desktop.flush();
}

/** Shows a bar until its input ends. */
export async function showGauge(desktop: Desktop, request: Request, looks: Looks, input: Readable): Promise<void> {
  const [text, window] = stage(desktop, request, looks);
  const body = new ProgressBar({ value: request.amount });
  void desktop.openModal({ ...window, content: () => new Box(request, { text, body, buttons: [] }) });
  desktop.flush();
  await followGauge(input, (percent, words) => {
    if (percent !== undefined) body.value = percent;
    if (words !== undefined) text.text = withLineBreaks(words);
  });
}
